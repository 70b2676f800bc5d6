using Predispatch.Formats;
using Predispatch.Formats.Matpower;
using Predispatch.Formats.Raw;
using Predispatch.Tests.Files;

namespace Predispatch.Tests.Networks;

public class SelfLoopTests
{
    private const string Note = "both ends are at the same bus: 1";

    [Fact]
    public void A_MATPOWER_branch_from_a_bus_to_itself_is_left_out_and_counted()
    {
        string clean = TextFile.Read(Cases.Frozen("grid.m"));
        Case read = MatpowerReader.Read("grid.m", clean.Edit("mpc.branch = [\n", "mpc.branch = [\n7 7 0.01 0.1 0 90 10 10 0 0 1 -360 360;\n"));
        read.AssertNoted(Note);
        Assert.Equal(Cases.Facts(Cases.Matpower(clean).Branches), Cases.Facts(read.Branches));
    }

    [Fact]
    public void So_is_one_in_a_RAW_file()
    {
        string clean = Samples.Text("five-33.raw");
        Case read = RawReader.Read("five.raw", clean.Edit("0 / generators\n", "0 / generators\n2,2,'1',0.02,0.06,0.0,120,,,,,,,1\n"));
        read.AssertNoted(Note);
        Assert.Equal(Cases.Facts(RawReader.Read("five.raw", clean).Branches), Cases.Facts(read.Branches));
    }
}
