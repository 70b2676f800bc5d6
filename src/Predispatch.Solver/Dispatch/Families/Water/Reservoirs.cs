using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>
/// <c>v[t] = v[t-1] + inflow + arrivals + transfers - turbined - spilled</c>. Water is counted in what it would make
/// at its own plant, and volumes from the initial one. A water value is charged as the water leaves, which comes to
/// the same as valuing what is left, and gives each period its own cost.
/// </summary>
internal sealed class Reservoirs(DayProgram program, Units units, Transfers transfers) : Family(program)
{
    private const double NoLimit = double.PositiveInfinity;

    private static readonly Owner Lake = Owner.In(source => source.Reservoirs);
    private static readonly Dimension WaterFlow = new("m3/s", (day, _, i) => 1 / day.Case.Reservoirs[i].Productivity);

    private readonly WaterSizes _sizes = new(program);
    private Handle[][] _spill = [], _volume = [];

    public static Dimension WaterVolume { get; } =
        new("hm3", (day, _, i) => day.River.VolumePerFlow / day.Case.Reservoirs[i].Productivity, IsLevel: true)
        {
            Decimals = 9,
        };

    public static DayKind Spill { get; } = new(nameof(Spill), Lake, WaterFlow);

    public static DayKind Volume { get; } = new(nameof(Volume), Lake, WaterVolume);

    public static RowKind WaterBalance { get; } = new(nameof(WaterBalance), Lake, WaterFlow)
    {
        Role = RowRole.Conservation,
        Coupling = TimeCoupling.Neighbours,
        ReliefWeight = 50,
        Cause = miss => miss.Says(
            CauseKind.Reservoir,
            $"{miss.Owner} needs {miss.Amount} {miss.Pick("more", "less")} inflow {miss.During} "
                + "to stay within its volumes"),
    };

    public static RowKind MinOutflow { get; } =
        LimitOnRelease(nameof(MinOutflow), miss => $"release {miss.Amount} less than its minimum outflow");

    public static RowKind MaxOutflow { get; } =
        LimitOnRelease(nameof(MaxOutflow), miss => $"release {miss.Amount} more than its maximum outflow");

    public static RowKind MaxSpill { get; } =
        LimitOnRelease(nameof(MaxSpill), miss => $"spill {miss.Amount} more than its limit");

