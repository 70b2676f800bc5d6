namespace Predispatch.Formats.Tables;

/// <summary>The 100 % of a figure.</summary>
/// <param name="Floor">A reservoir's minimum volume, from which its useful volume counts.</param>
internal readonly record struct FullScale(double Maximum, double Floor)
{
    /// <summary>Null if either end varies by period.</summary>
    public static FullScale? Of(Series maximum, Series floor = default) =>
        maximum.Lowest == maximum.Highest && floor.Lowest == floor.Highest ? new(maximum[0], floor[0]) : null;
}

/// <summary>What a conversion may need besides the figure.</summary>
/// <param name="StepHours">How long the figure lasts, where that is not one period.</param>
/// <param name="FullScale">Asked for only when a figure is a per cent; it gives null if there is no one whole.</param>
/// <param name="Measure">What the figure is, in a column that can hold several dimensions.</param>
internal readonly record struct FigureContext(
    double? StepHours = null, Func<FullScale?>? FullScale = null, Dimension? Measure = null);

/// <summary>
/// What a column's figures measure: the unit that the case keeps them in, and those they convert from.
/// </summary>
internal sealed class Dimension
{
    public static readonly Dimension Power = new("MW");

    /// <summary>A power that may be given as a per cent of the unit's maximum.</summary>
    public static readonly Dimension Output = new("MW", whole: "MW");

    /// <summary>A power that may be given as the energy of its step.</summary>
    public static readonly Dimension MeanPower = new("MW");

    /// <summary>A power that may be given in either of those ways.</summary>
    public static readonly Dimension AvailablePower = new("MW", whole: "MW");

    public static readonly Dimension Ramp = new("MW/h", whole: "MW");
    public static readonly Dimension Energy = new("MWh");

    /// <summary>An energy that may be given as a per cent of the store's capacity.</summary>
    public static readonly Dimension Charge = new("MWh", whole: "MWh");

    /// <summary>An energy that may be given as the mean power over the horizon.</summary>
    public static readonly Dimension Target = new("MWh");

    public static readonly Dimension Hours = new("hours");
    public static readonly Dimension Minutes = new("minutes");
    public static readonly Dimension Ratio = new("per unit");
    public static readonly Dimension Angle = new("degrees");
    public static readonly Dimension Flow = new("m3/s");
    public static readonly Dimension Volume = new("hm3");

    /// <summary>A volume that may be given as a per cent of the reservoir's maximum.</summary>
    public static readonly Dimension Level = new("hm3", whole: "hm3");

    public static readonly Dimension Productivity = new("MW/(m3/s)");
    public static readonly Dimension Money = new("$");
    public static readonly Dimension Price = new("$/MWh");
    public static readonly Dimension HourlyCost = new("$/h");
    public static readonly Dimension QuadraticCost = new("$/MW2h");
    public static readonly Dimension WaterValue = new("$/hm3");

    /// <summary>A share that is lost each hour. Over another time, it compounds.</summary>
    public static readonly Dimension Decay = new("per unit per hour");

    // The total, the ramp and the penalty of a sum of water.
    public static readonly Dimension FlowHours = new("m3/s h");
    public static readonly Dimension FlowRamp = new("m3/s/h");
    public static readonly Dimension FlowPenalty = new("$/(m3/s)/h");
    public static readonly Dimension VolumeHours = new("hm3 h");
    public static readonly Dimension VolumeRamp = new("hm3/h");
    public static readonly Dimension VolumePenalty = new("$/hm3/h");

    private readonly UnitOfMeasure _own;
    private readonly UnitOfMeasure? _whole;
    private readonly Dimension[] _choices = [];

    private Dimension(Dimension[] choices) => (_own, _choices) = (choices[0]._own, choices);

    private Dimension(string own, string? whole = null)
    {
        _own = UnitOfMeasure.Parse(own)!;
        _whole = whole is null ? null : UnitOfMeasure.Parse(whole);
    }

    public bool HasWhole => _whole is not null;

    public bool IsDuration => this == Hours || this == Minutes;

    private bool IsRamp => this == Ramp || this == FlowRamp || this == VolumeRamp;

    /// <summary>For a column whose rows differ. Each figure is converted to its context's measure.</summary>
    public static Dimension OneOf(IEnumerable<Dimension> choices) => new([.. choices.Distinct()]);

