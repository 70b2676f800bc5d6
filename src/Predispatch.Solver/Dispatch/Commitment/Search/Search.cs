using Predispatch.Kernels;

namespace Predispatch.Commitment;

/// <summary>What a search is to prove, and within what time.</summary>
/// <param name="Confirm">The exact cost of a node with all units fixed, or null if it has no schedule.</param>
internal sealed record Quest(double Gap, Func<Node, double?> Confirm)
{
    /// <summary>On the workers' clock. Without it, the search allows itself work that suits the day's size.</summary>
    public TimeSpan? TimeLimit { get; init; }

    public Action<SearchProgress>? OnProgress { get; init; }

    /// <summary>Asked for any schedule at all, whatever its cost, if the first dive finds none.</summary>
    public Func<Node?>? Rescue { get; init; }
}

/// <summary>
/// Finds the hull's bound, dives for a schedule, and then takes turns: neighbourhoods of the best schedule lower the
/// cost, and the tree raises the bound.
/// </summary>
internal sealed class Search
{
    private readonly PricedDay _day;
    private readonly SearchSettings _settings;
    private readonly Quest _quest;
    private readonly WorkerPool _workers;
    private readonly Bundle _bundle;
    private readonly Incumbent _best;
    private readonly Random _chance = new(1);
    private readonly double _hopeless;
    private Tree? _tree;
    private double _mostWork = double.PositiveInfinity;
    private TimeSpan _timeToConfirm;

    public Search(PricedDay day, IPricedRows rows, Quest quest, Arena arena)
    {
        (_day, _settings, _quest, _workers) = (day, day.Settings, quest, day.Program.Core.Workers);
        _bundle = new Bundle(day, rows, _workers, arena) { OnRound = CheckIn };
        (_best, Root) = (new Incumbent(ConfirmAndTime), _bundle.NewRoot());
        double groupWeight = _settings.GroupReliefWeight;
        _hopeless = _settings.Hopeless * day.HighestCost * (day.Program.Relaxation.CountsCosts ? 1 : groupWeight);
    }

    /// <summary>It may be given fixings before the search runs.</summary>
    public Node Root { get; }

    /// <summary>No schedule costs less. It holds at any moment.</summary>
    public double Bound => Math.Max(Root.Bound, _tree?.Bound ?? double.NegativeInfinity);

    /// <inheritdoc cref="Bundle.WorkOfMaster"/>
    public double WorkOfMaster => _bundle.WorkOfMaster(Root);

    /// <summary>Whether the bound has passed what any schedule could cost.</summary>
    public bool HasRuledOutAll { get; private set; }

    public bool IsOutOfTime { get; private set; }

    /// <summary>A bound from here on proves the gap.</summary>
    private double Enough => double.IsFinite(_best.Cost) ? _best.Cost - (_quest.Gap * SizeOf(_best.Cost)) : _hopeless;

    private double Spent => _quest.TimeLimit is { } limit ? _workers.Elapsed / limit : _bundle.Work / _mostWork;

    /// <summary>What accuracies are shares of. A wide gap must not blur the choice between schedules.</summary>
    private double Fineness => Math.Clamp(_quest.Gap, _settings.FinestGap, _settings.CoarsestGap);

    /// <summary>What a gap is relative to.</summary>
    public static double SizeOf(double cost) => Math.Max(1, Math.Abs(cost));

    public void Run()
    {
        try
        {
            Explore();
        }
        catch (OutOfTimeException)
        {
            IsOutOfTime = true;
        }
        catch (OutOfWorkException)
        {
            // What it has found and proven so far stands.
        }

        _best.Confirm();
        HasRuledOutAll = !_best.HasConfirmed && Bound > _day.MostCost;
    }

