using Predispatch.InteriorPoint;

namespace Predispatch.Tests.Solver;

public class RatioTestTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(20)]
    [InlineData(300)]
    public void A_step_is_the_longest_whose_overshoot_is_allowed(double overshoot)
    {
        var random = new Random(1);
        (double Distance, double Speed)[] bounds = [.. Enumerable.Range(0, 2000).Select(_ => (0.2 + random.NextDouble(), (4 * random.NextDouble()) - 2))];
        RatioTest all = default;
        foreach ((double Distance, double Speed)[] period in bounds.Chunk(300))
        {
            RatioTest own = default;
            Array.ForEach(period, bound => own.Note(bound.Speed / bound.Distance, bound.Speed));
            all.Add(own);
        }

        double longest = Enumerable.Range(0, 1001).Select(i => i / 1000.0).Last(step => bounds.Sum(bound => Math.Max(0, (step * bound.Speed) - bound.Distance)) <= overshoot);
        Assert.InRange(all.Step(1, overshoot), longest - 0.04, longest + 0.005);
        Assert.True(all.Step(1, overshoot) >= bounds.Where(bound => bound.Speed > 0).Min(bound => bound.Distance / bound.Speed) - 1e-12);
    }
}
