namespace Predispatch.Planning;

/// <summary>Independent solves side by side.</summary>
internal static class Parallelism
{
    /// <summary>Keeps the order, and throws a fault as itself.</summary>
    public static TOut[] Map<TIn, TOut>(IReadOnlyList<TIn> items, int threads, Func<TIn, TOut> work)
    {
        var results = new TOut[items.Count];
        Parallel.ForAsync(0, items.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, (i, _) =>
        {
            results[i] = work(items[i]);
            return ValueTask.CompletedTask;
        }).GetAwaiter().GetResult();
        return results;
    }
}
