using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>What a term of an RE row names.</summary>
/// <param name="Kind">FH, FT, FE, FR, FC or FI.</param>
/// <param name="Set">A hydro plant's machine set, or 0 for all.</param>
/// <param name="Ends">The subsystems of an interchange.</param>
internal readonly record struct RowTerm(string Kind, int Code, int Set = 0, (string From, string To) Ends = default);

/// <summary>An RE row, by period.</summary>
internal sealed record ElectricalRow(int Number, bool[] Applies, Bounds[] Bounds)
{
    public OrderedDictionary<RowTerm, double[]> Weights { get; } = [];
}

/// <summary>The linear rows of <c>entdados.dat</c> that apply in some period of the case.</summary>
internal sealed class ElectricalRows
{
    public ElectricalRows(Study study)
    {
        StudyClock clock = study.Clock;
        ILookup<int, Card> heads = study.ByCode(study.General.Take("RE"), 5, 7, _ => true);
        ILookup<int, Card> bounds = study.ByCode(study.General.Take("LU"), 5, 7, heads.Contains);
        var terms = study.ByCode(study.General.Take("FH", "FT", "FI", "FE", "FR", "FC"), 5, 7, heads.Contains);
        Declared = [.. heads.Select(head => head.Key)];
        foreach (IGrouping<int, Card> head in heads)
        {
            bool[] applies = clock.Steps(head, 10, false, _ => true);
            if (!applies.Contains(true))
            {
                continue;
            }

            Bounds[] range = clock.Steps(bounds[head.Key], 9, Bounds.None, card => card.Bounds(25));
            ElectricalRow row = All[head.Key] = new ElectricalRow(head.Key, applies, range);
            foreach (IGrouping<RowTerm, Card> term in terms[head.Key].GroupBy(ReadTerm))
            {
                int shift = term.Key.Kind is "FR" or "FC" ? 2 : 0;
                double[] weights =
                    clock.Steps(term, 9 + shift, 0, card => card.Figure(35 + shift, 44 + shift, "factor"));
                if (weights.Any(weight => weight != 0))
                {
                    row.Weights[term.Key] = weights;
                }
            }
        }
    }

    public OrderedDictionary<int, ElectricalRow> All { get; } = [];

    /// <summary>The numbers of all rows, those of later days too.</summary>
    public HashSet<int> Declared { get; }

    public IEnumerable<RowTerm> Terms => All.Values.SelectMany(row => row.Weights.Keys);

    private static RowTerm ReadTerm(Card card) => card.Keyword() switch
    {
        "FH" => new("FH", card.Key(25, 27, "plant"), card.Integer(29, 30, "set") ?? 0),
        "FI" => new("FI", 0, Ends: (card.Word(25, 26), card.Word(30, 31))),
        "FR" => new("FR", card.Key(27, 31, "plant")),
        "FC" => new("FC", card.Key(27, 29, "series")),
        var kind => new(kind, card.Key(25, 27, "code")),
    };
}
