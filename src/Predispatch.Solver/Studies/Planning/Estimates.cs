using System.Numerics;
using Predispatch.Grids;

namespace Predispatch.Planning;

/// <summary>
/// What placements of several requests should score, from the periods' rises: each request alone, plus what those that
/// overlap do to each other. A set of requests is a bit mask. Once every set that can overlap is priced, an estimate
/// is a lower bound.
/// </summary>
internal sealed class Estimates
{
    private readonly OutageStudy _study;
    private readonly IReadOnlyList<Request> _requests;
    private readonly ulong[] _conflicts;

    // By period, the requests that may be out then.
    private readonly ulong[] _allowed;
    private readonly Dictionary<ulong, PeriodBounds?> _priced = [];
    private readonly Dictionary<ulong, Score[]> _interaction = [];
    private readonly Dictionary<(int Next, ulong Set, int Period), Score> _leastInteraction = [];
    private readonly Score[][] _alone;
    private readonly Score[] _leastFrom;
    private readonly double _allowance;

    /// <param name="mostSolves">If more sets can overlap, only single requests are priced at first.</param>
    public Estimates(OutageStudy study, IReadOnlyList<Request> requests, int mostSolves)
    {
        (_study, _requests) = (study, requests);
        bool Conflict(int i, int j) => j != i && (requests[i].NotWith.Contains(j) || requests[j].NotWith.Contains(i));
        _conflicts = [.. requests.Select((_, i) => Mask(j => Conflict(i, j)))];
        _allowed = [.. Enumerable.Range(0, study.Day.Periods).Select(t => Mask(i => requests[i].Span.Covers(t)))];
        ulong[] sets = [.. Sets(0, 0).Take(Math.Max(mostSolves, requests.Count) + 1)];
        bool all = sets.Length <= Math.Max(mostSolves, requests.Count);
        Price([.. requests.Select((_, i) => 1UL << i)]);
        Price(all ? sets : []);

        double[] AllowancesOf(Request request) => [.. request.Starts.Select(request.At).Select(study.Allowance)];
        double[][] allowances = [.. requests.Select(AllowancesOf)];
        _allowance = allowances.Sum(own => own.Max());
        AreBounds = all && double.IsFinite(_allowance) && _priced.Values.All(bounds => bounds is not null);
        IEnumerable<double> gaps = _priced.Values.Select(bounds => bounds?.Gap ?? 0);
        Slack = study.BaseGap + gaps.OrderDescending().Take(2 * requests.Count).Sum();
        _alone = [.. requests.Select((request, i) =>
        {
            Score[] rise = Rise(1UL << i);
            Score Over(int start) => Score.Sum(rise[start..(start + request.Length)]);
            return request.Starts.Select((start, k) => Over(start) + (AreBounds ? -allowances[i][k] : 0)).ToArray();
        })];
        Score LeastFrom(int next) => Score.Sum(_alone.Skip(next).Select(windows => windows.Min()));
        _leastFrom = [.. Enumerable.Range(0, requests.Count + 1).Select(LeastFrom)];
    }

    public bool AreBounds { get; }

    /// <summary>What to take off an estimate for the gaps of the solves behind it.</summary>
    public double Slack { get; }

    public int Solves => _study.Base.Solution is null ? 0 : _priced.Count;

    /// <summary>Whether the next request may start then, beside those before it.</summary>
    public bool Fits(int[] starts, int request, int start)
    {
        Outage own = _requests[request].At(start);
        bool Overlaps(int other) => other < starts.Length && _requests[other].At(starts[other]).Overlaps(own);
        return !Members(_conflicts[request]).Any(Overlaps);
    }

    /// <summary>Of the best placement that begins with these starts.</summary>
    public Score Of(int[] starts)
    {
        Score sum = _leastFrom[starts.Length];
        for (int i = 0; i < starts.Length; i++)
        {
            sum += _alone[i][starts[i] - _requests[i].FirstStart];
        }

        ulong[] sets = SetsOf(starts);
        for (int t = 0; t < sets.Length; t++)
        {
            sum += AreBounds ? LeastInteraction(starts.Length, sets[t], t) : Interaction(sets[t], t);
        }

        return sum;
    }

