using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Programs;

/// <summary>The variables and rows of one period. Once sealed it gains only network rows and injections.</summary>
/// <param name="capacity">The variables that it is likely to get.</param>
internal sealed class PeriodProgram(int index, double[] load, int capacity, Arena arena)
{
    private readonly NativeList<Variable> _variables = arena.NewList<Variable>(capacity);
    private readonly NativeList<Piece> _pieces = arena.NewList<Piece>(capacity);
    private readonly NativeList<Row> _rows = arena.NewList<Row>();
    private readonly NativeList<Row> _networkRowsBeforeSealing = arena.NewList<Row>();
    private readonly NativeList<RowTerm> _terms = arena.NewList<RowTerm>();
    private readonly NativeList<Entry> _flows = arena.NewList<Entry>();

    public int Index { get; } = index;

    /// <summary>MW drawn, by bus.</summary>
    public double[] Load { get; } = load;

    public Span<Variable> Variables => _variables.Span;

    public Span<Piece> Pieces => _pieces.Span;

    /// <summary>The coupling rows whose slacks are here and then, once sealed, the network rows.</summary>
    public Span<Row> Rows => _rows.Span;

    public int CouplingRows { get; private set; }

    public Span<Row> NetworkRows => Rows[CouplingRows..];

    /// <summary>The branches and weights of all network rows.</summary>
    public ReadOnlySpan<Entry> Flows => _flows.Span;

    /// <summary>Once sealed, every term of a coupling row on a variable of this period, by rising variable.</summary>
    public NativeList<ColumnTerm> ColumnTerms { get; } = arena.NewList<ColumnTerm>();

    public bool IsSealed { get; private set; }

    /// <summary>MW from variables that cannot move, by site.</summary>
    public List<Injection> FixedInjections { get; } = [];

    /// <summary>The cost that no decision changes.</summary>
    public double FixedCost { get; set; }

    /// <summary>The cost of a MW lost on the branches throughout the period.</summary>
    public double LossPrice { get; set; }

    /// <summary>MW: the artificial bound on a flow.</summary>
    public double FlowBox { get; set; }

    public IRevision? Revision { get; set; }

    /// <summary>Whether any cost is quadratic.</summary>
    public bool IsCurved { get; private set; }

    public Span<Piece> PiecesOf(in Variable variable) => Pieces.Slice(variable.FirstPiece, variable.Pieces);

    public ReadOnlySpan<RowTerm> TermsOf(in Row row) => _terms.Span.Slice(row.FirstTerm, row.Terms);

    public ReadOnlySpan<Entry> FlowsOf(in Row row) => Flows.Slice(row.FirstFlow, row.Flows);

    /// <summary>The least that it could cost with no row at all.</summary>
    [MethodImpl(Lane.Hot)]
    public double LeastCost()
    {
        double sum = FixedCost;
        foreach (ref Piece piece in Pieces)
        {
            sum += piece.LeastCost();
        }

        return sum;
    }

    /// <summary>A row's terms, weighted and summed, for some figure of the variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SumOfTerms(in Row row, ByPeriod<double> byVariable)
    {
        double sum = 0;
        foreach (RowTerm term in TermsOf(row))
        {
            sum += term.Weight * byVariable[term.Period][term.Variable];
        }

        return sum;
    }

    /// <summary>Adds a multiple of each network row's activity, from the flows and surpluses in a lane.</summary>
    [MethodImpl(Lane.Hot)]
    public void AddNetworkActivities(
        double factor, ByPeriod<double> byVariable, NetworkWorkspace workspace, int lane, Span<double> byRow)
    {
        Span<Lanes> flow = workspace.Flow, surplus = workspace.Buses;
        Span<Row> rows = Rows;
        for (int i = CouplingRows; i < rows.Length; i++)
        {
            double activity = SumOfTerms(rows[i], byVariable);
            activity += rows[i].Root == Row.None ? 0 : Lane.At(surplus, rows[i].Root, lane);
            foreach (Entry entry in FlowsOf(rows[i]))
            {
                activity += entry.Value * Lane.At(flow, entry.Index, lane);
            }

            byRow[i] += factor * activity;
        }
    }

    /// <summary>How many of a variable's pieces come before those of relief.</summary>
    public int OwnPieces(in Variable variable)
    {
        Span<Piece> pieces = PiecesOf(variable);
        int own = pieces.Length;
        while (own > 0 && pieces[own - 1].Role == PieceRole.Relief)
        {
            own--;
        }

        return own;
    }

    public Handle HandleOf(int variable)
    {
        double min = 0, max = 0;
        foreach (ref Piece piece in PiecesOf(Variables[variable]))
        {
            (min, max) = (min + piece.Lower, max + piece.Upper);
        }

        return new Handle(Index, variable, min, max);
    }

    /// <summary>Adds the sum of some pieces. Only the first may be too narrow to move, and only if alone.</summary>
    public Handle AddVariable(Key key, Injection injection, params ReadOnlySpan<Piece> pieces)
    {
        pieces = Revision?.PiecesOf(key) ?? pieces;
        if (pieces is not [{ Width: < Tolerances.Narrow } fixedPiece])
        {
            return HandleOf(Append(key, injection, pieces, isSlack: false));
        }

        FixedCost += fixedPiece.CostAt(fixedPiece.Lower);
        if (injection.Site != Injection.Nowhere && fixedPiece.Lower != 0)
        {
            FixedInjections.Add(injection with { Gain = injection.Gain * fixedPiece.Lower });
        }

        return Handle.Fixed(fixedPiece.Lower);
    }

