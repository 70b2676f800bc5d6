namespace Predispatch.Formats.Mps;

/// <summary>Sums within one period: limits on flows and outputs, and reserves.</summary>
internal static class SumRows
{
    public static void AddLimits(BusAngleModel model)
    {
        CaseIndex index = model.Case.Index;
        ILookup<int, int> unitsAt = model.Case.Generators.Index().ToLookup(unit => unit.Item.Bus, unit => unit.Index);
        foreach ((int i, SumLimit limit) in model.Case.Limits.Index())
        {
            (Variable[][] Table, int Element, double Weight)[] terms =
            [
                .. from term in limit.Branches
                   let match = index.Branch(term.Element)
                   select (match.IsLink ? model.LinkFlow : model.Flow, match.Index, match.Sign * term.Weight),
                .. limit.Generators.Select(term => (model.Power, index.Generator(term.Element), term.Weight)),
                .. limit.Buses.SelectMany(term => unitsAt[term.Bus].Select(unit => (model.Power, unit, term.Weight))),
            ];
            for (int t = 0; t < model.Day.Periods; t++)
            {
                foreach ((Variable[][] table, int element, double weight) in terms)
                {
                    model.Program.Term(table[t][element], weight);
                }

                var label = new Label("limit", MpsWriter.SafeName(limit.Name, i), t + 1);
                model.Program.Row(label, limit.Min[t], limit.Max[t]);
            }
        }
    }

    public static void AddReserves(BusAngleModel model)
    {
        foreach ((int i, Reserve reserve) in model.Case.Reserves.Index())
        {
            string name = MpsWriter.SafeName(reserve.Name, i);
            int[] units = [.. reserve.Generators.Select(model.Case.Index.Generator)];
            for (int t = 0; t < model.Day.Periods; t++)
            {
                if (reserve.Up[t] > 0)
                {
                    AddReserve(model, reserve, name, units, t);
                }
            }
        }
    }

    private static void AddReserve(BusAngleModel model, Reserve reserve, string name, int[] units, int t)
    {
        SparseProgram program = model.Program;
        double needed = reserve.Up[t], hours = (reserve.Minutes ?? model.Case.Horizon.Minutes) / 60;
        var offers = new List<(Variable Variable, double Weight)>();
        foreach (int unit in units.Where(unit => model.Day.Service[t].Units[unit]))
        {
            (double min, double max) = model.Day.UnitRange(t, unit);
            double ramp = model.Case.Generators[unit].RampUp[t], reach = double.IsFinite(ramp) ? ramp * hours : ramp;
            if (double.IsPositiveInfinity(max))
            {
                needed -= reach;
            }
            else if (reach >= max - min)
            {
                needed -= max;
                offers.Add((model.Power[t][unit], -1));
            }
            else
            {
                Variable offer = program.Column(new Label("offer", name, t + 1, model.UnitNames[unit]), 0, reach);
                var headroom = new Label("headroom", name, t + 1, model.UnitNames[unit]);
                program.Term(offer, 1).Term(model.Power[t][unit], 1).Row(headroom, double.NegativeInfinity, max);
                offers.Add((offer, 1));
            }
        }

        offers.ForEach(offer => program.Term(offer.Variable, offer.Weight));
        program.Row(new Label("reserve", name, t + 1), needed, double.PositiveInfinity);
    }
}
