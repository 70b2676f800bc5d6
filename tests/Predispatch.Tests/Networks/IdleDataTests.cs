using Predispatch.Formats;
using Predispatch.Formats.Cdf;
using Predispatch.Formats.Pwf;
using Predispatch.Formats.Raw;
using Predispatch.Tests.Files;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Networks;

/// <summary>Data that plays no part opens with a note, and the same data in service is refused.</summary>
public class IdleDataTests
{
    private const string Grid = """
        mpc.version = '2';
        mpc.baseMVA = 100;
        mpc.bus = [1 3 0 0 0 0 1; 2 1 70 0 0 0 1; 3 4 5 0 0 0 1];
        mpc.gen = [1 0 0 0 0 1 100 1 90 0; 2 0 0 0 0 1 100 STATUS 40 10];
        mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1 0 0; 2 1 0 0.2 0 60 0 0 1.1 0 STATUS -30 30];
        mpc.dcline = [1 2 STATUS 0 0 0 0 1 1 5 25 0 0 0 0 0 0.02];
        mpc.gencost = [2 0 0 2 12 0 0 0; 2 0 0 4 0 0.5 30 0];
        """;

    private const string Day = """
        format: 1
        horizon: {periods: 2}
        network:
          buses: [{number: 1}, {number: 2, load: 10}]
          branches: [{from: 1, to: 2, reactance: 0.1}]
          generators: [{bus: 1, max: 50}, {bus: 2, min: 20, max: 30}]

        """;

    [Theory]
    [InlineData("40 10]", "4 10]", "minimum was lowered to their maximum: 1 (G2)")]
    [InlineData("40 10]", "NaN Inf]", "Units out of service with figures")]
    [InlineData("; 2 0 0 0 0 1 100", "; 8 0 0 0 0 1 100", "not in the network: 1 (grid.m line 4)")]
    [InlineData("4 0 0.5", "4 2 0.5", "cost cannot be used")]
    [InlineData("4 0 0.5", "4 0 -0.5", "cost cannot be used")]
    [InlineData("0.2 0 60", "NaN 0 60", "Branches out of service")]
    [InlineData("0.2 0 60", "0.2 0 -60", "Branches out of service")]
    [InlineData("1.1 0", "-1.1 0", "Branches out of service")]
    [InlineData("-30 30", "30 -30", "Branches out of service")]
    [InlineData("; 2 1 0 0.2", "; 2 9 0 0.2", "not in the network")]
    [InlineData("5 25", "-Inf Inf", "DC links out of service")]
    [InlineData("0.02]", "2]", "DC links out of service")]
    public void A_MATPOWER_row_is_judged_only_in_service(string sound, string senseless, string note)
    {
        string text = Grid.Edit(sound, senseless);
        Case read = Cases.Matpower(text.Replace("STATUS", "0"));
        Validation.Check(read);
        read.AssertNoted(note);
        Assert.Equal((90, 12), (read.Unit("G1").Max[0], read.Unit("G1").Cost.Linear[0]));
        Assert.Throws<PredispatchException>(() => Cases.Matpower(text.Replace("STATUS", "1")));
    }

    [Fact]
    public void An_isolated_bus_takes_its_faults_with_it()
    {
        string text = Grid.Replace("STATUS", "1").Edit("3 4 5", "3 4 NaN");
        Case read = Cases.Matpower(text.Edit("2 0 0 0 0 1 100 1 40", "3 0 0 0 0 1 100 1 4"));
        Assert.Equal((0, 4, 4), (read.Buses[2].Load, read.Unit("G3").Min[0], read.Unit("G3").Max[0]));
    }

    [Fact]
    public void A_unit_without_its_cost_cannot_run_for_free()
    {
        Generator unit = Cases.Matpower(Grid.Replace("STATUS", "0").Edit("4 0 0.5", "4 2 0.5")).Unit("G2");
        Assert.Equal((0, 0), (unit.Min[0], unit.Max[0]));
    }

    [Fact]
    public void Sound_idle_elements_get_no_note() => Assert.Empty(Cases.Matpower(Grid.Replace("STATUS", "0")).Notes);

    [Fact]
    public void A_case_file_is_excused_until_it_closes_the_element()
    {
        const string idle = Day + "generators: {G2: {max: [25, 5], inService: false}}\n";
        Case read = Cases.Yaml(idle);
        Assert.Equal([20, 5], read.Unit("G2").Min.Values.ToArray());
        read.AssertNoted("lowered to their maximum: 1 (G2)");
        Cases.AssertSurvivesExport(read);
        const string closed = idle + "maneuvers: [{generator: G2, action: close, periods: [2]}]";
        AssertRefused(() => Cases.Yaml(closed), "InvalidValue", "line 7", "min (20) is above max (5)");
    }

    [Fact]
    public void An_open_branch_in_place_may_have_crossed_limits()
    {
        string text = Day.Edit("0.1}", "0.1}, {from: 1, to: 2, reactance: 1, minFlow: 9, maxFlow: 3, inService: OFF}");
        Cases.Yaml(text.Edit("OFF", "false")).AssertNoted("Branches out of service");
        AssertRefused(() => Cases.Yaml(text.Edit("OFF", "true")), "InvalidValue", "minFlow (9)");
    }

