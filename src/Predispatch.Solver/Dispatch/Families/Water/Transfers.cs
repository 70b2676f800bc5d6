using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>The m³/s that each canal or pump moves. A pump draws power for them.</summary>
internal sealed class Transfers(DayProgram program, Units units) : Family(program)
{
    private static readonly Owner Way = Owner.In(source => source.Transfers);
    private static readonly Dimension WaterFlow = new("m3/s", (_, _, _) => 1);

    public static DayKind Transferred { get; } = new(nameof(Transferred), Way, WaterFlow);

    public static RowKind TransferLimit { get; } = new(nameof(TransferLimit), Way, WaterFlow)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.None,
        ReliefWeight = 2,
        Cause = miss => miss.Says(
            CauseKind.Transfer,
            $"{miss.Owner} must move {miss.Amount} {miss.Pick("more than its maximum", "less than its minimum")} "
                + $"{miss.During}"),
    };

    /// <summary>By period and transfer.</summary>
    public Handle[][] Moved { get; private set; } = [];

    public override void Write()
    {
        double box = Case.Transfers.IsEmpty ? 0 : new WaterSizes(Program).TransferBox;
        Moved = Each(Case.Transfers.Length, (period, i) => Add(period.Index, i, box));
    }

    public override IEnumerable<Waste> FindWaste(Optimum optimum) =>
        from t in Enumerable.Range(0, Day.Periods)
        from i in Enumerable.Range(0, Case.Transfers.Length)
        where optimum.CanMove(Moved[t][i])
        let weight = (Program.Settings.Waste.Store * Case.Transfers[i].Consumption) + Program.Settings.Waste.Carried
        select new Waste(Moved[t][i], weight, TieOf(optimum, t, i));

    public override void ReadBack(Snapshot point, Schedule schedule) =>
        Read(point, Transferred, Moved, schedule.Transferred);

    /// <summary>A pump also ties where the plant that it feeds can give back just what it takes.</summary>
    private Tie TieOf(Optimum optimum, int t, int i)
    {
        if (Day.River.PumpBus[i] is not { } bus)
        {
            return Tie.Circular;
        }

        bool isTurbinedAgain = Day.River.Units[Day.River.Ways[i].To].Any(unit => optimum.CanMove(units.Power[t][unit]));
        return isTurbinedAgain || optimum.IsFreeAt(t, bus) ? Tie.FreeEnergy : Tie.None;
    }

    private Handle Add(int t, int i, double box)
    {
        River river = Day.River;
        if (river.IsIdle(t, i))
        {
            return Handle.Fixed(0);
        }

        ((double min, double max), (int from, int to)) = (river.TransferRange(t, i), river.Ways[i]);
        double price = Program.CostFactor(t) * (river.ValueOfFlow(from) - river.ValueOfFlow(to));
        Piece widest = Piece.Boxed(Math.Min(0, min), double.PositiveInfinity, double.MinValue, box);
        Injection drawn = river.PumpBus[i] is { } bus ? new(bus, -Case.Transfers[i].Consumption) : Injection.None;
        Constraint limits = Program.Constraint(TransferLimit, TransferLimit.For(i), t, min, max);
        Handle moved = Program.AddLimited(t, Transferred.For(i), drawn, widest with { Cost = price }, limits);
        Program.Core.Guess(moved, Math.Clamp(0, min, max));
        return moved;
    }
}
