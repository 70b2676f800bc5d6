using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Decomposition;

/// <summary>One choice of a subproblem, such as a unit's whole day: its cost, and the figures that rows see.</summary>
internal sealed record Column(double Cost, double[] Figures);

/// <summary>A column in the master. A subproblem's weights add up to one.</summary>
/// <param name="Idle">For how many rounds it has had none.</param>
internal record struct Share(Column Column, double Weight, int Idle);

/// <summary>One figure of a subproblem in a row.</summary>
internal readonly record struct FigureTerm(int Subproblem, int Figure, double Weight);

/// <summary>A row that is priced: <c>figures + plain variables - slack = Rhs</c>.</summary>
internal sealed class MasterRow
{
    public FigureTerm[] Figures { get; set; } = [];

    public Entry[] Plain { get; set; } = [];

    public Piece[] Slack { get; set; } = [];

    public double Rhs { get; set; }

    /// <summary>Whether it is known to tie most of the day together, and so belongs in the border.</summary>
    public bool IsWide { get; init; }

    /// <summary>Whether it may leave the master while it has room to spare.</summary>
    public bool IsLazy { get; init; }

    public double FirstPrice { get; init; }

    /// <summary>How many times more freely than usual its price may move.</summary>
    public double Looseness { get; init; } = 1;

    /// <summary>How far a slack lies within the bounds that cost nothing; negative beyond them.</summary>
    public double Room(double slack) => Math.Min(slack - Slack[0].Lower, Slack[0].Upper - slack);
}
