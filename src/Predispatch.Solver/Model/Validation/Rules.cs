using System.Globalization;

namespace Predispatch;

/// <summary>The values that a figure may take, and how a message says so.</summary>
internal sealed record Allowed(double Least, double Most, string Text)
{
    public static readonly Allowed Finite =
        new(-CaseLimits.Magnitude, CaseLimits.Magnitude, "a finite number, at most 1e15 in size");
    public static readonly Allowed NonNegative = new(0, CaseLimits.Magnitude, "zero or more, and finite");
    public static readonly Allowed Positive =
        new(1 / CaseLimits.Magnitude, CaseLimits.Magnitude, "more than zero, and finite");
    public static readonly Allowed Fraction = new(0, 1, "from 0 to 1 (write 40 % as 0.4)");
    public static readonly Allowed Efficiency =
        new(1 / CaseLimits.Magnitude, 1, "more than 0 and at most 1 (write 95 % as 0.95)");
    public static readonly Allowed Floor =
        new(double.NegativeInfinity, CaseLimits.Magnitude, "a number, or minus infinity for no limit");
    public static readonly Allowed Ceiling =
        new(-CaseLimits.Magnitude, double.PositiveInfinity, "a number, or infinity for no limit");
    public static readonly Allowed NonNegativeCeiling = new(0, double.PositiveInfinity, "zero or more");

    public bool Has(double value) => value >= Least && value <= Most;
}

/// <summary>
/// The checks on one element's figures. No text is built until one fails. Figures go by their keys in the case file.
/// </summary>
internal readonly struct Rules(string kind, object? element, int periods)
{
    private readonly Horizon? _horizon;

    public Rules(string kind, object? element, Horizon horizon)
        : this(kind, element, horizon.Periods) => _horizon = horizon;

    public void Require(string key, double? value, Allowed allowed)
    {
        if (value is { } given)
        {
            Require(key, (Series)given, allowed);
        }
    }

    public void Require(string key, double value, Allowed allowed) => Require(key, (Series)value, allowed);

    public void Require(string key, Series series, Allowed allowed)
    {
        if (!series.IsConstant && series.Count != periods)
        {
            bool split = series.Count > periods && series.Count <= 2 * periods && series.Values.All(double.IsInteger);
            string horizon = $"{periods} period{(periods == 1 ? "" : "s")}";
            string commas = split ? ", with decimal points and not commas" : "";
            throw Fault(
                $"{key} has {series.Count} values, but the horizon has {horizon}. "
                + $"Give one number, or one for each period{commas}.",
                "SeriesLength");
        }

        for (int t = 0; t < series.Count; t++)
        {
            if (!allowed.Has(series[t]))
            {
                throw Fault($"{key} is {Text(series[t])}{When(series.IsConstant, t)}, but must be {allowed.Text}.");
            }
        }
    }

    /// <summary>Both series must have passed <see cref="Require(string, Series, Allowed)"/>.</summary>
    public void Ordered(string lowKey, Series low, string highKey, Series high)
    {
        for (int t = 0, count = Math.Max(low.Count, high.Count); t < count; t++)
        {
            if (low[t] > high[t])
            {
                throw Fault(
                    $"{lowKey} ({Text(low[t])}) is above {highKey} ({Text(high[t])}){When(count == 1, t)}. "
                    + "Change one of them.");
            }
        }
    }

    public void Named(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw Fault("it needs a name.");
        }
    }

    public void Bus(CaseIndex index, int number) => Find(index, number, static (index, number) => index.Bus(number));

    public int Generator(CaseIndex index, string name) =>
        Find(index, name, static (index, name) => index.Generator(name));

    public int Reservoir(CaseIndex index, string name) =>
        Find(index, name, static (index, name) => index.Reservoir(name));

    public BranchMatch Branch(CaseIndex index, string name) =>
        Find(index, name, static (index, name) => index.Branch(name));

    public PredispatchException Fault(string message, string errorId = "InvalidValue") =>
        new PredispatchException(errorId, message).At(Subject);

    public static string Text(double value) => value.ToString("G10", CultureInfo.InvariantCulture);

    // A reader may check an element before it has its name.
    private string Subject => element switch
    {
        Branch { Name: "" } branch => $"{kind} {branch.From}-{branch.To}",
        DcLink { Name: "" } link => $"{kind} {link.From}-{link.To}",
        Generator { Name: "" } unit => $"{kind} at bus {unit.Bus}",
        Maneuver maneuver => $"{kind} on {maneuver.Subject}",
        _ => $"{kind} {element}".TrimEnd(),
    };

    private string When(bool always, int t) => always ? ""
        : _horizon?.HasClock() == true ? $" in period {t + 1} ({_horizon.When([t + 1])})"
        : $" in period {t + 1}";

    private TFound Find<TName, TFound>(CaseIndex index, TName name, Func<CaseIndex, TName, TFound> find)
    {
        try
        {
            return find(index, name);
        }
        catch (PredispatchException fault)
        {
            throw fault.At(Subject);
        }
    }
}
