using Predispatch.Decomposition;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>The rows that tie some units to each other and to nothing else.</summary>
internal sealed record PlantRows(MasterRow[] Standing, double FixedCost) : IPricedRows
{
    public List<Piece[]> Plain { get; } = [];

    public int Version => 0;

    public double Work => 0;

    public double PriceLazyColumns(MasterRow[] rows, double[] y) => 0;

    public List<MasterRow> Separate(
        Func<double[][]> figures, ReadOnlySpan<double> values, MasterRow[] active, double costTolerance) => [];
}
