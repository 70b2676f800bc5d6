using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// One period in the elimination: it carries figures from the variables to its network block's columns, and from
/// those to the coupling rows B that hold them.
/// </summary>
internal sealed class PeriodSystem(PeriodProgram period, Columns columns, Arena arena)
{
    private readonly NativeList<Term> _terms = arena.NewList<Term>();
    private readonly NativeList<long> _byPosition = arena.NewList<long>();
    private readonly NativeList<LinkedTerm> _linkedTerms = arena.NewList<LinkedTerm>();
    private readonly NativeList<int> _linked = arena.NewList<int>();
    private readonly NativeBuffer _byColumn = arena.NewBuffer();
    private readonly NativeBuffer _byRow = arena.NewBuffer();
    private readonly NativeBuffer _byLinked = arena.NewBuffer();
    private int _columnsListed;

    public PeriodProgram Period { get; } = period;

    public Columns Columns { get; } = columns;

    public INetworkBlock Block { get; private set; } = null!;

    /// <summary>How many columns were linked at the last factorisation.</summary>
    public int Linked => _linked.Count;

    public bool NeedsTerms => _columnsListed != Columns.Version;

    private int PaddedRows => Lane.Pad(Period.NetworkRows.Length);

    public void Use(INetworkBlock block) => (Block, _columnsListed) = (block, 0);

    /// <summary>Lists the terms of the rows that have a place, and the columns that they link.</summary>
    [MethodImpl(Lane.Hot)]
    public void ListTerms(FrontLayout layout, ByPeriod<RowUse> uses, DenseWorkspace room)
    {
        _columnsListed = Columns.Version;
        _terms.Clear();
        _byPosition.Clear();
        Front front = layout.Fronts[Period.Index];
        foreach ((int variable, int t, int row, double weight) in Period.ColumnTerms.Span)
        {
            int place = layout.Places[t][row];
            if (place != FrontLayout.NoPlace)
            {
                (_, int column, double gain) = Columns.MemberOf(variable);
                bool isMet = uses[t][row] == RowUse.Met;
                _terms.Add(new Term(variable, place, front.PositionOf(place), column, weight, gain, isMet));
            }
        }

        Span<int> linkedOf = ListLinked(room);
        for (int i = 0; i < _terms.Count; i++)
        {
            ref Term term = ref _terms[i];
            if (term.Linked != Columns.None)
            {
                term.Linked = linkedOf[term.Linked];
                _byPosition.Add(((long)term.Position << 32) + i);
            }
        }

        _byPosition.Span.Sort();
    }

    [MethodImpl(Lane.Hot)]
    public void Factor(ReadOnlySpan<double> theta, DenseWorkspace room)
    {
        Span<double> columnTheta = ThetaByColumn(theta), slackTheta = _byRow.Zeros(PaddedRows);
        Span<Row> rows = Period.NetworkRows;
        for (int i = 0; i < rows.Length; i++)
        {
            slackTheta[i] = rows[i].Slack == Row.None ? 0 : theta[rows[i].Slack];
        }

        Block.Factor(columnTheta, slackTheta, _linked.Span, room);
        _linkedTerms.Clear();
        foreach (long key in _byPosition.Span)
        {
            ref Term term = ref _terms[(int)key];
            double move = term.Weight * term.Gain * theta[term.Variable];
            _linkedTerms.Add(new LinkedTerm(term.Position, term.Linked, move));
        }
    }

    /// <summary>Adds the period's Schur complement, <c>B theta B' - E K E'</c>, to its front.</summary>
    [MethodImpl(Lane.Hot)]
    public void Assemble(Panel front, int size, ReadOnlySpan<double> theta, DenseWorkspace room)
    {
        Span<Term> terms = _terms.Span;
        for (int i = 0; i < terms.Length; i++)
        {
            double weight = terms[i].Weight * theta[terms[i].Variable];
            for (int j = i; j < terms.Length && terms[j].Variable == terms[i].Variable; j++)
            {
                int row = Math.Min(terms[i].Position, terms[j].Position);
                int column = Math.Max(terms[i].Position, terms[j].Position);
                front[row, column] += weight * terms[j].Weight * (i != j && row == column ? 2 : 1);
            }
        }

        FrontAssembly.Subtract(front, size, _linkedTerms.Span, Block, _linked.Count, room);
    }

    /// <summary>Finds how far each term would move if no coupling row changed its dual.</summary>
    [MethodImpl(Lane.Hot)]
    public void Reduce(ReadOnlySpan<double> theta, ReadOnlySpan<double> p, ReadOnlySpan<double> r, DenseWorkspace room)
    {
        Span<double> rhs = _byRow.Zeros(PaddedRows), linkedPrice = _byLinked.AsSpan(_linked.Count);
        Span<Row> rows = Period.NetworkRows;
        for (int i = 0; i < rows.Length; i++)
        {
            rhs[i] = r[Period.CouplingRows + i] + (rows[i].Slack == Row.None ? 0 : p[rows[i].Slack]);
        }

        Block.Reduce(Columns.Gather(p, _byColumn), rhs, linkedPrice, room);
        foreach (ref Term term in _terms.Span)
        {
            bool isLinked = term.Linked != Columns.None;
            double byPrice = isLinked ? theta[term.Variable] * term.Gain * linkedPrice[term.Linked] : 0;
            term.Move = term.Weight * (term.IsMet ? byPrice : p[term.Variable] + byPrice);
        }
    }

