using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Editing;
using Predispatch.Kernels;
using Predispatch.Network;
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

        using var team = new Team(1, null, cancellation);
        using var arena = new Arena();
        var grid = new Grid(new Day(source), team, solution.Grid);
        var scratch = new NetworkScratch(grid.Graph, arena);
        for (int t = 0; t < source.Horizon.Periods; t++)
        {
            team.StopIfAsked();
            var overloads = NetworkAudit.Overloads(grid, t, solution.Flow[t], scratch, tolerance)
                .Select(post => ContingencyTable.After(grid, t, post.Lost, post.Branch, post.Flow, "Overload"))
                .OrderByDescending(row => row.Loading);
            foreach (ContingencyRow row in overloads.Concat(ContingencyTable.Splitting(grid, t)))
            {
                yield return row;
            }
        }
    }

    private static string[] Lines(Case source, string name)
    {
        string[] lines = [.. Selection.Branches(source, name).Where(match => !match.IsLink).Select(line => line.Name)];
        return lines.Length > 0 ? lines : throw new PredispatchException(
            "InvalidValue", $"'{name}' is a DC link, and only the loss of an AC branch can be checked.");
    }
}
