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

    /// <summary>The terms that cannot move. They are no part of the activity, and came off the bounds.</summary>
    public double Fixed { get; init; }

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

/// <summary>How a relaxation lets a row be missed on either side: at what price, and by how much at most.</summary>
internal readonly record struct Relief(double Price, double Most = double.PositiveInfinity);

/// <summary>Bounds that may be passed, at a price for each unit that belongs to the objective.</summary>
internal readonly record struct SoftRange(double Min, double Max, double Price);

/// <summary>What a family asks of a row. Its own bounds are hard.</summary>
internal readonly record struct Constraint(Key Key, double Min, double Max)
{
    public SoftRange? Soft { get; init; }

    public Relief? Relief { get; init; }

    /// <summary>Whether it has any bound at all.</summary>
    public bool Binds => double.IsFinite(Free.Min) || double.IsFinite(Free.Max);

    /// <summary>Between these it is met, and costs nothing.</summary>
    public (double Min, double Max) Free =>
        Soft is { } soft ? (Math.Max(Min, soft.Min), Math.Min(Max, soft.Max)) : (Min, Max);

    /// <inheritdoc cref="Row.FirstDual"/>
    public double FirstDual { get; init; }

    /// <inheritdoc cref="Row.FirstActivity"/>
    public double FirstActivity { get; init; }
}
