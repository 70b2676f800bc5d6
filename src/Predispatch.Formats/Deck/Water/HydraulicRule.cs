using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>What a constraint of <c>operuh.dat</c> can limit, by its own numbers.</summary>
internal enum Hydraulic
{
    Level = 1,
    Volume,
    Turbined,
    Spill,
    Diverted,
    Outflow,
    Output,
    Pumped,
}

/// <summary>A constraint of <c>operuh.dat</c>.</summary>
/// <param name="Span">Blank if it holds in each period, D for a day's mean, S for a week's.</param>
/// <param name="Steps">The least and greatest change in an hour.</param>
internal sealed record HydraulicRule(int Number, char Span, Bounds[] Bounds, Bounds[] Steps, double? Initial)
{
    public required (int Code, Hydraulic What, double Factor)[] Terms { get; init; }

    public static List<HydraulicRule> Read(Study study)
    {
        List<Card> cards = study.Files.Records("OPERUH", "plants have no minimum outflows or other hydraulic limits");
        var records = new StudyRecords(cards, card => card.Word(8, 13));
        ILookup<int, Card> heads = study.ByCode(records.Take("REST"), 15, 19, _ => true);
        ILookup<int, Card> Of(string kind) => study.ByCode(records.Take(kind), 15, 19, heads.Contains);
        ILookup<int, Card> terms = Of("ELEM"), bounds = Of("LIM"), ramps = Of("VAR");
        records.ReportUnknown(study.Remarks);
        foreach (Card card in ramps.SelectMany(ramp => ramp).Where(card => !card.Field(38, 57).IsEmpty))
        {
            study.Remarks.Count("Hydraulic ramps in percent, which are left out", card.Line.Brief);
        }

        StudyClock clock = study.Clock;
        HydraulicRule Rule(int number, Card head) => new(
            number,
            head[24],
            clock.Steps(bounds[number], 21, Deck.Bounds.None, card => card.Bounds(39)),
            clock.Steps(ramps[number], 20, Deck.Bounds.None, card => FlowRamps.ReadRamp(card, 58, 68)),
            ramps.Contains(number) ? head.Figure(41, 50, "initial value") : null)
        {
            Terms = [.. terms[number].Select(ReadTerm)],
        };
        return [.. heads.Select(head => Rule(head.Key, head.Last()))];
    }

    /// <summary>m³/s that it asks of a plant at the start, or 0.</summary>
    public double LeastOutflow(int plant) =>
        Terms is [(var code, Hydraulic.Outflow, 1)] && code == plant ? Math.Max(0, Bounds[0].Min) : 0;

    private static (int, Hydraulic, double) ReadTerm(Card card) =>
        (card.Key(21, 23, "plant"), (Hydraulic)card.Key(41, 42, "variable"), card.Figure(44, 48, "factor") ?? 1);
}
