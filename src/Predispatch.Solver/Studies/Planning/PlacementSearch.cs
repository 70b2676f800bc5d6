using static Predispatch.Results.Solution;

namespace Predispatch.Planning;

/// <summary>
/// Places several requests at once. Placements are solved in the order of their estimates; where those are bounds,
/// the search ends with a proof as soon as the next one is no better than the best that was solved.
/// </summary>
internal sealed class PlacementSearch
{
    public const int MostRequests = 64;

    private const int MostNodes = 400_000;

    private readonly OutageStudy _study;

    // By deadline, which meets dead ends soonest, with each one's place in the table.
    private readonly Request[] _requests;
    private readonly int[] _places;
    private readonly int _mostSolves;
    private readonly CancellationToken _cancellation;
    private readonly Estimates _estimates;
    private readonly double _floor;

    // The starts of the first few requests, or of all.
    // Among equals the longest comes first, so that ties do not spread the search.
    private readonly PriorityQueue<int[], (Score Estimate, int Left, int Order)> _open = new();
    private readonly Dictionary<string, Trial> _tried = [];
    private Trial? _best;
    private int _nodes;

    /// <param name="mostSolves">After so many the search settles for the best that it has.</param>
    public PlacementSearch(
        OutageStudy study, IReadOnlyList<Request> requests, int mostSolves, CancellationToken cancellation = default)
    {
        (_study, _mostSolves, _cancellation) = (study, mostSolves, cancellation);
        _places = [.. Enumerable.Range(0, requests.Count).OrderBy(i => requests[i].Span.End)];
        int[] Reordered(IEnumerable<int> places) => [.. places.Select(place => Array.IndexOf(_places, place))];
        _requests = [.. _places.Select(i => requests[i] with { NotWith = Reordered(requests[i].NotWith) })];
        _estimates = new Estimates(study, _requests, mostSolves / 2);
        _floor = _estimates.Floor();
    }

    public int Solves => _estimates.Solves + _tried.Count;

    private Score? ToBeat => _best?.Score + -_study.Tie;

    private bool IsAtFloor => ToBeat < new Score(0, _floor);

    /// <param name="progress">Told the number of solves so far.</param>
    /// <exception cref="PredispatchException">No placement with a schedule was found.</exception>
    public List<ManeuverPlacement> Run(Action<int>? progress = null)
    {
        if (FirstFit([]) is { } first)
        {
            Solve([Refine(first)]);
        }

        // Without bounds, only trying every placement proves anything.
        double placements = _requests.Aggregate(1.0, (count, request) => count * request.Starts.Count());
        bool exhausts = !_estimates.AreBounds && placements <= _mostSolves - Solves;
        _nodes = 0;
        Push([]);
        while (Solves < _mostSolves && !IsAtFloor && Next(exhausts) is [_, ..] wave)
        {
            Solve(wave);
            progress?.Invoke(Solves);
        }

        Trial best = _best ?? throw Failure();
        Score score = best.Score!.Value;
        Score[] unsettled = [.. Unsettled().Select(estimate => estimate + -_estimates.Slack)];
        bool proven = IsAtFloor || unsettled.All(bound => _estimates.AreBounds && !(bound < ToBeat));
        bool isBounded = !proven && _estimates.AreBounds && unsettled.Min().Unpriced == score.Unpriced;
        double least = Math.Min(score.Cost, proven ? score.Cost : isBounded ? unsettled.Min().Cost : _floor);
        return [.. _places.Select((_, place) => Row(best, Array.IndexOf(_places, place), least, proven))];
    }

    private static int[] Starts(Trial trial) => [.. trial.Outages.Select(outage => outage.Start)];

    /// <summary>The estimates of the placements that were solved to no end, and of the best one not solved.</summary>
    private IEnumerable<Score> Unsettled()
    {
        IEnumerable<int[]> undecided = _tried.Values.Where(trial => trial.IsUndecided).Select(Starts);
        IEnumerable<Score> estimates = undecided.Select(_estimates.Of);
        return _open.TryPeek(out _, out (Score Estimate, int, int) top) ? estimates.Append(top.Estimate) : estimates;
    }

    private IEnumerable<int[]> Children(int[] starts) => _requests[starts.Length].Starts
        .Where(start => _estimates.Fits(starts, starts.Length, start))
        .Select(start => (int[])[.. starts, start]);

    private void Push(int[] starts) =>
        _open.Enqueue(starts, (_estimates.Of(starts), _requests.Length - starts.Length, _nodes++));

    /// <summary>Any placement without a forbidden overlap. Packing early leaves the most room for the rest.</summary>
    private int[]? FirstFit(int[] starts) => starts.Length == _requests.Length ? starts
        : ++_nodes > MostNodes ? null
        : Children(starts).Select(FirstFit).FirstOrDefault(found => found is not null);

    /// <summary>Moves requests while the estimate falls, and prices the overlaps that this leads to.</summary>
    private int[] Refine(int[] starts)
    {
        while (true)
        {
            _cancellation.ThrowIfCancellationRequested();
            int[] moved = Neighbours(starts).Prepend(starts).MinBy(_estimates.Of)!;
            if (_estimates.Of(moved) + _study.Tie < _estimates.Of(starts))
            {
                starts = moved;
            }
            else if (_estimates.Unpriced(starts) is [_, ..] sets && Solves + sets.Length < _mostSolves / 2)
            {
                _estimates.Price(sets);
            }
            else
            {
                return starts;
            }
        }
    }

