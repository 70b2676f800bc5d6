using System.Runtime.CompilerServices;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Buffer = Predispatch.Kernels.Buffer;

namespace Predispatch.Newton;

/// <summary>A period without priced losses. W is diagonal, so the compliance is the weights less a term of low rank.</summary>
internal sealed unsafe class LosslessBlock(DayProgram program, PeriodProgram period, Sensitivities sensitivities, Arena arena)
    : PeriodBlock(program, period, sensitivities, arena)
{
    // In multiply-adds of the kernel, for each entry of a front.
    private const double SpreadingCost = 50;

    private readonly Buffer _weights = arena.NewBuffer();
    private readonly Buffer _force = arena.NewBuffer();

    public override bool StandsAlone(int quantity) => true;

    public override double FreeCompliance(int quantity) => Period.Quantities[quantity].Weight;

    [MethodImpl(Lane.Hot)]
    public override void AddCompliance(Panel front, int size, ReadOnlySpan<FrontTerm> terms, DenseScratch scratch)
    {
        // Each injection is in several link rows. With many network rows it pays to multiply once, and spread the product.
        int depth = Period.NetworkRows.Count;
        if (depth * (1 - Math.Pow((double)Linked / size, 2)) > SpreadingCost)
        {
            Panel product = Panel.UpperZeros(scratch.Triangle, Linked);
            Products.AddUpper(product, Linked, -1, Coupling, Coupling, depth);
            Spreading.Add(front, terms, product, Linked, LinkedPlace, scratch);
            return;
        }

        Panel spread = Panel.Zeros(scratch.Matrix, depth, size), coupling = Coupling;
        foreach (FrontTerm term in terms)
        {
            int place = LinkedPlace[term.Quantity];
            if (place >= 0 && depth > 0)
            {
                double* from = (double*)Unsafe.AsPointer(ref coupling[0, place]), to = (double*)Unsafe.AsPointer(ref spread[0, term.Position]);
                for (nint k = 0; k < depth * Lane.Count; k += Lane.Count)
                {
                    to[k] += term.Weight * from[k];
                }
            }
        }

        Products.AddUpper(front, size, -1, spread, spread, depth);
    }

    [MethodImpl(Lane.Hot)]
    protected override void EliminateInjections(Panel schur, DenseScratch scratch)
    {
        int[] columns = Columns;
        double* weights = _weights.Ensure(columns.Length);
        Span<Quantity> quantities = Period.Quantities;
        for (int column = 0; column < columns.Length; column++)
        {
            weights[column] = columns[column] < 0 ? 0 : quantities[columns[column]].Weight;
        }

        Panel weighted = Panel.Rectangle(scratch.Matrix, columns.Length, Rows);
        Products.ScaleRows(weighted, Transposed, columns.Length, Rows, weights);
        Products.AddUpper(schur, Rows, 1, Transposed, weighted, columns.Length);
        Blocks.Transpose(Coupling, weighted.From(FirstLinked, 0), Linked, Rows);
    }

    [MethodImpl(Lane.Hot)]
    protected override void ForwardInjections(double* rows, double* linked)
    {
        int[] columns = Columns;
        double* pull = Work;
        Span<Quantity> quantities = Period.Quantities;
        for (int column = 0; column < columns.Length; column++)
        {
            pull[column] = columns[column] < 0 ? 0 : quantities[columns[column]].Pull;
        }

        Products.AddTransposedTimes(rows, -1, Transposed, columns.Length, Rows, pull);
        Products.Copy((Lanes*)linked, (Lanes*)(pull + FirstLinked), Linked / Lane.Count);
    }

    [MethodImpl(Lane.Hot)]
    protected override void BackwardInjections(double* duals, double* push)
    {
        double* force = _force.Zeros(Columns.Length), step = Work, weights = _weights.Data;
        Products.Copy((Lanes*)(force + FirstLinked), (Lanes*)push, Linked / Lane.Count);
        Products.AddTimes(force, 1, Transposed, Columns.Length, Rows, duals);
        for (int column = 0; column < Columns.Length; column += Lane.Count)
        {
            *(Lanes*)(step + column) += *(Lanes*)(weights + column) * *(Lanes*)(force + column);
        }
    }
}
