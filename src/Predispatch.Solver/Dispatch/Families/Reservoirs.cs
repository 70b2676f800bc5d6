using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>
/// <c>v[t] = v[t-1] + inflow + arrivals - turbined - spilled</c>. Water is counted in what it would make at its own
/// plant, and volumes from the initial one.
/// </summary>
internal sealed class Reservoirs(DayProgram program, Units units) : Family(program)
{
    // The artificial bounds on water lie this many times as far as any could reach.
    private const double BoxMargin = 1.1;

    private static readonly Owner Lake = Owner.In(source => source.Reservoirs);
    private static readonly Dimension WaterFlow = new("m3/s", (day, _, i) => 1 / day.Case.Reservoirs[i].Productivity);

    private readonly Dictionary<int, double> _mostWater = [], _evenOutflow = [];
    private Handle[][] _spill = [];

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
            $"{miss.Owner} needs {miss.Amount} {miss.Pick("more", "less")} inflow in {miss.When} "
                + "to stay within its volumes"),
    };

    public static RowKind MinOutflow { get; } = new(nameof(MinOutflow), Lake, WaterFlow)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.None,
        ReliefWeight = 2,
        Cause = miss => miss.Says(
            CauseKind.Reservoir,
            $"{miss.Owner} must release {miss.Amount} less than its minimum outflow in {miss.When}"),
    };

    public static RowKind FinalVolume { get; } = new(nameof(FinalVolume), Lake, WaterVolume)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.AtEnd,
        ReliefWeight = 1,
        Cause = miss => miss.Says(
            CauseKind.Reservoir, $"{miss.Owner} must end the day {miss.Amount} under its final level"),
    };

    private River River => Day.River;

    public override void Write()
    {
        double[] boxes = [.. Case.Reservoirs.Select((lake, i) => Program.BoxGrowth * MostWater(i) * lake.Productivity)];
        _spill = Each(boxes.Length, (period, i) =>
            period.AddVariable(Spill.For(i), Injection.None, Piece.Boxed(0, double.PositiveInfinity, 0, boxes[i])));
        foreach ((int i, Reservoir lake) in Case.Reservoirs.Index())
        {
            double InProgram(double volume) => (volume - lake.InitialVolume) / WaterVolume.PerProgramUnit(Day, 0, i);
            double final = InProgram(lake.FinalVolume ?? lake.InitialVolume);
            Handle before = Handle.Fixed(0);
            for (int t = 0; t < Day.Periods; t++)
            {
                double least = InProgram(lake.MinVolume[t]);
                Piece range = Piece.Boxed(least, InProgram(lake.MaxVolume[t]), least, boxes[i]);
                Handle volume = Program.Periods[t].AddVariable(Volume.For(i), Injection.None, range);
                Program.Core.Guess(volume, final * (t + 1) / Day.Periods);
                GuessOutflow(t, i);
                AddBalance(t, i, volume, before);
                double leastOutflow = lake.MinOutflow[t] * lake.Productivity;
                Program.AddRow(MinOutflow, i, t, leastOutflow, double.PositiveInfinity, [.. Outflow(t, i, 1)]);
                before = volume;
            }

            Program.AddRow(FinalVolume, i, Day.Periods - 1, final, double.PositiveInfinity, (before, 1));
        }
    }

    public override void ReadBack(Snapshot point, Schedule schedule) => Read(point, Spill, _spill, schedule.Spill);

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

        double given = GivenInflow(t, i) * productivity;
        Program.AddRow(WaterBalance, i, t, given, given, [.. terms]);
    }

    private IEnumerable<(Handle, double)> Outflow(int t, int i, double weight) =>
        River.Units[i].Select(unit => (units.Power[t][unit], weight)).Append((_spill[t][i], weight));

    /// <summary>m³/s that no decision changes.</summary>
    private double GivenInflow(int t, int i) => River.Inflow(t, i, (_, _) => 0);

    /// <summary>Starts the units on as much of an even outflow as they can take, and spills the rest.</summary>
    private void GuessOutflow(int t, int i)
    {
        Handle[] plant = [.. River.Units[i].Select(unit => units.Power[t][unit])];
        double beyondLeast = (EvenOutflow(i) * Case.Reservoirs[i].Productivity) - plant.Sum(unit => unit.Min);
        double range = plant.Sum(unit => unit.Width), share = range > 0 ? Math.Clamp(beyondLeast / range, 0, 1) : 0;
        Array.ForEach(plant, unit => Program.Core.Guess(unit, unit.Min + (share * unit.Width)));
        Program.Core.Guess(_spill[t][i], beyondLeast - (share * range));
    }

    /// <summary>m³/s that leave a reservoir at its final volume, if all above it release evenly too.</summary>
    private double EvenOutflow(int i)
    {
        if (!_evenOutflow.TryGetValue(i, out double outflow))
        {
            Reservoir lake = Case.Reservoirs[i];
            double InflowAt(int t) => River.Inflow(t, i, (_, above) => EvenOutflow(above));
            double inflow = Enumerable.Range(0, Day.Periods).Average(InflowAt);
            double kept = ((lake.FinalVolume ?? lake.InitialVolume) - lake.InitialVolume) / River.VolumePerFlow;
            _evenOutflow[i] = outflow = Math.Max(0, inflow - (kept / Day.Periods));
        }

        return outflow;
    }

    /// <summary>In m³/s over one period: more than could ever pass through a reservoir, or be asked of it.</summary>
    private double MostWater(int i)
    {
        if (!_mostWater.TryGetValue(i, out double water))
        {
            Reservoir lake = Case.Reservoirs[i];
            double Forced(int t) => River.Units[i].Sum(unit => Math.Abs(units.Power[t][unit].Min)) / lake.Productivity;
            double Passing(int t) => Math.Abs(GivenInflow(t, i)) + lake.MinOutflow[t] + Forced(t);
            double spare = lake.InitialVolume - lake.MinVolume.Lowest;
            double stored = Math.Max(spare, lake.MinVolume.Highest - lake.InitialVolume);
            double own = (stored / River.VolumePerFlow) + Enumerable.Range(0, Day.Periods).Sum(Passing);
            _mostWater[i] = water = 1 + (BoxMargin * own) + River.Upstream[i].Sum(MostWater);
        }

        return water;
    }
}
