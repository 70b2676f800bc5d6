namespace Predispatch.Benchmarks.Generation;

/// <summary>Splits each unit into parts of unequal size and cost. Together they can do just what it could.</summary>
internal static class SplitUnits
{
    /// <param name="source">No reserve, reservoir or limit on a sum may name a unit.</param>
    public static Case Of(Case source, int parts, Dice dice) => source with
    {
        Generators = [.. source.Generators.SelectMany(unit => Split(unit, parts, dice))],
        Maneuvers = [.. source.Maneuvers.SelectMany(maneuver => Split(maneuver, parts))],
    };

    private static string NameOf(string unit, int part) => $"{unit}.{part + 1}";

    private static IEnumerable<Maneuver> Split(Maneuver maneuver, int parts) => maneuver.Kind == ElementKind.Generator
        ? Enumerable.Range(0, parts).Select(part => maneuver with { Element = NameOf(maneuver.Element, part) })
        : [maneuver];

    private static IEnumerable<Generator> Split(Generator unit, int parts, Dice dice)
    {
        double[] sizes = [.. Enumerable.Range(0, parts).Select(_ => dice.Between(0.5, 1.5))];
        double whole = sizes.Sum();
        return sizes.Select((size, part) => Part(unit, size / whole, dice.Between(0.9, 1.1)) with { Name = NameOf(unit.Name, part) });
    }

    private static Generator Part(Generator unit, double share, double dearer) => unit with
    {
        Id = null,
        Min = unit.Min * share,
        Max = unit.Max * share,
        RampUp = unit.RampUp * share,
        RampDown = unit.RampDown * share,
        Initial = unit.Initial * share,
        StartupLimit = unit.StartupLimit * share,
        ShutdownLimit = unit.ShutdownLimit * share,
        EnergyTarget = unit.EnergyTarget * share,
        Cost = new UnitCost
        {
            Constant = unit.Cost.Constant * share,
            Linear = unit.Cost.Linear * dearer,
            Quadratic = unit.Cost.Quadratic / share,
            Points = [.. unit.Cost.Points.Select(point => new CostPoint(point.PowerMW * share, point.Cost * share * dearer))],
        },
    };
}
