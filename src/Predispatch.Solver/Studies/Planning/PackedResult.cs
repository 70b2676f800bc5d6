using System.Runtime.InteropServices;
using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Editing;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Solving;

namespace Predispatch.Planning;

/// <summary>
/// A result as bytes, for a machine that has its case and the same version of the module. Only the schedule, its on and
/// off and the method's point travel. The receiver certifies them as it would its own.
/// </summary>
internal static class PackedResult
{
    public static void Write(Result result, BinaryWriter writer)
    {
        writer.Write((int)result.Status);
        writer.Write(result.SolveTime.Ticks);
        writer.List(result.Convergence, row => writer.Block(FiguresOf(row)));
        writer.List(result.Warnings, writer.Write);
        writer.List(result.Causes, cause =>
        {
            writer.Write((int)cause.Kind);
            writer.Write(cause.Element);
            writer.Block([.. cause.Periods]);
            writer.Write(cause.Amount);
            writer.Write(cause.Unit);
            writer.Write(cause.Message);
            writer.Block([.. cause.Amounts]);
            writer.Block([cause.Row]);
        });
        if (result.Solution is not { } solution)
        {
            return;
        }

        writer.Write(result.LowerBound!.Value);
        Array.ForEach(Undecided(result.Case), unit => writer.Block(OnAndOff(solution.Day, unit)));
        Array.ForEach(Tables(solution.Schedule), table => writer.Block(table));
        writer.Block([solution.Point.Residuals]);
        writer.Write(solution.Point.IsOfMovedRows);
        writer.List(solution.Point.Periods, period =>
        {
            writer.Block(period.Variables);
            writer.Block(period.Pieces);
            writer.Block(period.Rows);
            writer.Block(period.Flows);
        });
    }

    /// <param name="options">The gaps that count as optimal.</param>
    /// <exception cref="InvalidDataException">The schedule is said to be optimal, but is not.</exception>
    public static Result Read(Case source, BinaryReader reader, SolveOptions options)
    {
        var status = (SolveStatus)reader.ReadInt32();
        var time = TimeSpan.FromTicks(reader.ReadInt64());
        IEnumerable<IterationRow> convergence = reader.List(reader.Block<double>).Select(IterationOf);
        string[] warnings = reader.List(reader.ReadString);
        Cause[] causes = reader.List(() => new Cause
        {
            Kind = (CauseKind)reader.ReadInt32(),
            Element = reader.ReadString(),
            Periods = new PeriodList(reader.Block<int>()).On(source.Horizon),
            Amount = reader.ReadDouble(),
            Unit = reader.ReadString(),
            Message = reader.ReadString(),
            Amounts = [.. reader.Block<double>()],
            Row = reader.Block<Programs.Key>()[0],
        });
        Result result = status is SolveStatus.Optimal or SolveStatus.Feasible
            ? ReadSchedule(source, reader, options, warnings)
            : new Result(source, status) { Causes = [.. causes], Warnings = [.. warnings] };
        (result.Convergence, result.SolveTime) = ([.. convergence], time);
        return result;
    }

    private static double[] FiguresOf(IterationRow row) =>
        [row.Objective, row.LowerBound, row.Gap, row.ViolationMW, row.WatchedLimits, row.Elapsed.Ticks];

    private static IterationRow IterationOf(double[] row, int iteration) => new()
    {
        Iteration = iteration,
        Objective = row[0],
        LowerBound = row[1],
        Gap = row[2],
        ViolationMW = row[3],
        WatchedLimits = (int)row[4],
        Elapsed = TimeSpan.FromTicks((long)row[5]),
    };

    private static int[] Undecided(Case source) =>
        [.. Enumerable.Range(0, source.Generators.Length).Where(unit => source.Generators[unit].IsUndecided)];

    private static bool[] OnAndOff(Day day, int unit) => [.. day.Service.Select(service => service.Units[unit])];

    private static Result ReadSchedule(Case source, BinaryReader reader, SolveOptions options, string[] warnings)
    {
        double bound = reader.ReadDouble();
        Series? Flags() => Series.Compact(reader.Block<bool>().Select(isOn => isOn ? 1.0 : 0));
        (int, Series?)[] holds = [.. Undecided(source).Select(unit => (unit, Flags()))];
        Result held = Certify(holds is [] ? source : CommitmentEdits.Holding(source, holds), reader, options.Tolerance);
        return holds is [] ? held : Committed(source, held, bound, options.CommitmentGap, warnings);
    }

    /// <summary>The rules and the cost are checked here. The bound over all commitments is the sender's word.</summary>
    private static Result Committed(Case source, Result held, double bound, double wanted, string[] warnings)
    {
        Day day = held.Solution!.Day;
        bool IsDecided(Violation broken) => Undecided(source).Any(unit => broken.Kind == "Group"
            ? day.Service[broken.Period!.Value - 1].Units[unit] && IsInGroup(source.Generators[unit], broken.Element)
            : source.Generators[unit].Name == broken.Element);
        if (held.Solution.Audit.BrokenCommitment.FirstOrDefault(IsDecided) is { } rule)
        {
            throw new InvalidDataException($"Its schedule fails the audit here. {rule}.");
        }

        double cost = held.Objective!.Value, gap = (cost - bound) / Math.Max(1, Math.Abs(cost));
        if (!(gap >= -Tolerances.Summation))
        {
            throw new InvalidDataException("Its schedule costs less than its own lower bound.");
        }

        return new Result(source, gap <= wanted ? SolveStatus.Optimal : SolveStatus.Feasible)
        {
            Objective = cost,
            LowerBound = Math.Min(bound, cost),
            Gap = Math.Max(0, gap),
            GenerationCost = held.GenerationCost,
            LossMWh = held.LossMWh,
            Solution = held.Solution,
            Warnings = [.. held.Warnings.Union(warnings)],
        };
    }

    private static bool IsInGroup(Generator unit, string group) =>
        group.Equals(unit.Group, StringComparison.OrdinalIgnoreCase);

    private static Result Certify(Case source, BinaryReader reader, double gap)
    {
        var schedule = new Schedule(new Day(source));
        Array.ForEach(Tables(schedule), table => reader.Block<double>().CopyTo(table, 0));
        Residuals residuals = reader.Block<Residuals>()[0];
        bool isOfMovedRows = reader.ReadBoolean();
        PeriodState[] periods = reader.List(() => new PeriodState(
            reader.Block<VariableState>(), reader.Block<PiecePoint>(),
            reader.Block<RowState>(), reader.Block<Entry>()));
        using var workers = new WorkerPool(1);
        var grid = new Grid(schedule.Day, workers);
        var point = new Snapshot(periods, residuals) { IsOfMovedRows = isOfMovedRows };
        Result result = Certificate.Certify(schedule, point, grid, gap, workers);
        return result.Status == SolveStatus.Optimal
            ? result
            : throw new InvalidDataException($"Its schedule fails the audit here. {string.Join(' ', result.Warnings)}");
    }

    private static double[][] Tables(Schedule schedule) =>
    [
        .. schedule.Power, .. schedule.LinkFlow, .. schedule.Unserved,
        .. schedule.Charge, .. schedule.Discharge, .. schedule.Spill, .. schedule.Counterflow,
        .. schedule.Transferred,
    ];

    private static void Block<T>(this BinaryWriter writer, T[] items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }

    private static T[] Block<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var items = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }

    private static void List<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        items.ToList().ForEach(write);
    }

    private static T[] List<T>(this BinaryReader reader, Func<T> read) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
}
