using Predispatch.Days;
using Predispatch.Grids;
using Predispatch.Programs;

namespace Predispatch.Formulation;

/// <summary>The sort of element that a key's number stands for.</summary>
/// <param name="NameOf">From the grid, the period and the number.</param>
internal sealed record Owner(Func<Grid, int, int, string> NameOf)
{
    public static Owner Unit { get; } = new((grid, _, i) => grid.Day.Case.Generators[i].Name);

    public static Owner Branch { get; } = new((grid, _, i) => grid.Day.Case.Branches[i].Name);

    /// <summary>The number is that of its root bus.</summary>
    public static Owner Island { get; } = new((grid, t, root) => grid.Day.IslandName(grid.IslandAround(t, root)));

    public static Owner In<T>(Func<Case, ImmutableArray<T>> elements) =>
        new((grid, _, i) => $"{elements(grid.Day.Case)[i]}");
}

/// <summary>
/// The user's unit for a variable or row. The program counts everything in MW, or MW over a mean period, so that all
/// its rows are of one size.
/// </summary>
/// <param name="PerProgramUnit">From the day, the period and the element.</param>
/// <param name="IsLevel">Whether it is an amount, such as energy, and not a rate.</param>
internal sealed record Dimension(string Symbol, Func<Day, int, int, double> PerProgramUnit, bool IsLevel = false)
{
    public static Dimension Power { get; } = new("MW", (_, _, _) => 1);

    public static Dimension Energy { get; } = new("MWh", (day, _, _) => day.Hours, IsLevel: true);

    /// <summary>For elements that differ in their unit, in place of <see cref="Symbol"/>.</summary>
    public Func<Case, int, string>? SymbolOf { get; init; }

    /// <summary>The decimals that a cause's amount is given to.</summary>
    public int Decimals { get; init; } = 6;

    /// <summary>What the promise allows, in the program's units.</summary>
    public double Tolerance(Day day) => IsLevel ? Tolerances.Energy / day.Hours : Tolerances.Power;
}

/// <summary>Describes the variables or rows of one kind.</summary>
internal class DayKind(string name, Owner owner, Dimension dimension) : Kind(name)
{
    public Owner Owner { get; } = owner;

    public Dimension Dimension { get; } = dimension;

    /// <summary>Whether the day falls apart by period only once the rows of this kind are left out.</summary>
    public virtual bool TiesPeriods => false;
}

/// <summary>A row that defines a variable from those of other periods.</summary>
internal sealed class SpanningKind(string name, Owner owner, Dimension dimension) : DayKind(name, owner, dimension)
{
    public override bool TiesPeriods => true;
}

/// <summary>What a row does in the model, which tells a relaxation how to treat it.</summary>
internal enum RowRole
{
    /// <summary>An island's supply meets its load.</summary>
    Balance,

    /// <summary>A limit on what the network carries.</summary>
    Transmission,

    /// <summary>Anything else that is asked of the schedule.</summary>
    Requirement,

    /// <summary>A level follows from the one before. Misses would add up along the day.</summary>
    Conservation,
}

/// <summary>How a row reaches across time.</summary>
internal enum TimeCoupling
{
    /// <summary>It concerns one period.</summary>
    None,

    /// <summary>It holds only the last period's variables, but those are the outcome of the whole day.</summary>
    AtEnd,

    /// <summary>It holds variables of nearby periods, or depends on what is in service in them.</summary>
    Neighbours,

    /// <summary>It sums over many periods.</summary>
    Horizon,
}

/// <summary>
/// A kind of constraint, with all that relaxations and causes need to know of it. Nothing has a default, so nothing
/// about a new kind is guessed. A row that only defines a variable is never relaxed, and has a plain kind.
/// </summary>
internal sealed class RowKind(string name, Owner owner, Dimension dimension) : DayKind(name, owner, dimension)
{
    public required RowRole Role { get; init; }

    public required TimeCoupling Coupling { get; init; }

    /// <summary>Per MW and period, in the search for causes. What is easiest to change weighs least.</summary>
    public required double ReliefWeight { get; init; }

    public required Func<Miss, (CauseKind Kind, string Sentence)> Cause { get; init; }

    /// <summary>For a row that sums over some periods only, their indexes, from its element.</summary>
    public Func<Day, int, int[]>? PeriodsOf { get; init; }

    public override bool TiesPeriods => Coupling is TimeCoupling.Neighbours or TimeCoupling.Horizon;

    public static new RowKind Of(Key key) => (RowKind)Kind.Of(key);
}
