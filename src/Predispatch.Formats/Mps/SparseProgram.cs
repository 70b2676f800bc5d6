using System.Runtime.InteropServices;

namespace Predispatch.Formats.Mps;

/// <summary>The name of a row or column, as in <c>ramp.G8.3</c>. Period 0 stands for the whole horizon.</summary>
internal readonly record struct Label(string Family, string Element, int Period = 0, string? Detail = null);

/// <summary>A column, or a constant where the bounds leave no choice. The default is the constant 0.</summary>
/// <param name="Number">The column counted from 1, or 0 for a constant.</param>
internal readonly record struct Variable(int Number, double Constant)
{
    public bool IsConstant => Number == 0;
}

/// <summary>
/// A linear or separable quadratic program under construction, perhaps with binary columns.
/// Fixed columns become constants and rows that bounds already imply are left out, since not every solver has a
/// presolve.
/// </summary>
internal sealed class SparseProgram
{
    private const double Rounding = 1e-9;

    private readonly List<(int Column, double Value)> _pending = [];
    private double _pendingConstant;

    public List<(Label Name, double Min, double Max, double Linear, double Quadratic)> Columns { get; } = [];

    public List<(Label Name, double Min, double Max)> Rows { get; } = [];

    /// <summary>By rising row.</summary>
    public List<(int Row, int Column, double Value)> Entries { get; } = [];

    /// <summary>The columns that must be whole, counted from 0.</summary>
    public HashSet<int> Integers { get; } = [];

    public double Constant { get; set; }

    public bool IsQuadratic => Columns.Exists(column => column.Quadratic != 0);

    public Variable Column(Label name, double min, double max)
    {
        if (Math.Abs(max - min) <= Rounding)
        {
            return new Variable(0, min);
        }

        // Readers refuse crossed bounds, but an impossible day must still be a readable file.
        bool crossed = min > max;
        Columns.Add((name, min, crossed ? double.PositiveInfinity : max, 0, 0));
        var variable = new Variable(Columns.Count, 0);
        if (crossed)
        {
            Term(variable, 1).Row(name with { Family = $"{name.Family}max" }, double.NegativeInfinity, max);
        }

        return variable;
    }

    /// <summary>A column that is 0 or 1, or a constant where it must be one of them.</summary>
    public Variable Binary(Label name, bool isOne = false, bool isZero = false)
    {
        if (isOne && isZero)
        {
            Term(default, 1).Row(name with { Family = $"{name.Family}max" }, 1, double.PositiveInfinity);
        }

        Variable binary = Column(name, isOne ? 1 : 0, isZero && !isOne ? 0 : 1);
        if (!binary.IsConstant)
        {
            Integers.Add(binary.Number - 1);
        }

        return binary;
    }

    public void Cost(Expression sum, double price) =>
        Array.ForEach(sum.Terms, term => Cost(term.Variable, price * term.Weight, 0));

    /// <summary>Adds <c>linear * x + quadratic * x²</c> to the objective.</summary>
    public void Cost(Variable x, double linear, double quadratic = 0)
    {
        if (x.IsConstant)
        {
            Constant += x.Constant * (linear + (quadratic * x.Constant));
            return;
        }

        ref var column = ref CollectionsMarshal.AsSpan(Columns)[x.Number - 1];
        column.Linear += linear;
        column.Quadratic += quadratic;
    }

    /// <summary>Adds a term to the row that the next <see cref="Row"/> closes.</summary>
    public SparseProgram Term(Variable x, double weight)
    {
        if (x.IsConstant)
        {
            _pendingConstant += weight * x.Constant;
        }
        else
        {
            _pending.Add((x.Number - 1, weight));
        }

        return this;
    }

    public SparseProgram Terms(IEnumerable<(Variable Variable, double Weight)> terms, double factor = 1)
    {
        foreach ((Variable x, double weight) in terms)
        {
            Term(x, weight * factor);
        }

        return this;
    }

    public void Equation(Label name, double value) => Row(name, value, value);

    public void Equal(Label name, Expression left, Expression right) => Terms((left - right).Terms).Equation(name, 0);

    public void AtMost(Label name, Expression left, Expression right) =>
        Terms((left - right).Terms).Row(name, double.NegativeInfinity, 0);

    /// <summary>A row that may be missed at a price for each unit. Without a price it is hard.</summary>
    public void SoftRow(Label name, double min, double max, double? price)
    {
        MergePending();
        (double least, double most) = PendingReach();
        AddSlack("under", 1, least + _pendingConstant < min);
        AddSlack("over", -1, most + _pendingConstant > max);
        Row(name, min, max);

        void AddSlack(string side, int sign, bool canMiss)
        {
            if (canMiss && price is { } cost)
            {
                var label = new Label(side, name.Family, name.Period, name.Element);
                Variable slack = Column(label, 0, double.PositiveInfinity);
                Term(slack, sign).Cost(slack, cost);
            }
        }
    }

    public void Row(Label name, double min, double max)
    {
        MergePending();
        (min, max) = (min - _pendingConstant, max - _pendingConstant);
        (double least, double most) = PendingReach();
        bool needsMin = least < min - Rounding, needsMax = most > max + Rounding;
        if (min > max)
        {
            Keep(name, min, double.PositiveInfinity);
            Keep(name with { Family = $"{name.Family}max" }, double.NegativeInfinity, max);
        }
        else if ((needsMin || needsMax) && _pending.Count == 0)
        {
            // Some solvers drop an empty row unread, so a column that cannot go below zero is asked to, by as much as
            // the row misses.
            Columns.Add((name with { Family = $"{name.Family}miss" }, 0, double.PositiveInfinity, 0, 0));
            _pending.Add((Columns.Count - 1, 1));
            Keep(name, double.NegativeInfinity, needsMin ? -min : max);
        }
        else if (needsMin || needsMax)
        {
            double floor = needsMin || min == max ? min : double.NegativeInfinity;
            double ceiling = needsMax || min == max ? max : double.PositiveInfinity;
            Keep(name, floor, ceiling);
        }

        _pending.Clear();
        _pendingConstant = 0;
    }

    private void Keep(Label name, double min, double max)
    {
        foreach ((int column, double value) in _pending)
        {
            Entries.Add((Rows.Count, column, value));
        }

        Rows.Add((name, min, max));
    }

    // MPS allows one entry for a column in a row.
    private void MergePending()
    {
        _pending.Sort();
        for (int i = 1; i < _pending.Count; i++)
        {
            if (_pending[i].Column == _pending[i - 1].Column)
            {
                _pending[i] = (_pending[i].Column, _pending[i].Value + _pending[i - 1].Value);
                _pending[i - 1] = (_pending[i].Column, 0);
            }
        }

        _pending.RemoveAll(static term => term.Value == 0);
    }

    private (double Least, double Most) PendingReach()
    {
        double least = 0, most = 0;
        foreach ((int column, double value) in _pending)
        {
            double one = value * Columns[column].Min, other = value * Columns[column].Max;
            least += Math.Min(one, other);
            most += Math.Max(one, other);
        }

        return (least, most);
    }
}
