using System.Runtime.InteropServices;
using Predispatch.Days;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Solving;

namespace Predispatch.Planning;

/// <summary>
/// A result as bytes, for a machine that has its case and the same version of the module. Only the schedule and the
/// method's point travel. The receiver certifies them as it would its own.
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

    /// <param name="gap">The largest relative gap that counts as optimal.</param>
    /// <exception cref="InvalidDataException">The schedule is said to be optimal, but is not.</exception>
    public static Result Read(Case source, BinaryReader reader, double gap)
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
        Result result = status == SolveStatus.Optimal
            ? Certify(source, reader, gap)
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
