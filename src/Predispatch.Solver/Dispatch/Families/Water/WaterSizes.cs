using Predispatch.Days;
using Predispatch.Formulation;

namespace Predispatch.Families;

/// <summary>How much water is likely to pass through each reservoir, and how much could.</summary>
internal sealed class WaterSizes(DayProgram program)
{
    // The artificial bounds on water lie this many times as far as any could reach.
    private const double BoxMargin = 1.1;

    private readonly Day _day = program.Day;
    private readonly Dictionary<int, double> _mostWater = [], _evenOutflow = [];
    private double? _allWater;

    /// <summary>m³/s: the artificial bound on a transfer.</summary>
    public double TransferBox => program.BoxGrowth * AllWater;

    private IEnumerable<int> Periods => Enumerable.Range(0, _day.Periods);

    private double AllWater => _allWater ??= Enumerable.Range(0, _day.Case.Reservoirs.Length).Sum(OwnWater);

    /// <summary>In m³/s over one period: the artificial bound on a reservoir's spill and gain.</summary>
    public double Box(int i) => program.BoxGrowth * MostWater(i);

    /// <summary>hm³ that a reservoir gains over the day by its <see cref="EvenOutflow"/>.</summary>
    public double LikelyGain(int i) => (MeanInflow(i) - EvenOutflow(i)) * _day.Periods * _day.River.VolumePerFlow;

    /// <summary>
    /// m³/s that take a reservoir to its final volume, if all above it release evenly too. Water that has a value is
    /// likelier to stay than to run down, and so is what the plant could not turbine.
    /// </summary>
    public double EvenOutflow(int i)
    {
        if (!_evenOutflow.TryGetValue(i, out double outflow))
        {
            (Reservoir lake, double inflow) = (_day.Case.Reservoirs[i], MeanInflow(i));
            double kept = ((lake.FinalVolume - lake.InitialVolume) ?? 0) / _day.River.VolumePerFlow;
            double Usable(int t, int unit) => Math.Min(_day.UnitRange(t, unit).Max, program.MostOutput(t));
            double capacity = Periods.Average(t => _day.River.Units[i].Sum(unit => Usable(t, unit)));
            double most = Math.Max(inflow, capacity / lake.Productivity);
            _evenOutflow[i] = outflow = Math.Max(0, Math.Min(inflow - (kept / _day.Periods), most));
        }

        return outflow;
    }

    private double MeanInflow(int i) => Periods.Average(t => _day.River.Inflow(t, i, (_, above) => EvenOutflow(above)));

    /// <summary>More than could ever pass through a reservoir, or be asked of it.</summary>
    private double MostWater(int i)
    {
        if (!_mostWater.TryGetValue(i, out double water))
        {
            double Brought(Transfer way) =>
                Math.Min(AllWater, Periods.Sum(t => Math.Max(Math.Abs(way.Min[t]), Math.Abs(way.Max[t]))));
            double brought = _day.River.TransfersAt[i].Sum(end => Brought(_day.Case.Transfers[end.Transfer]));
            _mostWater[i] = water = OwnWater(i) + (BoxMargin * brought) + _day.River.Upstream[i].Sum(MostWater);
        }

        return water;
    }

    private double OwnWater(int i)
    {
        (Reservoir lake, River river) = (_day.Case.Reservoirs[i], _day.River);
        double Forced(int t) =>
            river.Units[i].Sum(unit => Math.Abs(_day.UnitRange(t, unit).Min) / river.Productivity(i, unit));
        double Moved(int t) => river.TransfersAt[i].Sum(end => Math.Abs(river.TransferRange(t, end.Transfer).Min));
        double Passing(int t) => Math.Abs(river.GivenInflow(t, i)) + lake.MinOutflow[t] + Forced(t) + Moved(t);
        double spare = lake.InitialVolume - lake.MinVolume.Lowest;
        double stored = Math.Max(spare, lake.MinVolume.Highest - lake.InitialVolume);
        return 1 + (BoxMargin * ((stored / river.VolumePerFlow) + Periods.Sum(Passing)));
    }
}
