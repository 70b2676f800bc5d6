using System.Runtime.InteropServices;
using Predispatch.Decomposition;
using Predispatch.Kernels;

namespace Predispatch.Commitment;

/// <summary>When to leave a node.</summary>
/// <param name="Accuracy">How near its bound must be to the best, relative to the cost.</param>
/// <param name="Cutoff">A bound from which on it is of no interest.</param>
internal readonly record struct Aim(double Accuracy, double Cutoff, int Rounds)
{
    /// <summary>MW by which the mixture may miss a row.</summary>
    public double Miss { get; init; } = double.PositiveInfinity;
}

/// <summary>
/// Raises a node's bound towards that of the convex hull of each unit's days, by a proximal bundle method: the master
/// mixes the days known and proposes prices, and the units answer with their best days at those.
/// </summary>
internal sealed class Bundle(PricedDay day, IPricedRows rows, WorkerPool workers, Arena arena)
{
    private readonly SearchSettings _settings = day.Settings;
    private readonly Master _master = new(day.Scale, day.Settings, arena);
    private readonly Lagrangian _lagrangian = new(day, workers);

    public double Work => _master.Work + _lagrangian.Work + rows.Work;

    public int Rounds { get; private set; }

    /// <summary>Called before each round.</summary>
    public Action? OnRound { get; set; }

    public Node NewRoot()
    {
        IEnumerable<CentredRow> all = rows.Standing.Concat(GroupRows.Of(day))
            .Select(row => new CentredRow(row, row.FirstPrice));
        return new Node(day.Units, all, _settings.FirstReach * day.Scale.Price / day.Load);
    }

    /// <returns>Whether the bound is as accurate as asked, with the mixture meeting all rows.</returns>
    public bool Raise(Node node, Aim aim)
    {
        node.Reach = Math.Min(node.Reach, _settings.MostOpeningReach * day.Scale.Price / day.Load);
        double atCentre = Evaluate(node, Centre(node), node.UnitValues, aim);
        for (int round = 0, nullSteps = 0; round < aim.Rounds && node.Bound < aim.Cutoff; round++, Rounds++)
        {
            OnRound?.Invoke();
            double tolerance = aim.Accuracy * Search.SizeOf(atCentre);
            MasterPoint trial = SolveMaster(node, atCentre, tolerance, aim.Miss / 2);
            double predicted = node.Expected = trial.Model + rows.FixedCost - atCentre;
            if (predicted < -tolerance && !(trial.Gap <= tolerance))
            {
                // The centre alone would give no fall, so rounding has broken the master.
                node.Reach /= _settings.Leap.Growth * _settings.Leap.Growth;
                return false;
            }

            bool isFlat = predicted <= tolerance, meetsRows = Vectors.Largest(trial.Miss) <= aim.Miss;
            bool isNear = isFlat || predicted + trial.Gap <= _settings.SeparationGap * Search.SizeOf(atCentre);
            List<MasterRow> missed = isNear ? Separate(node, trial, tolerance) : [];
            bool missesLittle = WorthOfMisses(node, trial) <= tolerance;
            if (isFlat && missesLittle && meetsRows && missed.Count == 0)
            {
                return true;
            }

            // A serious step moves the centre. A null step only leaves its new columns.
            double[] unitValues = [.. node.Units.Select(_ => double.NaN)];
            double value = Evaluate(node, trial.Y, unitValues, aim), share = (value - atCentre) / predicted;
            bool isSerious = value - atCentre > _settings.SeriousShare * Math.Max(0, predicted);
            if (isSerious)
            {
                (atCentre, node.UnitValues) = (value, unitValues);
                MoveCentre(node, trial);
            }

            nullSteps = isSerious ? 0 : nullSteps + 1;
            node.Reach *= !isFlat ? ReachChange(share, nullSteps, meetsRows)
                : !meetsRows ? _settings.Leap.Growth
                : missesLittle ? 1
                : _settings.GoodStep.Growth;
            double idleWeight = double.IsFinite(aim.Miss) ? _settings.IdleWeight.Exact : _settings.IdleWeight.Rough;
            DropIdle(node, trial, isSerious ? _settings.SeriousAge : 1, idleWeight);
            missed.ForEach(node.Add);
        }

        return false;
    }

    /// <summary>Of one iteration of a node's master, whatever its columns.</summary>
    public double WorkOfMaster(Node node) => LayoutOf(node).Work;

    /// <summary>By unit, its best day's cost less its earnings at a node's centre.</summary>
    public double[] ValuesOfUnits(Node node)
    {
        _lagrangian.Evaluate(node, LayoutOf(node), Centre(node), node.UnitValues, tolerance: 0);
        return node.UnitValues;
    }

    private static double[] Centre(Node node) => [.. node.Rows.Select(row => row.Centre)];

