using Predispatch.Grids;
using Predispatch.Programs;

namespace Predispatch.Formulation;

/// <summary>How far a row must give way in a period, in the program's units; positive past its upper bound.</summary>
internal readonly record struct Shortfall(Key Row, int Period, double Amount)
{
    public double Size => Math.Abs(Amount);
}

/// <summary>What the families find wrong with a day without solving it.</summary>
internal sealed class PlainFindings
{
    public List<Shortfall> Shortfalls { get; } = [];

    /// <summary>Those of them that are granted before the search for further causes.</summary>
    public List<Shortfall> Granted { get; } = [];

    /// <summary>What granting them does to their rows' bounds.</summary>
    public Dictionary<(Key Row, int Period), (double Min, double Max)> Moves { get; } = [];

    /// <summary>Causes that belong to no single row.</summary>
    public List<Cause> Causes { get; } = [];

    /// <summary>By how much the rows of a kind together ask too much, or too little, in the user's unit.</summary>
    public Dictionary<Kind, double> JointExcess { get; } = [];

    public void Grant(Shortfall shortfall, bool isEquality)
    {
        Moves[(shortfall.Row, shortfall.Period)] = Relaxation.Moved(shortfall.Amount, isEquality);
        Shortfalls.Add(shortfall);
        Granted.Add(shortfall);
    }
}

/// <summary>The shortfalls of one element, with the pieces of a sentence about them.</summary>
/// <param name="Owner">The element's name.</param>
/// <param name="Amount">Such as "25 and 27.5 MW".</param>
/// <param name="Behind">The maneuvers to blame.</param>
internal sealed record Miss(
    Grid Grid, PlainFindings Plain, Shortfall Worst, string Owner, PeriodList Periods, string Amount,
    Maneuver[] Behind)
{
    /// <summary>Whether the amount differs between the periods.</summary>
    public bool Varies { get; init; }

    /// <summary>The limits that hold it in place, such as "FNS at its limit".</summary>
    public string[] Blockers { get; init; } = [];

    /// <summary>Such as "02:00-04:00" or "periods 3-4".</summary>
    public string When => Periods.Times;

    public string During => Periods.During;

    public Case Case => Grid.Day.Case;

    public int Element => Worst.Row.Element;

    public bool IsOver => Worst.Amount > 0;

    /// <summary>One word for a miss of the upper bound, and another for the lower.</summary>
    public string Pick(string over, string under) => IsOver ? over : under;

    /// <summary>Makes a sentence of a clause, with the maneuvers and the limits in front.</summary>
    public (CauseKind, string) Says(CauseKind kind, string clause)
    {
        static string State(Maneuver maneuver) =>
            $"{maneuver.Subject} {(maneuver.Action == ManeuverAction.Open ? "out" : "closed")}";
        string[] states = [.. Behind.Select(State).Distinct()];
        states = [.. states.Length > 4 ? [.. states[..3], $"{states.Length - 3} more"] : states, .. Blockers];
        return states.Length > 0 ? (kind, $"With {Wording.List(states, states.Length)}, {clause}")
            : clause.StartsWith("the ", StringComparison.Ordinal) ? (kind, $"T{clause[1..]}")
            : (kind, clause);
    }
}
