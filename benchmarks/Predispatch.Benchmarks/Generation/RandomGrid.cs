namespace Predispatch.Benchmarks.Generation;

/// <summary>A meshed grid whose lines join near neighbours, as real ones do.</summary>
internal static class RandomGrid
{
    public static Case Create(Dice dice, int size)
    {
        int number = 0;
        Bus[] buses = [.. Enumerable.Range(0, size).Select(i => new Bus
        {
            Number = number += dice.Whole(1, 3),
            Area = 1 + (3 * i / size),
            Load = i == 0 || dice.Chance(0.7) ? dice.Figure(2, 90) : 0,
        })];

        // The mesh has rows of this width. Every bus joins the one before it or the one above, and some join both.
        int width = (int)Math.Sqrt(size) + 1;
        double meshing = dice.Between(0.1, 0.7);
        var branches = new List<Branch>();
        for (int i = 1; i < size; i++)
        {
            int[] near = [.. new[] { i - 1, Math.Max(0, i - width) }.Distinct()];
            branches.AddRange((dice.Chance(meshing) ? near : [dice.Pick(near)]).Select(other => Line(dice, buses[other].Number, buses[i].Number)));
        }

        int units = Math.Max(2, (int)(size * dice.Between(0.15, 0.5)));
        double meanSize = buses.Sum(bus => bus.Load) * dice.Between(1.2, 2.2) / units;
        return new Case
        {
            Name = $"grid{size}",
            Buses = [.. buses],
            Branches = Naming.Name(branches),
            Generators = Naming.Name(Enumerable.Range(0, units).Select(_ => Unit(dice, dice.Pick(buses).Number, meanSize))),
        };
    }

    private static Branch Line(Dice dice, int one, int other)
    {
        double x = dice.Figure(0.01, 0.3, 3);
        (int from, int to) = dice.Chance(0.7) ? (one, other) : (other, one);
        return new Branch { From = from, To = to, Reactance = x, Resistance = Math.Round(x * dice.Between(0, 0.3), 4) }
            .WithRating(dice.Pick(0, 60, 100, 150, 250, 400));
    }

    private static Generator Unit(Dice dice, int bus, double meanSize)
    {
        double max = Math.Ceiling(meanSize * dice.Between(0.4, 1.6));
        return new Generator
        {
            Bus = bus,
            Kind = "thermal",
            Max = max,
            Min = dice.Chance(0.4) ? Math.Floor(max * dice.Between(0, 0.3)) : 0,
            Cost = new UnitCost { Constant = dice.Pick(0, 0, 150), Linear = dice.Figure(5, 80), Quadratic = dice.Figure(0, 0.06, 3) },
        };
    }
}
