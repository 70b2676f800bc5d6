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
            (double min, double max) = day.HardFlowRange(t, branch);
            var name = new Label("f", model.BranchNames[branch], t + 1);
            Variable flow = model.Flow[t][branch] = model.Program.Column(name, min, max);
            model.Program.Cost(flow, 0, day.Hours * model.Case.LossWeight * day.LossCoefficient(t, branch));
            model.Inject(t, day.BranchFrom[branch], flow, -1);
            model.Inject(t, day.BranchTo[branch], flow, 1);
            if (model.Case.Branches[branch] is { OverloadCost: { } price } line)
            {
                model.Program.Term(flow, 1)
                    .SoftRow(name with { Family = "rating" }, line.MinFlow[t], line.MaxFlow[t], day.Hours * price);
            }
        }
    }

    private static void AddLinks(BusAngleModel model, int t)
    {
        Day day = model.Day;
        foreach ((int i, DcLink link) in model.Case.Links.Index().Where(link => day.Service[t].Links[link.Index]))
        {
            (int from, int to) = (day.LinkFrom[i], day.LinkTo[i]);
            (double min, double max) = (link.MinFlow[t], link.MaxFlow[t]);
            model.Inject(t, to, new Variable(0, link.FixedLoss), -1);
            if (link is { LossFactor: 0, Cost: 0 })
            {
                model.LinkForward[t][i] = Send("dc", from, to, min, max);
            }
            else
            {
                model.LinkForward[t][i] = Send("dc", from, to, Math.Max(0, min), Math.Max(0, max));
                model.LinkBackward[t][i] = Send("dcback", to, from, Math.Max(0, -max), Math.Max(0, -min));
            }

            Variable Send(string family, int sender, int receiver, double least, double most)
            {
                var label = new Label(family, MpsWriter.SafeName(link.Name, i), t + 1);
                Variable sent = model.Program.Column(label, least, most);
                model.Program.Cost(sent, day.Hours * link.Cost);
                model.Inject(t, sender, sent, -1);
                model.Inject(t, receiver, sent, 1 - link.LossFactor);
                return sent;
            }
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

            model.Program.Terms(injections[bus]).Equation(new Label("balance", name, t + 1), load);
        }
    }
}
