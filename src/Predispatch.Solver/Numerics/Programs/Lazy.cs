using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Programs;

/// <summary>What one more network row adds to the factorisation.</summary>
internal enum RowCost
{
    /// <summary>Next to nothing, for a limit on one flow.</summary>
    Cheap,

    /// <summary>It meets the other rows of its period.</summary>
    Usual,

    /// <summary>It meets those of all periods.</summary>
    Dear,
}

/// <summary>Part of a program that is left out until it matters. Periods are served side by side.</summary>
internal interface ILazyPart
{
    /// <summary>Takes in what an earlier solve had under a key, if it is this part's and still applies.</summary>
    void Restore(PeriodProgram period, Key key, NetworkWorkspace workspace);
}

/// <summary>Lazy constraints: network rows that join when the flows come near them.</summary>
internal interface ILazyRows : ILazyPart
{
    /// <summary>Separation: notes the rows that the flows in the workspace call for.</summary>
    /// <param name="q">By variable.</param>
    void Separate(PeriodGroup group, ByPeriod<double> q, NetworkWorkspace workspace);

    /// <summary>MW by which the worst row that was left out is missed.</summary>
    double Violation(int t);

    /// <summary>Adds the most urgent of them. They may name a variable of coupling rows only if it injects.</summary>
    /// <param name="activity">By row of the period.</param>
    void Admit(PeriodProgram period, ReadOnlySpan<double> activity, RowCost cost);

    /// <summary>Called by itself, once every period has had its turn.</summary>
    void EndRound();
}

/// <summary>Column generation: injections that join when the prices make them worth while.</summary>
internal interface ILazyColumns : ILazyPart
{
    /// <summary>Pricing: notes the variables that the bus prices in the workspace call for.</summary>
    void Price(PeriodGroup group, NetworkWorkspace workspace);

    /// <summary>The most that those could save. The lower bound falls by as much, and so holds with them too.</summary>
    double Gain(int t);

    /// <summary>Adds the best of them.</summary>
    void Admit(PeriodProgram period);
}
