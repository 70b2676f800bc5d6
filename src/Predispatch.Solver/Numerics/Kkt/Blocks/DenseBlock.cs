using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>A variable's weights in a period's network rows.</summary>
internal readonly struct NetworkColumn(Panel transposed, Member member, int rows)
{
    /// <summary>None if it is in no such row.</summary>
    public int Rows { get; } = member.Column == Columns.None ? 0 : rows;

    public double this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => member.Gain * transposed[member.Column, row];
    }
}

/// <summary>
/// A period whose network rows N are written out from the PTDF. With W the columns' curvature, it factors the Schur
/// complement <c>S = N W⁻¹ N' + theta(slack) + delta = U'U</c>.
/// </summary>
internal abstract class DenseBlock(
    PeriodProgram period, Columns columns, Sites sites, Ptdf ptdf, Regularisation regularisation, Arena arena)
    : INetworkBlock
{
    private readonly NativeList<Entry> _places = arena.NewList<Entry>();
    private readonly NativeBuffer _transposed = arena.NewBuffer();
    private readonly NativeBuffer _schur = arena.NewBuffer();
    private readonly NativeBuffer _v = arena.NewBuffer();
    private readonly NativeBuffer _reduced = arena.NewBuffer();
    private (int Version, int Flows) _required;
    private (int Version, int Rows) _written;

    public abstract (Panel V, int Rows)? Root { get; }

    public Ptdf Ptdf { get; } = ptdf;

    protected PeriodProgram Period { get; } = period;

    /// <summary>By column, the place of its site in the PTDF, and its gain.</summary>
    protected ReadOnlySpan<Entry> Places => _places.Span;

    protected int Rows => Lane.Pad(_written.Rows);

    protected int Linked { get; private set; }

    /// <summary>N', with a row for each column.</summary>
    protected Panel Transposed => Panel.Rectangle(_transposed, columns.Padded, Rows);

    /// <summary>A column for each linked one: first of N or <c>N W⁻¹</c>, then <c>U'⁻¹</c> times that.</summary>
    protected Panel V => Panel.Rectangle(_v, Rows, Linked);

    /// <summary>The rows' right-hand side, kept from the forward half of a solve to the backward one.</summary>
    protected Span<double> Reduced => _reduced.AsSpan(Rows);

    private Panel U => Panel.Upper(_schur, Rows);

    public int RankOf(int column) => column;

    /// <summary>Tells the PTDF what the period has gained.</summary>
    public void RequirePtdf()
    {
        Ptdf.Require(_required.Version == columns.Version ? [] : columns.All);
        Ptdf.Require(Period.Flows[_required.Flows..]);
        _required = (columns.Version, Period.Flows.Length);
    }

    /// <summary>The upper triangle of <c>N W⁻¹ N'</c>.</summary>
    public Panel NormalMatrix(ReadOnlySpan<double> theta, ReadOnlySpan<int> linked, DenseWorkspace room)
    {
        WriteNewRows();
        Linked = linked.Length;
        Panel schur = Panel.UpperZeros(_schur, Rows);
        EliminateColumns(theta, linked, schur, room);
        return schur;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NetworkColumn ColumnOf(int variable) => new(Transposed, columns.MemberOf(variable), _written.Rows);

    [MethodImpl(Lane.Hot)]
    public void Factor(
        ReadOnlySpan<double> theta, ReadOnlySpan<double> slackTheta, ReadOnlySpan<int> linked, DenseWorkspace room)
    {
        Panel schur = NormalMatrix(theta, linked, room);
        Span<double> floor = room.Vector.Zeros(Rows);
        for (int i = 0; i < _written.Rows; i++)
        {
            floor[i] = regularisation.LostPivot(schur[i, i]);
            schur[i, i] += regularisation.Delta(schur[i, i]) + slackTheta[i];
        }

        Cholesky.Factor(schur, Rows, Rows, floor);
        Cholesky.ForwardColumns(schur, Rows, V, Linked);
        FinishFactor(theta, linked);
    }

    public abstract Panel Stiffness(DenseWorkspace room);

    public abstract void Reduce(
        ReadOnlySpan<double> u, ReadOnlySpan<double> rhs, Span<double> linkedPrice, DenseWorkspace room);

    public abstract void Substitute(Span<double> linkedU, Span<double> price, Span<double> dy, DenseWorkspace room);

    /// <summary>Takes <c>N step</c> from the residuals.</summary>
    public void SubtractProduct(ReadOnlySpan<double> step, Span<double> residual) =>
        Products.AddTransposedTimes(residual, -1, Transposed, step);

    /// <summary>Adds <c>N'y</c>.</summary>
    public void AddTransposedProduct(Span<double> y, Span<double> price) => Products.AddTimes(price, 1, Transposed, y);

    /// <summary>Adds <c>N W⁻¹ N'</c> to the Schur complement, and writes <see cref="V"/>.</summary>
    protected abstract void EliminateColumns(
        ReadOnlySpan<double> theta, ReadOnlySpan<int> linked, Panel schur, DenseWorkspace room);

    protected virtual void FinishFactor(ReadOnlySpan<double> theta, ReadOnlySpan<int> linked)
    {
    }

    /// <summary>Solves with U', and adds what that does to the linked columns.</summary>
    protected void ReduceRows(Span<double> linked)
    {
        Cholesky.Forward(U, Rows, Reduced);
        Products.AddTransposedTimes(linked, 1, V, Reduced);
    }

    /// <summary>Takes in what the linked columns have gained since, and solves with U.</summary>
    protected void SubstituteRows(Span<double> linked, Span<double> dy)
    {
        Reduced.CopyTo(dy);
        Products.AddTimes(dy, -1, V, linked);
        Cholesky.Backward(U, Rows, dy);
    }

    private void WriteNewRows()
    {
        if (_written.Version != columns.Version)
        {
            _written = (columns.Version, 0);
            _places.Clear();
            foreach (Injection column in columns.All)
            {
                _places.Add(new Entry(Ptdf.PlaceOf(column.Site), column.Gain));
            }
        }

        while (_written.Rows < Period.NetworkRows.Length)
        {
            Write(_written.Rows++);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Write(int index)
    {
        ref Row row = ref Period.NetworkRows[index];
        ReadOnlySpan<Entry> places = Places;
        int lane = index % Lane.Count;
        Span<Lanes> strip = Transposed.Strip(index - lane, columns.Padded);
        if (lane == 0)
        {
            strip.Clear();
        }

        foreach (Entry flow in Period.FlowsOf(row))
        {
            double[] factors = Ptdf.Of(flow.Index);
            for (int column = 0; column < places.Length; column++)
            {
                Lane.At(strip, column, lane) += flow.Value * places[column].Value * factors[places[column].Index];
            }
        }

        foreach (RowTerm term in Period.TermsOf(row))
        {
            Lane.At(strip, columns.MemberOf(term.Variable).Column, lane) += term.Weight;
        }

        int[] islandOf = Ptdf.Topology.Tree.Island;
        for (int column = 0; row.Root != Row.None && column < places.Length; column++)
        {
            (int site, double gain) = columns.All[column];
            Lane.At(strip, column, lane) += gain * sites.ShareIn(site, islandOf, islandOf[row.Root]);
        }
    }
}