    /// <summary>Whether figures in this unit can have one meaning here.</summary>
    public bool Admits(UnitOfMeasure unit)
    {
        if (_choices.Length > 0)
        {
            return _choices.Any(choice => choice.Admits(unit));
        }

        if (this == Decay)
        {
            return unit.Share != PercentOf.UsefulVolume
                && (unit.Exponents == default || unit.Exponents == _own.Exponents);
        }

        if (unit.Share is not null && _whole is null)
        {
            return this == Ratio && unit.Exponents == default;
        }

        Exponents given = ExponentsOf(unit);

        // Costs are often labelled without their hour: $/MW for $/MWh.
        bool lacksHour = _own.Exponents.Money == 1 && this != WaterValue && given == TimesHours();
        return (unit.Share != PercentOf.UsefulVolume || this == Level)
            && (given == _own.Exponents || IsBareMoney(unit) || lacksHour || NeedsTime(unit));
    }

    /// <summary>The figure in this dimension's own unit.</summary>
    public double Convert(double value, UnitOfMeasure unit, Horizon horizon, FigureContext context)
    {
        if (!Admits(unit))
        {
            throw new PredispatchException("InvalidNumber", $"This figure {Misfit(unit)}");
        }

        if (this == Ratio)
        {
            return unit.Share is null ? value : value / 100;
        }

        if (this == Decay)
        {
            return Hourly(unit.Share is null ? value : value / 100, unit, horizon);
        }

        double amount = unit.Share is { } share ? PartOf(value, share, context) * _whole!.Size : value;
        double size = unit.Size * Math.Pow(horizon.Hours, unit.Periods) / (IsBareMoney(unit) ? 1 : _own.Size);
        double converted = amount * size * (NeedsTime(unit) ? TimeFactor(unit, horizon, context) : 1);

        // A decimal has 15 digits of a double, which drops the last bits that the factors leave behind.
        return converted != value && Math.Abs(converted) is > 1e-9 and < 1e20 ? (double)(decimal)converted : converted;
    }

    /// <summary>The end of a sentence about a figure or a column whose unit is not admitted.</summary>
    public string Misfit(UnitOfMeasure unit) => unit.Share is not null && _whole is null && this != Ratio
        ? $"is in '{unit}', but there is no one whole that it could be a share of. Give it in {this}."
        : _choices.Length > 0 ? $"is in another unit, '{unit}'. Give it in {this}, as its terms require."
        : $"is in another unit, '{unit}', which does not convert to {this}. Give it in {this}.";

    public override string ToString() =>
        _choices.Length > 0 ? $"{string.Join(", ", _choices.SkipLast(1))} or {_choices[^1]}" : _own.Text;

    private static double Hourly(double share, UnitOfMeasure unit, Horizon horizon)
    {
        double perHour = unit.Size * Math.Pow(horizon.Hours, unit.Periods);
        return perHour == 1 || share is < 0 or > 1 ? share : 1 - Math.Pow(1 - share, perHour);
    }

    private Exponents TimesHours() => _own.Exponents.Plus(new(Time: 1), 1);

    private bool IsBareMoney(UnitOfMeasure unit) =>
        _own.Exponents.Money == 1 && unit.Exponents == new Exponents(Money: 1);

    private Exponents ExponentsOf(UnitOfMeasure unit) =>
        unit.Share is null ? unit.Exponents : unit.Exponents.Plus(_whole!.Exponents, 1);

    private bool NeedsTime(UnitOfMeasure unit)
    {
        bool isPower = ExponentsOf(unit) == new Exponents(Power: 1);
        return (IsRamp && ExponentsOf(unit) == TimesHours() && !unit.IsMean)
            || (this == Target && isPower && unit.IsMean)
            || ((this == MeanPower || this == AvailablePower) && unit.Exponents == Energy._own.Exponents);
    }

    private double TimeFactor(UnitOfMeasure unit, Horizon horizon, FigureContext context)
    {
        if (IsRamp && horizon.Hours != 1)
        {
            throw new PredispatchException(
                "InvalidTable",
                $"A ramp in '{unit}' could be per hour or per period. Write {unit}/h or {unit}/period.");
        }

        return this == Target ? horizon.Length.TotalHours : IsRamp ? 1 : 1 / (context.StepHours ?? horizon.Hours);
    }

    private double PartOf(double percent, PercentOf share, FigureContext context)
    {
        if (context.FullScale?.Invoke() is not { } scale || !double.IsFinite(scale.Maximum))
        {
            throw new PredispatchException(
                "InvalidNumber", $"A per cent needs one finite maximum to be a share of. Give the figure in {this}.");
        }

        if (share == PercentOf.Unsaid && scale.Floor > 0)
        {
            throw new PredispatchException(
                "AmbiguousNumber",
                "A per cent could be of the maximum volume, or of the useful volume above the minimum. "
                + "Head the column with (% max) or (% VU).");
        }

        double floor = share == PercentOf.UsefulVolume ? scale.Floor : 0;
        return floor + (percent * (scale.Maximum - floor) / 100);
    }
}
