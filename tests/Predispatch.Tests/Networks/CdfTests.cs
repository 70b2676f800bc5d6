using Predispatch.Formats.Cdf;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Networks;

public class CdfTests
{
    private static readonly string Five = Text("five.cdf");

    [Fact]
    public void Counts_and_branch_types_are_not_trusted()
    {
        Case read = Read(Five);
        Assert.Equal([0, 0, 60, 90, 30.5], read.Buses.Select(bus => bus.Load));
        Assert.Equal(("Sao Joao", 2), (read.Buses[1].Name, read.Buses[2].Shunt));
        Assert.Equal(["G1", "G2"], read.Generators.Select(unit => unit.Name));
        Assert.Equal((0.975, -3, 120, "L2-1_2"), (read.Branch("L2-4").Tap[0], read.Branch("L3-4").Shift[0], read.Branches[0].MaxFlow[0], read.Branch("1-2:7").Name));
        Assert.Contains("2 of the 2 units have no upper limit", Assert.Single(read.Notes));
    }

    [Fact]
    public void A_number_may_run_one_column_past_its_field() =>
        Assert.Equal(-40.25, Read(Five.Edit("    40.0     0.0", "   -40.25    0.0")).Unit("G2").Max[0]);

    [Theory]
    [InlineData("100.0 2026", "      2026", "MVA base")]
    [InlineData("     60.0", "     6 .0", "columns 41-49")]
    [InlineData("-999\nEND OF DATA", "", "closes BRANCH DATA")]
    public void Damage_is_refused_with_its_place(string passage, string damage, string words) =>
        AssertRefused(() => Read(Five.Edit(passage, damage)), "InvalidNetworkFile", "five.cdf, line ", words);

    private static Case Read(string text) => CdfReader.Read("five.cdf", text);
}
