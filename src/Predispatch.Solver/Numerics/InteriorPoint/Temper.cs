using Predispatch.Formulation;

namespace Predispatch.InteriorPoint;

/// <summary>How much a run of the method risks for long steps. A day is tried boldly first; whatever follows a failure is careful.</summary>
/// <param name="Share">A step goes this share of the way to what stops it, and further as the predictor gains ground.</param>
/// <param name="Overshoot">
/// Among many thousand bounds a few always stand in the way. A step may leave those behind, short of their bounds, while
/// what they miss is worth less than this share of the complementarity. The rows' residuals then still vanish with it.
/// </param>
/// <param name="Trust">The predictor's second-order term counts in full once the predictor gets one over this of its way.</param>
/// <param name="MostCorrection">The most that this term may move a bound's aim, as a multiple of its product plus the aim.</param>
/// <param name="EqualSteps">Separate primal and dual steps are longer, but with curvature only equal ones surely shrink the dual residual.</param>
internal sealed record Temper(double Share, double Overshoot, double Trust, double MostCorrection, bool EqualSteps = false)
{
    public static Temper Bold { get; } = new(Share: 0.98, Overshoot: 0.04, Trust: 4, MostCorrection: 2);

    public static Temper Careful { get; } = new(Share: 0.95, Overshoot: 0, Trust: 1.5, MostCorrection: double.PositiveInfinity);

    public static Temper For(DayProgram program) => program.Stance == Stance.Strict ? Bold : Careful with { EqualSteps = program.IsCurved };
}
