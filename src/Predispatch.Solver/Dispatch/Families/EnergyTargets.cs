namespace Predispatch.Formulation;

/// <summary><c>sum of p[t] = target / h</c>, so that the row's dual is per MWh. The row belongs to the last period.</summary>
internal static class EnergyTargets
{
    public static void Add(DayProgram program, Handle[][] output)
    {
        var terms = new (Handle Of, double Weight)[output.Length];
        foreach ((int unit, Generator generator) in program.Day.Case.Generators.Index())
        {
            if (generator.EnergyTarget / program.Day.Hours is not { } sum)
            {
                continue;
            }

            double least = 0, range = 0;
            for (int t = 0; t < terms.Length; t++)
            {
                terms[t] = (output[t][unit], 1);
                least += output[t][unit].Min;
                range += output[t][unit].Max - output[t][unit].Min;
            }

            program.AddLinkRow(terms.Length - 1, new Key(Part.Target, unit), sum, sum, terms);
            foreach ((Handle of, _) in terms)
            {
                program.Guess(of, of.Min + ((of.Max - of.Min) * (sum - least) / range));
            }
        }
    }
}
