using Predispatch.Formulation;
using Predispatch.Programs;

namespace Predispatch.Diagnosis;

/// <summary>Every row may be missed at its kind's weight, and nothing else costs.</summary>
internal sealed class FeasibilityRelaxation : Relaxation
{
    // Its multiples fall evenly between 0 and 1.
    private const double GoldenRatio = 0.6180339887;

    public override bool CountsCosts => false;

    public override bool SpreadsImbalance => true;

    public override (double Price, double Most)? Relief(RowKind kind, int element, int t, DayProgram program)
    {
        double spread = kind.Role == RowRole.Balance ? 0 : element * GoldenRatio % 1;
        return (kind.ReliefWeight * (1 + (program.Settings.ReliefTieBreak * spread)), double.PositiveInfinity);
    }

    public override Scale Rescale(Scale scale, DayProgram program) => scale with { Price = 1 };
}
