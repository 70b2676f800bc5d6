using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>
/// The limits of <c>rstlpp.dat</c>: a sum stays under every line of the range that a known figure selects.
/// </summary>
internal static class PiecewiseLimits
{
    public static void Add(Study study, Quantities sums)
    {
        var records = new StudyRecords(study.Files.Records("RSTLPP", "the piecewise flow limits do not hold"));
        ILookup<int, Card> heads = study.ByCode(records.Take("RSTSEG", "ADICRS"), 16, 19, _ => true);
        ILookup<int, Card> lines = study.ByCode(records.Take("RESLPP"), 8, 11, heads.Contains);
        ILookup<int, Card> selectors = ByFirstWord(records.Take("PARAM")), starts = ByFirstWord(records.Take("VPARM"));
        records.ReportUnknown(study.Remarks);
        foreach (IGrouping<int, Card> head in heads)
        {
            Card first = head.First();
            var target = new SumName(first[20] == '1' ? "RE" : "DREF", first.Word(21, 24));
            SumName[] arguments = [.. head.Select(card => new SumName(card.Word(26, 30), card.Word(32, 36)))];
            string name = $"LPP{head.Key} {first.Field(8, 14)}".Trim();
            ILookup<int, Line> ranges = lines[head.Key]
                .ToLookup(card => card.Integer(13, 13, "range") ?? 1, card => ReadLine(card, arguments.Length));
            Func<int, int?> rangeIn = Selector([.. selectors[head.Key]], [.. starts[head.Key]], sums);
            bool holds = false, isShort = false;
            for (int t = 0; t < study.Clock.Periods; t++)
            {
                if (sums.Find(target, t) is not { } sum)
                {
                    continue;
                }

                Quantity?[] values = [.. arguments.Select(argument => sums.Find(argument, t))];
                bool IsKnown(Line line) =>
                    line.Slopes.Zip(values).All(term => term.First == 0 || term.Second is not null);
                (holds, isShort) = (true, isShort || rangeIn(t) is not { } range || !ranges[range].All(IsKnown));
                foreach (Line line in ranges[rangeIn(t) ?? -1].Where(IsKnown))
                {
                    Quantity excess = line.Slopes.Zip(values)
                        .Aggregate(sum, (all, term) => all.Plus(term.Second!, -term.First));
                    study.Limits.Bound(name, t, excess, Bounds.AtMost(line.Constant), study.Penalties.Grid);
                }
            }

            if (isShort || !(holds || sums.IsOfOtherPeriods(target)))
            {
                study.Remarks.Count("Piecewise limits left out, wholly or in part, for want of a sum they name", name);
            }
        }
    }

    private static ILookup<int, Card> ByFirstWord(List<Card> cards) =>
        cards.ToLookup(card => card.Code(card.Words(), 1, "limit number"));

    private static Line ReadLine(Card card, int arguments)
    {
        int Column(int argument) => argument == 0 ? 17 : 28 + (11 * argument);
        double Slope(int argument) => card.Figure(Column(argument), Column(argument) + 9, "slope") ?? 0;
        return new Line(card.Figure(28, 37, "constant") ?? 0, [.. Enumerable.Range(0, arguments).Select(Slope)]);
    }

    /// <returns>The range of a period, or null if its selector is not known beforehand.</returns>
    private static Func<int, int?> Selector(Card[] selectors, Card[] starts, Quantities sums)
    {
        if (selectors.Length == 0 || starts.Length == 0)
        {
            return _ => 1;
        }

        string[] words = [.. selectors[0].Words().Select(word => word.ToUpperInvariant()), "", ""];
        (double From, int Range)[] ranges = [.. starts
            .Select(card => (card.Value(card.Words(), 3, "start of the range"), card.Code(card.Words(), 2, "range")))
            .Order()];
        return t => selectors.Length == 1 && sums.Known(new SumName(words[2], words[3]), t) is { } value
            ? ranges.LastOrDefault(range => range.From <= value, ranges[0]).Range
            : null;
    }

    private sealed record Line(double Constant, double[] Slopes);
}
