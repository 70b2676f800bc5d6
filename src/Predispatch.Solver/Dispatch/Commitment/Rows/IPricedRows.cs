using Predispatch.Decomposition;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>The rows whose prices the search moves, with the convex variables that they hold.</summary>
internal interface IPricedRows
{
    /// <summary>The rows that are always in the master.</summary>
    MasterRow[] Standing { get; }

    /// <summary>The pieces of each convex variable.</summary>
    List<Piece[]> Plain { get; }

    /// <summary>It rises whenever plain variables join, and rows are written anew.</summary>
    int Version { get; }

    /// <summary>The part of the bound that none of these prices changes.</summary>
    double FixedCost { get; }

    double Work { get; }

    /// <summary>The most that the variables left out could save at some prices. The best of them join.</summary>
    double PriceLazyColumns(MasterRow[] rows, double[] y);

    /// <summary>The most urgent of the lazy rows that a mixture misses.</summary>
    /// <param name="figures">By subproblem.</param>
    /// <param name="values">By plain variable.</param>
    /// <param name="costTolerance">By how much the losses may be understated.</param>
    List<MasterRow> Separate(
        Func<double[][]> figures, ReadOnlySpan<double> values, MasterRow[] active, double costTolerance);
}
