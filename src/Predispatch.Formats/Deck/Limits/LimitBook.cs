using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>What a term of a sum measures.</summary>
internal enum Measured
{
    Flow,
    Output,
    Turbined,
    Spilled,
    Volume,
}

internal readonly record struct Addend(Measured What, string Element, double Weight = 1);

/// <summary>A weighted sum of decisions in one period, and a part that is known beforehand.</summary>
internal sealed record Quantity(Addend[] Terms, double Constant = 0)
{
    public static Quantity Zero { get; } = new([]);

    public static Quantity OutputOf(IEnumerable<Generator> units) =>
        new([.. units.Select(unit => new Addend(Measured.Output, unit.Name))]);

    public Quantity Plus(Quantity other, double weight) => weight == 0 ? this : new(
        [.. Terms, .. Array.ConvertAll(other.Terms, term => term with { Weight = term.Weight * weight })],
        Constant + (weight * other.Constant));
}

/// <summary>
/// Gathers bounds and ramps, period by period, into soft limits. A limit's weights are constant, so each set of terms
/// under a name is a limit of its own. Several bounds on one leave the tightest.
/// </summary>
internal sealed class LimitBook(StudyClock clock, Remarks remarks)
{
    private const double Negligible = 1e-9;

    private readonly OrderedDictionary<string, List<Entry>> _names = new(StringComparer.OrdinalIgnoreCase);
    private int _entries;

    public void Bound(string name, int t, Quantity sum, Bounds bounds, double penalty)
    {
        if (!bounds.IsNone)
        {
            Entry entry = Find(name, sum, Aggregation.Each);
            entry.Bounds[t] = entry.Bounds[t].Within(new Bounds(bounds.Min - sum.Constant, bounds.Max - sum.Constant));
            entry.Penalty = penalty;
        }
    }

    public void Bound(string name, Quantity sum, Bounds[] bounds, double penalty)
    {
        for (int t = 0; t < bounds.Length; t++)
        {
            Bound(name, t, sum, bounds[t], penalty);
        }
    }

    public void BoundMean(string name, IEnumerable<int> periods, Quantity sum, Bounds bounds, double penalty)
    {
        Entry entry = Find(name, sum, Aggregation.Mean);
        entry.Penalty = penalty;
        foreach (int t in periods)
        {
            entry.Bounds[t] = new Bounds(bounds.Min - sum.Constant, bounds.Max - sum.Constant);
        }
    }

    /// <param name="steps">By period, the least and greatest change in an hour.</param>
    /// <param name="penalty">For each unit of change beyond them, as for a bound that is missed for an hour.</param>
    public void Ramp(string name, Quantity sum, Bounds[] steps, double? initial, double penalty)
    {
        if (steps.Any(step => !step.IsNone))
        {
            Entry entry = Find(name, sum, Aggregation.Each);
            entry.Steps = [.. entry.Steps.Zip(steps, (one, other) => one.Within(other))];
            (entry.Initial, entry.RampPenalty) = (entry.Initial ?? initial - sum.Constant, penalty);
        }
    }

    public ImmutableArray<SumLimit> ToLimits()
    {
        HashSet<string> taken = new(_names.Keys, StringComparer.OrdinalIgnoreCase);
        List<SumLimit> limits = [];
        foreach ((string name, List<Entry> entries) in _names)
        {
            int version = 0;
            string Next() => ++version == 1 ? name : taken.Add($"{name}_{version}") ? $"{name}_{version}" : Next();
            limits.AddRange(entries.Select(entry => ToLimit(Next(), entry)).OfType<SumLimit>());
        }

        return [.. limits];
    }

    private Entry Find(string name, Quantity sum, Aggregation over)
    {
        List<Entry> entries = _names.GetValueOrDefault(name) ?? (_names[name] = []);
        bool Fits(Entry entry) => entry.Over == Aggregation.Each && entry.Terms.AsSpan().SequenceEqual(sum.Terms);
        if (over == Aggregation.Each && entries.FindLast(Fits) is { } known)
        {
            return known;
        }

        CaseLimits.Check(clock.Periods, 0, ++_entries);
        entries.Add(new Entry(sum.Terms, over, clock.AllDay(Bounds.None)) { Steps = clock.AllDay(Bounds.None) });
        return entries[^1];
    }

    private SumLimit? ToLimit(string name, Entry entry)
    {
        ILookup<Measured, Term> terms = entry.Terms
            .AggregateBy(term => (term.What, term.Element), 0.0, (sum, term) => sum + term.Weight)
            .Where(term => Math.Abs(term.Value) > Negligible)
            .ToLookup(term => term.Key.What, term => new Term(term.Key.Element, term.Value));
        if (terms.Count == 0)
        {
            if (entry.Bounds.Any(bounds => bounds.Min > Negligible || bounds.Max < -Negligible))
            {
                remarks.Count("Limits skipped because nothing that is decided can meet them", name);
            }

            return null;
        }

        // Anywhere between two soft bounds that cross, the penalties add up to the same.
        if (entry.Bounds.Any(bounds => bounds.Min > bounds.Max + Negligible))
        {
            remarks.Count("Limits whose minimum is above their maximum, kept between the two", name);
        }

        var limit = new SumLimit
        {
            Name = name,
            Branches = [.. terms[Measured.Flow]],
            Generators = [.. terms[Measured.Output]],
            Turbined = [.. terms[Measured.Turbined]],
            Spilled = [.. terms[Measured.Spilled]],
            Volumes = [.. terms[Measured.Volume]],
            Min = Series.Compact(entry.Bounds.Select(bounds => Math.Min(bounds.Min, bounds.Max))),
            Max = Series.Compact(entry.Bounds.Select(bounds => Math.Max(bounds.Min, bounds.Max))),
            Over = entry.Over,
            RampUp = Series.Compact(entry.Steps.Select(step => step.Max)),
            RampDown = Series.Compact(entry.Steps.Select(step => 0 - step.Min)),
            Initial = entry.Initial,
            RampPenalty = entry.RampPenalty,
        };
        return limit with { Penalty = limit.HasBounds ? entry.Penalty : null };
    }

    private sealed record Entry(Addend[] Terms, Aggregation Over, Bounds[] Bounds)
    {
        public required Bounds[] Steps { get; set; }

        public double? Initial { get; set; }

        public double Penalty { get; set; }

        public double? RampPenalty { get; set; }
    }
}