    /// <summary>A bound on the cost of any placement that needs no set to be priced, and is weak.</summary>
    public double Floor()
    {
        double InPeriod(ulong set, int t) => set == 0 ? 0 : Math.Min(0, _study.Floor(t, RequestsIn(set)));
        return -_study.BaseGap - _allowance + _allowed.Select(InPeriod).Sum();
    }

    /// <summary>The sets that overlap in a placement and are not yet priced.</summary>
    public ulong[] Unpriced(int[] starts) => _study.Base.Solution is null
        ? []
        : [.. SetsOf(starts).Distinct().Where(set => set != 0 && !_priced.ContainsKey(set))];

    public void Price(ulong[] sets)
    {
        ulong[] fresh = [.. sets.Where(set => !_priced.ContainsKey(set))];
        PeriodBounds? BoundsOf(ulong set) => _study.Bounds(RequestsIn(set), threads: 1);
        PeriodBounds?[] found = Parallelism.Map(fresh, _study.Threads, BoundsOf);
        foreach ((ulong set, PeriodBounds? bounds) in fresh.Zip(found))
        {
            // Points and grids are large, so only those of single requests are kept.
            bool isSingle = BitOperations.IsPow2(set);
            Grid? plain = _study.Base.Solution?.Grid;
            _priced[set] = bounds is null || isSingle ? bounds : bounds with { States = [], Grid = plain! };
            if (!isSingle)
            {
                Score[][] singles = [.. Members(set).Select(i => Rise(1UL << i))];
                Score Apart(int t) => Score.Sum(singles.Select(single => single[t]));
                _interaction[set] = [.. Rise(set).Select((rise, t) => rise - Apart(t))];
            }
        }
    }

    /// <summary>By period, a point to start a placement's solve from.</summary>
    public PeriodBounds?[] Points(int[] starts) =>
        [.. SetsOf(starts).Select(set => set == 0 ? null : _priced[1UL << BitOperations.TrailingZeroCount(set)])];

    private static IEnumerable<int> Members(ulong set)
    {
        for (; set != 0; set &= set - 1)
        {
            yield return BitOperations.TrailingZeroCount(set);
        }
    }

    private IEnumerable<Request> RequestsIn(ulong set) => Members(set).Select(i => _requests[i]);

    private ulong Mask(Func<int, bool> holds) =>
        Enumerable.Range(0, _requests.Count).Where(holds).Aggregate(0UL, (set, i) => set | (1UL << i));

    /// <summary>Every set that can be out at once, made of this one and later requests.</summary>
    private IEnumerable<ulong> Sets(ulong set, int next) => Enumerable.Range(next, _requests.Count - next)
        .Where(i => (_conflicts[i] & set) == 0 && _allowed.Any(allowed => ((set | (1UL << i)) & ~allowed) == 0))
        .SelectMany(i => Sets(set | (1UL << i), i + 1).Prepend(set | (1UL << i)));

    private ulong[] SetsOf(int[] starts)
    {
        ulong[] sets = new ulong[_allowed.Length];
        for (int i = 0; i < starts.Length; i++)
        {
            for (int t = starts[i]; t < starts[i] + _requests[i].Length; t++)
            {
                sets[t] |= 1UL << i;
            }
        }

        return sets;
    }

    private Score[] Rise(ulong set)
    {
        int[] buses = new SwitchedElements(_study.Day, RequestsIn(set)).Buses;
        Score InPeriod(int t) => _study.Interruption(t, buses) + (_priced[set]?.Rise[t] ?? 0);
        return [.. Enumerable.Range(0, _allowed.Length).Select(InPeriod)];
    }

    private Score Interaction(ulong set, int t) => _interaction.GetValueOrDefault(set)?[t] ?? default;

    /// <summary>The least over whichever requests from <paramref name="next"/> on may join the set.</summary>
    private Score LeastInteraction(int next, ulong set, int t)
    {
        if (next == _requests.Count)
        {
            return Interaction(set, t);
        }

        if (!_leastInteraction.TryGetValue((next, set, t), out Score least))
        {
            least = LeastInteraction(next + 1, set, t);
            bool mayJoin = (_allowed[t] & (1UL << next)) != 0 && (_conflicts[next] & set) == 0;
            if (mayJoin && LeastInteraction(next + 1, set | (1UL << next), t) is var joined && joined < least)
            {
                least = joined;
            }

            _leastInteraction[(next, set, t)] = least;
        }

        return least;
    }
}
