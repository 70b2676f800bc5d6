using Predispatch.Families;
using static Predispatch.Results.Solution;

namespace Predispatch.Results;

/// <summary>Totals by unit and by period, and the soft limits that are broken.</summary>
internal static class SummaryTables
{
    public static IEnumerable<TargetRow> Targets(Solution solution) =>
        UnitTargets(solution).Concat(PlantTargets(solution));

    public static IEnumerable<PeriodRow> Periods(Solution solution) =>
        Enumerable.Range(0, solution.Day.Periods).Select(t => PeriodOf(solution, t));

    public static IEnumerable<ViolationRow> Violations(Solution solution) =>
        solution.Audit.SoftViolations.Select(violation => new ViolationRow(solution.Case, violation));

    private static IEnumerable<TargetRow> UnitTargets(Solution solution) =>
        solution.Case.Generators.Index().Where(unit => unit.Item.EnergyTarget is not null).Select(unit => new TargetRow
        {
            Case = solution.Case.Name,
            Generator = unit.Item.Name,
            TargetMWh = unit.Item.EnergyTarget!.Value,
            EnergyMWh = Tidy(solution.Schedule.Energy(unit.Index)),
            WaterValue = Tidy(-solution.DualPerUnit(solution.Day.Periods - 1, EnergyTargets.Target, unit.Index)),
        });

    private static IEnumerable<TargetRow> PlantTargets(Solution solution) =>
        from limit in solution.Case.Limits.Index()
        let plant = PlantTarget.PlantOf(limit.Item, solution.Case)
        where plant is not null
        select new TargetRow
        {
            Case = solution.Case.Name,
            Generator = plant,
            TargetMWh = limit.Item.Min[0],
            EnergyMWh = Tidy(solution.Audit.Sums[limit.Index].Select((sum, t) => sum * solution.Day.HoursOf(t)).Sum()),
            WaterValue = Tidy(-solution.DualPerUnit(solution.Day.Periods - 1, SumLimits.Whole, limit.Index)),
        };

    private static PeriodRow PeriodOf(Solution solution, int t) => new()
    {
        Case = solution.Case.Name,
        Period = t + 1,
        Start = solution.Case.Horizon.StartOf(t),
        LoadMW = Tidy(solution.Day.Loads(t).Sum()),
        GenerationMW = Tidy(solution.Schedule.Power[t].Sum()),
        LossMW = Tidy(solution.Audit.LossMW[t]),
        InterruptedMW = Tidy(solution.Day.Interrupted(t)),
        UnservedMW = Tidy(solution.Schedule.Unserved[t].Sum()),
        Islands = solution.Grid.Topologies[t].Islands,
        Cost = Tidy(solution.Audit.PeriodCost[t]),
    };
}
