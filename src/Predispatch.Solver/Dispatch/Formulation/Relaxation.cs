using Predispatch.Programs;

namespace Predispatch.Formulation;

/// <summary>How a program departs from the day as stated. This base class does not.</summary>
internal class Relaxation
{
    public static Relaxation None { get; } = new();

    /// <summary>By row and period, what is added to its bounds.</summary>
    public Dictionary<(Key Row, int Period), (double Min, double Max)> Moves { get; init; } = [];

    /// <summary>Rows that are not as the day states them, and so cannot be left until they are missed.</summary>
    public virtual IEnumerable<(Key Row, int Period)> ChangedRows => Moves.Keys;

    public virtual bool CountsCosts => true;

    /// <summary>Whether an island's balance is relieved by changing all its loads, and not at one bus.</summary>
    public virtual bool SpreadsImbalance => false;

    /// <summary>MW by period and bus, if what is shed has been decided.</summary>
    public virtual double[][]? Unserved => null;

    /// <summary>An equality moves whole, and an inequality only on the side that is missed.</summary>
    public static (double Min, double Max) Moved(double amount, bool isEquality) =>
        isEquality ? (amount, amount) : (Math.Min(0, amount), Math.Max(0, amount));

    /// <summary>Whether the rows of a kind are left out.</summary>
    public virtual bool Omits(DayKind kind) => false;

    /// <summary>A constraint with its soft bounds, if they cost anything.</summary>
    public virtual Constraint Soften(Constraint hard, SoftRange soft, int t) =>
        CountsCosts && soft.Price > 0 ? hard with { Soft = soft } : hard;

    public virtual IRevision? RevisionOf(int t) => null;

    /// <summary>The price and the most of the relief that a row may buy on either side, if any.</summary>
    public virtual (double Price, double Most)? Relief(RowKind kind, int element, int t, DayProgram program) => null;

    public virtual Scale Rescale(Scale scale, DayProgram program) => scale;

    /// <summary>A chance to change costs, once every family has written its part.</summary>
    public virtual void Finish(DayProgram program)
    {
    }
}
