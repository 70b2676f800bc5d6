using Predispatch.Formulation;

namespace Predispatch.Newton;

/// <summary>
/// The small terms that keep the Newton system solvable when units tie, circuits bind together or targets are dependent.
/// They damp the step only; residuals are always those of the true program.
/// </summary>
internal readonly struct Damping(DayProgram program)
{
    private const double Primal = 1e-9;

    // On a day of ties, free pieces weigh so much that rounding hides the rest of their rows. A second try holds them more firmly.
    private const double FirmPrimal = 1e-6;
    private const double Dual = 1e-12;

    // What rounding may take from a pivot, as a share of the row's size before elimination.
    private const double Rounding = 1e-14;

    private readonly Scale _scale = program.Scale;
    private readonly bool _firm = program.Stance == Stance.Careful;

    /// <summary>The curvature that a piece has at least.</summary>
    public double OfPiece(double width) => _firm ? FirmPrimal * _scale.Price / _scale.Power : Primal * _scale.Price / Math.Max(_scale.Power, width);

    /// <summary>What is added to a row's diagonal.</summary>
    public double OfRow(double size) => (Dual * _scale.Power / _scale.Price) + (Rounding * size);

    /// <summary>A pivot this low has lost even its damping to rounding.</summary>
    public double Floor(double size) => 0.05 * OfRow(size);
}
