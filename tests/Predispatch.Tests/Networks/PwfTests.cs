using Predispatch.Formats.Pwf;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Networks;

public class PwfTests
{
    private static readonly string Five = Text("five.pwf");

    [Fact]
    public void Buses_keep_their_numbers_and_gain_their_itemised_loads()
    {
        Case read = Read(Five);
        Assert.Equal([0, 0, 60, 90, 30.5, 9], read.Buses.Select(bus => bus.Load));
        Assert.Equal(("São João", 2, false), (read.Buses[1].Name, read.Buses[3].Area, read.Buses[5].InService));
        Assert.Equal(100, read.BaseMVA);
    }

    [Fact]
    public void Branches_are_in_per_unit_with_the_shift_reversed()
    {
        Case read = Read(Five);
        Assert.Equal(["L1-2", "L2-1_2", "L1-3", "L2-4", "L3-4", "L4-5", "L1-5", "L5-6", "L3-5"], read.Branches.Select(branch => branch.Name));
        Assert.Equal((0.02, 0.06, 120), (read.Branches[0].Resistance[0], read.Branches[0].Reactance[0], read.Branches[0].MaxFlow[0]));
        Assert.Equal(double.PositiveInfinity, read.Branch("1-2:7").MaxFlow[0]);
        Assert.Equal((0.975, -3), (read.Branch("L2-4").Tap[0], read.Branch("L3-4").Shift[0]));
        Assert.Equal((-0.015, -75), (read.Branch("L3-5").Reactance[0], read.Branch("L3-5").MinFlow[0]));
        Assert.False(read.Branch("L1-5").InService);
    }

    [Fact]
    public void Missing_costs_and_limits_are_said_once()
    {
        Case read = Read(Five);
        Assert.Equal([("G1", "hydro", 0, double.PositiveInfinity), ("G2", "other", 10.0, 90)], read.Generators.Select(unit => (unit.Name, unit.Kind, unit.Min[0], unit.Max[0])));
        Assert.Contains("no costs: every unit costs nothing, and 1 of the 2 units has no upper limit", Assert.Single(read.Notes));
    }

    [Theory]
    [InlineData("1", "", 0, 0, "stay at 0 MW")]
    [InlineData("0", "12.", 0, 12, "Injections at load buses")]
    [InlineData("1", "-8.", -8, -8, "as consumers")]
    [InlineData("2", "-8.", -8, -8, "as consumers")]
    public void A_bus_without_limits_gets_a_stated_range(string type, string output, double min, double max, string note)
    {
        Case read = With("DBAR", Columns((5, "7"), (8, type), (37, output)));
        Assert.Equal((min, max), (read.Unit("G7").Min[0], read.Unit("G7").Max[0]));
        read.AssertNoted(note);
    }

    [Fact]
    public void A_link_has_its_rating_and_the_losses_of_its_schedule()
    {
        DcLink link = Assert.Single(Read(Five).Links);
        Assert.Equal(("DC1-5", 0, 80, 0.02), (link.Name, link.MinFlow[0], link.MaxFlow[0], link.LossFactor));
        Assert.Equal(link, Assert.Single(Read(Five.Edit("P   50.", "C  100.")).Links));
        Assert.Equal(link, Assert.Single(Read(Five.Edit("       1   10      R", "      1   10      R").Edit("       5   20      I", "      5   20      I")).Links));
    }

    [Fact]
    public void Numbers_without_a_point_have_implied_decimals()
    {
        Branch branch = With("DLIN", Columns((5, "2"), (15, "5"), (26, "150"), (32, "1234"), (43, "1025"), (58, "-250"), (72, "10581539"))).Branch("L2-5");
        Assert.Equal((0.015, 0.1234, 1.025, 2.5, 1058), (branch.Resistance[0], branch.Reactance[0], branch.Tap[0], branch.Shift[0], branch.MaxFlow[0]));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(10)]
    public void One_open_end_opens_a_branch(int column) =>
        Assert.False(With("DLIN", Columns((5, "2"), (column, "D"), (15, "5"), (32, "1."))).Branch("L2-5").InService);