    private void Explore()
    {
        double accuracy = _settings.RootAccuracy * Math.Max(Fineness, Math.Min(_quest.Gap, _settings.CoarsestRoot));
        _bundle.Raise(Root, new Aim(accuracy, _hopeless, _settings.MostRounds));
        if (Root.Bound >= _hopeless)
        {
            return;
        }

        _mostWork = Math.Max(_settings.LeastWork, _settings.WorkOverRoot * _bundle.Work);
        if (!DiveFrom(Root, null) && _quest.Rescue?.Invoke() is { } any)
        {
            Adopt(any);
        }

        _tree = new Tree(_day, _bundle, new Node(Root));
        var around = new Neighbourhoods(_day, Root, _chance);

        // The tree earns work as the dives spend it, and the more the longer they have found nothing.
        (double treeCredit, int failures) = (-_settings.HeadStart * _bundle.Work, 0);
        for (int turn = 0; !IsDone();)
        {
            double before = _bundle.Work;
            if (treeCredit > 0)
            {
                var aim = new Aim(_settings.NodeAccuracy * Fineness, Enough, _settings.NodeRounds);
                _tree.Grow(aim, node => DiveFrom(node, null));
                treeCredit -= _bundle.Work - before;
                continue;
            }

            Node start = (turn++ % 4, _best.Schedule) switch
            {
                (0, { } best) => around.Window(best),
                (1, { } best) => around.Disputed(best),
                (2, { } best) => around.Edges(best),
                _ => _tree.Lowest!,
            };
            failures = DiveFrom(start, _chance) ? 0 : failures + 1;
            double treeShare = Math.Min(_settings.TreeShare.Most, _settings.TreeShare.PerFailure * (1 + failures));
            treeCredit += treeShare * (1 + _bundle.Work - before);
        }
    }

    /// <summary>Takes another search's schedule. It may be only just possible, which a dispatch can tell.</summary>
    private void Adopt(Node schedule)
    {
        var same = new Node(Root);
        foreach ((int unit, Fixing[]? fixings) in schedule.Fixings.Index())
        {
            same.Fix(unit, fixings!);
        }

        _bundle.Raise(same, new Aim(Fineness, _hopeless, _settings.DiveRounds.Usual));
        _best.Offer(same);
        _best.Confirm();
    }

    private bool IsDone()
    {
        bool IsOver() => Bound >= Enough || !(_tree!.Lowest?.Bound < Enough);
        if (IsOver())
        {
            _best.Confirm();
        }

        return IsOver();
    }

    /// <returns>Whether it found a better schedule.</returns>
    private bool DiveFrom(Node start, Random? chance)
    {
        double cutoff = Math.Min(_hopeless, _best.Cost - (_settings.LeastGain * Fineness * SizeOf(Root.Bound)));
        var target = new DiveTarget(Fineness, GoodEnough: Bound + (Fineness * SizeOf(Bound)), cutoff);
        bool isBetter = _best.Offer(new Dive(_bundle, _settings, start, target, chance).Run());

        // A time limit must find a schedule in hand, and know how long the next takes to confirm.
        if (_quest.TimeLimit is not null && !_best.HasConfirmed)
        {
            _best.Confirm();
        }

        return isBetter;
    }

    private double? ConfirmAndTime(Node schedule)
    {
        TimeSpan began = _workers.Elapsed;
        double? cost = _quest.Confirm(schedule);
        _timeToConfirm = _workers.Elapsed - began;
        return cost;
    }

    private void CheckIn()
    {
        double? cost = double.IsFinite(_best.Cost) ? _best.Cost : null;
        _quest.OnProgress?.Invoke(new SearchProgress(cost, Bound, Math.Min(1, Spent)));
        if (_workers.Elapsed + (_settings.ConfirmationMargin * _timeToConfirm) > _quest.TimeLimit)
        {
            throw new OutOfTimeException();
        }

        if (_quest.TimeLimit is null && Spent > (cost is null ? _settings.OvertimeWithoutSchedule : 1))
        {
            throw new OutOfWorkException();
        }
    }

    private sealed class OutOfWorkException : Exception;
}