    public static RowKind FinalVolume { get; } = new(nameof(FinalVolume), Lake, WaterVolume)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.AtEnd,
        ReliefWeight = 1,
        Cause = miss => miss.Says(
            CauseKind.Reservoir, $"{miss.Owner} must end the day {miss.Amount} under its final level"),
    };

    private River River => Day.River;

    /// <summary>Water that leaves has a price from the start, since it may be all that sets the scale.</summary>
    public override void WriteSupply() => Program.Core.EachPeriod(period =>
    {
        int t = period.Index;
        for (int i = 0; i < Case.Reservoirs.Length; i++)
        {
            period.FixedCost -= Program.CostFactor(t) * River.ValueOfFlow(i) * River.GivenInflow(t, i);
            foreach (int unit in River.Units[i])
            {
                period.AddCost(units.Power[t][unit], ReleasePrice(t, i) * WaterPerMW(i, unit));
            }
        }
    });

    public override void Write()
    {
        double[] boxes = [.. Case.Reservoirs.Select((lake, i) => _sizes.Box(i) * lake.Productivity)];
        _spill = Each(boxes.Length, (period, i) => AddSpill(period.Index, i, boxes[i]));
        _volume = Each(boxes.Length, (period, i) =>
        {
            (int t, Reservoir lake) = (period.Index, Case.Reservoirs[i]);
            double least = Gain(i, lake.MinVolume[t]);
            Piece range = Piece.Boxed(least, Gain(i, lake.MaxVolume[t]), least, boxes[i]);
            return period.AddVariable(Volume.For(i), Injection.None, range);
        });
        foreach ((int i, Reservoir lake) in Case.Reservoirs.Index())
        {
            double likely = Gain(i, lake.InitialVolume + _sizes.LikelyGain(i));
            for (int t = 0; t < Day.Periods; t++)
            {
                Program.Core.Guess(_volume[t][i], likely * (t + 1) / Day.Periods);
                GuessOutflow(t, i);
                AddBalance(t, i, _volume[t][i], t == 0 ? Handle.Fixed(0) : _volume[t - 1][i]);
                (Handle, double)[] outflow = [.. Outflow(t, i, 1)];
                Program.AddRow(MinOutflow, i, t, lake.MinOutflow[t] * lake.Productivity, NoLimit, outflow);
                Program.AddRow(MaxOutflow, i, t, -NoLimit, lake.MaxOutflow[t] * lake.Productivity, outflow);
            }

            double final = Gain(i, lake.LeastFinalVolume);
            Program.AddRow(FinalVolume, i, Day.Periods - 1, final, NoLimit, (_volume[^1][i], 1));
        }
    }

    public override IEnumerable<Waste> FindWaste(Optimum optimum)
    {
        HashSet<(int, int)> worthless = Case.Reservoirs.IsEmpty ? [] : optimum.Worthless(WaterBalance);
        for (int t = 0; t < Day.Periods; t++)
        {
            double early = 1 + (Program.Settings.EarlyRelease * (Day.Periods - t) / Day.Periods);
            ILookup<double?, int>? byCost = null;
            for (int i = 0; i < Case.Reservoirs.Length; i++)
            {
                yield return new Waste(_spill[t][i], early * Program.Settings.Waste.Spill, Tie.Circular);
                bool isFree = worthless.Contains((t, i)) && River.CostOfRelease(i) == 0;
                foreach (int unit in River.Units[i])
                {
                    // A target fixes the water that a unit uses, and only one of the same cost can stand in.
                    Handle power = units.Power[t][unit];
                    bool ties = isFree && Case.Generators[unit].EnergyTarget is null
                        && optimum.FreeCostOf(power) is { } cost
                        && (byCost ??= UnitsByFreeCost(optimum, t))[cost].Except(River.Units[i]).Any();
                    double weight = early * Program.Settings.Waste.Turbined * WaterPerMW(i, unit);
                    yield return new Waste(power, weight, ties ? Tie.FreeEnergy : Tie.None);
                }
            }
        }
    }

    public override void ReadBack(Snapshot point, Schedule schedule) => Read(point, Spill, _spill, schedule.Spill);

    /// <summary>The term for a weight times the m³/s spilled.</summary>
    public (Handle, double) SpillTerm(int t, int i, double weight) =>
        (_spill[t][i], weight * WaterFlow.PerProgramUnit(Day, t, i));

    /// <summary>The terms for a weight times the hm³ held.</summary>
    public (Handle, double)[] VolumeTerms(int t, int i, double weight) =>
    [
        (_volume[t][i], weight * WaterVolume.PerProgramUnit(Day, t, i)),
        (Handle.Fixed(Case.Reservoirs[i].InitialVolume), weight),
    ];

    private static RowKind LimitOnRelease(string name, Func<Miss, string> fact) => new(name, Lake, WaterFlow)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.None,
        ReliefWeight = 2,
        Cause = miss => miss.Says(CauseKind.Reservoir, $"{miss.Owner} must {fact(miss)} {miss.During}"),
    };

    private ILookup<double?, int> UnitsByFreeCost(Optimum optimum, int t) =>
        Enumerable.Range(0, Case.Generators.Length).ToLookup(unit => optimum.FreeCostOf(units.Power[t][unit]));

    private double Gain(int i, double volume) =>
        (volume - Case.Reservoirs[i].InitialVolume) / WaterVolume.PerProgramUnit(Day, 0, i);

    private double ReleasePrice(int t, int i) =>
        Program.CostFactor(t) * River.CostOfRelease(i) / Case.Reservoirs[i].Productivity;

    private Handle AddSpill(int t, int i, double box)
    {
        double most = Case.Reservoirs[i].MaxSpill[t] * Case.Reservoirs[i].Productivity;
        Piece widest = Piece.Boxed(0, NoLimit, 0, box) with { Cost = ReleasePrice(t, i) };
        Constraint limit = Program.Constraint(MaxSpill, MaxSpill.For(i), t, -NoLimit, most);
        return Program.AddLimited(t, Spill.For(i), Injection.None, widest, limit);
    }

    /// <summary>The row is a rate, as the inflow is.</summary>
    private void AddBalance(int t, int i, Handle volume, Handle before)
    {
        double productivity = Case.Reservoirs[i].Productivity, perLength = 1 / Day.LengthOf(t);
        List<(Handle, double)> terms = [(volume, perLength), (before, -perLength), .. Outflow(t, i, 1)];
        foreach (int source in River.Upstream[i])
        {
            double worthHere = productivity / Case.Reservoirs[source].Productivity;
            foreach ((int departure, double share) in River.Departures(source, t).Where(part => part.Period >= 0))
            {
                terms.AddRange(Outflow(departure, source, -share * worthHere));
            }
        }

        Handle[] moved = transfers.Moved[t];
        terms.AddRange(River.TransfersAt[i].Select(end => (moved[end.Transfer], -end.Sign * productivity)));
        double given = River.GivenInflow(t, i) * productivity;
        Program.AddRow(WaterBalance, i, t, given, given, [.. terms]);
    }

    private IEnumerable<(Handle, double)> Outflow(int t, int i, double weight) =>
        River.Units[i].Select(unit => (units.Power[t][unit], weight * WaterPerMW(i, unit)))
            .Append((_spill[t][i], weight));

    /// <summary>1, unless the unit has a productivity of its own.</summary>
    private double WaterPerMW(int i, int unit) => Case.Reservoirs[i].Productivity / River.Productivity(i, unit);

    /// <summary>Starts the units on as much of an even outflow as they can take, and spills the rest.</summary>
    private void GuessOutflow(int t, int i)
    {
        Handle[] plant = [.. River.Units[i].Select(unit => units.Power[t][unit])];
        double beyondLeast = (_sizes.EvenOutflow(i) * Case.Reservoirs[i].Productivity) - plant.Sum(unit => unit.Min);
        double range = plant.Sum(unit => unit.Width), share = range > 0 ? Math.Clamp(beyondLeast / range, 0, 1) : 0;
        Array.ForEach(plant, unit => Program.Core.Guess(unit, unit.Min + (share * unit.Width)));
        Program.Core.Guess(_spill[t][i], beyondLeast - (share * range));
    }
}
