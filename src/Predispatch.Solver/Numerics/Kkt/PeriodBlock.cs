using System.Runtime.CompilerServices;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Network;
using Buffer = Predispatch.Kernels.Buffer;

namespace Predispatch.Newton;

/// <summary>
/// One period's part of the Newton system: its injections, with curvature W, and its network rows A. Eliminating both
/// leaves the compliance <c>W⁻¹ - V'V</c> of the linked injections, which is all that the other periods feel of it.
/// </summary>
internal abstract unsafe class PeriodBlock(DayProgram program, PeriodProgram period, Sensitivities sensitivities, Arena arena)
{
    private readonly Buffer _rows = arena.NewBuffer();
    private readonly Buffer _schur = arena.NewBuffer();
    private readonly Buffer _coupling = arena.NewBuffer();
    private readonly Buffer _rowWork = arena.NewBuffer();
    private readonly Buffer _columnWork = arena.NewBuffer();
    private readonly Buffer _linkedWork = arena.NewBuffer();
    private int _injections = -1;
    private int _quantitiesSeen;
    private int _rowsFilled;

    public PeriodProgram Period { get; } = period;

    /// <summary>The quantity in each column, or -1 for padding: first the unlinked injections, then the linked ones.</summary>
    protected int[] Columns { get; private set; } = [];

    /// <summary>By column, the place of its site in the sensitivities, and its gain.</summary>
    protected Entry[] Sites { get; private set; } = [];

    /// <summary>By quantity, its place among the linked injections, or -1.</summary>
    protected int[] LinkedPlace { get; private set; } = [];

    protected int FirstLinked { get; private set; }

    protected int Linked => Columns.Length - FirstLinked;

    /// <summary>The network rows, padded.</summary>
    protected int Rows => Lane.Pad(Period.NetworkRows.Count);

    /// <summary>A', with a row for each column of the block.</summary>
    protected Panel Transposed => Panel.Rectangle(_rows, Columns.Length, Rows);

    /// <summary>V, with a row for each network row and a column for each linked injection.</summary>
    protected Panel Coupling => Panel.Rectangle(_coupling, Rows, Linked);

    protected Sensitivities Sensitivities { get; } = sensitivities;

    protected Damping Damping { get; } = new(program);

    /// <summary>A number for each column, kept from <see cref="Forward"/> to <see cref="Backward"/>.</summary>
    protected double* Work => _columnWork.Ensure(Columns.Length);

    /// <summary>Eliminates the injections and then the network rows, for the quantities' present weights.</summary>
    [MethodImpl(Lane.Hot)]
    public void Factor(DenseScratch scratch)
    {
        CatchUp();
        Panel schur = Panel.UpperZeros(_schur, Rows);
        EliminateInjections(schur, scratch);

        double* floor = scratch.Vector.Zeros(Rows);
        for (int i = 0; i < Period.NetworkRows.Count; i++)
        {
            int slack = Period.NetworkRows[i].Slack;
            floor[i] = Damping.Floor(schur[i, i]);
            schur[i, i] += Damping.OfRow(schur[i, i]) + (slack < 0 ? 0 : Period.Quantities[slack].Weight);
        }

        Cholesky.Factor(schur, Rows, Rows, floor);
        Cholesky.ForwardColumns(schur, Rows, Coupling, Linked);
        FinishFactor();
    }

    /// <summary>From the pulls and the rows' demands, finds how the linked quantities would respond if no link row pushed.</summary>
    [MethodImpl(Lane.Hot)]
    public void Forward()
    {
        double* rows = _rowWork.Zeros(Rows), linked = _linkedWork.Ensure(Linked);
        for (int i = 0; i < Period.NetworkRows.Count; i++)
        {
            rows[i] = Period.NetworkRows[i].Demand;
        }

        ForwardInjections(rows, linked);
        Cholesky.Forward(Panel.Upper(_schur, Rows), Rows, Rows, rows);
        Products.AddTransposedTimes(linked, 1, Coupling, Rows, Linked, rows);

        Span<Quantity> quantities = Period.Quantities;
        for (int i = 0; i < LinkedPlace.Length; i++)
        {
            quantities[i].Response = LinkedPlace[i] < 0 ? quantities[i].Pull : linked[LinkedPlace[i]];
        }
    }

    /// <summary>Given the link rows' pushes, finds the response of every injection and network row.</summary>
    [MethodImpl(Lane.Hot)]
    public void Backward()
    {
        double* rows = _rowWork.Data, push = _linkedWork.Data;
        Span<Quantity> quantities = Period.Quantities;
        for (int i = 0; i < Linked; i++)
        {
            push[i] = Columns[FirstLinked + i] < 0 ? 0 : quantities[Columns[FirstLinked + i]].Push;
        }

        Products.AddTimes(rows, -1, Coupling, Rows, Linked, push);
        Cholesky.Backward(Panel.Upper(_schur, Rows), Rows, Rows, rows);
        BackwardInjections(rows, push);
        for (int i = 0; i < Period.NetworkRows.Count; i++)
        {
            Period.NetworkRows[i].Response = rows[i];
        }

        double* response = Work;
        for (int column = 0; column < Columns.Length; column++)
        {
            if (Columns[column] >= 0)
            {
                quantities[Columns[column]].Response = response[column];
            }
        }
    }

