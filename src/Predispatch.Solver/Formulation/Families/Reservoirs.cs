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
        Handle[][] spill = Formulator.Each(program, all.Length, (t, i) =>
        {
            Handle spilled = program.Add(t, new Key(Part.Spill, i), Injection.None, new Piece(0, Water(i) * all[i].Productivity));
            program.Guess(spilled, 0);
            return spilled;
        });

        foreach ((int i, Reservoir reservoir) in all.Index())
        {
            double perVolume = reservoir.Productivity / river.VolumePerFlow;
            Handle before = Handle.Fixed(0);
            for (int t = 0; t < day.Periods; t++)
            {
                double least = (reservoir.MinVolume[t] - reservoir.InitialVolume) * perVolume;
                double most = Math.Min((reservoir.MaxVolume[t] - reservoir.InitialVolume) * perVolume, Water(i) * reservoir.Productivity);
                Handle volume = program.Add(t, new Key(Part.Volume, i), Injection.None, new Piece(least, most));
                program.Guess(volume, 0);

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

            double final = ((reservoir.FinalVolume ?? reservoir.InitialVolume) - reservoir.InitialVolume) * perVolume;
            program.AddLinkRow(day.Periods - 1, new Key(Part.FinalVolume, i), final, double.PositiveInfinity, (before, 1));
        }

        return spill;

        IEnumerable<(Handle, double)> Outflow(int t, int i, double weight) => river.Units[i].Select(unit => (output[t][unit], weight)).Append((spill[t][i], weight));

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
}
