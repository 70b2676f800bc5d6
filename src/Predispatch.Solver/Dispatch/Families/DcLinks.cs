using Predispatch.Days;
using Predispatch.Network;

namespace Predispatch.Formulation;

/// <summary>Each link takes its flow from one bus and delivers it, less its losses, at another.</summary>
internal static class DcLinks
{
    public static Handle[][] Add(DayProgram program)
    {
        Day day = program.Day;
        int[] sites = [.. day.Case.Links.Select((link, i) => program.AddSite(new Entry(day.LinkFrom[i], -1), new Entry(day.LinkTo[i], 1 - link.LossFactor)))];
        return Formulator.Each(program, sites.Length, (t, i) =>
        {
            if (!day.Service[t].Links[i])
            {
                return Handle.Fixed(0);
            }

            DcLink link = day.Case.Links[i];
            program.Periods[t].FixedInjections.Add(new Injection(day.LinkTo[i], -link.FixedLoss));
            Handle flow = program.Add(t, new Key(Part.LinkFlow, i), new Injection(sites[i]), new Piece(link.MinFlow[t], link.MaxFlow[t]));
            program.Guess(flow, (flow.Min + flow.Max) / 2);
            return flow;
        });
    }
}
