using Predispatch.Formats.Raw;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Networks;

public class RawTests
{
    private static readonly string Five = Text("five-33.raw");

    [Theory]
    [InlineData(30)]
    [InlineData(33)]
    [InlineData(35)]
    public void Each_version_has_its_own_fields(int version)
    {
        Case read = Read(Text($"five-{version}.raw"));
        Assert.Equal([0, 0, 60, 90, 30.5, 0], read.Buses.Select(bus => bus.Load));
        Assert.Equal((2, 2, "D'Or / 2", false), (read.Buses[2].Shunt, read.Buses[3].Area, read.Buses[5].Name, read.Buses[5].InService));
        Assert.Equal(
            [("G1", 0, double.PositiveInfinity, true), ("G2", 10, 90, true), ("G2_2", 0.0, 25, false)],
            read.Generators.Select(unit => (unit.Name, unit.Min[0], unit.Max[0], unit.InService)));
        Assert.Equal("G2_2", read.Unit("2:B").Name);
        Assert.Equal((120, 75, false), (read.Branch("1-2:1").MaxFlow[0], read.Branch("L3-5").MaxFlow[0], read.Branch("L1-5").InService));
        Assert.Equal(("DC1-5", 50, 0.02), read.Links.Select(link => (link.Name, link.MaxFlow[0], link.LossFactor)).Single());
        read.AssertNoted("no real minimum");
    }

    [Theory]
    [InlineData("1,1", "0.003,0.05", "1.05,0", "1.0,0", 0.05, 1.05)]
    [InlineData("0,0", "0.003,0.05", "0,0", "0,0", 0.05, 1)]
    [InlineData("1,1", "0.003,0.05", "1.0,0", "0.8,0", 0.032, 1.25)]
    [InlineData("2,2", "0.003,0.05,250", "253,0", "230,0", 0.02, 1.1)]
    [InlineData("3,3", "1500000,0.05,50", "1.1,207", "1.0,0", 0.08, 0.99)]
    public void Transformer_codes_come_to_one_reactance_and_tap(string codes, string impedance, string first, string second, double reactance, double tap)
    {
        Branch read = WithTransformer($"2,5,0,'T',{codes}\n{impedance}\n{first}\n{second}").Branch("2-5:T");
        Assert.Equal(reactance, read.Reactance[0], 1e-12);
        Assert.Equal(tap, read.Tap[0], 1e-12);
    }

    [Theory]
    [InlineData(0, false, false, false)]
    [InlineData(1, true, true, true)]
    [InlineData(2, true, false, true)]
    [InlineData(3, true, true, false)]
    [InlineData(4, false, true, true)]
    public void Three_windings_become_legs_around_a_star(int status, bool first, bool second, bool third)
    {
        Case read = WithTransformer($"2,3,5,'1',1,1,1,0,0,2,'Star',{status}\n0,0.25,100,0,0.75,100,0,0.375,100\n1.1,0,5,200\n1,0,0,100\n1,0,0,50");
        Assert.Equal(
            [("L2-11", -0.0625, 1.1, 5, 200, first), ("L3-11", 0.3125, 1, 0, 100, second), ("L5-11", 0.4375, 1, 0.0, 50.0, third)],
            read.Branches.TakeLast(3).Select(leg => (leg.Name, leg.Reactance[0], leg.Tap[0], leg.Shift[0], leg.MaxFlow[0], leg.InService)));
        read.AssertNoted("11 for 2-3-5");
    }

    [Theory]
    [InlineData("1.25\n,,", 1.25)]
    [InlineData("1.25\n", 1.25)]
    [InlineData("1.25\n / as the bus", 1.25)]
    [InlineData(",\n0.8", 1.25)]
    [InlineData("\n0.8", 1.25)]
    [InlineData(",\n,", 1)]
    [InlineData("1.0\n\n0.8", 1.25)]
    public void A_winding_may_leave_every_field_to_its_default(string windings, double tap)
    {
        Case read = WithTransformer($"2,5,0,'S'\n0,0.1\n{windings}\n2,5,0,'T'\n0,0.1\n{windings}");
        Assert.Equal((tap, tap), (read.Branch("2-5:S").Tap[0], read.Branch("2-5:T").Tap[0]));
        Assert.Single(read.Links);
    }

