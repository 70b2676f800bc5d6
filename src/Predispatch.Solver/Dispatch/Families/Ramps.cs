using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>
/// <c>-down * h &lt;= p[t] - p[t-1] &lt;= up * h</c> between periods in service, and the caps on entering and
/// leaving service.
/// </summary>
internal sealed class Ramps(DayProgram program, Units units) : Family(program)
{
    private static readonly Dimension PerHour = new("MW/h", (day, t, _) => 1 / day.HoursOf(t));

    public static RowKind Ramp { get; } = new(nameof(Ramp), Owner.Unit, PerHour)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.Neighbours,
        ReliefWeight = 2,
        Cause = miss => miss.Says(
            miss.IsOver ? CauseKind.RampUp : CauseKind.RampDown,
            $"{miss.Owner} must ramp {miss.Pick("up", "down")} {miss.Amount} faster than its limit into {miss.When}"),
    };

    public static RowKind EdgeLimit { get; } = new(nameof(EdgeLimit), Owner.Unit, Dimension.Power)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.Neighbours,
        ReliefWeight = 2,
        Cause = miss => miss.Says(
            CauseKind.EdgeLimit,
            $"{miss.Owner} must make {miss.Amount} more than its start-up or shut-down limit {miss.During}"),
    };

    public override void Write()
    {
        int[] Having(Func<Generator, bool> limit) =>
            [.. Enumerable.Range(0, Case.Generators.Length).Where(unit => limit(Case.Generators[unit]))];
        int[] ramping = Having(unit => double.IsFinite(Math.Min(unit.RampUp.Lowest, unit.RampDown.Lowest)));
        int[] capped = Having(unit => (unit.StartupLimit ?? unit.ShutdownLimit) is not null);
        Program.Core.EachPeriod(period =>
        {
            Array.ForEach(ramping, unit => AddRamp(period.Index, unit));
            Array.ForEach(capped, unit => AddEdgeLimit(period.Index, unit));
        });
    }

    private void AddRamp(int t, int unit)
    {
        if (Day.Ramps(t, unit))
        {
            Generator generator = Case.Generators[unit];
            double up = generator.RampUp[t] * Day.HoursOf(t), down = generator.RampDown[t] * Day.HoursOf(t);
            Handle before = t == 0 ? Handle.Fixed(generator.Initial!.Value) : units.Power[t - 1][unit];
            Program.AddRow(Ramp, unit, t, -down, up, (units.Power[t][unit], 1), (before, -1));
        }
    }

    private void AddEdgeLimit(int t, int unit)
    {
        if (Day.Service[t].Units[unit])
        {
            double most = Day.EdgeLimit(t, unit);
            Program.AddRow(EdgeLimit, unit, t, double.NegativeInfinity, most, (units.Power[t][unit], 1));
        }
    }
}
