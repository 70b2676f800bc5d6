using Predispatch.Kernels;

namespace Predispatch.Kkt;

/// <summary>
/// Factors and solves what is left once every period is eliminated: the coupling rows. The work grows in step with
/// the horizon, and the order of its sums is the same on any number of threads.
/// </summary>
internal sealed class FrontalSolver
{
    private const int Sweeps = 2;

    private readonly FrontLayout _layout;
    private readonly PeriodSystem[] _periods;
    private readonly ByPeriod<double> _theta;
    private readonly DenseWorkspace[] _rooms;
    private readonly WorkerPool _workers;
    private readonly NativeList<double> _diagonal, _floor, _x, _secondX;

    // By sweep, two matrices that take turns as the front and the one before.
    private readonly NativeBuffer[][] _matrices;
    private readonly WorkerPool.Job _factor, _forward, _backward;

    public FrontalSolver(
        FrontLayout layout,
        PeriodSystem[] periods,
        ByPeriod<double> theta,
        DenseWorkspace[] rooms,
        WorkerPool workers,
        Arena arena)
    {
        (_layout, _periods, _theta, _rooms, _workers) = (layout, periods, theta, rooms, workers);
        (_diagonal, _floor) = (arena.NewList<double>(), arena.NewList<double>());
        (_x, _secondX) = (arena.NewList<double>(), arena.NewList<double>());
        _matrices = [[arena.NewBuffer(), arena.NewBuffer()], [arena.NewBuffer(), arena.NewBuffer()]];
        _factor = workers.Plan(Sweeps, (sweep, worker) => Factor(sweep, rooms[worker]));
        _forward = workers.Plan(Sweeps, (sweep, worker) => Forward(sweep, rooms[worker]));
        _backward = workers.Plan(Sweeps, (sweep, worker) => Backward(sweep, rooms[worker]));
    }

    /// <summary>By place, what a row adds to its own pivot.</summary>
    public Span<double> Diagonal => _diagonal.Span;

    /// <summary>By place, the pivot at which a row is dropped.</summary>
    public Span<double> Floor => _floor.Span;

    /// <summary>By place: the right-hand side before a solve, and the duals' steps after it.</summary>
    public Span<double> X => _x.Span;

    private int FirstOfMiddle => _layout.Count - _layout.Middle.Size;

    /// <summary>After the layout has changed.</summary>
    public void Resize()
    {
        _diagonal.Fill(_layout.Count);
        _floor.Fill(_layout.Count);
        _x.Fill(_layout.Count);
    }

    public void Factor()
    {
        if (_layout.Count > 0)
        {
            _factor.Run();
            Products.AddUpper(Remainder(0), Remainder(1), _layout.Middle.Size);
            _layout.Middle.Eliminate(Remainder(0), Diagonal, Floor);
        }
    }

    public void Solve()
    {
        if (_layout.Count == 0)
        {
            return;
        }

        // Both sweeps change the rows that span the middle, so the second works on a copy.
        X[..FirstOfMiddle].CopyTo(_secondX.Fill(_layout.Count));
        _forward.Run();
        int firstOfSecond = _layout.FirstOfSecondSweep;
        _secondX.Span[firstOfSecond..FirstOfMiddle].CopyTo(X[firstOfSecond..]);
        Vectors.AddScaled(X[FirstOfMiddle..], 1, _secondX.Span[FirstOfMiddle..]);
        _layout.Middle.Forward(X, _rooms[0]);
        _layout.Middle.Backward(X, _rooms[0]);
        _backward.Run();
    }

    private void Factor(int sweep, DenseWorkspace room)
    {
        int[] walk = _layout.Walks[sweep];
        for (int step = 0; step < walk.Length; step++)
        {
            _workers.StopIfAsked();
            int t = walk[step];
            Front front = _layout.Fronts[t];
            Panel matrix = Matrix(sweep, step);
            front.Inherit(matrix, step == 0 ? null : _layout.Fronts[walk[step - 1]], Matrix(sweep, step - 1), room);
            _periods[t].Assemble(matrix, front.Size, _theta[t], room);
            front.Eliminate(matrix, Diagonal, Floor);
        }
    }

    private void Forward(int sweep, DenseWorkspace room)
    {
        Span<double> x = sweep == 0 ? X : _secondX.Span;
        foreach (int t in _layout.Walks[sweep])
        {
            _periods[t].SubtractMoves(x);
            _layout.Fronts[t].Forward(x, room);
        }
    }

    private void Backward(int sweep, DenseWorkspace room)
    {
        int[] walk = _layout.Walks[sweep];
        for (int step = walk.Length - 1; step >= 0; step--)
        {
            _layout.Fronts[walk[step]].Backward(X, room);
        }
    }

    private Panel Matrix(int sweep, int step) =>
        step < 0 ? default : Panel.Upper(_matrices[sweep][step % 2], _layout.Fronts[_layout.Walks[sweep][step]].Size);

    /// <summary>What a sweep left of the rows that span the middle.</summary>
    private Panel Remainder(int sweep)
    {
        int[] walk = _layout.Walks[sweep];
        int pivots = walk.Length == 0 ? 0 : _layout.Fronts[walk[^1]].Pivots;
        return Matrix(sweep, walk.Length - 1).From(pivots, pivots);
    }
}
