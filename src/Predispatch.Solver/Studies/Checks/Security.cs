using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Editing;
using Predispatch.Kernels;
using Predispatch.Results;

namespace Predispatch.Checks;

/// <summary>What the loss of one branch would do to a solved day, whether or not it was planned for.</summary>
internal static class Security
{
    /// <summary>Period by period: the overloads, worst first, and then the losses that split an island.</summary>
    /// <param name="branches">
    /// Names or wildcards; without them, the case's own contingencies, or else every branch.
    /// </param>
    public static IEnumerable<ContingencyRow> Rows(
        Result result, string[]? branches, double? ratingFactor, double tolerance, CancellationToken cancellation)
    {
        Solution solution = result.Solved("check");
        Case source = result.Case;
        Contingencies losses = branches is null
            ? source.Contingencies ?? new() { All = true }
            : new() { Branches = [.. branches.SelectMany(name => Lines(source, name)).Distinct()] };
        double factor = ratingFactor ?? source.Contingencies?.RatingFactor ?? 1;
        source = source with { Contingencies = losses with { RatingFactor = factor } };
        Validation.Check(source.Contingencies, source);

        using var workers = new WorkerPool(1, null, cancellation);
        var day = new Day(source);
        Circuit[] circuits = Circuit.ByPeriod(day, workers);
        var audit = new SecurityAudit(day, solution.Flow, circuits, solution.Grid.Topologies, workers);
        ILookup<int, Overload> overloads = audit.Find(tolerance).Overloads.ToLookup(overload => overload.Period);
        Dictionary<Circuit, int[]> splitting = circuits.Distinct().ToDictionary(circuit => circuit, Splitting);
        for (int t = 0; t < day.Periods; t++)
        {
            workers.StopIfAsked();
            IEnumerable<ContingencyRow> worstFirst = overloads[t]
                .Select(post => ContingencyTable.After(day, t, post.Lost, post.Branch, post.Flow, "Overload"))
                .OrderByDescending(row => row.Loading);
            ContingencyRow Split(int lost) => ContingencyTable.Splitting(day, t, lost);
            IEnumerable<ContingencyRow> splits = splitting[circuits[t]].Select(Split);
            foreach (ContingencyRow row in worstFirst.Concat(splits))
            {
                yield return row;
            }
        }

        int[] Splitting(Circuit circuit)
        {
            bool[] meshed = circuit.Forest.Meshed();
            return [.. day.Contingencies.Where(branch => circuit.Conducts(branch) && !meshed[branch])];
        }
    }

    private static string[] Lines(Case source, string name)
    {
        string[] lines = [.. Selection.Branches(source, name).Where(match => !match.IsLink).Select(line => line.Name)];
        return lines.Length > 0 ? lines : throw new PredispatchException(
            "InvalidValue", $"'{name}' is a DC link, and only the loss of an AC branch can be checked.");
    }
}