    /// <summary>Adds to the price of a variable of this period.</summary>
    public void AddCost(Handle handle, double price)
    {
        FixedCost += handle.IsFixed ? price * handle.Min : 0;
        foreach (ref Piece piece in handle.IsFixed ? [] : PiecesOf(Variables[handle.Index]))
        {
            piece = piece with { Cost = piece.Cost + price };
        }
    }

    /// <summary>Damps a variable of this period that may be very wide, such as a volume, as if it were not.</summary>
    public void MakeFirm(Handle handle)
    {
        foreach (ref Piece piece in handle.IsFixed ? [] : PiecesOf(Variables[handle.Index]))
        {
            piece = piece with { IsFirm = true };
        }
    }

    /// <summary>Constrains a sum of variables of any periods, unless their own bounds already do.</summary>
    public void AddCouplingRow(Constraint constraint, params ReadOnlySpan<(Handle Of, double Weight)> terms)
    {
        if (IsSealed)
        {
            throw new InvalidOperationException("A sealed program takes no row across periods.");
        }

        constraint = Revision?.Revise(constraint) ?? constraint;
        var sum = new TermSum(terms);
        double allowance = sum.Moving == 0 && constraint.Soft is null ? Tolerances.Constant : 0;
        (double min, double max) = constraint.Free;
        if (sum.Fixed + sum.Least < min - allowance || sum.Fixed + sum.Most > max + allowance)
        {
            _rows.Add(NewRow(constraint, sum, terms));
            CouplingRows++;
        }
    }

    /// <summary>Constrains weighted flows of this period plus variables of any.</summary>
    /// <param name="root">Of the island whose surplus counts too, or <see cref="Row.None"/>.</param>
    public void AddNetworkRow(
        Constraint constraint, int root, ReadOnlySpan<Entry> flows, ReadOnlySpan<(Handle Of, double Weight)> terms)
    {
        constraint = Revision?.Revise(constraint) ?? constraint;
        terms = BringHere(constraint.Key, terms);
        double weights = root == Row.None ? 0 : 1;
        foreach (Entry flow in flows)
        {
            weights += Math.Abs(flow.Value);
        }

        var sum = new TermSum(terms);
        double box = Math.Max(1, weights) * FlowBox;
        Row row = NewRow(constraint, sum with { Least = sum.Least - box, Most = sum.Most + box }, terms);
        row = row with { Root = root, FirstFlow = _flows.Count, Flows = flows.Length };
        (IsSealed ? _rows : _networkRowsBeforeSealing).Add(row);
        _flows.AddRange(flows);
    }

    public void Seal()
    {
        _rows.AddRange(_networkRowsBeforeSealing.Span);
        IsSealed = true;
    }

    /// <summary>Network rows stay within their period, so terms of others enter by a variable for their sum.</summary>
    private ReadOnlySpan<(Handle, double)> BringHere(Key key, ReadOnlySpan<(Handle Of, double Weight)> terms)
    {
        foreach ((Handle of, _) in terms)
        {
            if (!of.IsFixed && of.Period != Index)
            {
                var sum = new TermSum(terms);
                Key own = key with { Other = ~key.Other };
                double least = sum.Fixed + sum.Least - 1, most = sum.Fixed + sum.Most + 1;
                Handle total = AddVariable(own, Injection.None, new Piece(least, most));
                AddCouplingRow(new Constraint(own, 0, 0), [.. terms, (total, -1)]);
                return new[] { (total, 1.0) };
            }
        }

        return terms;
    }

    /// <summary>A row with its slack: the room between its bounds, and what a penalty buys beyond them.</summary>
    private Row NewRow(in Constraint constraint, TermSum sum, ReadOnlySpan<(Handle Of, double Weight)> terms)
    {
        var row = new Row(constraint.Key, _terms.Count, sum.Moving)
        {
            Fixed = sum.Fixed,
            FirstDual = constraint.FirstDual,
            FirstActivity = constraint.FirstActivity,
        };
        foreach ((Handle of, double weight) in terms)
        {
            if (!of.IsFixed)
            {
                _terms.Add(new RowTerm(of.Period, of.Index, weight));
            }
        }

        Span<Piece> pieces = stackalloc Piece[Slack.MostPieces];
        int count = 0;
        foreach (Piece piece in pieces[..Slack.Write(constraint, sum, pieces)])
        {
            if (piece.Width >= Tolerances.Narrow || piece.Role == PieceRole.Relief)
            {
                pieces[count++] = piece;
                continue;
            }

            double middle = (piece.Lower + piece.Upper) / 2;
            row.Rhs += middle;
            FixedCost += piece.CostAt(middle);
        }

        row.Slack = count == 0 ? Row.None : Append(row.Key, Injection.None, pieces[..count], isSlack: true);
        return row;
    }

    private int Append(Key key, Injection injection, ReadOnlySpan<Piece> pieces, bool isSlack)
    {
        _variables.Add(new Variable(key, injection, _pieces.Count, pieces.Length, isSlack));
        foreach (Piece piece in pieces)
        {
            _pieces.Add(piece);
            IsCurved |= piece.Curvature > 0;
        }

        return _variables.Count - 1;
    }
}
