using System.Text.Json;
using Predispatch.Benchmarks.Timing;
using Predispatch.Days;
using Predispatch.Formats.Mps;

namespace Predispatch.Benchmarks.Sections;

/// <summary>
/// Every branch as a contingency, twice. Minimum outputs and targets lie behind weak lines, so even with a deficit cost the study's own ratings
/// need a large factor. For a usual factor, ratings are raised where a schedule that loads all units evenly needs it, and many more limits bind.
/// </summary>
internal sealed class SecuritySection : Section
{
    private const double LargeFactor = 6;
    private const double RatingFactor = 1.3;
    private const double DeficitCost = 8000;

    // Room above what the even schedule needs of a raised rating.
    private const double Margin = 1.02;

    public override void Run(Bench bench)
    {
        Table table = bench.Comparison($"All contingencies, with a deficit cost of {DeficitCost}", "Binding");
        foreach (Study study in bench.Studies("goc2000-48"))
        {
            bench.Compare(table, study, new Job(study.Path) { Section = Name });
            Case source = study.Read();
            if (Dispatcher.Solve(Evenly(source)).Solution is not { } even)
            {
                bench.Fail($"{study.Name} ({Name}) has no even schedule to fit the ratings to.");
                continue;
            }

            Dictionary<int, double> raised = RaisedRatings(source, even.Flow);
            string path = Path.Combine(bench.Scratch, $"{study.Name}-ratings.json");
            File.WriteAllText(path, JsonSerializer.Serialize(raised));
            bench.Compare(table, study, new Job(study.Path) { Section = Name, Argument = path });
            table.Notes.Add($"On {study.Name}, the second row has {raised.Count} of {source.Branches.Length} ratings raised so that a secure schedule exists.");
        }
    }

    /// <param name="argument">The file of the raised ratings; without it, the study keeps its own.</param>
    public override Case Vary(Case study, string? argument)
    {
        Dictionary<int, double> raised = argument is null ? [] : JsonSerializer.Deserialize<Dictionary<int, double>>(File.ReadAllText(argument))!;
        return study with
        {
            DeficitCost = DeficitCost,
            Contingencies = new Contingencies { All = true, RatingFactor = argument is null ? LargeFactor : RatingFactor },
            Branches = [.. study.Branches.Select((line, i) => raised.TryGetValue(i, out double rating) ? line.WithRating(Math.Max(rating, line.MaxFlow.Highest)) : line)],
        };
    }

    public override string Remark(Result result)
    {
        ContingencyRow[] binding = [.. result.Contingencies.Where(row => row.Status == "Binding")];
        double unserved = result.Periods.Sum(period => period.UnservedMW) * result.Case.Horizon.Hours;
        return $"at {result.Case.Contingencies!.RatingFactor} times the rating, {binding.Length} limits under {binding.DistinctBy(row => row.Contingency).Count()} contingencies, {unserved:F0} MWh unserved";
    }

    private static Case Evenly(Case source) =>
        source with { Generators = [.. source.Generators.Select(unit => unit with { Cost = new UnitCost { Quadratic = 50 / Math.Max(1, unit.Max.Highest) } })] };

    /// <summary>By branch, for those that some loss would overload under the given flows.</summary>
    private static Dictionary<int, double> RaisedRatings(Case source, double[][] flow)
    {
        AngleNetwork[] networks = AngleNetwork.ByPeriod(new Day(source));
        double[][] peaks = [.. Enumerable.Range(0, networks.Length).GroupBy(t => networks[t], t => flow[t]).ToArray().AsParallel().Select(periods => Peaks(periods.Key, [.. periods]))];
        return source.Branches.Select((line, i) => (Branch: i, Has: Math.Min(line.MaxFlow.Lowest, -line.MinFlow.Highest), Needs: peaks.Max(peak => peak[i]) * Margin / RatingFactor))
            .Where(rating => rating.Needs > rating.Has).ToDictionary(rating => rating.Branch, rating => rating.Needs);
    }

    private static double[] Peaks(AngleNetwork network, double[][] flows)
    {
        double[] peak = new double[flows[0].Length];
        foreach (int lost in Enumerable.Range(0, peak.Length).Where(network.Conducts))
        {
            double[] shares = network.OutageFactors(lost) ?? [];
            foreach (double[] flow in flows)
            {
                for (int branch = 0; branch < shares.Length; branch++)
                {
                    peak[branch] = branch == lost ? peak[branch] : Math.Max(peak[branch], Math.Abs(flow[branch] + (shares[branch] * flow[lost])));
                }
            }
        }

        return peak;
    }
}
