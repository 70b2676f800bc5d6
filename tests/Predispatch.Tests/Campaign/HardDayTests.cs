using Predispatch.Benchmarks.Generation;
using Predispatch.Benchmarks.Peers;
using Predispatch.Formats.Yaml;

namespace Predispatch.Tests.Campaign;

public class HardDayTests
{
    [Theory]
    [InlineData(true, "Optimal")]
    [InlineData(false, "Infeasible")]
    public void HiGHS_finds_a_day_as_it_was_built(bool feasible, string outcome)
    {
        HardDay[] days = [.. Enumerable.Range(0, 30).Select(seed => HardDay.Create(seed, new DayRecipe { Linear = true, Feasible = feasible, Periods = 4 })).Where(day => day.IsFeasible == feasible)];
        Assert.InRange(days.Length, 25, 30);
        Assert.All(days, day => Assert.Equal(outcome, $"{Highs.Solve(day.Case).Outcome}"));
    }

    [Fact]
    public void HiGHS_with_lazy_line_limits_finds_the_optimum_too()
    {
        var recipe = new DayRecipe { Linear = true, Feasible = true, OperatingConstraints = false, Periods = 4 };
        Case[] days = [.. Enumerable.Range(0, 30).Select(seed => HardDay.Create(seed, recipe).Case)];
        (Case Day, Answer Lazy)[] taken = [.. days.Select(day => (day, LazyHighs.Solve(day, 60))).Where(each => each.Item2.Outcome != Outcome.Unsupported)];
        Assert.InRange(taken.Length, 15, 30);
        Assert.All(taken, each => Assert.True(each.Lazy.Confirms(SolveStatus.Optimal, Highs.Solve(each.Day).Objective), $"{each.Day}: {each.Lazy}"));
    }

    [Fact]
    public void A_seed_decides_the_day()
    {
        static string Text(int seed)
        {
            using var text = new StringWriter();
            YamlCase.Write(HardDay.Create(seed).Case with { Name = "day" }, text);
            return text.ToString();
        }

        Assert.Equal(Text(7), Text(7));
        Assert.NotEqual(Text(7), Text(8));
    }
}
