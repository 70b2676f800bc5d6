using Predispatch.Days;

namespace Predispatch.Formulation;

/// <summary>
/// <c>v[t] = v[t-1] + inflow + arrivals - turbined - spilled</c>. Water is counted in what it would make at its own
/// plant, MW and MW-periods, so that these rows are as large as the others. Volumes are counted from the initial one.
/// </summary>
internal static class Reservoirs
{
    /// <returns>The spill, in MW not made.</returns>
    public static Handle[][] Add(DayProgram program, Handle[][] output)
    {
        Day day = program.Day;
        ImmutableArray<Reservoir> all = day.Case.Reservoirs;
        River river = day.River;
        double[] water = [.. all.Select(_ => double.NaN)];
        double[] even = [.. water];
        double[] mostSpill = [.. all.Select((reservoir, i) => Water(i) * reservoir.Productivity)];
        Handle[][] spill = Formulator.Each(program, all.Length, (t, i) => program.Add(t, new Key(Part.Spill, i), Injection.None, new Piece(0, mostSpill[i])));

        foreach ((int i, Reservoir reservoir) in all.Index())
        {
            double perVolume = reservoir.Productivity / river.VolumePerFlow;
            double final = Gain(i) * perVolume;
            Handle before = Handle.Fixed(0);
            for (int t = 0; t < day.Periods; t++)
            {
                double least = (reservoir.MinVolume[t] - reservoir.InitialVolume) * perVolume;
                double most = Math.Min((reservoir.MaxVolume[t] - reservoir.InitialVolume) * perVolume, mostSpill[i]);
                Handle volume = program.Add(t, new Key(Part.Volume, i), Injection.None, new Piece(least, most));
                program.Guess(volume, final * (t + 1) / day.Periods);
                GuessOutflow(program, [.. river.Units[i].Select(unit => output[t][unit])], spill[t][i], EvenOutflow(i) * reservoir.Productivity);

                List<(Handle, double)> terms = [(volume, 1), (before, -1), .. Outflow(t, i, 1)];
                foreach (int source in river.Upstream[i])
                {
                    foreach ((int departure, double share) in river.Departures(source, t).Where(departure => departure.Period >= 0))
                    {
                        terms.AddRange(Outflow(departure, source, -share * reservoir.Productivity / all[source].Productivity));
                    }
                }

                double given = river.Inflow(t, i, (_, _) => 0) * reservoir.Productivity;
                program.AddLinkRow(t, new Key(Part.WaterBalance, i), given, given, [.. terms]);
                program.AddLinkRow(t, new Key(Part.MinOutflow, i), reservoir.MinOutflow[t] * reservoir.Productivity, double.PositiveInfinity, [.. Outflow(t, i, 1)]);
                before = volume;
            }

            program.AddLinkRow(day.Periods - 1, new Key(Part.FinalVolume, i), final, double.PositiveInfinity, (before, 1));
        }

        return spill;

        IEnumerable<(Handle, double)> Outflow(int t, int i, double weight) => river.Units[i].Select(unit => (output[t][unit], weight)).Append((spill[t][i], weight));

        double Gain(int i) => (all[i].FinalVolume ?? all[i].InitialVolume) - all[i].InitialVolume;

        // In m³/s: what leaves a reservoir at its final volume, if all those above it release theirs evenly too.
        double EvenOutflow(int i) => !double.IsNaN(even[i]) ? even[i] : even[i] = Math.Max(
            0, Enumerable.Range(0, day.Periods).Average(t => river.Inflow(t, i, (_, source) => EvenOutflow(source))) - (Gain(i) / river.VolumePerFlow / day.Periods));

        // In m³/s over one period: more than could ever pass through a reservoir, or be asked of it.
        double Water(int i)
        {
            Reservoir own = all[i];
            if (double.IsNaN(water[i]))
            {
                double stored = Math.Max(Math.Abs(own.InitialVolume - own.MinVolume.Lowest), Math.Abs(own.InitialVolume - own.MinVolume.Highest));
                double flowing = Enumerable.Range(0, day.Periods).Sum(t =>
                    Math.Abs(river.Inflow(t, i, (_, _) => 0)) + own.MinOutflow[t] + river.Units[i].Sum(unit => Math.Abs(output[t][unit].Min) / own.Productivity));
                water[i] = 1 + (1.1 * ((stored / river.VolumePerFlow) + flowing)) + river.Upstream[i].Sum(Water);
            }

            return water[i];
        }
    }

    /// <summary>Starts the units on as much of the outflow as they can take, and spills the rest.</summary>
    private static void GuessOutflow(DayProgram program, Handle[] units, Handle spill, double outflow)
    {
        double least = units.Sum(unit => unit.Min), range = units.Sum(unit => unit.Max - unit.Min), share = range > 0 ? Math.Clamp((outflow - least) / range, 0, 1) : 0;
        Array.ForEach(units, unit => program.Guess(unit, unit.Min + (share * (unit.Max - unit.Min))));
        program.Guess(spill, outflow - least - (share * range));
    }
}
