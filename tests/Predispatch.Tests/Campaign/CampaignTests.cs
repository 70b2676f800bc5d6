using Predispatch.Benchmarks.Campaign;
using Predispatch.Benchmarks.Generation;

namespace Predispatch.Tests.Campaign;

/// <summary>A quick sample of <c>build.ps1 Campaign</c>.</summary>
public class CampaignTests
{
    private static readonly Referee Referee = new([], peerSeconds: 60);

    [Fact]
    public void Hard_days_on_random_grids_end_as_built_and_agree_with_HiGHS() => AllPass(Enumerable.Range(0, 100).Select(i => HardDay.Create(2 * i)));

    [Fact]
    public void So_do_days_with_soft_limits_valued_water_and_transfers() => AllPass(Enumerable.Range(0, 100).Select(i => HardDay.Create((10 * i) + 4, new DayRecipe { ControlRoom = true })));

    [Fact]
    public void So_do_days_with_the_units_eliminated_first_and_lazy_sums() => AllPass(Enumerable.Range(0, 60).Select(i =>
        HardDay.Create((10 * i) + 6, new DayRecipe { ControlRoom = true }) with { Settings = SolverSettings.Default with { UnitsFirst = Choice.Always, WideRow = 4, FewSums = 0 } }));

    [Fact]
    public void Days_with_units_to_commit_have_the_optimum_of_HiGHS_between_their_bound_and_their_cost() => AllPass(Enumerable.Range(1, 60).Select(CommittedDay.Create));

    [SharedFact]
    public void So_do_those_on_the_reference_networks()
    {
        var campaign = new CampaignRun(new CampaignSettings());
        AllPass(Enumerable.Range(0, 35).Select(i => campaign.DayOf((2 * i) + 1)).Where(day => day.Case.Buses.Length < 1000));
    }

    // Prices must climb a thousandfold, all schedules tie, or the day is impossible by a hair that long steps would hide.
    [SharedFact]
    public void So_do_days_that_jam_the_method()
    {
        var campaign = new CampaignRun(new CampaignSettings());
        AllPass(new[] { 267, 772, 857, 1875, 2045, 2866, 5229, 7875, 16074, 17694, 18594 }.Select(campaign.DayOf));
    }

    // Ramps with no room, hundreds of tied units, a capacitor that cancels two circuits, a hair beyond the brink, and lakes far fuller than a day can use.
    [SharedFact]
    public void So_do_days_that_strain_the_folding_the_bus_angles_or_the_rounding()
    {
        var campaign = new CampaignRun(new CampaignSettings());
        var referee = new Referee(null, peerSeconds: 1);
        Assert.All([400, 121, 7271, 1395, 2007, 605828, 500697, 600965, 1543, 2784, 6303, 10715, 18261], seed => Assert.Null(referee.Try(campaign.DayOf(seed)).Failure));
    }

    [Fact]
    public void A_busy_day_has_thousands_of_ramps_and_hundreds_of_lines_that_bind()
    {
        HardDay day = HardDay.Create(200, new DayRecipe { Busy = true, Feasible = true, OperatingConstraints = false, Periods = 12 });
        Result result = Dispatcher.Solve(day.Case);
        Assert.InRange(day.Case.Generators.Count(unit => double.IsFinite(unit.RampUp.Lowest)) * 12, 2000, int.MaxValue);
        Assert.InRange(result.Flows.Count(row => row.Loading > 0.9999), 200, int.MaxValue);
    }

    private static void AllPass(IEnumerable<HardDay> days)
    {
        (HardDay Day, Verdict Verdict)[] tried = [.. days.Select(day => (day, Referee.Try(day)))];
        string[] failures = [.. tried.Where(each => each.Verdict.Failure is not null).Select(each => $"Seed {each.Day.Seed}: {each.Verdict.Failure}")];
        Assert.True(failures.Length == 0, string.Join('\n', failures));
        Assert.InRange(tried.Count(each => each.Verdict.Judge == Referee.NuGet), tried.Length / 3, tried.Length);
    }
}