    [Theory]
    [InlineData("UNITS", "2,'9',0,0,0,0,1,0,100,0,1,0,0,1,STATUS,100,none,0", "cannot be read")]
    [InlineData("UNITS", "7,'9',0,0,0,0,1,0,100,0,1,0,0,1,STATUS,100,50,0", "not in the network")]
    [InlineData("LINES", "1,2,'9',0,,0,0,0,0,0,0,0,0,STATUS", "cannot be read")]
    [InlineData("LINES", "1,2,'9',0,0.1,0,-5,0,0,0,0,0,0,STATUS", "Branches out of service")]
    [InlineData("TRANSFORMERS", "1,2,0,'9',1,3,1,0,0,2,'',STATUS\n9e9,0.1,100\n1\n1", "cannot be read")]
    [InlineData("TRANSFORMERS", "1,7,0,'9',1,1,1,0,0,2,'',STATUS\n0,0.1,100\n1\n1", "not in the network")]
    public void A_RAW_record_is_judged_only_in_service(string block, string record, string note)
    {
        const string blocks = "0,100,33\n\n\n1,'A',230,3\n2,'B',230\n0\n0\n0\n1,'1'\n0 / UNITS\n"
            + "1,2,'1',0,0.1\n0 / LINES\n0 / TRANSFORMERS\nQ";
        Case Read(string status) =>
            RawReader.Read("two.raw", blocks.Edit($"0 / {block}", $"{record}\n0").Replace("STATUS", status));
        Read("0").AssertNoted(note);
        Assert.Throws<PredispatchException>(() => Read("1"));
    }

    [Theory]
    [InlineData("DBAR\n    7 #  SPARE\n99999\nDGER\n    7      30.    10.", "lowered to their maximum: 1 (G7)")]
    [InlineData("DBAR\n    7 #  SPARE          1 0.", "cannot be read")]
    [InlineData("DLIN\n    1         2 9#          1 0.", "cannot be read")]
    [InlineData("DLIN\n    1        77 9#           10.", "not in the network")]
    [InlineData("DCAI\n   77     1 #   1   1   10.", "not in the network")]
    public void A_PWF_record_is_judged_only_in_service(string block, string note)
    {
        Case Read(char status) =>
            PwfReader.Read("five.pwf", Text("five.pwf").Edit("DELO", $"{block.Replace('#', status)}\n99999\nDELO"));
        Read('D').AssertNoted(note);
        Assert.Throws<PredispatchException>(() => Read('L'));
    }

    [Fact]
    public void An_overflow_mark_in_an_unused_field_is_no_slip()
    {
        string pwf = $"DBAR\n{Columns((5, "1"), (8, "2"), (42, "*****"), (63, "12."))}\n99999\nFIM";
        Assert.Equal(12, PwfReader.Read("one.pwf", pwf).Buses[0].Load);
        AssertRefused(() => PwfReader.Read("one.pwf", pwf.Edit("  12.", "*****")), "InvalidNetworkFile", "load");

        string bus = Columns((4, "1"), (26, "3"), (49, "12.0"), (75, "********"));
        string cdf = $"{Columns((37, "100.0"))}\nBUS DATA FOLLOWS\n{bus}\n-999\nBRANCH DATA FOLLOWS\n-999";
        Assert.Equal(12, CdfReader.Read("one.cdf", cdf).Buses[0].Load);
    }

    [Fact]
    public void The_bad_lines_of_a_block_are_reported_together()
    {
        string Slid(int bus) => Columns((5, $"{bus}"), (63, "1 2."));
        string text = $"DBAR\n{Slid(1)}\n    2\n{Slid(3)}\n99999\nFIM";
        AssertRefused(() => PwfReader.Read("slid.pwf", text), "InvalidNetworkFile", "line 2,", "line 4,");
    }

    [Theory]
    [InlineData("     -999999    999999", double.NegativeInfinity, double.PositiveInfinity)]
    [InlineData("     -999999      350", double.NegativeInfinity, 350)]
    [InlineData("        -40     999999", -40, double.PositiveInfinity)]
    public void A_deck_opens_with_a_no_limit_that_overruns_its_columns(string bounds, double min, double max)
    {
        Case read = DeckWith($"DREF MUDA\nRESP      7{bounds}\n         1    2 1        1.00\n99999");
        Assert.Equal((min, max), read.Limits.Select(limit => (limit.Min[0], limit.Max[0])).Single());
        read.AssertNoted("runs past its columns");
    }

    [Theory]
    [InlineData("      -12345      350")]
    [InlineData("        -40        350")]
    public void A_real_limit_that_overruns_its_columns_is_refused(string bounds) =>
        AssertRefused(() => DeckWith($"DREF MUDA\nRESP      7{bounds}\n99999"), "InvalidNetworkFile", "upper limit");

    [Fact]
    public void A_deck_judges_an_open_branch_only_if_a_period_closes_it()
    {
        string open = Columns((5, "1"), (15, "2"), (17, "2"), (18, "D"), (32, "5."), (68, "-10."));
        DeckWith("", open).AssertNoted("Branches out of service");
        string closing = $"DLIN\n{Columns((5, "1"), (8, "M"), (15, "2"), (17, "2"), (18, "L"))}\n99999";
        AssertRefused(() => DeckWith(closing, open), "InvalidValue", "L1-2_2");
    }

    private static Case DeckWith(string changes, string branch = "")
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            void Save(string name, string text) => File.WriteAllText(Path.Combine(folder.FullName, name), text);
            string line = Columns((5, "1"), (15, "2"), (17, "1"), (32, "10."));
            Save("desselet.dat", "1 day day.pwf\n99999\n01 First 20260310 0 0 1.0 1 one.afp\n99999");
            Save("day.pwf", $"DBAR\n    1  2\n    2\n99999\nDLIN\n{line}\n{branch}\n99999\nFIM");
            Save("one.afp", $"{changes}\nFIM");
            return CaseFile.Read(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