    /// <summary>Takes what the injections' steps do to each network row out of its demand.</summary>
    [MethodImpl(Lane.Hot)]
    public void SubtractSteps()
    {
        double* steps = Work, rows = _rowWork.Zeros(Rows);
        Span<Quantity> quantities = Period.Quantities;
        for (int column = 0; column < Columns.Length; column++)
        {
            steps[column] = Columns[column] < 0 ? 0 : quantities[Columns[column]].Step;
        }

        Products.AddTransposedTimes(rows, 1, Transposed, Columns.Length, Rows, steps);
        for (int i = 0; i < Period.NetworkRows.Count; i++)
        {
            Period.NetworkRows[i].Demand -= rows[i];
        }
    }

    /// <summary>Sets each quantity's force to what the network rows pay. The block must have been factored since the period last gained a row.</summary>
    [MethodImpl(Lane.Hot)]
    public void FindForces()
    {
        double* duals = _rowWork.Zeros(Rows), forces = _columnWork.Zeros(Columns.Length);
        for (int i = 0; i < Period.NetworkRows.Count; i++)
        {
            duals[i] = Period.NetworkRows[i].Dual;
        }

        Products.AddTimes(forces, 1, Transposed, Columns.Length, Rows, duals);
        Span<Quantity> quantities = Period.Quantities;
        foreach (ref Quantity quantity in quantities)
        {
            quantity.Force = 0;
        }

        for (int column = 0; column < Columns.Length; column++)
        {
            if (Columns[column] >= 0)
            {
                quantities[Columns[column]].Force = forces[column];
            }
        }
    }

    /// <summary>Whether a quantity's own compliance is just its weight, which the front adds by itself.</summary>
    public abstract bool StandsAlone(int quantity);

    /// <summary>A quantity's compliance before the network rows take their share.</summary>
    public abstract double FreeCompliance(int quantity);

    /// <summary>Adds the rest of the compliance, as the link rows see it, to their front.</summary>
    /// <param name="terms">By rising position.</param>
    public abstract void AddCompliance(Panel front, int size, ReadOnlySpan<FrontTerm> terms, DenseScratch scratch);

    /// <summary>Adds <c>A W⁻¹ A'</c> to the Schur complement, and leaves the linked part of <c>A W⁻¹</c> in the coupling.</summary>
    protected abstract void EliminateInjections(Panel schur, DenseScratch scratch);

    protected virtual void FinishFactor()
    {
    }

    /// <summary>Finds the injections' steps under their pulls alone; takes A times them from the rows, and writes the linked ones.</summary>
    protected abstract void ForwardInjections(double* rows, double* linked);

    /// <summary>Leaves the injections' steps in <see cref="Work"/>.</summary>
    protected abstract void BackwardInjections(double* duals, double* push);

    private void CatchUp()
    {
        int injections = Math.Max(0, _injections);
        foreach (ref Quantity quantity in Period.Quantities[_quantitiesSeen..])
        {
            injections += quantity.Injects ? 1 : 0;
        }

        _quantitiesSeen = Period.Quantities.Length;
        if (injections != _injections)
        {
            (_injections, _rowsFilled) = (injections, 0);
            LayOut();
        }

        for (; _rowsFilled < Period.NetworkRows.Count; _rowsFilled++)
        {
            Fill(_rowsFilled);
        }
    }

    private void LayOut()
    {
        Span<Quantity> quantities = Period.Quantities;
        List<int> free = [], linked = [];
        LinkedPlace = new int[quantities.Length];
        for (int i = 0; i < quantities.Length; i++)
        {
            LinkedPlace[i] = quantities[i].Injects && quantities[i].IsLinked ? linked.Count : -1;
            if (quantities[i].Injects)
            {
                (quantities[i].IsLinked ? linked : free).Add(i);
            }
        }

        FirstLinked = Lane.Pad(free.Count);
        Columns = new int[FirstLinked + Lane.Pad(linked.Count)];
        Array.Fill(Columns, -1);
        free.CopyTo(Columns);
        linked.CopyTo(Columns, FirstLinked);
        Sites = new Entry[Columns.Length];
        for (int column = 0; column < Columns.Length; column++)
        {
            if (Columns[column] >= 0)
            {
                Injection injection = quantities[Columns[column]].Injection;
                Sites[column] = new Entry(Sensitivities.PlaceOf(injection.Site), injection.Gain);
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Fill(int index)
    {
        NetworkRow row = Period.NetworkRows[index];
        Panel transposed = Transposed;
        if (index % Lane.Count == 0)
        {
            new Span<Lanes>(transposed.At(0, index), Columns.Length).Clear();
        }

        foreach (Entry flow in row.Flows)
        {
            double[] shares = Sensitivities.Shares(flow.Index);
            for (int column = 0; column < Sites.Length; column++)
            {
                transposed[column, index] += flow.Value * Sites[column].Value * shares[Sites[column].Index];
            }
        }

        foreach (Entry term in row.Terms)
        {
            transposed[Array.IndexOf(Columns, term.Index), index] += term.Value;
        }

        int island = row.IsBalance ? program.Grid.Topologies[Period.Index].Tree.Island[row.Key.Element] : SpanningTree.NoIsland;
        for (int column = 0; column < Columns.Length && row.IsBalance; column++)
        {
            if (Columns[column] >= 0)
            {
                transposed[column, index] = Sites[column].Value * program.ShareIn(Period.Quantities[Columns[column]].Injection.Site, island, Period.Index);
            }
        }
    }
}
