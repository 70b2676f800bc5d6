using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>
/// The tables of <c>restseg.dat</c>. One whose arguments are known beforehand is a plain limit. The others are not
/// convex.
/// </summary>
internal static class StepLimits
{
    public static void Add(Study study, Quantities sums)
    {
        List<Card> cards = study.Files.Records("RESTSEG", "the tables of flow limits do not hold");
        var records = new StudyRecords(cards, card => card.Word(8, 13));
        records.Take("INDICE", "LIMITE");
        ILookup<int, Card> tables = study.ByCode(records.Take("TABELA"), 15, 19, _ => true);
        ILookup<int, Card> cells = study.ByCode(records.Take("CELULA"), 15, 19, tables.Contains);
        records.ReportUnknown(study.Remarks);
        foreach (IGrouping<int, Card> table in tables)
        {
            ILookup<string, SumName> named = table
                .ToLookup(card => card.Word(21, 26), card => new SumName(card.Word(28, 33), card.Word(35, 39)));
            bool isShareOfLoad = table.Any(card => card.Figure(41, 45, "share of the load") is not (null or 0));
            foreach (SumName target in named["CONTR"].Where(target => !sums.IsOfOtherPeriods(target)))
            {
                for (int t = 0; t < study.Clock.Periods; t++)
                {
                    double?[] values = [.. named["PARAM"].Select(argument => sums.Known(argument, t))];
                    if (isShareOfLoad || values.Contains(null) || sums.Find(target, t) is not { } sum)
                    {
                        study.Remarks.Count(
                            "Tables of limits left out because they depend on the dispatch", $"{table.Key}");
                    }
                    else if (cells[table.Key].Where(cell => Holds(cell, values)).Max(Limit) is { } most)
                    {
                        study.Limits.Bound($"TABSEG{table.Key}", t, sum, Bounds.AtMost(most), study.Penalties.Grid);
                    }
                }
            }
        }
    }

    private static double? Limit(Card cell) => cell.Figure(21, 30, "limit");

    private static bool Holds(Card cell, double?[] values)
    {
        double? Edge(int column) => cell.Figure(column, column + 9, "end of an interval");
        return values.Index()
            .All(at => !(at.Item < Edge(37 + (24 * at.Index)) || at.Item > Edge(49 + (24 * at.Index))));
    }
}
