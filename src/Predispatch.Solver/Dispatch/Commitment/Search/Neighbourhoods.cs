using Predispatch.Decomposition;

namespace Predispatch.Commitment;

/// <summary>Parts of the search space around a schedule: most of it stays fixed, and the rest is free again.</summary>
internal sealed class Neighbourhoods(PricedDay day, Node root, Random chance)
{
    private readonly double[][] _relaxed =
        [.. Enumerable.Range(0, day.Units.Length).Select(unit => root.On(unit).ToArray())];

    private int Periods => day.Day.Periods;

    /// <summary>Frees every unit for some hours.</summary>
    public Node Window(Node schedule)
    {
        double share = day.Settings.WindowShare;
        int length = Math.Clamp((int)Math.Round(Periods * share * (0.5 + chance.NextDouble())), 1, Periods);
        int first = Math.Clamp(Pick(t => Disagreement(schedule, t)) - chance.Next(length), 0, Periods - length);
        return Freeing(schedule, (_, t) => t >= first && t < first + length);
    }

    /// <summary>Frees the units that the hull would run otherwise, each at a chance, and some others.</summary>
    public Node Disputed(Node schedule)
    {
        bool IsDisputed(int unit) =>
            Enumerable.Range(0, Periods).Any(t => Difference(schedule, unit, t) > day.Settings.Integral);
        double ChanceOf(int unit) => IsDisputed(unit) ? day.Settings.Freed.Disputed : day.Settings.Freed.Others;
        bool[] isFree = [.. day.Units.Select((_, unit) => chance.NextDouble() < ChanceOf(unit))];
        return Freeing(schedule, (unit, _) => isFree[unit]);
    }

    /// <summary>Frees the smaller units, and the hours next to the others' starts and stops.</summary>
    public Node Edges(Node schedule)
    {
        double small = day.Units[chance.Next(day.Units.Length)].Size;
        int reach = chance.Next(3);
        bool IsNearEdge(Fixing[] own, int t) =>
            own[Math.Max(0, t - reach)] != own[t] || own[Math.Min(Periods - 1, t + reach)] != own[t];
        return Freeing(schedule, (unit, t) => day.Units[unit].Size <= small || IsNearEdge(schedule.Fixings[unit]!, t));
    }

    private double Difference(Node schedule, int unit, int t) =>
        Math.Abs(_relaxed[unit][t] - (schedule.Fixings[unit]![t] == Fixing.On ? 1 : 0));

    private double Disagreement(Node schedule, int t) =>
        day.Units.Select((own, unit) => own.Max[t] * Difference(schedule, unit, t)).Sum();

    /// <summary>A period, at a chance in proportion to its weight.</summary>
    private int Pick(Func<int, double> weightOf)
    {
        double[] weights = [.. Enumerable.Range(0, Periods).Select(weightOf)];
        double left = chance.NextDouble() * weights.Sum();
        return Math.Max(0, Array.FindIndex(weights, weight => (left -= weight) < 0));
    }

    private Node Freeing(Node schedule, Func<int, int, bool> isFree)
    {
        var node = new Node(root);
        for (int unit = 0; unit < day.Units.Length; unit++)
        {
            Fixing[] fixings = [.. schedule.Fixings[unit]!];
            for (int t = 0; t < Periods; t++)
            {
                fixings[t] = isFree(unit, t) ? root.Fixings[unit]?[t] ?? Fixing.Free : fixings[t];
            }

            node.Fix(unit, fixings);
            Share heaviest = schedule.Shares[unit].MaxBy(share => share.Weight);
            if (!node.Shares[unit].Exists(share => ReferenceEquals(share.Column, heaviest.Column)))
            {
                node.Shares[unit].Add(heaviest);
            }
        }

        return node;
    }
}
