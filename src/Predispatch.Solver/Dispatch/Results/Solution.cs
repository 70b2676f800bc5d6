using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Results;

/// <summary>An audited schedule with its duals: the numbers behind a result's tables.</summary>
internal sealed class Solution(Audit audit, Snapshot point)
{
    /// <summary>MW from a bound that count as room to spare.</summary>
    public const double Spare = 10 * Tolerances.Touching;

    private Dictionary<Key, double>[]? _duals;
    private BusPrices? _prices;

    public Audit Audit { get; } = audit;

    public Snapshot Point { get; } = point;

    public Schedule Schedule => Audit.Schedule;

    /// <summary>The point's own, which differs where ties were broken.</summary>
    public required Schedule ScheduleOfPoint { get; init; }

    public Grid Grid => Audit.Grid;

    public Day Day => Schedule.Day;

    /// <summary>Whether rows had to be loosened, or are missed by more than the method would by itself.</summary>
    public bool IsWithinRounding =>
        Point.IsOfMovedRows || Point.Residuals.Violation > Tolerances.Feasible || !Audit.NearMisses.IsEmpty;

    public Case Case => Day.Case;

    /// <summary>MW, by period and AC branch.</summary>
    public double[][] Flow => Audit.Flow;

    /// <summary>Leaves out the periods that shed no more than rounding, which a deficit cost would magnify.</summary>
    public double ShedMWh =>
        Schedule.Unserved.Select((buses, t) => buses.Sum() > Tolerances.Power ? Day.HoursOf(t) * buses.Sum() : 0).Sum();

    public BusPrices Prices => _prices ??= new BusPrices(Grid, Point, Flow, Case.LossWeight);

    /// <summary>Drops the digits that are only the method's distance from the optimum, and the sign of zero.</summary>
    public static double Tidy(double value) => Math.Round(value, 7) + 0.0;

    public static double? Tidy(double? value) =>
        value is { } number && double.IsFinite(number) ? Tidy(number) : null;

    /// <summary>The rise in the objective per unit more of a row's bound; 0 for a row that was not needed.</summary>
    public double Dual(int t, Kind kind, int element, int other = 0) => Dual(t, kind.For(element, other));

    public double Dual(int t, Key key)
    {
        _duals ??= [.. Point.Periods.Select(period => period.Rows.ToDictionary(row => row.Key, row => row.Dual))];
        return _duals[t].GetValueOrDefault(key);
    }

    /// <summary>The same per the user's unit of that row.</summary>
    public double DualPerUnit(int t, DayKind kind, int element) =>
        Dual(t, kind, element) / kind.Dimension.PerProgramUnit(Day, t, element);

    /// <summary>The fall in the objective per hm³ more inflow.</summary>
    public double WaterValue(int t, int reservoir)
    {
        double volumePerFlow = Reservoir.VolumePerFlowHour * Day.HoursOf(t);
        double inUse = -DualPerUnit(t, Families.Reservoirs.WaterBalance, reservoir) / volumePerFlow;
        return inUse + (Case.Reservoirs[reservoir].WaterValue ?? 0);
    }

    /// <summary>The fall in the objective per unit of relief. A bound with room to spare has no price.</summary>
    /// <param name="room">MW.</param>
    public static double ShadowPrice(double dual, double room) => room > Spare ? 0 : Tidy(Math.Abs(dual));
}
