using System.Globalization;
using Predispatch.Days;
using Predispatch.Formats;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Networks;

public class SharedNetworkTests
{
    private const string Damaged = "107barras_s_se.pwf";

    [SharedTheory]
    [InlineData("ons-deck/leve.pwf", 12_527, 16_484, 62_904.49)]
    [InlineData("pwf/LEN_A_4_2020_SECO_2023VM_SE_EXP_N_AC_Full.pwf", 7282, 10_823, 107_532.09)]
    [InlineData("pwf/500bus.pwf", 500, 597, 7515.76 + 234.83)]
    [InlineData("pwf/300bus.pwf", 300, 411, 22_469.55)]
    [InlineData("pwf/d_107barras.pwf", 107, 171, 12_681.7)]
    [InlineData("pwf/d_33barras.pwf", 33, 50, 5085)]
    [InlineData("cdf/ieee118cdf.txt", 118, 186, 3668)]
    public void Real_files_have_their_known_totals(string file, int buses, int branches, double load)
    {
        Case read = Open(file);
        Assert.Equal((buses, branches), (read.Buses.Length, read.Branches.Length));
        Assert.Equal(load, read.Buses.Where(bus => bus.InService).Sum(bus => bus.Load), 0.01);
    }

    [SharedTheory]
    [InlineData("pwf")]
    [InlineData("raw")]
    [InlineData("cdf")]
    public void Every_sound_file_opens(string folder)
    {
        string[] files = [.. Directory.GetFiles(Shared.PathTo("formats", folder)).Where(file => Path.GetFileName(file) != Damaged)];
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.NotEmpty(CaseFile.Read(file).Branches));
    }

    [SharedFact]
    public void Misplaced_columns_are_refused() => AssertRefused(() => Open($"pwf/{Damaged}"), "InvalidNetworkFile", "line 33, columns 64-68");

    // PWF holds five characters of a load and six of a reactance, so its twins agree only to that rounding.
    [SharedTheory]
    [InlineData("pwf/9bus.pwf", "raw/9bus.raw", 1e-6)]
    [InlineData("pwf/300bus.pwf", "raw/300bus.raw", 0.5)]
    [InlineData("pwf/500bus.pwf", "raw/500bus.raw", 0.5)]
    [InlineData("raw/case14.m", "raw/case14.raw", 1e-6)]
    [InlineData("raw/case14.m", "raw/case14_v34.raw", 1e-6)]
    [InlineData("raw/case24.m", "raw/case24.raw", 1e-6)]
    [InlineData("raw/case30.m", "raw/case30.raw", 1e-6)]
    [InlineData("raw/frankenstein_00.m", "raw/frankenstein_00.raw", 1e-6)]
    [InlineData("cdf/ieee14cdf.txt", "raw/IEEE_14_bus.raw", 1e-6)]
    [InlineData("cdf/ieee14cdf.txt", "raw/IEEE_14_bus_rev35.raw", 1e-6)]
    [InlineData("cdf/ieee14cdf.txt", "raw/IEEE_14_bus_whitespaceAsDelimiter.raw", 1e-6)]
    [InlineData("cdf/ieee30cdf.txt", "raw/IEEE_30_bus.raw", 1e-6)]
    public void Twins_give_the_same_flows(string one, string other, double megawatts) => AssertSameFlows(Open(one), Open(other), megawatts);

    [SharedFact]
    public void The_deck_has_its_day_its_plants_and_the_programmed_demand()
    {
        Case deck = Open("ons-deck/desselet.dat");
        Assert.Equal("48 x 30 min from 2025-10-11 00:00 -03:00", deck.Horizon.ToString());
        Assert.Equal((589, 198, 14), (deck.Generators.Count(unit => unit.Id is not null), deck.Limits.Length, deck.Links.Count(link => link.InService)));
        Assert.DoesNotContain(deck.Notes, note => note.StartsWith("DREF", StringComparison.Ordinal));

        // DP records hold each subsystem's demand, by day, hour and half hour.
        var demand = TextFile.Read(Shared.PathTo("formats", "ons-deck", "entdados.dat")).Split('\n')
            .Where(line => line.StartsWith("DP ", StringComparison.Ordinal) && line[8..10] == "11")
            .ToLookup(line => (2 * Figure(line[11..13])) + Figure(line[14..15]), line => Figure(line[24..34]));
        var day = new Day(deck);
        Assert.All(Enumerable.Range(0, 48), t => Assert.Equal(1, Enumerable.Range(0, deck.Buses.Length).Sum(bus => day.Load(t, bus)) / demand[t].Sum(), 0.0012));

        static double Figure(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    private static Case Open(string file) => CaseFile.Read(Shared.PathTo("formats", file));
}
