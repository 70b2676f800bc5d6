namespace Predispatch.Editing;

/// <summary>
/// New figures for some branches or DC links, or a new one. Flows and shifts are in the direction in which the branch
/// is named.
/// </summary>
internal sealed record BranchChange : CaseChange
{
    /// <summary>Names or wildcards; without any, the branch between <see cref="From"/> and <see cref="To"/>.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public bool Add { get; init; }

    /// <summary>What is added is a DC link.</summary>
    public bool Link { get; init; }

    public int? From { get; init; }

    public int? To { get; init; }

    public string? Circuit { get; init; }

    /// <summary>The same limit both ways; 0 means none.</summary>
    public Series? Limit { get; init; }

    public Series? MinFlow { get; init; }

    public Series? MaxFlow { get; init; }

    /// <summary>0 means none.</summary>
    public Series? EmergencyLimit { get; init; }

    /// <summary>Infinity makes the rating hard again.</summary>
    public double? OverloadCost { get; init; }

    public Series? Resistance { get; init; }

    public Series? Reactance { get; init; }

    public Series? Tap { get; init; }

    public Series? Shift { get; init; }

    public double? MinAngle { get; init; }

    public double? MaxAngle { get; init; }

    public double? FixedLoss { get; init; }

    public double? LossFactor { get; init; }

    public double? Cost { get; init; }

    public bool? InService { get; init; }

    /// <summary>The same change, for a branch that runs the other way.</summary>
    public BranchChange Reversed() => this with
    {
        MinFlow = MaxFlow * -1,
        MaxFlow = MinFlow * -1,
        MinAngle = -MaxAngle,
        MaxAngle = -MinAngle,
        Shift = Shift * -1,
    };

    public Branch ApplyTo(Branch branch)
    {
        Series? rating = Limit?.Select(Rating);
        return (FixedLoss ?? LossFactor ?? Cost) is not null
            ? throw new PredispatchException(
                "InvalidValue",
                $"{branch} is an AC branch; only a DC link has FixedLoss, LossFactor and Cost. Give it a Resistance.")
            : branch with
            {
                MinFlow = branch.MinFlow.Patched(rating * -1).Patched(MinFlow),
                MaxFlow = branch.MaxFlow.Patched(rating).Patched(MaxFlow),
                EmergencyLimit = EmergencyLimitOf(branch),
                OverloadCost = OverloadCost is double.PositiveInfinity ? null : OverloadCost ?? branch.OverloadCost,
                Resistance = branch.Resistance.Patched(Resistance),
                Reactance = branch.Reactance.Patched(Reactance),
                Tap = branch.Tap.Patched(Tap?.Select(tap => tap == 0 ? 1 : tap)),
                Shift = branch.Shift.Patched(Shift),
                MinAngle = MinAngle ?? branch.MinAngle,
                MaxAngle = MaxAngle ?? branch.MaxAngle,
                InService = InService ?? branch.InService,
            };
    }

    public DcLink ApplyTo(DcLink link)
    {
        bool hasAcFigures = (Resistance ?? Reactance ?? Tap ?? Shift ?? MinAngle ?? MaxAngle) is not null;
        if (hasAcFigures || Limit?.Values.Contains(0) == true)
        {
            throw new PredispatchException(
                "InvalidValue",
                $"{link} is a DC link, which has no impedance or angle and always has limits. "
                + "Give it MinFlow and MaxFlow.");
        }

        if ((EmergencyLimit ?? OverloadCost) is not null)
        {
            throw new PredispatchException(
                "InvalidValue", $"{link} is a DC link; only an AC branch has EmergencyLimit and OverloadCost.");
        }

        // A limit does not open the way back on a link that runs one way.
        Series? back = Limit?.Zip(link.MinFlow, (most, least) => least < 0 ? -most : double.NaN);
        return link with
        {
            MinFlow = link.MinFlow.Patched(back).Patched(MinFlow),
            MaxFlow = link.MaxFlow.Patched(Limit).Patched(MaxFlow),
            FixedLoss = FixedLoss ?? link.FixedLoss,
            LossFactor = LossFactor ?? link.LossFactor,
            Cost = Cost ?? link.Cost,
            InService = InService ?? link.InService,
        };
    }

    private static double Rating(double limit) => limit == 0 ? double.PositiveInfinity : limit;

    private Series? EmergencyLimitOf(Branch branch)
    {
        Series? given = EmergencyLimit?.Select(Rating), limit = branch.EmergencyLimit?.Patched(given) ?? given;
        return limit?.Values.Any(double.IsNaN) == true
            ? throw new PredispatchException(
                "MissingValue", $"{branch} has no emergency limit for the other periods. Give it one for all first.")
            : limit;
    }
}
