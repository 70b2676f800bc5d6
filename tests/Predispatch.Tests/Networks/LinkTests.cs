using Predispatch.Formats.Pwf;
using Predispatch.Formats.Raw;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Networks;

public class LinkTests
{
    // 20 kA through 0.1 ohm: 200 MW leave at 10 kV, and 160 MW arrive at 8 kV.
    [Theory]
    [InlineData("1", " ", "P  200.", "F P  160.")]
    [InlineData(" ", "1", "P  200.", "F P  160.")]
    [InlineData("1", " ", "F P  200.", "P  160.")]
    [InlineData(" ", "1", "F P  200.", "P  160.")]
    [InlineData(" ", "1", "C 20000", "F C 20000")]
    public void A_PWF_link_loses_at_the_voltage_that_is_held(string first, string second, string sends, string takes)
    {
        DcLink link = Assert.Single(Pwf(first, second, sends, takes, "", Line("1", ".1", "")).Links);
        Assert.Equal(0.2, link.LossFactor, 1e-12);
        Assert.Equal(200, link.MaxFlow[0], 1e-9);
    }

    [Theory]
    [InlineData("100.", "700.", 700, null)]
    [InlineData("250.", "700.", 250, null)]
    [InlineData("100.", "", 200, "no rating")]
    [InlineData("250.", "150.", 200, "above their line's capacity")]
    public void A_base_below_the_schedule_is_no_rating(string basePower, string capacity, double most, string? note)
    {
        Case read = Pwf("1", " ", "P  200.", "F P  160.", basePower, Line("1", ".1", capacity));
        Assert.Equal(most, read.Links[0].MaxFlow[0]);
        Assert.Equal(note is null ? 0 : 1, read.Notes.Count(each => each.Contains(note ?? "DC links")));
    }

    [Fact]
    public void Parallel_DC_circuits_share_the_current()
    {
        string lines = $"{Line("1", ".2", "150.")}\n{Line("2", ".2", "150.")}";
        DcLink link = Pwf("1", " ", "P  200.", "F P  160.", "", lines).Links[0];
        Assert.Equal((0.2, 300), (link.LossFactor, link.MaxFlow[0]));
    }

    [Theory]
    [InlineData("1,0.1,200,8,0,0")]
    [InlineData("1,0.1,-160,9,0,0.05")]
    [InlineData("2,0.1,20000,10,0,0.1")]
    public void A_RAW_link_holds_its_compounded_voltage(string fields)
    {
        string text = Text("five-33.raw").Edit("'Pole 1',1,100.0,50.0,500.0", $"'Pole 1',{fields}");
        DcLink link = Assert.Single(RawReader.Read("five.raw", text).Links);
        Assert.Equal(0.2, link.LossFactor, 1e-12);
        Assert.Equal(200, link.MaxFlow[0], 1e-9);
    }

    private static string Line(string circuit, string ohms, string capacity) =>
        Columns((4, "10"), (12, "20"), (14, circuit), (23, ohms), (64, capacity));

    private static Case Pwf(string first, string second, string sends, string takes, string basePower, string lines) =>
        PwfReader.Read("link.pwf", $"""
            DBAR
                1  2
                2  2
            99999
            DELO
            {Columns((4, "1"), (12, "6."), (18, basePower))}
            99999
            DCBA
            {Columns((4, "10"), (8, first), (28, "10."))}
            {Columns((4, "20"), (8, second), (28, "8."))}
            99999
            DCLI
            {lines}
            99999
            DCNV
               1       1   10      R
               2       2   20      I
            99999
            DCCV
            {Columns((4, "1"), (16, sends))}
            {Columns((4, "2"), (16, takes))}
            99999
            FIM
            """);
}