    /// <summary>One request moved, or two exchanged.</summary>
    private IEnumerable<int[]> Neighbours(int[] starts)
    {
        int[] With(int i, int start, int j, int other) =>
            [.. starts.Select((own, k) => k == i ? start : k == j ? other : own)];
        bool Allowed(int[] all, int i) =>
            all[i] >= _requests[i].FirstStart && all[i] <= _requests[i].LastStart && _estimates.Fits(all, i, all[i]);
        IEnumerable<int[]> Moves(int i) =>
            _requests[i].Starts.Select(start => With(i, start, i, start)).Where(all => Allowed(all, i));
        IEnumerable<int[]> Exchange(int i, int j) =>
            With(i, starts[j], j, starts[i]) is var all && Allowed(all, i) && Allowed(all, j) ? [all] : [];
        IEnumerable<int[]> Exchanges(int i) => Enumerable.Range(0, i).SelectMany(j => Exchange(i, j));
        return Enumerable.Range(0, starts.Length).SelectMany(i => Moves(i).Concat(Exchanges(i)));
    }

    /// <summary>The next placements that are worth a solve, one for each thread.</summary>
    private List<int[]> Next(bool exhausts)
    {
        var wave = new List<int[]>();
        bool HasRoomFor(int solves) => Solves + wave.Count + solves < _mostSolves;
        bool MayWin(Score estimate) => exhausts || _best is null || estimate + -_estimates.Slack < ToBeat;
        while (wave.Count < _study.Threads && HasRoomFor(0)
            && _open.TryPeek(out int[]? starts, out (Score Estimate, int Left, int) top)
            && MayWin(top.Estimate) && (top.Left == 0 || _nodes < MostNodes))
        {
            _cancellation.ThrowIfCancellationRequested();
            _open.Dequeue();
            if (top.Left > 0)
            {
                Children(starts).ToList().ForEach(Push);
                continue;
            }

            // A placement may have been queued before its overlaps were priced.
            if (!exhausts && _estimates.Of(starts) > top.Estimate)
            {
                Push(starts);
            }
            else if (!exhausts && _estimates.Unpriced(starts) is [_, ..] sets && HasRoomFor(sets.Length))
            {
                _estimates.Price(sets);
                Push(starts);
            }
            else if (!_tried.ContainsKey(string.Join(' ', starts)))
            {
                wave.Add(starts);
            }
        }

        return wave;
    }

    private void Solve(List<int[]> wave)
    {
        Score? toBeat = ToBeat;
        foreach (Trial trial in Parallelism.Map(wave, _study.Threads, starts =>
        {
            PeriodBounds?[] points = _estimates.Points(starts);
            Outage[] outages = [.. _requests.Zip(starts, (request, start) => request.At(start))];
            return _study.Try(outages, t => points[t], toBeat, Math.Max(1, _study.Threads / wave.Count)).Trial;
        }))
        {
            _tried[string.Join(' ', Starts(trial))] = trial;
            _best = trial.Score is not null && (_best is null || trial.Score < _best.Score) ? trial : _best;
        }
    }

    private PredispatchException Failure()
    {
        string name = _study.Day.Case.Name;
        bool certain = _open.Count == 0 && !_tried.Values.Any(trial => trial.IsUndecided);
        string? cause = _tried.Values.FirstOrDefault(trial => trial.Cause is not null)?.Cause;
        string example = cause is null ? "" : $" In the most promising one: {cause}";
        return new PredispatchException("NoPlacement", (certain, _tried.Count) switch
        {
            (true, 0) => $"The requests cannot all be placed in case '{name}' without a forbidden overlap. "
                + "Widen their spans, or let more of them overlap.",
            (true, _) => $"Case '{name}' has no schedule under any of the {_tried.Count} placements of the requests."
                + example,
            _ => $"No placement with a schedule was found for case '{name}' among the {_tried.Count} tried, "
                + $"though one may exist. Raise -MaxSolves, or narrow the spans.{example}",
        });
    }

    private ManeuverPlacement Row(Trial best, int i, double bound, bool proven)
    {
        Outage outage = best.Outages[i];
        Case source = _study.Day.Case;
        bool measured = _study.Base.Objective is not null;
        return new ManeuverPlacement
        {
            Case = source.Name,
            Request = outage.Request.Name,
            Branch = outage.Request.Names(ElementKind.Branch),
            Bus = outage.Request.Names(ElementKind.Bus),
            Generator = outage.Request.Names(ElementKind.Generator),
            Start = source.Horizon.StartOf(outage.Start),
            End = source.Horizon.StartOf(outage.End),
            InterruptedMWh = Tidy(_study.InterruptedMWh(outage)),
            WorstLoading = best.Worst[i]?.Loading,
            WorstBranch = best.Worst[i]?.Branch,
            Objective = best.Objective!.Value,
            TotalExtraCost = measured ? Tidy(best.Score?.Cost) : null,
            LowerBound = measured ? Tidy((double?)bound) : null,
            ProvenBest = proven,
        };
    }
}
