namespace Predispatch.Benchmarks.Generation;

/// <summary>Reservoirs in cascades, with the inflows and volume limits under which a given schedule just fits.</summary>
/// <param name="power">MW, by period and unit.</param>
/// <param name="slack">MW, given a plant's units: each limit leaves as much water as makes this for one period.</param>
internal sealed class Rivers(Dice dice, Case source, double[][] power, Func<int[], double> slack)
{
    private readonly int _periods = source.Horizon.Periods;
    private readonly double _hours = source.Horizon.Hours;

    /// <summary>The share of a reservoir's room that the day may use up for good.</summary>
    public double Drawdown { get; init; } = 1;

    /// <summary>m³/s, by period and reservoir, in the schedule that the rivers were fitted to.</summary>
    public double[][] Outflow { get; } = [.. power.Select(_ => Array.Empty<double>())];

    /// <summary>Puts each group of units on a reservoir. Most flow into one of the next two, so rivers have tributaries.</summary>
    public ImmutableArray<Reservoir> Create(IReadOnlyList<int[]> plants)
    {
        double[][] arriving = [.. plants.Select(_ => new double[_periods])];
        var reservoirs = new List<Reservoir>();
        foreach ((int i, int[] units) in plants.Index())
        {
            int downstream = dice.Chance(0.8) ? i + dice.Pick(1, 1, 1, 2) : plants.Count;
            double productivity = dice.Figure(0.3, 1.6, 2), spill = dice.Pick(0, 0, 0, 8), spare = slack(units) / productivity;
            double[] outflow = [.. power.Select(output => Math.Max(0, units.Sum(unit => output[unit]) / productivity) + spill)];
            var reservoir = new Reservoir
            {
                Name = Name(i),
                Generators = [.. units.Select(unit => source.Generators[unit].Name)],
                Productivity = productivity,
                MinOutflow = dice.Chance(0.5) ? Math.Max(0, outflow.Min() - spare) : 0,
            };
            if (downstream < plants.Count)
            {
                reservoir = reservoir with
                {
                    Downstream = Name(downstream),
                    TravelHours = dice.Pick(0, 0.25, 0.5, 1, 1.3, 2, 2.75, 3),
                    PriorOutflow = dice.Chance(0.7) ? outflow[0] : Series.Compact(dice.Walk(_periods, 0, outflow.Max())),
                };
                Send(reservoir, outflow, arriving[downstream]);
            }

            foreach ((int t, double flow) in outflow.Index())
            {
                Outflow[t] = [.. Outflow[t], flow];
            }

            reservoirs.Add(Fitted(reservoir, outflow, arriving[i], spare));
        }

        return [.. reservoirs];
    }

    private static string Name(int index) => $"Lake {index + 1}";

    /// <summary>Water released in one period arrives during an interval as long, one travel time later.</summary>
    private void Send(Reservoir reservoir, double[] outflow, double[] arriving)
    {
        double delay = reservoir.TravelHours / _hours;
        for (int t = 0; t < _periods; t++)
        {
            arriving[t] += (reservoir.PriorOutflow[t] * Math.Clamp(delay - t, 0, 1)) + outflow.Select((flow, sent) => flow * Math.Max(0, 1 - Math.Abs(sent + delay - t))).Sum();
        }
    }

    private Reservoir Fitted(Reservoir reservoir, double[] outflow, double[] arriving, double spare)
    {
        double perFlow = Reservoir.VolumePerFlowHour * _hours, room = perFlow * spare, level = 0;
        double meanInflow = Math.Max(0, outflow.Average() - arriving.Average());
        Series inflow = dice.Chance(0.7) ? meanInflow : Series.Compact(dice.Walk(_periods, 0.6 * meanInflow, 1.4 * meanInflow));
        double[] gain = [.. outflow.Select((flow, t) => level += perFlow * (inflow[t] + arriving[t] - flow))];
        double floor = dice.Pick(0, 10, 400, 20_000), initial = floor + room - Math.Min(0, gain.Min());
        return reservoir with
        {
            Inflow = inflow,
            MinVolume = floor,
            InitialVolume = initial,
            MaxVolume = dice.Chance(0.1) ? double.PositiveInfinity : initial + Math.Max(0, gain.Max()) + room,
            FinalVolume = gain[^1] >= room && dice.Chance(0.5) && Drawdown == 1 ? null : Math.Max(0, initial + gain[^1] - (Drawdown * room)),
        };
    }
}
