using Predispatch.Benchmarks.Peers;

namespace Predispatch.Tests.Mps;

/// <summary>A cheap unit, and a dear one beside the load: days whose optima can be worked out on paper.</summary>
internal static class TwoBuses
{
    public static readonly Generator Cheap = new() { Name = "Cheap", Bus = 1, Max = 200, Cost = new UnitCost { Linear = 10 } };
    public static readonly Generator Dear = new() { Name = "Dear", Bus = 2, Max = 200, Cost = new UnitCost { Linear = 50 } };

    // With c MWh from the cheap unit, an hour costs 5000 - 40 c.
    public static readonly Case Pair = new()
    {
        Buses = [new Bus { Number = 1 }, new Bus { Number = 2, Load = 100 }],
        Branches = [Line("A", 0.1, 0)],
        Generators = [Cheap, Dear],
    };

    public static readonly Case TwoHours = Pair with { Horizon = new Horizon { Periods = 2 } };

    public static Branch Line(string name, double reactance, double rating) => new Branch { Name = name, From = 1, To = 2, Reactance = reactance }.WithRating(rating);

    /// <summary>By HiGHS on the exported program, and by our own method.</summary>
    public static void Costs(double expected, Case day)
    {
        Answer answer = Highs.Solve(day);
        Assert.Equal(Outcome.Optimal, answer.Outcome);
        Assert.Equal(expected, answer.Objective, 1e-8 * Math.Abs(expected));
        Result result = Dispatcher.Solve(day);
        Assert.Equal(expected, result.Objective.Value, Tolerances.Gap * Math.Abs(expected));
        double? ofGrid = result.LossCost + result.UnservedCost + result.LinkCost;
        double? parts = (day.CostWeight * result.GenerationCost) + ofGrid + result.WaterCost + result.StorageCost + result.PenaltyCost;
        Assert.Equal(expected, parts.Value, Tolerances.Gap * Math.Abs(expected));
    }
}