    [Fact]
    public void Later_records_change_and_remove_earlier_ones()
    {
        Case changed = With("DLIN", Columns((5, "2"), (8, "M"), (15, "1"), (17, "1"), (68, "95.")), Columns((5, "3"), (8, "E"), (15, "1"), (17, "1")));
        Assert.Equal((0.06, 95), (changed.Branch("L1-2").Reactance[0], changed.Branch("L1-2").MaxFlow[0]));
        Assert.DoesNotContain(changed.Branches, branch => branch.Name == "L1-3");

        Case smaller = With("DBAR", Columns((5, "6"), (6, "E")), Columns((5, "3"), (6, "M"), (63, "61.")));
        Assert.Equal((5, 8, 61, "Vila"), (smaller.Buses.Length, smaller.Branches.Length, smaller.Buses[2].Load, smaller.Buses[2].Name));
    }

    [Fact]
    public void A_bypassed_compensator_has_no_reactance_and_an_old_one_no_rating()
    {
        Assert.Equal(0, With("DCSC", Columns((5, "2"), (14, "5"), (19, "L"), (43, "-2."))).Branch("L2-5").Reactance[0]);
        Assert.Equal(double.PositiveInfinity, Read(Five.Edit("DCSC\n", $"DCSC\n{Columns((1, "("), (66, "(1)(2)"))}\n")).Branch("L3-5").MaxFlow[0]);
    }

    [Fact]
    public void What_could_change_the_flows_is_counted()
    {
        With("DGEI", "    1", "    2").AssertNoted("DGEI records skipped, which may change the flows: 2 (");
        With("DLIN", Columns((5, "2"), (15, "5"), (32, "1."), (68, "0"))).AssertNoted("rating of 0, read as no limit: 1 (2-5:1)");
        With("DLIN", Columns((5, "1"), (15, "3"), (17, "1"), (32, "1."))).AssertNoted("written more than once");
        Read(Five.Edit("FIM", "")).AssertNoted("without FIM");
    }

    [Fact]
    public void Commands_and_their_answers_are_passed_over()
    {
        Case read = Read("ULOG\n2\nDADOS.SAV\nARQV INIC\nSIM\nDOSC\nDEL CASO.SAV\n99999\n" + Five + "DBAR\n    1\n");
        Assert.Equal(Read(Five).Buses.ToArray(), read.Buses.ToArray());
        Assert.Single(read.Notes);
    }

    [Theory]
    [InlineData("  60.   ", "6 0.    ", "InvalidNetworkFile", "line 13, columns 59-63")]
    [InlineData(" 30.5", " 30,5", "InvalidNetworkFile", "with a point")]
    [InlineData("  60.     ", "  60.95.- ", "InvalidNetworkFile", "columns 64-68")]
    [InlineData("    3 L", "\t3 L", "InvalidNetworkFile", "tab")]
    [InlineData("    3 L", "    2 L", "DuplicateElement", "already on line 12")]
    [InlineData("    4         5", "    4         8", "UnknownElement", "line 24")]
    [InlineData("NEWT L\n99999\nDCTE\nDASE   200. BASE   100.\n99999\n", "", "InvalidNetworkFile", "DOPC block that starts here is not closed")]
    [InlineData("    6 D", "99999\n    6 D", "InvalidNetworkFile", "outside any block")]
    public void Damage_is_refused_with_its_place(string passage, string damage, string errorId, string words) =>
        AssertRefused(() => Read(Five.Edit(passage, damage)), errorId, "five.pwf, line ", words);

    private static Case Read(string text) => PwfReader.Read("five.pwf", text);

    private static Case With(string block, params string[] records) => Read(Five.Edit("FIM", $"{block}\n{string.Join('\n', records)}\n99999\nFIM"));
}
