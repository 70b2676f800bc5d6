using System.Runtime.CompilerServices;
using Predispatch.Bordered;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// Factors <c>A theta A'</c> in the other order: first the coupling rows, which are sparse, and then the network rows
/// of all periods, as one dense border. That suits many units and rivers with few limits that bind.
/// </summary>
internal sealed class UnitsFirst
{
    private readonly NetworkProgram _program;
    private readonly Elimination _system;
    private readonly BorderedPattern _pattern;
    private readonly FrontPlan _plan;
    private readonly BorderedCholesky _cholesky;
    private readonly NativeList<double> _diagonal;
    private readonly WorkerPool.Job _writeRows, _findRightHandSide, _findPrices;
    private readonly double _mostCost;

    private UnitsFirst(
        BorderedPattern pattern, Elimination system, double mostCost, SolverSettings settings, Arena arena)
    {
        (_program, _system, _pattern, _mostCost) = (system.Program, system, pattern, mostCost);
        (_plan, _diagonal) = (new FrontPlan(pattern.Tree, settings, arena), arena.NewList<double>());
        _cholesky = new BorderedCholesky(pattern.Tree, _plan, Assemble, _program.Workers, arena);
        _diagonal.Fill(pattern.Tree.Count);
        int periods = _program.Periods.Length;
        _writeRows = _program.Workers.Plan(periods, (t, worker) => WriteRows(t, system.Rooms[worker]));
        _findRightHandSide = _program.Workers.Plan(periods, (t, _) => FindRightHandSide(t));
        _findPrices = _program.Workers.Plan(periods, (t, _) => FindPrices(t));
    }

    /// <param name="sweepCost">Of an iteration that eliminates the networks first.</param>
    /// <returns>Null where that costs less.</returns>
    public static UnitsFirst? IfWorthWhile(Elimination system, double sweepCost, SolverSettings settings, Arena arena)
    {
        NetworkProgram program = system.Program;
        double mostCost = settings.UnitsFirst == Choice.Always ? double.PositiveInfinity : sweepCost;
        double wanted = mostCost / settings.UnitsFirstLead, rows = program.Periods.Sum(period => period.CouplingRows);
        int expected = program.Networks.Graph.Branches > 0 ? settings.BlockRows : 1, periods = program.Periods.Length;

        // Ordering takes time too, so it waits until even a factor without fill would win.
        double atBest = AssemblyTree.CostOf(expected * periods, 0, 0, settings) + (settings.SparseRowCost * rows);
        if (settings.UnitsFirst == Choice.Never || program.HasLosses || atBest >= wanted
            || BorderedPattern.Of(program, expected, wanted, settings) is not { } pattern)
        {
            return null;
        }

        var unitsFirst = new UnitsFirst(pattern, system, mostCost, settings, arena);
        return unitsFirst.Arrange(leastRows: expected) < wanted ? unitsFirst : null;
    }

    /// <summary>Catches up with the network rows that have joined.</summary>
    /// <returns>False if they make the sweeps cheaper after all.</returns>
    public bool TryArrange() => Arrange(leastRows: 0) < _mostCost;

    public void Factor(PhaseClock clock)
    {
        _system.Networks.UpdateDense();
        clock.Charge(Phase.Ptdf);
        _cholesky.Clear();
        _writeRows.Run();
        AddWideRows();
        clock.Charge(Phase.FactorPeriods);
        _cholesky.Factor();
        clock.Charge(Phase.FactorCoupling);
    }

    /// <inheritdoc cref="Elimination.Solve"/>
    public void Solve()
    {
        _findRightHandSide.Run();
        _cholesky.Solve();
        _findPrices.Run();
    }

    /// <returns>The cost of an iteration.</returns>
    private double Arrange(int leastRows)
    {
        int[] starts = new int[_program.Periods.Length + 1];
        for (int t = 0; t < _program.Periods.Length; t++)
        {
            int network = Math.Max(leastRows, _program.Periods[t].NetworkRows.Length);
            starts[t + 1] = starts[t] + _pattern.WideRows[t] + network;
        }

        if (!starts.SequenceEqual(_plan.Starts))
        {
            _plan.Arrange(starts);
        }

        return _plan.Cost;
    }

    private int FirstNetworkRow(int t) => _plan.Starts[t] + _pattern.WideRows[t];

    /// <summary>In the factor's vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int t, int row)
    {
        int[] places = _pattern.Places[t];
        int place = row < places.Length ? places[row] : ~(_pattern.WideRows[t] + row - places.Length);
        return place >= 0 ? place : _pattern.Tree.Count + _plan.Starts[t] + ~place;
    }

