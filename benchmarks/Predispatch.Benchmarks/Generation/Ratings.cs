using Predispatch.Days;
using Predispatch.Formats.Mps;

namespace Predispatch.Benchmarks.Generation;

/// <summary>Contingencies, and branch limits that admit the witness before and after each: widened where they must be, and tightened here and there.</summary>
internal sealed class Ratings
{
    // Keeps the rows of all pairs few enough for a peer.
    private const int MostPairs = 30_000;

    // The share of a busy day's branches that are tight.
    private const double BusyShare = 0.6;

    private readonly Draft _draft;
    private readonly Day _day;
    private readonly double[][] _least;
    private readonly double[][] _most;
    private readonly double _slack;

    private Ratings(Draft draft, Witness witness)
    {
        _draft = draft;
        _day = new Day(draft.Case);
        _least = [.. witness.Flow.Select(flow => flow.ToArray())];
        _most = [.. witness.Flow.Select(flow => flow.ToArray())];

        // Flows across tiny reactances are not exact enough to be limits themselves.
        _slack = draft.Case.Branches.Any(line => Math.Abs(line.Reactance[0]) is > 0 and < 1e-3) ? Math.Max(draft.Slack, 0.01) : draft.Slack;
    }

    public static void Add(Draft draft, Witness witness, bool secure)
    {
        var ratings = new Ratings(draft, witness);
        if (secure)
        {
            ratings.AddContingencies(witness);
        }

        HashSet<int> tight = [.. draft.Has("tight ratings", 0.75) ? draft.Dice.Some(draft.EachBranch, Math.Min(25, 1 + (draft.Case.Branches.Length / 3))) : []];
        tight.UnionWith(draft.IsBusy ? draft.EachBranch.Where(_ => draft.Dice.Chance(BusyShare)) : []);
        if (draft.Traits.Contains(GridTroubles.ParallelCircuits))
        {
            IEnumerable<IGrouping<(int, int), int>> corridors = draft.EachBranch.GroupBy(i => Naming.Pair(draft.Case.Branches[i].From, draft.Case.Branches[i].To));
            tight.UnionWith(draft.Dice.Some(corridors.Where(circuits => circuits.Count() > 1), 10).SelectMany(circuits => circuits));
        }

        bool byPeriod = draft.Has("ratings by period and direction", 0.2), angles = draft.Has("tight angle limits", 0.1);
        draft.Case = draft.Case with
        {
            Branches = [.. draft.EachBranch.Select(i => ratings.Angled(ratings.Rated(i, tight.Contains(i), byPeriod), i, witness, angles && tight.Contains(i)))],
        };
    }

    private void AddContingencies(Witness witness)
    {
        int affordable = Math.Max(1, MostPairs / (_draft.Periods * _draft.Case.Branches.Length));
        bool all = affordable >= _draft.Case.Branches.Length && _draft.Dice.Chance(0.7);
        int[] listed = all ? [.. _draft.EachBranch] : _draft.Dice.Some(_draft.EachBranch, Math.Min(affordable, 12));
        double factor = _draft.Dice.Pick(1, 1, 1.15, 1.3, 0.95);
        _draft.Case = _draft.Case with
        {
            Contingencies = new Contingencies { All = all, Branches = all ? [] : [.. listed.Select(i => _draft.Case.Branches[i].Name)], RatingFactor = factor },
        };

        foreach (IGrouping<AngleNetwork, int> periods in _draft.EachPeriod.GroupBy(t => witness.Networks[t]))
        {
            foreach (int lost in listed.Where(periods.Key.Conducts))
            {
                double[] shares = periods.Key.OutageFactors(lost) ?? [];
                foreach ((int t, int branch) in periods.SelectMany(t => Enumerable.Range(0, shares.Length).Where(branch => branch != lost).Select(branch => (t, branch))))
                {
                    double needed = (witness.Flow[t][branch] + (shares[branch] * witness.Flow[t][lost])) / factor;
                    (_least[t][branch], _most[t][branch]) = (Math.Min(_least[t][branch], needed), Math.Max(_most[t][branch], needed));
                }
            }
        }
    }

    private Branch Rated(int index, bool tight, bool byPeriod)
    {
        Branch line = _draft.Case.Branches[index];
        Series least = _draft.ByPeriod(t => _least[t][index] - _slack), most = _draft.ByPeriod(t => _most[t][index] + _slack);
        double rating = Math.Max(most.Highest, -least.Lowest);
        if (tight)
        {
            return !byPeriod ? line with { MinFlow = -rating, MaxFlow = rating }
                : _draft.Dice.Chance(0.5) ? line with { MinFlow = least.Lowest, MaxFlow = most }
                : line with { MinFlow = least, MaxFlow = double.PositiveInfinity };
        }

        bool admits = line.MinFlow.Highest <= least.Lowest && most.Highest <= line.MaxFlow.Lowest;
        return admits ? line : line.WithRating(Math.Ceiling(rating * 1.1));
    }

    private Branch Angled(Branch line, int index, Witness witness, bool tight)
    {
        double[] reach = [.. from t in _draft.EachPeriod
                             where _day.Conducts(t, index)
                             from flow in new[] { witness.Flow[t][index] - _slack, witness.Flow[t][index] + _slack }
                             select double.RadiansToDegrees((flow * _day.Reactance(t, index) / _draft.Case.BaseMVA) + _day.Shift(t, index))];
        if (tight && reach.Length > 0 && line.Reactance.Lowest > 1e-3)
        {
            return line with { MinAngle = Math.Min(-0.01, reach.Min()), MaxAngle = Math.Max(0.01, reach.Max()) };
        }

        return reach.All(angle => line.MinAngle <= angle && angle <= line.MaxAngle) ? line : line with { MinAngle = double.NegativeInfinity, MaxAngle = double.PositiveInfinity };
    }
}
