using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>Flows, angles, DC links and unserved load, under Kirchhoff's two laws.</summary>
internal static class NetworkRows
{
    public static void Add(BusAngleModel model, CancellationToken cancellation)
    {
        string[] busNames = [.. model.Case.Buses.Select(bus => bus.ToString())];
        for (int t = 0; t < model.Day.Periods; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddFlows(model, t);
            AddLinks(model, t);
            AddVoltageLaw(model, t, busNames);
            AddBalances(model, t, busNames);
        }
    }

    private static IEnumerable<int> Conducting(BusAngleModel model, int t) =>
        Enumerable.Range(0, model.Case.Branches.Length).Where(model.Networks[t].Conducts);

    private static void AddFlows(BusAngleModel model, int t)
    {
        Day day = model.Day;
        foreach (int branch in Conducting(model, t))
        {
            (double min, double max) = day.FlowRange(t, branch);
            var name = new Label("f", model.BranchNames[branch], t + 1);
            Variable flow = model.Flow[t][branch] = model.Program.Column(name, min, max);
            model.Program.Cost(flow, 0, day.Hours * model.Case.LossWeight * day.LossCoefficient(t, branch));
            model.Inject(t, day.BranchFrom[branch], flow, -1);
            model.Inject(t, day.BranchTo[branch], flow, 1);
        }
    }

    private static void AddLinks(BusAngleModel model, int t)
    {
        Day day = model.Day;
        foreach ((int i, DcLink link) in model.Case.Links.Index().Where(link => day.Service[t].Links[link.Index]))
        {
            Variable flow = model.LinkFlow[t][i] = model.Program.Column(
                new Label("dc", MpsWriter.SafeName(link.Name, i), t + 1), link.MinFlow[t], link.MaxFlow[t]);
            model.Inject(t, day.LinkFrom[i], flow, -1);
            model.Inject(t, day.LinkTo[i], flow, 1 - link.LossFactor);
            model.Inject(t, day.LinkTo[i], new Variable(0, link.FixedLoss), -1);
        }
    }

    private static void AddVoltageLaw(BusAngleModel model, int t, string[] busNames)
    {
        Day day = model.Day;
        AngleNetwork network = model.Networks[t];
        Variable[] angle = [.. busNames.Select((name, bus) => network.Islands.Root[bus] == bus
            ? default
            : model.Program.Column(new Label("a", name, t + 1), double.NegativeInfinity, double.PositiveInfinity))];
        foreach (int branch in Conducting(model, t))
        {
            double x = day.Reactance(t, branch);
            if (x == 0 && !network.Ties.Holds(branch))
            {
                AddTieLoop(model, t, branch);
                continue;
            }

            // Halfway between the row in angles and the row in MW, so that a tiny reactance gives neither a tiny nor a
            // huge entry.
            double scale = x == 0 ? 10 : 1 / Math.Sqrt(Math.Abs(x));
            Variable from = angle[day.BranchFrom[branch]], to = angle[day.BranchTo[branch]];
            double shift = day.Shift(t, branch) * model.Case.BaseMVA;
            model.Program.Term(from, scale).Term(to, -scale).Term(model.Flow[t][branch], -x * scale)
                .Equation(new Label("kirchhoff", model.BranchNames[branch], t + 1), shift * scale);
        }
    }

    /// <summary>
    /// As with equal and tiny reactances, the flows around the loop sum to zero, and so must the shifts.
    /// </summary>
    private static void AddTieLoop(BusAngleModel model, int t, int closing)
    {
        double shift = 0;
        foreach ((int branch, int sign) in model.Networks[t].Ties.Loop(closing))
        {
            model.Program.Term(model.Flow[t][branch], sign);
            shift += sign * model.Day.Shift(t, branch) * model.Case.BaseMVA;
        }

        model.Program.Equation(new Label("loop", model.BranchNames[closing], t + 1), 0);
        model.Program.Equation(new Label("loopshift", model.BranchNames[closing], t + 1), shift);
    }

    private static void AddBalances(BusAngleModel model, int t, string[] busNames)
    {
        ILookup<int, (Variable Variable, double Weight)> injections = model.TakeInjections(t);
        foreach ((int bus, string name) in busNames.Index())
        {
            double load = model.Day.Load(t, bus);
            if (model.Case.DeficitCost is { } price && load > 0)
            {
                Variable unserved = model.Program.Column(new Label("unserved", name, t + 1), 0, load);
                model.Program.Cost(unserved, model.Day.Hours * price);
                model.Program.Term(unserved, 1);
            }

            foreach ((Variable variable, double weight) in injections[bus])
            {
                model.Program.Term(variable, weight);
            }

            model.Program.Equation(new Label("balance", name, t + 1), load);
        }
    }
}