    /// <param name="share">Of the predicted rise, what the step gave.</param>
    private double ReachChange(double share, int nullSteps, bool meetsRows) =>
        share >= _settings.Leap.Share ? _settings.Leap.Growth
        : share >= _settings.GoodStep.Share ? _settings.GoodStep.Growth
        : (share < _settings.BadStep.Share || nullSteps > _settings.MostNullSteps) && meetsRows
            ? _settings.BadStep.Growth
        : 1;

    /// <summary>What the bound would gain from the missed rows, were their prices to move a little further.</summary>
    private double WorthOfMisses(Node node, MasterPoint trial) => _settings.MissPrice * day.Scale.Price
        * trial.Miss.Select((miss, row) => Math.Abs(miss) * Math.Sqrt(node.Rows[row].Row.Looseness)).Sum();

    /// <summary>A price that moves one way step after step, with its row missed as much as ever, speeds up.</summary>
    private void MoveCentre(Node node, MasterPoint trial)
    {
        Span<CentredRow> centred = CollectionsMarshal.AsSpan(node.Rows);
        for (int i = 0; i < centred.Length; i++)
        {
            ref CentredRow row = ref centred[i];
            (double leastKept, double growth, double most) = _settings.Haste;
            double kept = Math.Abs(row.LastMiss) > Tolerances.Touching ? trial.Miss[i] / row.LastMiss : 0;
            double haste = row.Haste * (kept > leastKept && kept * leastKept < 1 ? growth : kept < 0 ? 1 / growth : 1);
            (row.Centre, row.LastMiss, row.Haste) = (trial.Y[i], trial.Miss[i], Math.Clamp(haste, 1, most));
        }
    }

    private MasterLayout LayoutOf(Node node)
    {
        if (node.Layout?.Version != rows.Version)
        {
            MasterRow[] own = [.. node.Rows.Select(row => row.Row)];
            node.Layout = (new MasterLayout(own, day.Units.Length, rows.Plain, _settings.MostBlockRows), rows.Version);
        }

        return node.Layout!.Value.Rows;
    }

    private double Evaluate(Node node, double[] y, double[] unitValues, Aim aim)
    {
        double size = Search.SizeOf(double.IsFinite(node.Bound) ? node.Bound : 0);
        MasterLayout layout = LayoutOf(node);
        double tolerance = _settings.MasterAccuracy * aim.Accuracy * size;
        double value = _lagrangian.Evaluate(node, layout, y, unitValues, tolerance);
        value += rows.FixedCost - rows.PriceLazyColumns(layout.Rows, y);
        node.Bound = value > node.Bound ? value : node.Bound;
        return value;
    }

    private MasterPoint SolveMaster(Node node, double atCentre, double tolerance, double mostResidual)
    {
        double offset = rows.FixedCost - atCentre;
        double expected = double.IsNaN(node.Expected) ? day.Scale.Price * day.Load * day.Day.Periods : node.Expected;
        double Accuracy(double model) => _settings.MasterAccuracy * Math.Max(tolerance, model + offset);
        double[] reach = [.. node.Rows.Select(row => node.Reach * row.Row.Looseness * row.Haste)];
        expected = Math.Max(expected, tolerance);
        return _master.Solve(LayoutOf(node), node.Shares, Centre(node), reach, expected, Accuracy, mostResidual);
    }

    private List<MasterRow> Separate(Node node, MasterPoint trial, double tolerance)
    {
        MasterRow[] active = LayoutOf(node).Rows;
        double[][] Figures() => [.. Enumerable.Range(0, day.Units.Length).Select(node.Mean)];
        return rows.Separate(Figures, trial.Values.AsSpan(..^active.Length), active, tolerance);
    }

    private void DropIdle(Node node, MasterPoint trial, int age, double idleWeight)
    {
        foreach (List<Share> own in node.Shares)
        {
            foreach (ref Share share in CollectionsMarshal.AsSpan(own))
            {
                share.Idle = share.Weight < idleWeight ? share.Idle + age : 0;
            }

            own.RemoveAll(share => share.Idle > _settings.IdleRounds);
        }

        Span<CentredRow> centred = CollectionsMarshal.AsSpan(node.Rows);
        Span<double> slacks = trial.Values.AsSpan(^centred.Length..);
        double noPrice = _settings.IdlePrice * day.Scale.Price;
        for (int i = 0; i < centred.Length; i++)
        {
            bool isIdle = centred[i].Row.IsLazy && Math.Abs(centred[i].Centre) < noPrice
                && centred[i].Row.Room(slacks[i]) > _settings.IdleRoom * day.Scale.Power;
            centred[i].Idle = isIdle ? centred[i].Idle + age : 0;
        }

        if (node.Rows.RemoveAll(row => row.Idle > _settings.IdleRounds) > 0)
        {
            node.Layout = null;
            Array.Fill(node.UnitValues, double.NaN);
        }
    }
}
