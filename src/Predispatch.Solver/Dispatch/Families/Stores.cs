using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary><c>e[t] = retention * e[t-1] + h * (charge * efficiency - discharge / efficiency)</c>.</summary>
internal sealed class Stores(DayProgram program, Units units) : Family(program)
{
    private static readonly Owner Store = Owner.In(source => source.Storage);

    private Handle[][] _charge = [], _discharge = [];

    public static DayKind Charge { get; } = new(nameof(Charge), Store, Dimension.Power);

    public static DayKind Discharge { get; } = new(nameof(Discharge), Store, Dimension.Power);

    public static DayKind Stored { get; } = new(nameof(Stored), Store, Dimension.Energy);

    public static RowKind EnergyBalance { get; } = new(nameof(EnergyBalance), Store, Dimension.Energy)
    {
        Role = RowRole.Conservation,
        Coupling = TimeCoupling.Neighbours,

        // Only for a store whose capacity falls faster than it can empty; it must not stand in for load.
        ReliefWeight = 500,
        Cause = miss => miss.Says(
            CauseKind.Storage, $"{miss.Owner} {miss.Pick("lacks", "cannot get rid of")} {miss.Amount} {miss.During}"),
    };

    public static RowKind FinalEnergy { get; } = new(nameof(FinalEnergy), Store, Dimension.Energy)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.AtEnd,
        ReliefWeight = 1,
        Cause = miss => miss.Says(
            CauseKind.Storage, $"{miss.Owner} must end the day {miss.Amount} under its final level"),
    };

    public override void Write()
    {
        (_charge, _discharge) = (AddPower(Charge, -1), AddPower(Discharge, 1));
        foreach ((int i, Storage store) in Case.Storage.Index())
        {
            double initial = store.Initial / Day.Hours, final = (store.Final ?? store.Initial) / Day.Hours;
            double box = Program.BoxGrowth * (initial + (2 * Day.Periods * store.Power.Highest) + 1);
            Handle before = Handle.Fixed(initial);
            for (int t = 0; t < Day.Periods; t++)
            {
                Piece range = Piece.Boxed(0, store.Energy[t] / Day.Hours, 0, box);
                Handle stored = Program.Periods[t].AddVariable(Stored.For(i), Injection.None, range);
                Program.Core.Guess(stored, initial);
                (Handle, double) gained = (_charge[t][i], -Day.LengthOf(t) * store.ChargeEfficiency);
                (Handle, double) spent = (_discharge[t][i], Day.LengthOf(t) / store.DischargeEfficiency);
                (Handle, double) left = (before, -store.Retention(Day.HoursOf(t)));
                Program.AddRow(EnergyBalance, i, t, 0, 0, (stored, 1), left, gained, spent);
                Program.Periods[t].AddCost(_discharge[t][i], store.Cost * Program.CostFactor(t));
                before = stored;
            }

            Program.AddRow(FinalEnergy, i, Day.Periods - 1, final, double.PositiveInfinity, (before, 1));
        }
    }

    public override IEnumerable<Waste> FindWaste(Optimum optimum)
    {
        HashSet<(int, int)> worthless = Case.Storage.IsEmpty ? [] : optimum.Worthless(EnergyBalance);
        HashSet<int>[] shifting = [.. Enumerable.Range(0, Case.Storage.Length).Select(i => FreeShifts(optimum, i))];
        return
            from t in Enumerable.Range(0, Day.Periods)
            from i in Enumerable.Range(0, Case.Storage.Length)
            from flow in new[] { _charge[t][i], _discharge[t][i] }
            let bothWays = optimum.CanMove(_charge[t][i]) && optimum.CanMove(_discharge[t][i]) && Loses(i)
            let tie = bothWays || worthless.Contains((t, i)) || shifting[i].Contains(t) ? Tie.FreeEnergy : Tie.None
            select new Waste(flow, Program.Settings.Waste.Store, tie);
    }

    public override void ReadBack(Snapshot point, Schedule schedule)
    {
        Read(point, Charge, _charge, schedule.Charge);
        Read(point, Discharge, _discharge, schedule.Discharge);

        // A store without losses may as well charge and discharge at once, but only the difference means anything.
        for (int i = 0; i < Case.Storage.Length; i++)
        {
            for (int t = 0; t < Day.Periods && !Loses(i); t++)
            {
                double both = Math.Min(schedule.Charge[t][i], schedule.Discharge[t][i]);
                schedule.Charge[t][i] -= both;
                schedule.Discharge[t][i] -= both;
            }
        }
    }

    /// <summary>The periods between which a store that loses and costs nothing moves energy of one price.</summary>
    private HashSet<int> FreeShifts(Optimum optimum, int i)
    {
        if (Loses(i) || Case.Storage[i] is not { Cost: 0, StandingLoss: 0 })
        {
            return [];
        }

        var margins =
            from t in Enumerable.Range(0, Day.Periods)
            where optimum.CanMove(_charge[t][i]) || optimum.CanMove(_discharge[t][i])
            from cost in units.Power[t].Select(optimum.FreeCostOf).OfType<double>().Distinct()
            group t by cost / Day.LengthOf(t);
        return [.. margins.Where(periods => periods.Count() > 1).SelectMany(periods => periods)];
    }

    private bool Loses(int i) => Case.Storage[i].ChargeEfficiency * Case.Storage[i].DischargeEfficiency < 1;

    private Handle[][] AddPower(DayKind kind, double gain) => Each(Case.Storage.Length, (period, i) =>
    {
        (int t, int bus) = (period.Index, Day.StorageBus[i]);
        double power = Day.Service[t].Buses[bus] ? Case.Storage[i].Power[t] : 0;
        Handle flow = period.AddVariable(kind.For(i), new Injection(bus, gain), new Piece(0, power));
        Program.Core.Guess(flow, 0);
        return flow;
    });
}
