using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>Each link takes its flow from one bus and delivers it, less its losses, at another.</summary>
internal sealed class DcLinks(DayProgram program) : Family(program)
{
    public static DayKind LinkFlow { get; } = new(nameof(LinkFlow), Owner.In(source => source.Links), Dimension.Power);

    /// <summary>By period and link.</summary>
    public Handle[][] Sent { get; private set; } = [];

    public override void WriteSupply()
    {
        int[] sites = [.. Case.Links.Select(AddSite)];
        Sent = Each(sites.Length, (period, i) =>
        {
            (int t, DcLink link) = (period.Index, Case.Links[i]);
            if (!Day.Service[t].Links[i])
            {
                return Handle.Fixed(0);
            }

            period.FixedInjections.Add(new Injection(Day.LinkTo[i], -link.FixedLoss));
            var range = new Piece(link.MinFlow[t], link.MaxFlow[t]);
            Handle flow = period.AddVariable(LinkFlow.For(i), new Injection(sites[i]), range);
            Program.Core.Guess(flow, (flow.Min + flow.Max) / 2);
            return flow;
        });
    }

    public override void ReadBack(Snapshot point, Schedule schedule) => Read(point, LinkFlow, Sent, schedule.LinkFlow);

    private int AddSite(DcLink link, int i) =>
        Program.Core.Sites.Add(new(Day.LinkFrom[i], -1), new(Day.LinkTo[i], 1 - link.LossFactor));
}
