using System.Text.Json;
using Predispatch.Benchmarks.Timing;
using Predispatch.Days;
using Predispatch.Formats.Mps;

namespace Predispatch.Benchmarks.Sections;

/// <summary>
/// Every branch as a contingency. A deficit cost alone does not make that possible, since minimum outputs and targets lie behind weak lines.
/// So ratings are raised where a schedule that loads all units evenly needs it; the cheapest schedule differs, and some limits bind.
/// </summary>
internal sealed class SecuritySection : Section
{
    private const double RatingFactor = 1.3;
    private const double DeficitCost = 8000;

    // Room above what the even schedule needs of a raised rating.
    private const double Margin = 1.02;

    public override void Run(Bench bench)
    {
        Table table = bench.Comparison($"All contingencies, at {RatingFactor} times the rating and a deficit cost of {DeficitCost}", "Binding");
        foreach (Study study in bench.Studies("goc2000-48"))
        {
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
            table.Notes.Add($"On {study.Name}, {raised.Count} of {source.Branches.Length} ratings were raised so that a secure schedule exists.");
        }
    }

    /// <param name="argument">The file of the raised ratings.</param>
    public override Case Vary(Case study, string? argument)
    {
        Dictionary<int, double> raised = JsonSerializer.Deserialize<Dictionary<int, double>>(File.ReadAllText(argument!))!;
        return study with
        {
            DeficitCost = DeficitCost,
            Contingencies = new Contingencies { All = true, RatingFactor = RatingFactor },
            Branches = [.. study.Branches.Select((line, i) => raised.TryGetValue(i, out double rating) ? line.WithRating(Math.Max(rating, line.MaxFlow.Highest)) : line)],
        };
    }

    public override string Remark(Result result)
    {
        ContingencyRow[] binding = [.. result.Contingencies.Where(row => row.Status == "Binding")];
        double unserved = result.Periods.Sum(period => period.UnservedMW) * result.Case.Horizon.Hours;
        return $"{binding.Length} limits under {binding.DistinctBy(row => row.Contingency).Count()} contingencies, {unserved:F0} MWh unserved";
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
