using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Network;
using Buffer = Predispatch.Kernels.Buffer;

namespace Predispatch.Newton;

/// <summary>
/// A period with priced losses, which couple all its injections: <c>W = U'U</c> is dense. The linked injections
/// come last, so that their part of W⁻¹ needs only the last corner of U.
/// </summary>
internal sealed unsafe class LossBlock(DayProgram program, PeriodProgram period, Sensitivities sensitivities, Arena arena)
    : PeriodBlock(program, period, sensitivities, arena)
{
    private readonly Buffer _factor = arena.NewBuffer();
    private readonly Buffer _whitened = arena.NewBuffer();
    private readonly Buffer _compliance = arena.NewBuffer();
    private readonly Buffer _freeCompliance = arena.NewBuffer();

    private Panel Upper => Panel.Upper(_factor, Columns.Length);

    private Panel Corner => Upper.From(FirstLinked, FirstLinked);

    /// <summary><c>U'⁻¹ A'</c>.</summary>
    private Panel Whitened => Panel.Rectangle(_whitened, Columns.Length, Rows);

    public override bool StandsAlone(int quantity) => !Period.Quantities[quantity].Injects;

    public override double FreeCompliance(int quantity) => StandsAlone(quantity) ? Period.Quantities[quantity].Weight : _freeCompliance.Data[LinkedPlace[quantity]];

    public override void AddCompliance(Panel front, int size, ReadOnlySpan<FrontTerm> terms, DenseScratch scratch) =>
        Spreading.Add(front, terms, Panel.Upper(_compliance, Linked), Linked, LinkedPlace, scratch);

    [MethodImpl(Lane.Hot)]
    protected override void EliminateInjections(Panel schur, DenseScratch scratch)
    {
        int size = Columns.Length;
        double* floor = scratch.Vector.Ensure(size);
        WriteCurvature(floor);
        Cholesky.Factor(Upper, size, size, floor);

        Products.Copy(Whitened.At(0, 0), Transposed.At(0, 0), size * Rows / Lane.Count);
        Cholesky.ForwardColumns(Upper, size, Whitened, Rows);
        Products.AddUpper(schur, Rows, 1, Whitened, Whitened, size);

        Panel root = Panel.Zeros(scratch.Matrix, Linked, Linked), compliance = Panel.UpperZeros(_compliance, Linked);
        Cholesky.AddInverse(Corner, Linked, root, compliance);
        new Span<double>(Coupling.At(0, 0), Rows * Linked).Clear();
        Products.AddTimesLower(Coupling, Rows, Whitened.From(FirstLinked, 0), root, Linked);
        double* free = _freeCompliance.Ensure(Linked);
        for (int i = 0; i < Linked; i++)
        {
            free[i] = compliance[i, i];
        }
    }

    protected override void FinishFactor() => Products.AddUpper(Panel.Upper(_compliance, Linked), Linked, -1, Coupling, Coupling, Period.NetworkRows.Count);

    [MethodImpl(Lane.Hot)]
    protected override void ForwardInjections(double* rows, double* linked)
    {
        int[] columns = Columns;
        double* work = Work;
        Span<Quantity> quantities = Period.Quantities;
        for (int column = 0; column < columns.Length; column++)
        {
            work[column] = columns[column] < 0 ? 0 : quantities[columns[column]].Pull / quantities[columns[column]].Weight;
        }

        Cholesky.Forward(Upper, columns.Length, columns.Length, work);
        Products.AddTransposedTimes(rows, -1, Whitened, columns.Length, Rows, work);
        Products.Copy((Lanes*)linked, (Lanes*)(work + FirstLinked), Linked / Lane.Count);
        Cholesky.Backward(Corner, Linked, Linked, linked);
    }

    [MethodImpl(Lane.Hot)]
    protected override void BackwardInjections(double* duals, double* push)
    {
        double* work = Work;
        Cholesky.Forward(Corner, Linked, Linked, push);
        Products.Add((Lanes*)(work + FirstLinked), (Lanes*)push, Linked / Lane.Count);
        Products.AddTimes(work, 1, Whitened, Columns.Length, Rows, duals);
        Cholesky.Backward(Upper, Columns.Length, Columns.Length, work);
    }

    [MethodImpl(Lane.Hot)]
    private void WriteCurvature(double* floor)
    {
        Entry[] sites = Sites;
        Panel w = Upper;
        for (int j = 0; j < sites.Length; j += Lane.Count)
        {
            double[] c0 = Row(j), c1 = Row(j + 1), c2 = Row(j + 2), c3 = Row(j + 3), c4 = Row(j + 4), c5 = Row(j + 5), c6 = Row(j + 6), c7 = Row(j + 7);
            Lanes gains = Vector512.Create(
                sites[j].Value, sites[j + 1].Value, sites[j + 2].Value, sites[j + 3].Value, sites[j + 4].Value, sites[j + 5].Value, sites[j + 6].Value, sites[j + 7].Value);
            Lanes* strip = w.At(0, j);
            for (int i = 0; i < j + Lane.Count; i++)
            {
                int k = sites[i].Index;
                strip[i] = Vector512.Create(c0[k], c1[k], c2[k], c3[k], c4[k], c5[k], c6[k], c7[k]) * gains * sites[i].Value;
            }
        }

        // Units at one bus have equal rows, so only their own curvature, which may be tiny, keeps W definite.
        for (int i = 0; i < sites.Length; i++)
        {
            floor[i] = 0;
            w[i, i] = Columns[i] < 0 ? 1 : (w[i, i] * (1 + 1e-12)) + (1 / Period.Quantities[Columns[i]].Weight);
        }

        double[] Row(int column) => Sensitivities.Curvature(Sites[column].Index);
    }
}
