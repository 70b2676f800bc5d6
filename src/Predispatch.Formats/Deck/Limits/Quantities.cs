using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The sums that a deck limits, or limits others by: RE rows, DREF sums and demand.</summary>
internal sealed class Quantities
{
    private readonly Study _study;
    private readonly ElectricalRows _rows;
    private readonly Func<RowTerm, Quantity?> _resolve;
    private readonly Dictionary<int, double[]> _series;
    private readonly Dictionary<(int Number, int Period), Quantity?> _ofRows = [];
    private readonly FlowSums? _flows;

    /// <param name="resolve">Null for something that the case lacks.</param>
    public Quantities(Study study, ElectricalRows rows, Func<RowTerm, Quantity?> resolve)
    {
        (_study, _rows, _resolve) = (study, rows, resolve);
        _flows = study.Places is NetworkPlaces network ? new FlowSums(study, network) : null;
        _series = study.General.Take("DE").GroupBy(card => card.Key(5, 7, "series")).ToDictionary(
            cards => cards.Key, cards => study.Clock.Steps(cards, 9, 0, card => card.Figure(25, 34, "MW figure")));
    }

    public void AddLimits()
    {
        foreach (ElectricalRow row in _rows.All.Values)
        {
            bool isOfContracts =
                row.Weights.Keys.Any(term => term.Kind == "FE") && row.Bounds[0].Min == row.Bounds[0].Max;
            double penalty = isOfContracts ? _study.Penalties.Plant : _study.Penalties.Grid;
            for (int t = 0; t < _study.Clock.Periods; t++)
            {
                if (!row.Bounds[t].IsNone && Row(row.Number, t) is { } sum)
                {
                    _study.Limits.Bound($"RE{row.Number}", t, sum, row.Bounds[t], penalty);
                }
            }
        }

        _flows?.AddLimits();
    }

    /// <summary>Whether a sum is one of the study's later days, or of a network that this deck does without.</summary>
    public bool IsOfOtherPeriods(SumName name) =>
        name.IsRow ? _rows.Declared.Contains(name.Number) && !_rows.All.ContainsKey(name.Number) : _flows is null;

    /// <returns>Null if the period has no such sum.</returns>
    public Quantity? Find(SumName name, int t) => name switch
    {
        { Kind: "DREF" } => _flows?.Find(name.Number, t),
        { IsRow: true } => Row(name.Number, t),
        { Kind: "CARGA", Id: "SIN" } => new([], _study.Places.Demand(t, null)),
        { Kind: "CARGA" } when Subsystem(name) is { } code => new([], _study.Places.Demand(t, code)),
        _ => null,
    };

    /// <summary>The value of a sum that no decision moves.</summary>
    public double? Known(SumName name, int t) => Find(name, t) is { Terms: [] } sum ? sum.Constant : null;

    private string? Subsystem(SumName name) => _study.Places.Subsystems.ContainsValue(name.Id)
        ? name.Id
        : _study.Places.Subsystems.GetValueOrDefault(name.Number);

    private Quantity? Row(int number, int t) => _ofRows.TryGetValue((number, t), out Quantity? known) ? known
        : _ofRows[(number, t)] = _rows.All.GetValueOrDefault(number) is { } row && row.Applies[t] ? Sum(row, t) : null;

    private Quantity? Sum(ElectricalRow row, int t)
    {
        (List<Addend> terms, HashSet<Addend> merged, double constant) = ([], [], 0);
        foreach ((RowTerm term, double[] weights) in row.Weights.Where(term => term.Value[t] != 0))
        {
            Quantity? part = term.Kind != "FC" ? _resolve(term)
                : _series.TryGetValue(term.Code, out double[]? series) ? new([], series[t]) : null;
            if (part is null && term.Kind == "FI")
            {
                _study.Remarks.Count("RE rows skipped because no link carries their interchange", $"RE{row.Number}");
                return null;
            }

            if (part is null)
            {
                _study.Remarks.Count(
                    "RE terms skipped because the deck lacks what they name", $"{term.Kind} {term.Code}");
                continue;
            }

            // Renewables that were merged into one unit have the same weight, which that unit takes once.
            part = Quantity.Zero.Plus(part, weights[t]);
            terms.AddRange(part.Terms.Where(addend => term.Kind != "FR" || merged.Add(addend)));
            constant += part.Constant;
        }

        return new Quantity([.. terms], constant);
    }
}

/// <summary>A sum as the security files name it, such as <c>DREF 9007</c> or <c>CARGA SIN</c>.</summary>
internal readonly record struct SumName(string Kind, string Id)
{
    public bool IsRow => Kind is "RE" or "RELE";

    public int Number => Card.TryNumber(Id, out double number) && Card.IsWhole(number) ? (int)number : -1;

    public override string ToString() => $"{(IsRow ? "RE" : Kind)}{Number}";
}
