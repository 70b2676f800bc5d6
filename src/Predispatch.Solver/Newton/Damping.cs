using Predispatch.Formulation;

namespace Predispatch.Newton;

/// <summary>
/// The small terms that keep the Newton system solvable when units tie, circuits bind together or targets are dependent.
/// They damp the step only; residuals are always those of the true program.
/// </summary>
internal readonly struct Damping(Scale scale)
{
    private const double Primal = 1e-9;
    private const double Dual = 1e-12;

    // What rounding may take from a pivot, as a share of the row's size before elimination.
    private const double Rounding = 1e-14;

    /// <summary>The curvature that a piece has at least.</summary>
    public double OfPiece(double width) => Primal * scale.Price / Math.Max(scale.Power, width);

    /// <summary>What is added to a row's diagonal.</summary>
    public double OfRow(double size) => (Dual * scale.Power / scale.Price) + (Rounding * size);

    /// <summary>A pivot this low has lost even its damping to rounding.</summary>
    public double Floor(double size) => 0.05 * OfRow(size);
}
