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
    }

    public List<(int Index, double Weight)> Branches { get; } = [];

    public List<(int Index, double Weight)> Links { get; } = [];

    public List<(int Index, double Weight)> Units { get; } = [];

    public double Value(double[] flow, double[] linkFlow, double[] power) =>
        Sum(Branches, flow) + Sum(Links, linkFlow) + Sum(Units, power);

    private static double Sum(List<(int Index, double Weight)> terms, double[] values) =>
        terms.Sum(term => term.Weight * values[term.Index]);
}
