namespace Predispatch.Commitment;

/// <summary>The steps of a dive: ways to fix part of a mixture. Each gives a new node.</summary>
/// <param name="chance">To vary the choices.</param>
internal sealed class Rounding(SearchSettings settings, Random? chance)
{
    // By period, the MW of capacity that the last few steps took away.
    private double[]? _owed;

    /// <summary>Every unit takes the day that it leans on most.</summary>
    public static Node All(Node mixture)
    {
        var node = new Node(mixture);
        for (int unit = 0; unit < node.Units.Length; unit++)
        {
            if (!node.IsSettled(unit))
            {
                node.Fix(unit, node.Patterns(unit).MaxBy(pattern => pattern.Weight).Fixings);
            }
        }

        return node;
    }

    /// <summary>The opposite of a step's furthest rounding, if it rounded at all.</summary>
    public static Node? Otherwise(Node mixture, Node rounded)
    {
        (double size, int unit, int t) = Roundings(mixture, rounded).DefaultIfEmpty().Max();
        if (size == 0)
        {
            return null;
        }

        var node = new Node(mixture);
        node.Fix(unit, t, isOn: rounded.Fixings[unit]![t] == Fixing.Off);
        return node;
    }

    /// <summary>
    /// Settles the unit that a step rounded furthest, and all that are about as large or larger. A sliver of one would
    /// otherwise follow a sliver of another, where a whole small unit is what is needed.
    /// </summary>
    /// <param name="start">The smaller units get its fixings back.</param>
    public Node? Large(Node mixture, Node rounded, Node start)
    {
        (double size, int furthest, _) = Roundings(mixture, rounded).DefaultIfEmpty().Max();
        var node = new Node(mixture);
        for (int unit = 0; unit < node.Units.Length; unit++)
        {
            if (node.Units[unit].Size >= settings.PartShare * node.Units[furthest].Size)
            {
                node.Fix(unit, rounded.Fixings[unit]!);
            }
            else if (node.Fixings[unit] != start.Fixings[unit])
            {
                node.Fix(unit, start.Fixings[unit] ?? new Fixing[node.Units[unit].Periods]);
                node.Bound = start.Bound;
            }
        }

        return size > 0 ? node : null;
    }

    /// <summary>Large and nearly decided units come first, so that the small ones can make up for them.</summary>
    public int[] Undecided(Node node) =>
    [
        .. Enumerable.Range(0, node.Units.Length)
            .Where(unit => node.Shares[unit].Count > 1 && !node.IsSettled(unit))
            .Select(unit => (Unit: unit, Doubt: node.Doubt(unit)))
            .Where(each => each.Doubt > settings.Integral)
            .OrderByDescending(each => node.Units[each.Unit].Size * (1 - each.Doubt) * (1 - each.Doubt) * Jitter())
            .Select(each => each.Unit)

            // The others of a group must be free to make way.
            .DistinctBy(unit => node.Units[unit].Generator.Group?.ToUpperInvariant() ?? (object)unit),
    ];

    /// <summary>Each unit takes the day that best makes up for the capacity that those before it rounded off.</summary>
    public Node Some(Node mixture, int[] units)
    {
        (var node, double[] added) = (new Node(mixture), _owed ?? new double[mixture.Units[0].Periods]);
        foreach (int unit in units)
        {
            (double[] on, double[] max) = (node.On(unit).ToArray(), node.Units[unit].Max);
            double After(Fixing[] fixings, int t) => added[t] + (max[t] * ((fixings[t] == Fixing.On ? 1 : 0) - on[t]));
            double Error(Fixing[] fixings) => Enumerable.Range(0, on.Length)
                .Select(t => After(fixings, t))
                .Sum(error => error * error * (error < 0 ? settings.LeanOn : 1));
            Fixing[] chosen = node.Patterns(unit)
                .MinBy(pattern => Error(pattern.Fixings) * Jitter() / Math.Sqrt(pattern.Weight)).Fixings;
            added = [.. added.Select((_, t) => After(chosen, t))];
            node.Fix(unit, chosen);
        }

        // A sliver that is rounded off only moves to the next unit, so the debt grows until one is rounded up.
        (int few, double growth) = settings.Debt;
        _owed = units.Length > few ? null : [.. added.Select(capacity => Math.Min(0, growth * capacity))];
        return node;
    }

    /// <summary>The MW of capacity by which a step rounded each unit and period.</summary>
    private static IEnumerable<(double Size, int Unit, int Period)> Roundings(Node mixture, Node rounded)
    {
        for (int unit = 0; unit < mixture.Units.Length; unit++)
        {
            Fixing[]? before = mixture.Fixings[unit], after = rounded.Fixings[unit];
            double[] on = after != before && mixture.Shares[unit].Count > 1 ? mixture.On(unit).ToArray() : [];
            for (int t = 0; t < on.Length; t++)
            {
                double change = after![t] == Fixing.On ? 1 - on[t] : on[t];
                if (after[t] != Fixing.Free && before?[t] is null or Fixing.Free && change > Tolerances.Narrow)
                {
                    yield return (change * (Tolerances.Touching + mixture.Units[unit].Size), unit, t);
                }
            }
        }
    }

    private double Jitter() => 1 + (chance?.NextDouble() ?? 0);
}
