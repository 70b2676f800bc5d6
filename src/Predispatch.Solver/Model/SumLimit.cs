namespace Predispatch;

/// <summary>A figure of a branch, a unit or a reservoir, times a weight.</summary>
public readonly record struct Term(string Element, double Weight)
{
    public override string ToString() => $"{Element}={Weight}";
}

/// <summary>The output of all units at a bus, times a weight.</summary>
public readonly record struct BusTerm(int Bus, double Weight)
{
    public override string ToString() => $"{Bus}={Weight}";
}

/// <summary>What a limit's minimum and maximum bound.</summary>
public enum Aggregation
{
    /// <summary>The sum in each period.</summary>
    Each,

    /// <summary>Its mean over the periods that have a bound.</summary>
    Mean,

    /// <summary>Its value times the hours, added over those periods.</summary>
    Total,
}

/// <summary>Bounds and ramps on a weighted sum of flows, outputs and water.</summary>
public sealed record SumLimit
{
    internal SumLimit()
    {
    }

    public string Name { get; internal init; } = "";

    /// <summary>Branches and DC links, each in its own direction.</summary>
    public ItemList<Term> Branches { get; internal init; } = [];

    public ItemList<Term> Generators { get; internal init; } = [];

    public ItemList<BusTerm> Buses { get; internal init; } = [];

    /// <summary>The m³/s that reservoirs turbine.</summary>
    public ItemList<Term> Turbined { get; internal init; } = [];

    /// <summary>The m³/s that reservoirs spill.</summary>
    public ItemList<Term> Spilled { get; internal init; } = [];

    /// <summary>The hm³ in reservoirs at the end of the period.</summary>
    public ItemList<Term> Volumes { get; internal init; } = [];

    /// <summary>In the sum's unit; minus infinity in a period where it does not hold.</summary>
    public Series Min { get; internal init; } = double.NegativeInfinity;

    /// <summary>In the sum's unit; infinity in a period where it does not hold.</summary>
    public Series Max { get; internal init; } = double.PositiveInfinity;

    public Aggregation Over { get; internal init; }

    /// <summary>The price of one unit beyond the minimum or maximum for an hour; without it, they are hard.</summary>
    public double? Penalty { get; internal init; }

    /// <summary>The most that the sum may rise in an hour, on the step into each period.</summary>
    public Series RampUp { get; internal init; } = double.PositiveInfinity;

    /// <summary>The most that it may fall.</summary>
    public Series RampDown { get; internal init; } = double.PositiveInfinity;

    /// <summary>The price of one unit of change beyond the ramps, in any step; without it, they are hard.</summary>
    public double? RampPenalty { get; internal init; }

    /// <summary>The sum just before period 1.</summary>
    public double? Initial { get; internal init; }

    internal bool HasBounds => double.IsFinite(Min.Highest) || double.IsFinite(Max.Lowest);

    internal bool HasRamps => double.IsFinite(Math.Min(RampUp.Lowest, RampDown.Lowest));

    internal bool TiesPeriods => HasRamps || Over != Aggregation.Each;

    internal IEnumerable<Term> WaterTerms => Turbined.Concat(Spilled).Concat(Volumes);

    /// <summary>Where terms are mixed, their weights are taken to convert them to the first of these.</summary>
    internal string Unit => Branches.Count + Generators.Count + Buses.Count > 0 ? "MW"
        : Turbined.Count + Spilled.Count > 0 ? "m3/s"
        : "hm3";

    internal string BoundUnit => Over != Aggregation.Total ? Unit : Unit == "MW" ? "MWh" : $"{Unit} h";

    public override string ToString() => Name;

    /// <summary>The indexes of the periods that have a minimum or a maximum.</summary>
    internal int[] BoundedPeriods(int periods) =>
        [.. Enumerable.Range(0, periods).Where(t => double.IsFinite(Min[t]) || double.IsFinite(Max[t]))];

    /// <summary>With its minimum and maximum only in some periods, which are counted from 1.</summary>
    internal SumLimit OnlyIn(IReadOnlyCollection<int> listed, Horizon horizon)
    {
        var rules = new Rules("Limit", this, horizon);
        rules.Require("min", Min, Allowed.Floor);
        rules.Require("max", Max, Allowed.Ceiling);
        foreach (int period in listed.Where(period => period < 1 || period > horizon.Periods))
        {
            throw rules.Fault($"there is no period {period}. They run from 1 to {horizon.Periods}.");
        }

        if (listed.Count == 0 || !HasBounds)
        {
            throw rules.Fault("periods say when min and max hold. List at least one, and give a min or a max.");
        }

        HashSet<int> held = [.. listed];
        Series Kept(Series bound, double none) =>
            Series.Compact(Enumerable.Range(0, horizon.Periods).Select(t => held.Contains(t + 1) ? bound[t] : none));
        return this with { Min = Kept(Min, double.NegativeInfinity), Max = Kept(Max, double.PositiveInfinity) };
    }

    /// <summary>For a horizon that may have left all its bounds behind.</summary>
    internal SumLimit Pruned() => HasBounds ? this : this with { Over = Aggregation.Each, Penalty = null };
}
