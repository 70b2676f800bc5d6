namespace Predispatch.Commitment;

/// <summary>
/// Mends a schedule that its last rounding has made dear. Its own prices, which leap where something lacks, say which
/// units would help. The calm prices of the mixture that it came from say what their help costs.
/// </summary>
/// <param name="start">Its fixings are the only ones that a repair keeps to.</param>
internal sealed class Repair(Bundle bundle, Node start)
{
    /// <returns>The schedule with another day for the unit that helps most cheaply; null if none helps.</returns>
    public Node? Of(Node schedule, Node mixture)
    {
        var free = new Node(schedule);
        int[] units = [.. Enumerable.Range(0, schedule.Units.Length)];
        foreach (int unit in units)
        {
            (free.Fixings[unit], free.UnitValues[unit], free.Shares[unit]) = (start.Fixings[unit], double.NaN, []);
        }

        double[] held = bundle.ValuesOfUnits(schedule), best = bundle.ValuesOfUnits(free);
        Fixing[][] wanted = [.. units.Select(unit => free.Patterns(unit)[0].Fixings)];
        int[] changing = Array.FindAll(units, unit => !wanted[unit].SequenceEqual(schedule.Fixings[unit]));
        double[] before = CalmValues(mixture, changing, schedule.Fixings);
        double[] after = CalmValues(mixture, changing, wanted);

        // No unit can save more than the rounding has cost.
        double excess = schedule.Bound - mixture.Bound;
        double Saving(int unit) => Math.Min(excess, held[unit] - best[unit] + Cost(unit)) - Cost(unit);
        double Cost(int unit) => Math.Max(0, after[unit] - before[unit]);
        int[] helping = Array.FindAll(changing, unit => Saving(unit) > 0);
        if (helping.Length == 0)
        {
            return null;
        }

        int chosen = helping.MaxBy(unit => (Saving(unit), -schedule.Units[unit].Size));
        var next = new Node(mixture) { Bound = start.Bound };
        Array.ForEach(units, unit => next.Fix(unit, unit == chosen ? wanted[unit] : schedule.Fixings[unit]!));
        return next;
    }

    private double[] CalmValues(Node mixture, int[] units, Fixing[]?[] fixings)
    {
        var node = new Node(mixture) { UnitValues = new double[fixings.Length] };
        Array.ForEach(units, unit => node.Fix(unit, fixings[unit]!));
        return bundle.ValuesOfUnits(node);
    }
}
