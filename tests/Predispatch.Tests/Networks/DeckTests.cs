using Predispatch.Days;
using Predispatch.Formats;
using Predispatch.Formats.Deck;
using Predispatch.Tests.Files;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Networks;

public class DeckTests
{
    private const double None = double.PositiveInfinity;

    private static readonly string Index = PathTo("deck", "desselet.dat");
    private static readonly Case Deck = CaseFile.Read(Index);

    [Fact]
    public void A_longer_stage_becomes_several_periods()
    {
        Assert.Equal("4 x 30 min from 2026-03-10 05:30 -03:00", Deck.Horizon.ToString());
        Deck.AssertNoted("split into periods of 30 minutes");
    }

    [Fact]
    public void Load_is_the_base_case_times_the_area_percentage()
    {
        var day = new Day(Deck);
        Assert.Equal([30, 60, 88, 88], Enumerable.Range(0, 4).Select(t => Math.Round(day.Load(t, 2), 9)));
        Assert.Equal([90, 100, 100, 100], Enumerable.Range(0, 4).Select(t => day.Load(t, 3)));
    }

    [Fact]
    public void Branch_data_follow_the_base_case_and_the_change_file()
    {
        Assert.Equal([0.24, 0.24, 0.2, 0.2], Deck.Branch("L1-3").Reactance.Values.ToArray());
        Assert.Equal([0.975, 0.975, 1.025, 1.025], Deck.Branch("L2-4").Tap.Values.ToArray());
        Assert.Equal([-120, -120, -150, -150], Deck.Branch("L1-2").MinFlow.Values.ToArray());
        Assert.Equal([None, None, 45, 45], Deck.Branch("L3-4").MaxFlow.Values.ToArray());
        Assert.True(Deck.Branch("L1-2").Reactance.IsConstant);
    }

    [Fact]
    public void Outages_become_maneuvers_and_unmatched_ones_are_counted()
    {
        Assert.Equal(["Open L2-1_2 during 06:00-06:30", "Close L2-3 during 06:30-07:30", "Open G2_2 during 06:00-06:30"], Deck.Maneuvers.Select(maneuver => maneuver.ToString()));
        Deck.AssertNoted("name no element of the network: 1 (branch 1-7:1)");
    }

    [Fact]
    public void Plants_have_their_bus_kind_and_available_machines()
    {
        Assert.Equal(
            [("G1", "hydro", 200), ("G2", "thermal", 60), ("G2_2", "thermal", 60), ("G9", "hydro", None), ("G5", "renewable", 40)],
            Deck.Generators.Select(unit => (unit.Name, unit.Kind, unit.Max.Highest)));
        Assert.Equal([1, 0.75, 1, 1], Deck.Unit("1:1").Availability.Values.ToArray());
        Assert.Equal([0, 0, 40, 40], Deck.Unit("G5").Max.Values.ToArray());
    }

    [Fact]
    public void Links_are_put_in_service()
    {
        Assert.Equal(("DC9-4", true, 80, 0), Deck.Links.Select(link => (link.Name, link.InService, link.MaxFlow[0], link.LossFactor)).Single());
        Deck.AssertNoted("put in service");
    }

    [Fact]
    public void A_limit_is_split_where_its_terms_change_and_unbounded_where_it_is_absent()
    {
        Assert.Equal(["DREF1", "DREF2", "DREF1_2"], Deck.Limits.Select(limit => limit.Name));
        Assert.Equal([110, 100, None, None], Deck.Limits[0].Max.Values.ToArray());
        Assert.Equal([new("L1-2", 1), new("L2-1_2", -0.5)], Deck.Limits[0].Branches.ToArray());
        Assert.Equal([None, None, 130, 130], Deck.Limits[2].Max.Values.ToArray());
        Assert.Equal((new Term("L1-2", 1), new BusTerm(5, -0.2)), (Deck.Limits[2].Branches.Single(), Deck.Limits[2].Buses.Single()));
    }

    [Fact]
    public void Generation_at_an_inverter_is_what_the_link_brings()
    {
        Assert.Equal(new Term("DC9-4", 1), Assert.Single(Deck.Limits[1].Branches));
        Assert.Equal([5, -None, -None, -None], Deck.Limits[1].Min.Values.ToArray());
    }

    [Fact]
    public void The_deck_survives_export() => Cases.AssertSurvivesExport(Deck);

    [Theory]
    [InlineData("pat02.afp", "pat09.afp", "FileNotFound", "no file 'pat09.afp'")]
    [InlineData("pat02.afp", "../five.pwf", "FileNotFound", "line 7")]
    [InlineData(" 6  0  0.5", " 6 15  0.5", "InvalidNetworkFile", "the one before ends at 2026-03-10 06:00")]
    [InlineData("2 pat03", "3 pat03", "InvalidNetworkFile", "Base case 3")]
    [InlineData("20260310  5", "20261310  5", "InvalidNetworkFile", "line 6")]
    [InlineData("99999\nFIM", "", "InvalidNetworkFile", "copied whole")]
    public void A_damaged_index_is_refused_with_its_place(string passage, string damage, string errorId, string words) =>
        AssertRefused(() => DeckReader.Read(Index, TextFile.Read(Index).Edit(passage, damage)), errorId, "desselet.dat, line ", words);
}
