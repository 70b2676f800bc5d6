using static Predispatch.Results.Solution;

namespace Predispatch.Planning;

/// <summary>Ranks the windows of one request, solving only those that their bounds do not rule out.</summary>
internal sealed class WindowSearch(OutageStudy study, Request request)
{
    // An anchor costs about as much as a window that is stopped early.
    private const int RivalsPerAnchor = 2;

    private readonly List<Trial> _trials = [];

    /// <summary>Every solve that was begun.</summary>
    public IReadOnlyList<Trial> Trials => _trials;

    /// <summary>The best windows: cheapest first, ties by time, and those without a schedule last.</summary>
    /// <param name="progress">Told, on the caller's thread, how many windows are settled.</param>
    public List<ManeuverWindow> Run(int count, Action<int>? progress = null)
    {
        bool hasChoice = request.FirstStart < request.LastStart;
        PeriodBounds? bounds = hasChoice ? study.Bounds([request], study.Threads) : null;
        Candidate Enter(Outage window) => new(window, Bound(window, bounds), t => window.Covers(t) ? bounds : null);
        List<Candidate> waiting = [.. request.Starts.Select(request.At).Select(Enter)];
        int total = waiting.Count;
        var running = new List<Task<(Trial Trial, WindowBound? WindowBound)>>();
        while (waiting.Count + running.Count > 0)
        {
            // To get in, an earlier window needs only a tie, and a later one must be cheaper.
            Trial? last = count < total ? Ranked().ElementAtOrDefault(count - 1) : null;
            bool IsEarlier(Candidate candidate) => candidate.Window.Start < last?.Outages[0].Start;
            Score? ToBeat(Candidate candidate) => last?.Score + (IsEarlier(candidate) ? study.Tie : -study.Tie);
            IEnumerable<Candidate> hopeful = waiting.Where(candidate => !(candidate.Bound > ToBeat(candidate)));
            waiting = Score.Rank(hopeful.OrderBy(each => each.Window.Start), each => each.Bound, study.Tie);
            for (; running.Count < study.Threads && waiting is [var next, ..]; waiting.RemoveAt(0))
            {
                Score[] rivals = 2 * count < total ? [.. waiting.Skip(count).Select(rival => rival.Bound)] : [];
                running.Add(Begin(next, ToBeat(next), rivals));
            }

            if (running.Count > 0)
            {
                int done = Task.WaitAny([.. running]);
                (Trial trial, WindowBound? anchor) = running[done].GetAwaiter().GetResult();
                running.RemoveAt(done);
                _trials.Add(trial);
                waiting = anchor is null ? waiting : waiting.ConvertAll(candidate => Tighten(candidate, anchor));
            }

            progress?.Invoke(total - waiting.Count - running.Count);
        }

        IEnumerable<Trial> failed = _trials.Where(trial => trial.Score is null && !trial.IsCutOff)
            .OrderBy(trial => (!trial.IsUndecided, trial.Outages[0].Start));
        return [.. Ranked().Concat(failed).Take(count).Select(Row)];
    }

    /// <summary>No schedule with this window out scores better.</summary>
    public Score Bound(Outage window, PeriodBounds? bounds)
    {
        double rise = bounds is null ? double.NegativeInfinity : window.Periods.Sum(t => bounds.Rise[t]) - bounds.Gap;
        return study.Interruption([window]) + (rise - study.BaseGap - study.Allowance(window));
    }

    /// <param name="rivals">The bounds of the windows that an anchor might rule out.</param>
    private Task<(Trial, WindowBound?)> Begin(Candidate candidate, Score? toBeat, Score[] rivals)
    {
        (Trial, WindowBound?) Solve()
        {
            (Trial trial, Result result) = study.Try([candidate.Window], candidate.Start, toBeat, threads: 1);
            int promising = rivals.Count(bound => bound + study.Tie < trial.Score);
            bool pays = study.Base.Solution is not null && promising >= RivalsPerAnchor;
            return (trial, pays ? study.BoundFrom(candidate.Window, result) : null);
        }

        return Task.Factory.StartNew(Solve, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private Candidate Tighten(Candidate candidate, WindowBound anchor)
    {
        Outage window = candidate.Window;
        Score bound = study.Interruption([window]) + (anchor.Bound(window) - study.Base.Objective!.Value);
        return bound > candidate.Bound ? new Candidate(window, bound, t => anchor.PeriodOf(window, t)) : candidate;
    }

    private List<Trial> Ranked()
    {
        IEnumerable<Trial> solved = _trials.Where(trial => trial.Score is not null);
        return Score.Rank(solved.OrderBy(trial => trial.Outages[0].Start), trial => trial.Score!.Value, study.Tie);
    }

    private ManeuverWindow Row(Trial trial)
    {
        Outage window = trial.Outages[0];
        Case source = study.Day.Case;
        return new ManeuverWindow
        {
            Case = source.Name,
            Branch = request.Names(ElementKind.Branch),
            Bus = request.Names(ElementKind.Bus),
            Generator = request.Names(ElementKind.Generator),
            Start = source.Horizon.StartOf(window.Start),
            End = source.Horizon.StartOf(window.End),
            Status = trial.Status,
            Objective = trial.Objective,
            ExtraCost = study.Base.Objective is null ? null : Tidy(trial.Score?.Cost),
            InterruptedMWh = Tidy(study.InterruptedMWh(window)),
            InterruptionCost = Tidy(study.Interruption([window]).Cost),
            WorstLoading = trial.Worst[0]?.Loading,
            WorstBranch = trial.Worst[0]?.Branch,
            Cause = trial.Cause,
        };
    }

    /// <param name="Start">By period, where its solve starts from.</param>
    private sealed record Candidate(Outage Window, Score Bound, Func<int, PeriodBounds?> Start);
}
