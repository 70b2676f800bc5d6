namespace Predispatch.Editing;

/// <summary>Arithmetic on series in which NaN means "as it was".</summary>
internal static class SeriesPatch
{
    public static Series Patched(this Series series, Series? patch) =>
        patch is { } given ? series.Zip(given, static (old, value) => double.IsNaN(value) ? old : value) : series;

    public static Series Zip(this Series left, Series right, Func<double, double, double> combine) =>
        Series.Compact(Enumerable.Range(0, Math.Max(left.Count, right.Count)).Select(t => combine(left[t], right[t])));
}