    [Fact]
    public void A_block_that_is_skipped_may_have_an_open_quote() =>
        Assert.Single(Read(Five.Edit("0 / transformers", "0\n9,1,0,10,'NORTH")).Links);

    [Fact]
    public void A_default_ratio_is_of_the_windings_own_voltage() =>
        Assert.Equal(0.9, WithTransformer("2,5,0,'T',3\n0,0.1\n,207\n,").Branch("2-5:T").Tap[0], 1e-12);

    [Fact]
    public void The_newer_blocks_may_be_missing()
    {
        string text = Text("five-35.raw");
        string bare = Without(Without(text, "GENERAL", "1,'Serra'"), "3,5,'1',-0.015", "2,4,0,");
        Assert.Equal(Read(text).Branches.Select(branch => branch.Name).Except(["L3-5"]), Read(bare).Branches.Select(branch => branch.Name));
        Assert.Single(Read(Without(bare, "2,4,0,", "0 / transformers")).Links);

        static string Without(string text, string from, string upTo) => text[..text.IndexOf(from, StringComparison.Ordinal)] + text[text.IndexOf(upTo, StringComparison.Ordinal)..];
    }

    [Theory]
    [InlineData("2,100.0,100.0", 50, true)]
    [InlineData("1,100.0,-49.0", 50, true)]
    [InlineData("0,100.0,50.0", 50, false)]
    public void A_link_sends_up_to_its_schedule(string setting, double most, bool inService)
    {
        DcLink link = Assert.Single(Read(Five.Edit("'Pole 1',1,100.0,50.0", $"'Pole 1',{setting}")).Links);
        Assert.Equal(most, link.MaxFlow[0], 1e-9);
        Assert.Equal((1, 5, inService), (link.From, link.To, link.InService));
    }

    [Fact]
    public void Embedded_generation_and_line_conductance_reach_the_bus()
    {
        Assert.Equal(48, Read(Text("five-35.raw").Edit("60.0,5.0", "60.0,5.0,,,,,,,,12.0,0.0,1")).Buses[2].Load);
        Assert.Equal(1, Read(Five.Edit("120,,,,,,,1", "120,,,,,0.01,,1")).Buses[1].Shunt);
    }

    [Fact]
    public void What_is_not_modelled_is_counted()
    {
        Case read = Read(Five.Edit("\nQ", "\n'V',1,0.5\n1,1,1,100\n5,2,1,-20\n0\n1,0.9,1.1,1.1,0.9\n0\nQ").Edit("'1',2,2,1,0,0", "'1',2,2,1,0.001,0"));
        read.AssertNoted("VSC DC lines skipped: 1");
        read.AssertNoted("impedance correction");
        read.AssertNoted("no-load losses are left out: 1 (2-4)");
    }

    [Theory]
    [InlineData("0, 100.0, 33", "1, 100.0, 33", "UnsupportedNetworkFile", "changes to another case")]
    [InlineData("0, 100.0, 33", "0, 100.0, 36", "UnsupportedNetworkFile", "version 36")]
    [InlineData("0, 100.0, 33, 0, 0, 60.0", "0, 100.0", "UnsupportedNetworkFile", "third field")]
    [InlineData("'Vila'", "'Vila", "InvalidNetworkFile", "never closed")]
    [InlineData("0.24", "O.24", "InvalidNetworkFile", "field 5")]
    [InlineData("5 '1' 1", "8 '1' 1", "UnknownElement", "no bus 8")]
    public void Damage_is_refused_with_its_place(string passage, string damage, string errorId, string words) =>
        AssertRefused(() => Read(Five.Edit(passage, damage)), errorId, "five.raw, line ", words);

    [Fact]
    public void A_file_may_end_early_only_by_saying_so()
    {
        string head = Five[..Five.IndexOf("2,4,0,", StringComparison.Ordinal)];
        Assert.Equal(6, Read(head + "Q").Branches.Length);
        AssertRefused(() => Read(head), "InvalidNetworkFile", "ends within the transformer data");
    }

    private static Case Read(string text) => RawReader.Read("five.raw", text);

    private static Case WithTransformer(string record) => Read(Five.Edit("0 / transformers", $"{record}\n0"));
}
