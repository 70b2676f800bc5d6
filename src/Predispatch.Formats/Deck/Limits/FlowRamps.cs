using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The ramps of <c>rmpflx.dat</c>, on DREF sums or RE rows.</summary>
internal static class FlowRamps
{
    public static void Add(Study study, Quantities sums)
    {
        var records = new StudyRecords(study.Files.Records("RMPFLX", "flows have no ramps"), card => card.Word(8, 11));
        ILookup<SumName, Card> starts = records.Take("REST").ToLookup(card => Named(card, 13, 29));
        foreach (IGrouping<SumName, Card> ramp in records.Take("LIMI").GroupBy(card => Named(card, 29, 56)))
        {
            Quantity?[] byPeriod = [.. Enumerable.Range(0, study.Clock.Periods).Select(t => sums.Find(ramp.Key, t))];
            if (byPeriod[0] is { } sum && byPeriod.All(each => each?.Terms.SequenceEqual(sum.Terms) == true))
            {
                Bounds[] steps = study.Clock.Steps(ramp, 13, Bounds.None, card => ReadRamp(card, 34, 45));
                double? initial = starts[ramp.Key].Select(card => card.Figure(18, 27, "starting flow")).LastOrDefault();
                study.Limits.Ramp($"{ramp.Key}", sum, steps, initial, study.Penalties.Grid);
            }
            else if (!sums.IsOfOtherPeriods(ramp.Key))
            {
                study.Remarks.Count("Flow ramps left out because their sum is not the same all day", $"{ramp.Key}");
            }
        }

        records.ReportUnknown(study.Remarks);
    }

    /// <summary>The largest fall and rise, each in ten columns, as bounds on the change.</summary>
    public static Bounds ReadRamp(Card card, int fall, int rise) => new(
        -(card.Size(fall, fall + 9, "largest fall") ?? double.PositiveInfinity),
        card.Size(rise, rise + 9, "largest rise") ?? double.PositiveInfinity);

    private static SumName Named(Card card, int number, int kind) =>
        new(card[kind] == '1' ? "RE" : "DREF", card.Key(number, number + 3, "sum").Text());
}
