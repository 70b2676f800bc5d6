using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>A period without priced losses: <c>W⁻¹ = diag(theta)</c>, prices are <c>N'dy</c>, and K is V'V.</summary>
internal sealed class LosslessBlock(
    PeriodProgram period, Columns columns, Sites sites, Ptdf ptdf, Regularisation regularisation, Arena arena)
    : DenseBlock(period, columns, sites, ptdf, regularisation, arena)
{
    // So many columns at a time stay in cache.
    private const int Batch = 128;

    public override (Panel V, int Rows)? Root => (V, Period.NetworkRows.Length);

    public override Panel Stiffness(DenseWorkspace room)
    {
        Panel stiffness = Panel.UpperZeros(room.Triangle, Linked);
        Products.AddUpper(stiffness, Linked, 1, V, V, Period.NetworkRows.Length);
        return stiffness;
    }

    public override void Reduce(
        ReadOnlySpan<double> u, ReadOnlySpan<double> rhs, Span<double> linkedPrice, DenseWorkspace room)
    {
        rhs.CopyTo(Reduced);
        SubtractProduct(u, Reduced);
        linkedPrice.Clear();
        ReduceRows(linkedPrice);
    }

    public override void Substitute(Span<double> linkedU, Span<double> price, Span<double> dy, DenseWorkspace room)
    {
        SubstituteRows(linkedU, dy);
        price.Clear();
        AddTransposedProduct(dy, price);
    }

    [MethodImpl(Lane.Hot)]
    protected override void EliminateColumns(
        ReadOnlySpan<double> theta, ReadOnlySpan<int> linked, Panel schur, DenseWorkspace room)
    {
        for (int first = 0; first < theta.Length; first += Batch)
        {
            int count = Math.Min(Batch, theta.Length - first);
            Panel part = Transposed.From(first, 0), weighted = Panel.Rectangle(room.Matrix, count, Rows);
            Products.ScaleRows(weighted, part, Rows, theta.Slice(first, count));
            Products.AddUpper(schur, Rows, 1, weighted, part, count);
        }

        Blocks.TransposeRows(V, Transposed, linked, Rows);
    }
}