    /// <param name="rhs">By place.</param>
    [MethodImpl(Lane.Hot)]
    public void SubtractMoves(Span<double> rhs)
    {
        foreach (ref Term term in _terms.Span)
        {
            rhs[term.Place] -= term.Move;
        }
    }

    /// <summary>Given the coupling rows' duals by place, finds the network rows' and every variable's price.</summary>
    [MethodImpl(Lane.Hot)]
    public void Substitute(
        ReadOnlySpan<double> theta, ReadOnlySpan<double> duals,
        Span<double> price, Span<double> dy, DenseWorkspace room)
    {
        price.Clear();
        Span<double> linkedU = _byLinked.Zeros(_linked.Count);
        Span<Term> terms = _terms.Span;
        for (int i = 0; i < terms.Length; i++)
        {
            // A variable's rows may all but cancel, so they are summed before its theta magnifies them.
            ref Term term = ref terms[i];
            price[term.Variable] += term.Weight * duals[term.Place];
            if (term.Linked != Columns.None && (i + 1 == terms.Length || terms[i + 1].Variable != term.Variable))
            {
                linkedU[term.Linked] += term.Gain * theta[term.Variable] * price[term.Variable];
            }
        }

        Span<double> columnPrice = _byColumn.AsSpan(Columns.Padded), networkDy = _byRow.AsSpan(PaddedRows);
        Block.Substitute(linkedU, columnPrice, networkDy, room);
        Columns.Scatter(columnPrice, price);
        networkDy[..Period.NetworkRows.Length].CopyTo(dy[Period.CouplingRows..]);
    }

    /// <summary>Takes the part of the rows that are already met out of the variables' prices.</summary>
    [MethodImpl(Lane.Hot)]
    public void SubtractMetRows(ReadOnlySpan<double> duals, Span<double> price)
    {
        foreach (ref Term term in _terms.Span)
        {
            price[term.Variable] -= term.IsMet ? term.Weight * duals[term.Place] : 0;
        }
    }

    /// <summary>Takes <c>N dq</c> from the network rows' residuals, for a dense block.</summary>
    public void SubtractNetworkProduct(ReadOnlySpan<double> dq, Span<double> residual)
    {
        Span<double> padded = Pad(residual);
        ((DenseBlock)Block).SubtractProduct(Columns.Gather(dq, _byColumn), padded);
        padded[..residual.Length].CopyTo(residual);
    }

    /// <summary>Adds <c>N'y</c>, for a dense block.</summary>
    public void AddNetworkPrices(ReadOnlySpan<double> y, Span<double> price)
    {
        Span<double> columnPrice = _byColumn.Zeros(Columns.Padded);
        ((DenseBlock)Block).AddTransposedProduct(Pad(y), columnPrice);
        Columns.Scatter(columnPrice, price);
    }

    /// <summary><c>N theta N'</c>, for a dense block.</summary>
    public Panel NormalMatrix(ReadOnlySpan<double> theta, DenseWorkspace room) =>
        ((DenseBlock)Block).NormalMatrix(ThetaByColumn(theta), [], room);

    /// <summary>A variable's part of N, for a dense block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NetworkColumn ColumnOf(int variable) => ((DenseBlock)Block).ColumnOf(variable);

    [MethodImpl(Lane.Hot)]
    private Span<double> ThetaByColumn(ReadOnlySpan<double> theta)
    {
        Span<double> columnTheta = _byColumn.Zeros(Columns.Padded);
        foreach (Member member in Columns.Members)
        {
            columnTheta[member.Column] += member.Gain * member.Gain * theta[member.Variable];
        }

        return columnTheta;
    }

    /// <summary>Lists the terms' columns in the block's order.</summary>
    /// <returns>By column, its place in that list.</returns>
    [MethodImpl(Lane.Hot)]
    private Span<int> ListLinked(DenseWorkspace room)
    {
        Span<int> linkedOf = room.Indexes.Fill(Columns.All.Length, Columns.None);
        NativeList<int> ranks = room.Path;
        ranks.Clear();
        _linked.Clear();
        foreach (ref Term term in _terms.Span)
        {
            if (term.Linked != Columns.None && linkedOf[term.Linked] == Columns.None)
            {
                linkedOf[term.Linked] = 0;
                _linked.Add(term.Linked);
                ranks.Add(Block.RankOf(term.Linked));
            }
        }

        ranks.Span.Sort(_linked.Span);
        for (int i = 0; i < _linked.Count; i++)
        {
            linkedOf[_linked[i]] = i;
        }

        while (_linked.Count % Lane.Count > 0)
        {
            _linked.Add(Columns.None);
        }

        return linkedOf;
    }

    private Span<double> Pad(ReadOnlySpan<double> byRow)
    {
        Span<double> padded = _byRow.Zeros(PaddedRows);
        byRow.CopyTo(padded);
        return padded;
    }

    /// <summary>A variable in a coupling row, which has a place overall and a position in this front.</summary>
    private record struct Term(
        int Variable, int Place, int Position, int Linked, double Weight, double Gain, bool IsMet)
    {
        public double Move { get; set; }
    }
}