    /// <summary>Writes a period's <c>N theta N'</c>, and what each of its rows adds to its own pivot.</summary>
    [MethodImpl(Lane.Hot)]
    private void WriteRows(int t, DenseWorkspace room)
    {
        (PeriodProgram period, Panel border) = (_program.Periods[t], _cholesky.Border);
        Panel network = _system.Periods[t].NormalMatrix(_system.Theta[t], room);
        Span<double> floor = _cholesky.Floor, theta = _system.Theta[t];
        for (int i = 0, first = FirstNetworkRow(t); i < period.Rows.Length; i++)
        {
            ref Row row = ref period.Rows[i];
            int k = i - period.CouplingRows, place = PlaceOf(t, i), column = place - _pattern.Tree.Count;
            for (int above = 0; above <= k; above++)
            {
                border[first + above, column] = network[above, k];
            }

            double size = k < 0 ? _system.SizeOf(period, row) : network[k, k];
            double own = (row.Slack == Row.None ? 0 : theta[row.Slack]) + _system.Regularisation.Delta(size);
            floor[place] = _system.Regularisation.LostPivot(size);
            if (column < 0)
            {
                _diagonal[place] = own;
            }
            else
            {
                border[column, column] += own;
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void AddWideRows()
    {
        Panel border = _cholesky.Border;
        foreach (PatternColumn column in _pattern.Wide)
        {
            ReadOnlySpan<PatternTerm> terms = _pattern.TermsOf(column);
            NetworkColumn network = _system.Periods[column.Period].ColumnOf(column.Variable);
            foreach (PatternTerm one in terms)
            {
                int row = _plan.Starts[one.Block] + one.Position;
                double weight = one.Weight * _system.Theta[column.Period][column.Variable];
                foreach (PatternTerm other in terms)
                {
                    if (_plan.Starts[other.Block] + other.Position is var j && j >= row)
                    {
                        border[row, j] += weight * other.Weight;
                    }
                }

                for (int k = 0, j = FirstNetworkRow(column.Period); k < network.Rows; k++, j++)
                {
                    border[Math.Min(row, j), Math.Max(row, j)] += weight * network[k];
                }
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Assemble(Supernode node, Frontal front)
    {
        for (int i = 0; i < node.Count; i++)
        {
            front.Factor[i, i] = _diagonal[node.First + i];
        }

        foreach (ref PatternColumn column in _pattern.Narrow.AsSpan(node.Cliques))
        {
            ReadOnlySpan<PatternTerm> terms = _pattern.TermsOf(column);
            NetworkColumn network = _system.Periods[column.Period].ColumnOf(column.Variable);
            int first = network.Rows == 0 ? 0 : node.PositionInBorder(FirstNetworkRow(column.Period));
            double theta = _system.Theta[column.Period][column.Variable];
            foreach (PatternTerm one in terms)
            {
                if (one.Block != PatternTerm.InFront)
                {
                    continue;
                }

                foreach (PatternTerm other in terms)
                {
                    int j = other.Block == PatternTerm.InFront
                        ? other.Position
                        : node.PositionInBorder(_plan.Starts[other.Block] + other.Position);
                    if (j >= one.Position)
                    {
                        front[one.Position, j] += theta * one.Weight * other.Weight;
                    }
                }

                for (int k = 0; k < network.Rows; k++)
                {
                    front[one.Position, first + k] += theta * one.Weight * network[k];
                }
            }
        }
    }

    /// <summary><c>r - A p</c>.</summary>
    [MethodImpl(Lane.Hot)]
    private void FindRightHandSide(int t)
    {
        PeriodProgram period = _program.Periods[t];
        Span<double> p = _system.P[t], rhs = _system.Dy.Set(t, _system.R[t]), x = _cholesky.X;
        _system.Periods[t].SubtractNetworkProduct(p, rhs[period.CouplingRows..]);
        Span<Row> rows = period.Rows;
        for (int i = 0; i < rows.Length; i++)
        {
            double activity = i < period.CouplingRows ? period.SumOfTerms(rows[i], _system.P) : 0;
            x[PlaceOf(t, i)] = rhs[i] - activity + (rows[i].Slack == Row.None ? 0 : p[rows[i].Slack]);
        }
    }

    /// <summary><c>A'dy</c>.</summary>
    [MethodImpl(Lane.Hot)]
    private void FindPrices(int t)
    {
        PeriodProgram period = _program.Periods[t];
        Span<double> price = _system.Price.Fill(t, period.Variables.Length), dy = _system.Dy[t], x = _cholesky.X;
        Span<Row> rows = period.Rows;
        for (int i = 0; i < rows.Length; i++)
        {
            dy[i] = x[PlaceOf(t, i)];
            if (rows[i].Slack != Row.None)
            {
                price[rows[i].Slack] = -dy[i];
            }
        }

        foreach (ref ColumnTerm term in period.ColumnTerms.Span)
        {
            price[term.Variable] += term.Weight * x[PlaceOf(term.RowPeriod, term.Row)];
        }

        _system.Periods[t].AddNetworkPrices(dy[period.CouplingRows..], price);
    }
}
