namespace Predispatch.Commitment;

/// <summary>
/// Splits a node on how many of some units are on in a period. Units of one size stand in for each other, so a
/// split on one of them alone would barely move the bound.
/// </summary>
internal sealed class Branching
{
    private const double Whole = 1e-6;

    private readonly PricedDay _day;
    private readonly Bundle _bundle;
    private readonly SearchSettings _settings;

    // Each class of like units, and then each unit alone.
    private readonly int[][] _sets;

    // Pseudocosts: the rise in the bound for each unit of rounding, down and up. A period of -1 holds a set's means.
    private readonly Dictionary<(int Set, int Period), Pseudocost> _history = [];

    public Branching(PricedDay day, Bundle bundle)
    {
        (_day, _bundle, _settings) = (day, bundle, day.Settings);
        IEnumerable<int> units = Enumerable.Range(0, day.Units.Length);
        IEnumerable<int[]> classes = units.GroupBy(unit => (day.Units[unit].Size, day.Units[unit].Min.Max()))
            .Select(alike => alike.ToArray())
            .Where(alike => alike.Length > 1);
        _sets = [.. classes, .. units.Select(unit => new[] { unit })];
    }

    /// <summary>Tries the splits that promise most, and takes the one that raises both bounds best.</summary>
    /// <returns>Two nodes that hold all its schedules, or none if every unit is plainly on or off.</returns>
    public Node[] Split(Node node, Aim aim)
    {
        (Node[] best, double bestScore, int tries) = ([], -1, 0);
        double least = aim.Accuracy * Search.SizeOf(node.Bound);
        foreach ((Candidate candidate, double promise) in Candidates(node, least))
        {
            if (tries++ >= _settings.SplitsTried || promise < bestScore)
            {
                break;
            }

            Node[] children = [Child(node, candidate, up: false), Child(node, candidate, up: true)];
            Array.ForEach(children, child => _bundle.Raise(child, aim with { Rounds = _settings.SplitRounds }));
            double Rise(Node child) => Math.Min(child.Bound, aim.Cutoff) - node.Bound;
            (double down, double up) = (Rise(children[0]), Rise(children[1]));
            Learn(candidate, down, up);
            double score = Score(down, up, least);
            (best, bestScore) = score > bestScore ? (children, score) : (best, bestScore);
        }

        return best;
    }

    private static double Score(double down, double up, double least) => Math.Max(down, least) * Math.Max(up, least);

    private IEnumerable<(Candidate, double Promise)> Candidates(Node node, double least)
    {
        double[][] on = [.. Enumerable.Range(0, _day.Units.Length).Select(unit => node.On(unit).ToArray())];
        var found = new List<(Candidate Candidate, double Promise)>();
        for (int set = 0; set < _sets.Length; set++)
        {
            for (int t = 0; t < _day.Day.Periods; t++)
            {
                double count = 0;
                foreach (int unit in _sets[set])
                {
                    count += on[unit][t];
                }

                var candidate = new Candidate(set, t, count);
                if (candidate.Doubt > (_sets[set].Length > 1 ? _settings.Integral : Whole) && IsOpen(node, candidate))
                {
                    found.Add((candidate, Promise(candidate, least)));
                }
            }
        }

        return found.OrderByDescending(each => each.Candidate.Doubt > _settings.Integral)
            .ThenByDescending(each => each.Promise)
            .ThenByDescending(each => each.Candidate.Doubt);
    }

    /// <summary>A mixture may miss a row that it was split on, and the same split would then come again.</summary>
    private static bool IsOpen(Node node, Candidate candidate) =>
        !node.Splits.Contains((candidate.Set, candidate.Period, (int)candidate.Count));

    private double Promise(Candidate candidate, double least)
    {
        double guess = _settings.FirstPseudocost * _day.Scale.Price * _day.Units[_sets[candidate.Set][0]].Size;
        (double down, double up) =
            _history.TryGetValue((candidate.Set, candidate.Period), out Pseudocost own) ? (own.Down, own.Up)
            : _history.TryGetValue((candidate.Set, -1), out own)
                ? (_settings.UntriedBonus * own.Down, _settings.UntriedBonus * own.Up)
            : (guess, guess);
        return Score(down * candidate.Fraction, up * (1 - candidate.Fraction), least);
    }

    private void Learn(Candidate candidate, double down, double up)
    {
        if (candidate.Doubt > _settings.Integral)
        {
            foreach ((int, int) key in new[] { (candidate.Set, candidate.Period), (candidate.Set, -1) })
            {
                _history[key] = _history.GetValueOrDefault(key)
                    .With(down / candidate.Fraction, up / (1 - candidate.Fraction));
            }
        }
    }

    private Node Child(Node node, Candidate candidate, bool up)
    {
        (int[] units, int floor, var child) = (_sets[candidate.Set], (int)candidate.Count, new Node(node));
        child.Splits = node.Splits.Push((candidate.Set, candidate.Period, floor));
        if (up ? floor + 1 == units.Length : floor == 0)
        {
            Array.ForEach(units, unit => child.Fix(unit, candidate.Period, up));
        }
        else
        {
            (int least, int most) = up ? (floor + 1, units.Length + 1) : (-1, floor);
            child.Add(GroupRows.Count(_day, units, [candidate.Period], least, most));
        }

        return child;
    }

    /// <param name="Count">How many of the set are on in the mixture.</param>
    private readonly record struct Candidate(int Set, int Period, double Count)
    {
        public double Fraction => Count - Math.Floor(Count);

        public double Doubt => Math.Min(Fraction, 1 - Fraction);
    }

    private readonly record struct Pseudocost(double Down, double Up, int Seen)
    {
        public Pseudocost With(double down, double up) =>
            new(Down + ((down - Down) / (Seen + 1)), Up + ((up - Up) / (Seen + 1)), Seen + 1);
    }
}
