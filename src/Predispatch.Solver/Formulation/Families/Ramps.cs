using Predispatch.Days;

namespace Predispatch.Formulation;

/// <summary><c>-down * h &lt;= p[t] - p[t-1] &lt;= up * h</c> between periods in service, and the caps on entering and leaving service.</summary>
internal static class Ramps
{
    public static void Add(DayProgram program, Handle[][] output)
    {
        Day day = program.Day;
        for (int t = 0; t < day.Periods; t++)
        {
            for (int unit = 0; unit < output[t].Length; unit++)
            {
                Generator generator = day.Case.Generators[unit];
                double up = generator.RampUp[t] * day.Hours, down = generator.RampDown[t] * day.Hours;
                if (double.IsFinite(Math.Min(up, down)) && day.Ramps(t, unit))
                {
                    Handle before = t == 0 ? Handle.Fixed(generator.Initial!.Value) : output[t - 1][unit];
                    program.AddLinkRow(t, new Key(Part.Ramp, unit), -down, up, (output[t][unit], 1), (before, -1));
                }

                if ((generator.StartupLimit ?? generator.ShutdownLimit) is not null && day.Service[t].Units[unit])
                {
                    program.AddLinkRow(t, new Key(Part.EdgeLimit, unit), double.NegativeInfinity, day.EdgeLimit(t, unit), (output[t][unit], 1));
                }
            }
        }
    }
}
