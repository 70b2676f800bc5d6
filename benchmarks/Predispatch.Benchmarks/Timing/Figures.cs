namespace Predispatch.Benchmarks.Timing;

/// <summary>How measurements are printed.</summary>
internal static class Figures
{
    /// <summary>Three significant digits, without an exponent.</summary>
    public static string Short(double value) => value == 0 ? "0" : value.ToString($"F{Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 6)}", null);

    /// <summary>Marked with <c>&gt;</c> unless it is exact.</summary>
    public static string? AtLeast(double? figure, bool isExact) => figure is null ? null : $"{(isExact ? "" : "> ")}{Short(figure.Value)}";

    public static double Median(IEnumerable<double> values) => values.Order().ToArray() is { Length: > 0 } sorted ? sorted[sorted.Length / 2] : 0;

    public static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));
}
