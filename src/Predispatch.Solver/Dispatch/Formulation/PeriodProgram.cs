using Predispatch.Kernels;

namespace Predispatch.Formulation;

/// <summary>The quantities and rows of one period. It only ever grows, as limits and deficits come to matter.</summary>
internal sealed class PeriodProgram(int index, int capacity, Shelf<Quantity> quantities, Shelf<Piece> pieces)
{
    private Shelf<Quantity> _quantities = quantities;
    private Shelf<Piece> _pieces = pieces;

    public int Index { get; } = index;

    public Span<Quantity> Quantities => _quantities.Items;

    public Span<Piece> Pieces => _pieces.Items;

    public List<NetworkRow> NetworkRows { get; } = [];

    /// <summary>The link rows whose slacks are here.</summary>
    public List<LinkRow> LinkRows { get; } = [];

    /// <summary>The ramps between a moving output of this period and one of the period before, by rising unit.</summary>
    public List<Ramp> Ramps { get; } = [];

    /// <summary>Every term of a link row on a quantity of this period.</summary>
    public List<Port> Ports { get; } = new(capacity);

    /// <summary>Both kinds of row, for work that treats them alike.</summary>
    public List<Row> Rows { get; } = [];

    /// <summary>MW from quantities that cannot move, by site.</summary>
    public List<Injection> FixedInjections { get; } = [];

    /// <summary>The keys of the flows that are watched and the deficits that are on offer.</summary>
    public HashSet<Key> Admitted { get; } = [];

    /// <summary>The hourly cost that no decision changes.</summary>
    public double FixedCost { get; set; }

    /// <summary>MW: more than any injection or flow of the period can be.</summary>
    public double Reach { get; set; }

    /// <summary>How far each island's injections can exceed its load.</summary>
    public IslandRange[] Islands { get; set; } = [];

    /// <summary>Whether any cost is quadratic.</summary>
    public bool IsCurved { get; private set; }

    public int Add(Key key, Injection injection, ReadOnlySpan<Piece> parts)
    {
        _quantities.Add(new Quantity(key, injection, _pieces.Count, parts.Length));
        foreach (ref readonly Piece piece in parts)
        {
            _pieces.Add(piece);
        }

        IsCurved |= parts[0].Curvature > 0;
        return _quantities.Count - 1;
    }

    public Handle HandleOf(int quantity)
    {
        double min = 0, max = 0;
        foreach (ref Piece piece in PiecesOf(Quantities[quantity]))
        {
            (min, max) = (min + piece.Lower, max + piece.Upper);
        }

        return new Handle(Index, quantity, min, max);
    }

    public Span<Piece> PiecesOf(in Quantity quantity) => Pieces.Slice(quantity.First, quantity.Count);
}
