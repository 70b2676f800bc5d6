namespace Predispatch.Formats.Deck;

/// <summary>
/// A plant's output against its turbined flow, which lifts the tailwater: concave, in pieces of equal flow.
/// </summary>
internal sealed class ProductionCurve
{
    // MW per m³/s. Below this a plant has no head to speak of.
    private const double LeastProductivity = 1e-3;

    // MW by which the pieces may miss the curve. Each piece is a unit, so small plants keep one.
    private const double Tolerance = 5;

    // As many as DESSEM's own curves have.
    private const int MostPieces = 4;

    /// <param name="productivity">MW per m³/s at an outflow.</param>
    /// <param name="usualOutflow">What of it the turbines cannot take is spilled, and lifts the tailwater too.</param>
    public ProductionCurve(Func<double, double> productivity, double usualOutflow, double mostFlow)
    {
        double spill = Math.Max(0, usualOutflow - mostFlow);
        double Output(double share) => share * mostFlow * productivity(spill + (share * mostFlow));
        Usual = Math.Round(productivity(usualOutflow), 6);

        // A parabola's distance from its chords falls with the square of their number.
        double bulge = Output(0.5) - (Output(1) / 2);
        int pieces = bulge > Tolerance ? (int)Math.Min(MostPieces, Math.Ceiling(Math.Sqrt(bulge / Tolerance))) : 1;
        double Slope(int piece) =>
            (Output((piece + 1.0) / pieces) - Output((double)piece / pieces)) * pieces / mostFlow;
        double[] slopes = [.. Enumerable.Range(0, pieces).Select(piece => Math.Round(Slope(piece), 6))];
        bool isCurved = pieces > 1 && slopes.All(slope => slope >= LeastProductivity);
        Slopes = isCurved ? [.. slopes.OrderDescending()] : [Usual];
    }

    /// <summary>MW per m³/s at the usual outflow.</summary>
    public double Usual { get; }

    /// <summary>MW per m³/s on each piece, falling.</summary>
    public double[] Slopes { get; }

    public double AtFullFlow => Slopes.Average();

    public bool HasHead => Usual >= LeastProductivity;

    /// <summary>MW that each piece can make. Machines that are out take from the last pieces.</summary>
    /// <param name="fullFlow">m³/s of all the machines.</param>
    /// <param name="most">The m³/s and MW of those in service.</param>
    public double[] Outputs(double fullFlow, (double Flow, double Power) most)
    {
        (double[] outputs, double width) = (new double[Slopes.Length], fullFlow / Slopes.Length);
        for (int piece = 0; piece < outputs.Length; piece++)
        {
            double flow = Math.Clamp(most.Flow - (piece * width), 0, width);
            outputs[piece] = Math.Max(0, Math.Min(Slopes[piece] * flow, most.Power - outputs.Sum()));
        }

        return outputs;
    }
}
