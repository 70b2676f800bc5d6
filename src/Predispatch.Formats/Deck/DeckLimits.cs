using Predispatch.Formats.Networks;
using Predispatch.Formats.Pwf;

namespace Predispatch.Formats.Deck;

/// <summary>
/// Joins the periods' DREF records into limits. A limit's weights are constant, so each set of terms under a number is
/// a limit of its own.
/// </summary>
internal static class DeckLimits
{
    /// <param name="branches">Each circuit's place in the case.</param>
    public static ImmutableArray<SumLimit> Join(
        DeckPeriod[] periods, Case built, Dictionary<CircuitKey, int> branches, Remarks remarks)
    {
        OrderedDictionary<DeckLimit, (double[] Min, double[] Max)> bounds = new(new SameSum());
        foreach ((int t, DeckPeriod period) in periods.Index())
        {
            foreach (DeckLimit limit in period.Limits)
            {
                if (!bounds.TryGetValue(limit, out (double[] Min, double[] Max) range))
                {
                    PredispatchException.Locate(limit.Line, () => CaseLimits.Check(periods.Length, 0, bounds.Count));
                    double[] AllDay(double bound) => [.. periods.Select(_ => bound)];
                    bounds[limit] = range = (AllDay(double.NegativeInfinity), AllDay(double.PositiveInfinity));
                }

                (range.Min[t], range.Max[t]) = (limit.Min, limit.Max);
            }
        }

        static (int Bus, Term Term)[] Ends(DcLink link) =>
            [(link.To, new Term(link.Name, 1 - link.LossFactor)), (link.From, new Term(link.Name, -1))];
        ILookup<int, Term> imports = built.Links.SelectMany(Ends).ToLookup(end => end.Bus, end => end.Term);
        Dictionary<int, int> versions = [];
        List<SumLimit> limits = [];
        foreach ((DeckLimit record, (double[] min, double[] max)) in bounds)
        {
            int version = versions[record.Number] = versions.GetValueOrDefault(record.Number) + 1;
            string name = version == 1 ? $"DREF{record.Number}" : $"DREF{record.Number}_{version}";
            var limit = new SumLimit { Name = name, Min = Series.Compact(min), Max = Series.Compact(max) };
            limit = WithTerms(limit, record.Terms, built, branches, imports, remarks);
            if (limit.Branches.IsEmpty && limit.Buses.IsEmpty)
            {
                remarks.Count("DREF limits skipped because they sum nothing in the network", limit.Name);
            }
            else
            {
                PredispatchException.Locate(record.Line, () => Validation.Check(limit, built));
                limits.Add(limit);
            }
        }

        return [.. limits];
    }

    private static SumLimit WithTerms(
        SumLimit limit,
        List<DeckTerm> terms,
        Case built,
        Dictionary<CircuitKey, int> branches,
        ILookup<int, Term> imports,
        Remarks remarks)
    {
        List<Term> flows = [];
        List<BusTerm> outputs = [];
        foreach ((CircuitKey? circuit, int bus, double weight) in terms)
        {
            if (circuit is { } key && branches.TryGetValue(key, out int at))
            {
                flows.Add(new Term(built.Branches[at].Name, built.Branches[at].From == key.Low ? weight : -weight));
            }
            else if (circuit is null && built.Index.HasBus(bus))
            {
                // The deck treats a converter as a plant, so what a DC link brings to a bus counts as generation there.
                outputs.Add(new BusTerm(bus, weight));
                flows.AddRange(imports[bus].Select(link => link with { Weight = link.Weight * weight }));
            }
            else
            {
                string term = $"{circuit?.ToString() ?? $"bus {bus}"} in {limit.Name}";
                remarks.Count("DREF terms skipped because the network has no such branch or bus", term);
            }
        }

        var byElement = flows.GroupBy(term => term.Element, term => term.Weight);
        var byBus = outputs.GroupBy(term => term.Bus, term => term.Weight);
        return limit with
        {
            Branches = [.. byElement.Select(weights => new Term(weights.Key, weights.Sum()))],
            Buses = [.. byBus.Select(weights => new BusTerm(weights.Key, weights.Sum()))],
        };
    }

    private sealed class SameSum : IEqualityComparer<DeckLimit>
    {
        public bool Equals(DeckLimit? x, DeckLimit? y) => x!.Number == y!.Number && x.Terms.SequenceEqual(y.Terms);

        public int GetHashCode(DeckLimit limit) => limit.Terms.Aggregate(limit.Number, HashCode.Combine);
    }
}
