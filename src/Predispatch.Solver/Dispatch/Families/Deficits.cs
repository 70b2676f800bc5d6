using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>
/// Load not served, at any bus up to its demand. Most buses never shed, so on a large grid a bus gets its variable
/// only once its price reaches the deficit cost.
/// </summary>
internal sealed class Deficits(DayProgram program) : Family(program), ILazyColumns
{
    // By period: the buses that may shed, those that should, and what that could save.
    private HashSet<int>[] _offered = [];
    private List<(double Loss, int Bus)>[] _wanted = [];
    private double[] _gains = [];

    public static DayKind Unserved { get; } = new(nameof(Unserved), Owner.In(source => source.Buses), Dimension.Power);

    public override void Write()
    {
        if (Program.Relaxation.Unserved is { } decided)
        {
            Program.Core.EachPeriod(period => period.FixedInjections.AddRange(Shed(decided[period.Index])));
        }
        else if (Case.DeficitCost is not null)
        {
            _offered = [.. Program.Periods.Select(_ => new HashSet<int>())];
            _wanted = [.. Program.Periods.Select(_ => new List<(double, int)>())];
            _gains = new double[Day.Periods];
            Program.Core.LazyColumns.Add(this);
            Program.Core.EachPeriod(OfferAtFirst);
        }
    }

    public override void ReadBack(Snapshot point, Schedule schedule)
    {
        Program.Relaxation.Unserved?.CopyTo(schedule.Unserved, 0);
        for (int t = 0; t < _offered.Length; t++)
        {
            foreach (VariableState variable in point.Periods[t].Variables.Where(variable => variable.Key.Is(Unserved)))
            {
                schedule.Unserved[t][variable.Key.Element] = variable.Value;
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    public void Price(PeriodGroup group, NetworkWorkspace workspace)
    {
        Span<Lanes> price = workspace.Buses;
        for (int lane = 0; lane < group.Periods.Length; lane++)
        {
            int t = group.Periods[lane];
            (double[] loads, double cost) = (Day.Loads(t), CostIn(t));
            _wanted[t].Clear();
            _gains[t] = 0;
            for (int bus = 0; bus < loads.Length; bus++)
            {
                double gain = Lane.At(price, bus, lane) - cost;
                if (gain > 0 && MayJoin(t, bus))
                {
                    _gains[t] += gain * loads[bus];
                    _wanted[t].Add((-gain, bus));
                }
            }
        }
    }

    public double Gain(int t) => _gains[t];

    public void Admit(PeriodProgram period)
    {
        List<(double Loss, int Bus)> wanted = _wanted[period.Index];
        wanted.Sort();
        (int least, double share) = Program.Settings.DeficitsAtOnce;
        int held = _offered[period.Index].Count + period.NetworkRows.Length;
        foreach ((_, int bus) in wanted.Take(least + (int)(share * held)))
        {
            Offer(period, bus);
        }
    }

    public void Restore(PeriodProgram period, Key key, NetworkWorkspace workspace)
    {
        if (key.Is(Unserved) && MayJoin(period.Index, key.Element))
        {
            Offer(period, key.Element);
        }
    }

    private static IEnumerable<Injection> Shed(double[] unserved) => !unserved.AsSpan().ContainsAnyExcept(0)
        ? []
        : unserved.Select((power, bus) => new Injection(bus, power)).Where(shed => shed.Gain != 0);

    private double CostIn(int t) => Case.DeficitCost!.Value * Program.CostFactor(t);

    private bool MayJoin(int t, int bus) => Day.Loads(t)[bus] > Tolerances.Narrow && !_offered[t].Contains(bus);

    private void Offer(PeriodProgram period, int bus)
    {
        _offered[period.Index].Add(bus);
        double cost = CostIn(period.Index);
        var piece = new Piece(0, period.Load[bus], cost) { Role = cost > 0 ? PieceRole.SoftLimit : PieceRole.Cost };
        Program.Core.Guess(period.AddVariable(Unserved.For(bus), new Injection(bus), piece), 0);
    }

    /// <summary>Offers every bus of a small grid, and the largest loads of any island that is plainly short.</summary>
    private void OfferAtFirst(PeriodProgram period)
    {
        int t = period.Index;
        int[] buses = [.. Enumerable.Range(0, period.Load.Length).Where(bus => MayJoin(t, bus))];
        double Cover(IslandRange island) => buses.Length <= Program.Settings.FewDeficits || !island.Moves
            ? double.PositiveInfinity
            : -Program.Settings.ShortageCover * island.Most;
        double[] cover = [.. IslandRange.Of(Program.Core, period).Select(Cover)];
        bool IsShort(int bus) => cover[Grid.IslandOf(t, bus)] > 0;
        foreach (int bus in buses.Where(IsShort).OrderByDescending(bus => period.Load[bus]).Where(IsShort))
        {
            Offer(period, bus);
            cover[Grid.IslandOf(t, bus)] -= period.Load[bus];
        }
    }
}
