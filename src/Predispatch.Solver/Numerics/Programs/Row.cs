namespace Predispatch.Programs;

/// <summary>
/// The equation <c>activity - slack = Rhs</c>. The slack's bounds are the row's, and a plain equality has none.
/// A coupling row's activity is a few terms of any periods. A network row's adds flows, or an island's surplus,
/// which reach every injection of its period.
/// </summary>
internal record struct Row(Key Key, int FirstTerm, int Terms)
{
    public const int None = -1;

    public double Rhs { get; set; }

    /// <summary>Its index among the period's variables, or <see cref="None"/>.</summary>
    public int Slack { get; set; } = None;

    /// <summary>The root bus of the island that it balances, or <see cref="None"/>.</summary>
    public int Root { get; init; } = None;

    public int FirstFlow { get; init; }

    public int Flows { get; init; }

    /// <summary>Where the method starts its dual.</summary>
    public double FirstDual { get; init; }

    /// <summary>For a row that joins during the iteration, its activity then.</summary>
    public double FirstActivity { get; init; }
}

/// <summary>A variable of some period in a row.</summary>
internal readonly record struct RowTerm(int Period, int Variable, double Weight);

/// <summary>The same seen from the variable: a coupling row that holds it.</summary>
internal readonly record struct ColumnTerm(int Variable, int RowPeriod, int Row, double Weight);

/// <summary>How a row may be missed on either side: at what price for each unit, and by how much at most.</summary>
internal readonly record struct Penalty(PieceRole Role, double Price, double Most = double.PositiveInfinity);

/// <summary>What a family asks of a row.</summary>
internal readonly record struct Constraint(Key Key, double Min, double Max)
{
    /// <summary>Null for a hard one.</summary>
    public Penalty? Penalty { get; init; }

    /// <inheritdoc cref="Row.FirstDual"/>
    public double FirstDual { get; init; }

    /// <inheritdoc cref="Row.FirstActivity"/>
    public double FirstActivity { get; init; }
}
