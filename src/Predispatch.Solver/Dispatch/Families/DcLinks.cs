using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>
/// Each link takes its flow from one bus and delivers it, less its losses, at another. One that loses or charges has
/// a variable for each direction.
/// </summary>
internal sealed class DcLinks(DayProgram program) : Family(program)
{
    private static readonly Owner Link = Owner.In(source => source.Links);

    public static DayKind LinkFlow { get; } = new(nameof(LinkFlow), Link, Dimension.Power);

    public static DayKind ReverseFlow { get; } = new(nameof(ReverseFlow), Link, Dimension.Power);

    /// <summary>By period and link. Its flow is this less <see cref="Backward"/>.</summary>
    public Handle[][] Forward { get; private set; } = [];

    public Handle[][] Backward { get; private set; } = [];

    public override void WriteSupply()
    {
        int[] ahead = [.. Case.Links.Select((link, i) => AddSite(link, Day.LinkFrom[i], Day.LinkTo[i]))];
        int BackSite(DcLink link, int i) => IsFree(link) || link.MinFlow.Lowest >= 0
            ? Injection.Nowhere
            : AddSite(link, Day.LinkTo[i], Day.LinkFrom[i]);
        int[] back = [.. Case.Links.Select(BackSite)];
        Forward = Each(ahead.Length, (period, i) =>
        {
            (int t, DcLink link) = (period.Index, Case.Links[i]);
            if (Day.Service[t].Links[i])
            {
                period.FixedInjections.Add(new Injection(Day.LinkTo[i], -link.FixedLoss));
            }

            return AddFlow(period, LinkFlow.For(i), ahead[i], link.MinFlow[t], link.MaxFlow[t]);
        });
        Backward = Each(back.Length, (period, i) =>
        {
            (int t, DcLink link) = (period.Index, Case.Links[i]);
            return back[i] == Injection.Nowhere
                ? Handle.Fixed(0)
                : AddFlow(period, ReverseFlow.For(i), back[i], -link.MaxFlow[t], -link.MinFlow[t]);
        });
    }

    public override IEnumerable<Waste> FindWaste(Optimum optimum)
    {
        double weight = Program.Settings.Waste.Carried;
        for (int t = 0; t < Forward.Length && !Case.Links.IsEmpty; t++)
        {
            bool Moves(int i) => optimum.CanMove(Forward[t][i]) || optimum.CanMove(Backward[t][i]);
            int[] moving = [.. Enumerable.Range(0, Case.Links.Length).Where(Moves)];
            Tie ofLoop = CloseALoop(t, moving.Where(i => IsFree(Case.Links[i]))) ? Tie.Circular : Tie.None;
            foreach (int i in moving)
            {
                Tie tie = IsFree(Case.Links[i]) ? ofLoop
                    : Case.Links[i].Cost == 0 && optimum.IsFreeAt(t, Day.LinkTo[i]) ? Tie.FreeEnergy
                    : Tie.None;
                yield return new Waste(Forward[t][i], weight, tie);
                yield return new Waste(Backward[t][i], weight, tie);
            }
        }
    }

    public override void ReadBack(Snapshot point, Schedule schedule)
    {
        for (int t = 0; t < Forward.Length; t++)
        {
            foreach ((int i, DcLink link) in Case.Links.Index())
            {
                (double forward, double backward) = (point.ValueOf(Forward[t][i]), point.ValueOf(Backward[t][i]));
                schedule.LinkFlow[t][i] = forward - backward;
                schedule.Counterflow[t][i] = link.LossFactor > 0 ? Math.Min(forward, backward) : 0;
            }
        }
    }

    private static bool IsFree(DcLink link) => link is { LossFactor: 0, Cost: 0 };

    private int AddSite(DcLink link, int from, int to) =>
        Program.Core.Sites.Add(new(from, -1), new(to, 1 - link.LossFactor));

    private Handle AddFlow(PeriodProgram period, Key key, int site, double min, double max)
    {
        (int t, DcLink link) = (period.Index, Case.Links[key.Element]);
        if (!Day.Service[t].Links[key.Element])
        {
            return Handle.Fixed(0);
        }

        Piece range = IsFree(link)
            ? new Piece(min, max)
            : new Piece(Math.Max(0, min), Math.Max(0, max), link.Cost * Program.CostFactor(t));
        Handle flow = period.AddVariable(key, new Injection(site), range);
        Program.Core.Guess(flow, (flow.Min + flow.Max) / 2);
        return flow;
    }

    /// <summary>Whether power could go round through some links. It would not on branches with priced losses.</summary>
    private bool CloseALoop(int t, IEnumerable<int> links)
    {
        var joined = new Dictionary<int, int>();
        int Node(int bus) => Program.Core.HasLosses ? bus : Grid.IslandOf(t, bus);
        int Root(int node) => joined.TryGetValue(node, out int next) ? Root(next) : node;
        foreach (int link in links)
        {
            (int one, int other) = (Root(Node(Day.LinkFrom[link])), Root(Node(Day.LinkTo[link])));
            if (one == other)
            {
                return true;
            }

            joined[one] = other;
        }

        return false;
    }
}
