namespace Predispatch.Days;

/// <summary>The terms of a limit, by index.</summary>
internal sealed class WeightedSum
{
    public WeightedSum(Day day, SumLimit limit)
    {
        CaseIndex index = day.Case.Index;
        foreach (Term term in limit.Branches)
        {
            BranchMatch match = index.Branch(term.Element);
            (match.IsLink ? Links : Branches).Add((match.Index, match.Sign * term.Weight));
        }

        Units.AddRange(limit.Generators.Select(term => (index.Generator(term.Element), term.Weight)));
        foreach (BusTerm term in limit.Buses)
        {
            int bus = index.Bus(term.Bus);
            IEnumerable<int> units = Enumerable.Range(0, day.UnitBus.Length).Where(unit => day.UnitBus[unit] == bus);
            Units.AddRange(units.Select(unit => (unit, term.Weight)));
        }

        foreach ((int lake, double weight) in AtReservoirs(limit.Turbined))
        {
            Units.AddRange(day.River.Units[lake].Select(unit => (unit, weight / day.River.Productivity(lake, unit))));
        }

        (Spills, Volumes) = (AtReservoirs(limit.Spilled), AtReservoirs(limit.Volumes));

        List<(int, double)> AtReservoirs(ItemList<Term> terms) =>
            [.. terms.Select(term => (index.Reservoir(term.Element), term.Weight))];
    }

    public List<(int Index, double Weight)> Branches { get; } = [];

    public List<(int Index, double Weight)> Links { get; } = [];

    /// <summary>Turbined water is among these.</summary>
    public List<(int Index, double Weight)> Units { get; } = [];

    public List<(int Index, double Weight)> Spills { get; }

    public List<(int Index, double Weight)> Volumes { get; }

    /// <summary>By period.</summary>
    /// <param name="flow">By period and branch.</param>
    /// <param name="volume">By period and reservoir.</param>
    public double[] Values(Schedule schedule, double[][] flow, double[][] volume)
    {
        double OfPower(int t) =>
            Sum(Branches, flow[t]) + Sum(Links, schedule.LinkFlow[t]) + Sum(Units, schedule.Power[t]);
        double OfWater(int t) => Sum(Spills, schedule.Spill[t]) + Sum(Volumes, volume[t]);
        return [.. Enumerable.Range(0, flow.Length).Select(t => OfPower(t) + OfWater(t))];
    }

    private static double Sum(List<(int Index, double Weight)> terms, double[] values) =>
        terms.Sum(term => term.Weight * values[term.Index]);
}
