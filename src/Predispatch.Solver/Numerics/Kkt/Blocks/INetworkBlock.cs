using Predispatch.Kernels;

namespace Predispatch.Kkt;

/// <summary>
/// One period's network, factored: its rows N and its losses. Given how its columns would step by themselves, u, it
/// finds the change f in their prices, with which they step <c>u + theta * f</c>. The linked columns are those that
/// coupling rows hold. For them <c>f = -K u</c> plus a constant, and K is all that other periods feel of this one.
/// Vectors by column, by row and by linked column are padded to a multiple of eight.
/// </summary>
internal interface INetworkBlock
{
    /// <summary>A matrix V with <c>K = V'V</c>, and its rows, if the block has one.</summary>
    (Panel V, int Rows)? Root { get; }

    /// <summary>The linked columns are given to it by rising rank.</summary>
    int RankOf(int column);

    /// <param name="slackTheta">By row; zero for an equality.</param>
    /// <param name="linked">Columns, and -1 for padding.</param>
    void Factor(
        ReadOnlySpan<double> theta, ReadOnlySpan<double> slackTheta, ReadOnlySpan<int> linked, DenseWorkspace room);

    /// <summary>The upper triangle of K. It may lie in the workspace's triangle.</summary>
    Panel Stiffness(DenseWorkspace room);

    /// <summary>The forward half of a solve: the linked columns' prices if no coupling row moved them.</summary>
    void Reduce(ReadOnlySpan<double> u, ReadOnlySpan<double> rhs, Span<double> linkedPrice, DenseWorkspace room);

    /// <summary>The backward half, given what the coupling rows add to the linked columns' u.</summary>
    void Substitute(Span<double> linkedU, Span<double> price, Span<double> dy, DenseWorkspace room);
}
