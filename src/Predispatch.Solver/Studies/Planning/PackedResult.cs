using System.Runtime.InteropServices;
using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Results;

namespace Predispatch.Planning;

/// <summary>
/// A result as bytes, for a machine that has its case and the same version of the module. Only the schedule and the method's
/// point travel. The receiver works out flows and costs by its own audit, so an optimal result is as trustworthy as a local one.
/// </summary>
internal static class PackedResult
{
    public static void Write(Result result, BinaryWriter writer)
    {
        writer.Write((int)result.Status);
        writer.Write(result.SolveTime.Ticks);
        writer.List(result.Convergence, row => writer.Block([row.Objective, row.LowerBound, row.Gap, row.ViolationMW, row.WatchedLimits, row.Elapsed.Ticks]));
        writer.List(result.Causes, cause =>
        {
            writer.Write((int)cause.Kind);
            writer.Write(cause.Element);
            writer.Block([.. cause.Periods]);
            writer.Write(cause.Amount);
            writer.Write(cause.Unit);
            writer.Write(cause.Message);
        });
        if (result.Solution is not { } solution)
        {
            return;
        }

        writer.Write(result.LowerBound!.Value);
        Array.ForEach(Tables(solution.Schedule), table => writer.Block(table));
        writer.Block([solution.Point.Measures]);
        writer.List(solution.Point.Periods, period =>
        {
            writer.Block(period.Quantities);
            writer.Block(period.Pieces);
            writer.List(period.Rows, row =>
            {
                writer.Block([row.Key]);
                writer.Write(row.Dual);
                writer.Block(row.Flows);
            });
        });
    }

    /// <exception cref="InvalidDataException">The schedule does not meet the case.</exception>
    public static Result Read(Case source, BinaryReader reader)
    {
        var status = (SolveStatus)reader.ReadInt32();
        var time = TimeSpan.FromTicks(reader.ReadInt64());
        ImmutableArray<IterationRow> convergence = [.. reader.List(reader.Block<double>).Select((row, i) => new IterationRow
        {
            Iteration = i, Objective = row[0], LowerBound = row[1], Gap = row[2], ViolationMW = row[3], WatchedLimits = (int)row[4], Elapsed = TimeSpan.FromTicks((long)row[5]),
        })];
        Cause[] causes = reader.List(() => new Cause
        {
            Kind = (CauseKind)reader.ReadInt32(),
            Element = reader.ReadString(),
            Periods = [.. reader.Block<int>()],
            Amount = reader.ReadDouble(),
            Unit = reader.ReadString(),
            Message = reader.ReadString(),
        });
        if (status != SolveStatus.Optimal)
        {
            return new Result(source, status) { Causes = [.. causes], Convergence = convergence, SolveTime = time };
        }

        double bound = reader.ReadDouble();
        Solution solution = ReadSolution(source, reader);
        Audit audit = solution.Audit;
        bound = Math.Min(bound, audit.Objective);
        return new Result(source, status)
        {
            Objective = audit.Objective,
            LowerBound = bound,
            Gap = (audit.Objective - bound) / Math.Max(1, Math.Abs(audit.Objective)),
            GenerationCost = audit.GenerationCost,
            LossMWh = audit.LossMWh,
            Solution = solution,
            Warnings = [.. Warnings.Of(solution)],
            Convergence = convergence,
            SolveTime = time,
        };
    }

    private static Solution ReadSolution(Case source, BinaryReader reader)
    {
        var schedule = new Schedule(new Day(source));
        Array.ForEach(Tables(schedule), table => reader.Block<double>().CopyTo(table, 0));
        Measures measures = reader.Block<Measures>()[0];
        PeriodState[] periods = reader.List(() => new PeriodState(
            reader.Block<QuantityState>(), reader.Block<PieceState>(), reader.List(() => new RowState(reader.Block<Key>()[0], reader.ReadDouble(), reader.Block<Entry>()))));
        using var team = new Team(1);
        var audit = new Audit(schedule, new Grid(schedule.Day, team), team);
        return audit.Violations.IsEmpty ? new Solution(audit, new Snapshot(periods, measures)) : throw new InvalidDataException("Its schedule fails the audit here.");
    }

    private static double[][] Tables(Schedule schedule) => [.. schedule.Power, .. schedule.LinkFlow, .. schedule.Unserved, .. schedule.Charge, .. schedule.Discharge, .. schedule.Spill];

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

    private static T[] List<T>(this BinaryReader reader, Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
}
