using System.Diagnostics;
using Predispatch.Planning;

namespace Predispatch.Benchmarks.Timing;

/// <summary>What the sections on planning share. They time many solves in a row, and so run in this process.</summary>
internal static class Outages
{
    public static (T Value, double Seconds) Timed<T>(Func<T> work)
    {
        GC.Collect();
        long began = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(began).TotalSeconds);
    }

    /// <summary>Four-hour requests for the most heavily loaded lines that the day can do without in its middle.</summary>
    public static IEnumerable<Request> OfLoadedLines(Result day) => day.Flows
        .GroupBy(row => row.Branch)
        .Where(rows => rows.All(row => row.InService))
        .OrderByDescending(rows => Math.Round(rows.Average(row => row.Loading ?? 0), 4))
        .Select(rows => Request.Create(day.Case, null, [(ElementKind.Branch, rows.Key)], TimeSpan.FromHours(Math.Min(4, day.Case.Horizon.Length.TotalHours)), null, null))
        .Take(100)
        .Where(request => Dispatcher.Solve(Outage.Apply(day.Case, [request.At(request.LastStart / 2)]), new SolveOptions { FindCauses = false }).Status == SolveStatus.Optimal);
}
