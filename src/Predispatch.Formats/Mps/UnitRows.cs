using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>Outputs, with their costs, ramps and energy targets.</summary>
internal static class UnitRows
{
    public static void Add(BusAngleModel model)
    {
        for (int unit = 0; unit < model.Case.Generators.Length; unit++)
        {
            for (int t = 0; t < model.Day.Periods && model.Committed[unit] is null; t++)
            {
                if (model.Day.Held[unit] is { } held)
                {
                    model.Program.Constant += model.Case.CostWeight * (held.StartCost[t] + held.StopCost[t]);
                }

                if (model.Day.Service[t].Units[unit])
                {
                    AddOutput(model, t, unit);
                    AddCost(model, t, unit);
                    AddRamp(model, t, unit);
                }
            }

            AddTarget(model, unit);
        }
    }

    private static void AddOutput(BusAngleModel model, int t, int unit)
    {
        Day day = model.Day;
        Generator generator = model.Case.Generators[unit];
        (double min, double max) = day.UnitRange(t, unit);
        max = Math.Min(max, day.EdgeLimit(t, unit));
        if (t == 0 && day.Ramps(0, unit) && generator.Initial is { } initial)
        {
            min = Math.Max(min, initial - (generator.RampDown[0] * day.Hours));
            max = Math.Min(max, initial + (generator.RampUp[0] * day.Hours));
        }

        model.Power[t][unit] = model.Program.Column(new Label("p", model.UnitNames[unit], t + 1), min, max);
        model.Inject(t, day.UnitBus[unit], model.Power[t][unit], 1);
    }

    private static void AddCost(BusAngleModel model, int t, int unit)
    {
        SparseProgram program = model.Program;
        UnitCost cost = model.Case.Generators[unit].Cost;
        Variable power = model.Power[t][unit];
        double weight = model.Day.Hours * model.Case.CostWeight;
        if (power.IsConstant || weight == 0)
        {
            program.Constant += weight * cost.At(t, power.Constant);
        }
        else if (cost.Points.IsEmpty)
        {
            program.Constant += weight * cost.Constant[t];
            program.Cost(power, weight * cost.Linear[t], weight * cost.Quadratic[t]);
        }
        else
        {
            AddCurve(model, t, unit, weight);
        }
    }

    /// <summary>The first segment's line, and a column for how far the others rise above it.</summary>
    private static void AddCurve(BusAngleModel model, int t, int unit, double weight)
    {
        SparseProgram program = model.Program;
        UnitCost cost = model.Case.Generators[unit].Cost;
        double Intercept(int i) => cost.Points[i].Cost - (cost.Slope(i) * cost.Points[i].PowerMW);
        program.Constant += weight * Intercept(0);
        program.Cost(model.Power[t][unit], weight * cost.Slope(0));
        if (cost.Points.Length < 3)
        {
            return;
        }

        double scale = Math.Max(1, cost.Slope(cost.Points.Length - 2) - cost.Slope(0));
        Variable rise = program.Column(new Label("rise", model.UnitNames[unit], t + 1), 0, double.PositiveInfinity);
        program.Cost(rise, weight * scale);
        for (int segment = 1; segment < cost.Points.Length - 1; segment++)
        {
            var label = new Label("segment", model.UnitNames[unit], t + 1, $"{segment + 1}");
            program.Term(rise, 1).Term(model.Power[t][unit], (cost.Slope(0) - cost.Slope(segment)) / scale)
                .Row(label, (Intercept(segment) - Intercept(0)) / scale, double.PositiveInfinity);
        }
    }

    private static void AddRamp(BusAngleModel model, int t, int unit)
    {
        if (t > 0 && model.Day.Ramps(t, unit))
        {
            Generator generator = model.Case.Generators[unit];
            double fall = generator.RampDown[t] * model.Day.Hours, rise = generator.RampUp[t] * model.Day.Hours;
            model.Program.Term(model.Power[t][unit], 1).Term(model.Power[t - 1][unit], -1)
                .Row(new Label("ramp", model.UnitNames[unit], t + 1), -fall, rise);
        }
    }

    private static void AddTarget(BusAngleModel model, int unit)
    {
        if (model.Case.Generators[unit].EnergyTarget is { } target)
        {
            foreach (Variable[] power in model.Power)
            {
                model.Program.Term(power[unit], 1);
            }

            model.Program.Equation(new Label("target", model.UnitNames[unit]), target / model.Day.Hours);
        }
    }
}
