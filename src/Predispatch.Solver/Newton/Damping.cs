using Predispatch.Formulation;

namespace Predispatch.Newton;

/// <summary>
/// The small terms that keep the Newton system solvable when units tie, circuits bind together or targets are dependent.
/// They damp the step only; residuals are always those of the true program.
/// </summary>
internal readonly struct Damping(Scale scale)
{
    private static readonly double Primal = Knob.Get("RHO", 1e-9);
    private static readonly double Dual = Knob.Get("DELTA", 1e-12);

    // What rounding may take from a pivot, as a share of the row's size before elimination.
    private static readonly double Rounding = Knob.Get("KAPPA", 1e-14);

    /// <summary>The curvature that a piece has at least.</summary>
    public double OfPiece(double width) => Primal * scale.Price / Math.Max(scale.Power, width);

    /// <summary>What is added to a row's diagonal.</summary>
    public double OfRow(double size) => (Dual * scale.Power / scale.Price) + (Rounding * size);

    /// <summary>A pivot this low has lost even its damping to rounding.</summary>
    public double Floor(double size) => 0.05 * OfRow(size);
}

internal static class Knob
{
    public static Dictionary<string, double> Set = [];
    public static double Get(string name, double value) => Set.TryGetValue(name, out double v) ? v : value;
    static Knob() { foreach (System.Collections.DictionaryEntry e in Environment.GetEnvironmentVariables()) if (double.TryParse((string?)e.Value, out double v)) Set[(string)e.Key] = v; }
}
