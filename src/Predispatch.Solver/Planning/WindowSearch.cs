using static Predispatch.Results.Solution;

namespace Predispatch.Planning;

/// <summary>Ranks the windows of one request, solving only those that their bounds do not rule out.</summary>
internal sealed class WindowSearch(OutageStudy study, Request request)
{
    private readonly List<Trial> _trials = [];

    /// <summary>Every solve that was begun.</summary>
    public IReadOnlyList<Trial> Trials => _trials;

    /// <summary>The best <paramref name="count"/> windows: cheapest first, ties by time, and those without a schedule last.</summary>
    /// <param name="progress">Told, on the caller's thread, how many windows are settled.</param>
    public List<ManeuverWindow> Run(int count, Action<int>? progress = null)
    {
        PeriodBounds? bounds = request.FirstStart < request.LastStart ? study.Bounds([request], study.Threads) : null;
        var waiting = new Queue<(Outage Window, Score Bound)>(Score.Rank(request.Starts.Select(request.At).Select(window => (window, Bound(window, bounds))), entry => entry.Item2, study.Tie));
        int total = waiting.Count;
        var running = new List<Task<Trial>>();
        while (waiting.Count + running.Count > 0)
        {
            Trial? last = count < total ? Ranked().ElementAtOrDefault(count - 1) : null;
            while (running.Count < study.Threads && waiting.TryDequeue(out (Outage Window, Score Bound) next))
            {
                // To get in, an earlier window needs only a tie, and a later one must be cheaper.
                Score? toBeat = last?.Score + (next.Window.Start < last?.Outages[0].Start ? study.Tie : -study.Tie);
                if (!(next.Bound > toBeat))
                {
                    Outage window = next.Window;
                    running.Add(Task.Factory.StartNew(
                        () => study.Try([window], t => window.Covers(t) ? bounds : null, toBeat, threads: 1), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
                }
            }

            if (running.Count > 0)
            {
                int done = Task.WaitAny([.. running]);
                _trials.Add(running[done].GetAwaiter().GetResult());
                running.RemoveAt(done);
            }

            progress?.Invoke(total - waiting.Count - running.Count);
        }

        IEnumerable<Trial> failed = _trials.Where(trial => trial.Score is null && !trial.IsCutOff).OrderBy(trial => (!trial.IsUndecided, trial.Outages[0].Start));
        return [.. Ranked().Concat(failed).Take(count).Select(Row)];
    }

    /// <summary>No schedule with this window out scores better.</summary>
    public Score Bound(Outage window, PeriodBounds? bounds) => study.Interruption([window])
        + (bounds is null ? double.NegativeInfinity : window.Periods.Sum(t => bounds.Rise[t]) - bounds.Gap - study.BaseGap - study.Allowance(window));

    private List<Trial> Ranked() => Score.Rank(_trials.Where(trial => trial.Score is not null).OrderBy(trial => trial.Outages[0].Start), trial => trial.Score!.Value, study.Tie);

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
            InterruptedMWh = Tidy(window.Periods.Sum(t => study.InterruptedMWh(t, study.OpenBuses([window], t)))),
            InterruptionCost = Tidy(study.Interruption([window]).Cost),
            WorstLoading = trial.Worst[0]?.Loading,
            WorstBranch = trial.Worst[0]?.Branch,
            Cause = trial.Cause,
        };
    }
}
