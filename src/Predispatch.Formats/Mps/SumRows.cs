namespace Predispatch.Formats.Mps;

/// <summary>Bounds and ramps on weighted sums of flows, outputs and water.</summary>
internal static class SumRows
{
    public static void Add(BusAngleModel model)
    {
        ILookup<int, int> unitsAt = model.Case.Generators.Index().ToLookup(unit => unit.Item.Bus, unit => unit.Index);
        foreach ((int i, SumLimit limit) in model.Case.Limits.Index())
        {
            string name = MpsWriter.SafeName(limit.Name, i);
            (Variable, double)[] SumIn(int t) => [.. OfPower(model, limit, unitsAt, t), .. OfWater(model, limit, t)];
            (Variable, double)[][] sums = [.. Enumerable.Range(0, model.Day.Periods).Select(SumIn)];
            if (limit.Over == Aggregation.Each)
            {
                AddBounds(model, limit, name, sums);
            }
            else
            {
                AddAggregate(model, limit, name, sums);
            }

            AddRamps(model, limit, name, sums);
        }
    }

    private static List<(Variable, double)> OfPower(
        BusAngleModel model, SumLimit limit, ILookup<int, int> unitsAt, int t)
    {
        (CaseIndex index, Variable[] power) = (model.Case.Index, model.Power[t]);
        List<(Variable, double)> terms =
        [
            .. limit.Generators.Select(term => (power[index.Generator(term.Element)], term.Weight)),
            .. limit.Buses.SelectMany(term => unitsAt[term.Bus].Select(unit => (power[unit], term.Weight))),
        ];
        foreach (Term term in limit.Branches)
        {
            BranchMatch match = index.Branch(term.Element);
            double weight = match.Sign * term.Weight;
            terms.Add(((match.IsLink ? model.LinkForward : model.Flow)[t][match.Index], weight));
            if (match.IsLink)
            {
                terms.Add((model.LinkBackward[t][match.Index], -weight));
            }
        }

        return terms;
    }

    private static List<(Variable, double)> OfWater(BusAngleModel model, SumLimit limit, int t)
    {
        List<(Variable, double)> terms = [];
        foreach ((int lake, double weight) in AtLakes(limit.Turbined))
        {
            AddTurbined(lake, weight);
        }

        foreach ((int lake, double weight) in AtLakes(limit.Spilled))
        {
            terms.Add((model.Outflow[t][lake], weight));
            AddTurbined(lake, -weight);
        }

        foreach ((int lake, double weight) in AtLakes(limit.Volumes))
        {
            terms.Add((new Variable(0, model.Case.Reservoirs[lake].InitialVolume), weight));
            terms.Add((model.Gain[t][lake], weight * model.VolumeUnit));
        }

        return terms;

        IEnumerable<(int, double)> AtLakes(ItemList<Term> named) =>
            named.Select(term => (model.Case.Index.Reservoir(term.Element), term.Weight));

        void AddTurbined(int lake, double weight) =>
            terms.AddRange(WaterRows.Turbined(model, lake, t).Select(unit => (unit.Variable, weight * unit.Weight)));
    }

    private static void AddBounds(BusAngleModel model, SumLimit limit, string name, (Variable, double)[][] sums)
    {
        double? price = limit.Penalty * model.Day.Hours;
        for (int t = 0; t < sums.Length; t++)
        {
            model.Program.Terms(sums[t]).SoftRow(new Label("limit", name, t + 1), limit.Min[t], limit.Max[t], price);
        }
    }

    /// <summary>A mean is written as the total that it stands for, so a miss counts for all its hours.</summary>
    private static void AddAggregate(BusAngleModel model, SumLimit limit, string name, (Variable, double)[][] sums)
    {
        int[] periods = limit.BoundedPeriods(sums.Length);
        double hours = limit.Over == Aggregation.Mean ? periods.Length * model.Day.Hours : 1;
        (double min, double max) = (hours * limit.Min[periods[^1]], hours * limit.Max[periods[^1]]);
        model.Program.Terms(periods.SelectMany(t => sums[t]), model.Day.Hours)
            .SoftRow(new Label("limit", name), min, max, limit.Penalty);
    }

    private static void AddRamps(BusAngleModel model, SumLimit limit, string name, (Variable, double)[][] sums)
    {
        for (int t = limit.Initial is null ? 1 : 0; t < sums.Length && limit.HasRamps; t++)
        {
            (Variable, double)[] before = t > 0 ? sums[t - 1] : [(new Variable(0, limit.Initial!.Value), 1)];
            double fall = limit.RampDown[t] * model.Day.Hours, rise = limit.RampUp[t] * model.Day.Hours;
            model.Program.Terms(sums[t]).Terms(before, -1)
                .SoftRow(new Label("limitramp", name, t + 1), -fall, rise, limit.RampPenalty);
        }
    }
}
