using System.Text;
using System.Text.RegularExpressions;
using Predispatch.Formats;
using Predispatch.Tests.Files;
using Predispatch.Tests.Networks;
using static Predispatch.Tests.Deck.BinaryFiles;

namespace Predispatch.Tests.Deck;

/// <summary>Files that are absent, of other versions, or damaged.</summary>
public sealed class DeckFileTests : IDisposable
{
    private readonly DeckCopy _deck = new();

    public void Dispose() => _deck.Dispose();

    [Theory]
    [InlineData("hidr.dat")]
    [InlineData("cortdeco.rv0")]
    public void The_shipped_binary_files_are_those_described_here(string name)
    {
        byte[] bytes = name == "hidr.dat" ? Registry() : Cuts(CutBytes, (0, 1e6, Values));
        string fresh = Path.Combine(AppContext.BaseDirectory, name);
        File.WriteAllBytes(fresh, bytes);
        Assert.True(File.Exists(_deck[name]) && bytes.SequenceEqual(File.ReadAllBytes(_deck[name])), $"Copy {fresh} to examples/deck.");
    }

    [Theory]
    [InlineData("entdados.dat")]
    [InlineData("hidr.dat")]
    [InlineData("dadvaz.dat")]
    [InlineData("termdat.dat")]
    [InlineData("operut.dat")]
    [InlineData("desselet.dat")]
    [InlineData("day.afp")]
    public void A_needed_file_is_named(string name) => Samples.AssertRefused(_deck.Without(name).Read, "FileNotFound", name, "together");

    [Theory]
    [InlineData("cortdeco.rv0", "Set-PredispatchReservoir")]
    [InlineData("renovaveis.dat", "no wind")]
    [InlineData("operuh.dat", "minimum outflows")]
    [InlineData("polinjus.csv", "left out")]
    public void Another_is_named_with_what_follows(string name, string consequence)
    {
        string[] notes = [.. _deck.Without(name).Read().Notes];
        Assert.Equal(2, notes.Length);
        Assert.All([name, consequence], words => Assert.Contains(words, notes[0]));
    }

    [Fact]
    public void A_file_that_is_empty_or_cut_short_never_passes_in_silence()
    {
        _deck.Put("renovaveis.dat", []).Read().AssertNoted("an empty 'renovaveis.dat'");
        _deck.Rewrite("operut.dat", text => text[..text.LastIndexOf("  3 BARCACA", StringComparison.Ordinal)]).Read().AssertNoted("which cost nothing: 1 (BARCACA)");
        Samples.AssertRefused(_deck.Put("operut.dat", []).Read, "InvalidNetworkFile", "operut.dat", "no OPER block");
    }

    [Fact]
    public void What_is_unknown_is_counted_in_the_one_note()
    {
        _deck.Append("entdados.dat", "ZZ  1", "ZZ  2", "AC    1  NOVITY    3", "DA  777   I       F               4").Append("dessem.arq", "UCH       Hydro commitment    uch.csv");
        string note = Assert.Single(_deck.Append("operuh.dat", "OPERUH COND   00001").Append("dessopc.dat", "NEW_OPTION 1").Read().Notes);
        Assert.All(["'ZZ' records, skipped: 2", "NOVITY", "that the deck lacks: 1", "uch.csv", "COND", "NEW_OPTION"], words => Assert.Contains(words, note));
    }

    [Fact]
    public void Letter_case_line_ends_and_encoding_do_not_count()
    {
        foreach (string file in _deck.Files.Where(file => Path.GetFileName(file) is not ("hidr.dat" or "cortdeco.rv0")))
        {
            string comment = Path.GetExtension(file) is ".pwf" or ".afp" || file.EndsWith("desselet.dat", StringComparison.Ordinal) ? "(" : "&";
            File.WriteAllText(file, $"{comment} Operação\n{File.ReadAllText(file)}".TrimEnd().ReplaceLineEndings("\r\n"), Encoding.Latin1);
        }

        Array.ForEach(_deck.Files, file => File.Move(file, _deck[Path.GetFileName(file).ToUpperInvariant()]));
        Assert.Equal(Cases.Facts(DeckCopy.Clean), Cases.Facts(CaseFile.Read(_deck["DESSEM.ARQ"])));
    }

    [Fact]
    public void Options_may_head_operut()
    {
        _deck.Without("dessopc.dat").Edit("dessem.arq", "DESSOPC", "&DESSOPC").Rewrite("operut.dat", text => $"UCTPAR 2\nUCTERM 2\n&CROSSOVER 1\n{text}");
        Assert.Equal(Cases.Facts(DeckCopy.Clean), Cases.Facts(_deck.Read()));
    }

    [Fact]
    public void Without_UCTERM_no_unit_is_committed()
    {
        Case read = _deck.Edit("dessopc.dat", "UCTERM", "&UCTERM").Read();
        Assert.DoesNotContain(read.Generators, unit => unit.Commit || unit.Group is not null);
        Assert.Equal((0, double.PositiveInfinity), (read.Unit("CARVOEIRA").Min[0], read.Unit("CARVOEIRA").RampUp[0]));
        Assert.All(Dispatcher.Solve(read).Plants.Where(row => row.Plant == "CARVOEIRA"), row => Assert.InRange(row.PowerMW, 79.999, 150.001));
    }

    [Theory]
    [InlineData("20261231", "31  12  2026")]
    [InlineData("20280131", "31  01  2028")]
    public void The_month_and_the_year_may_turn(string day, string start)
    {
        Case read = _deck.Rewrite("desselet.dat", text => text.Replace("20260331", day)).Edit("dadvaz.dat", "31  03  2026", start).Read();
        Assert.Equal($"dessem-{day[..4]}-{day[4..6]}-31", read.Name);
        Assert.Equal(Cases.Facts(DeckCopy.Clean.Generators), Cases.Facts(read.Generators));
        Assert.Equal((300, DeckCopy.Clean.Reservoirs[0].PriorOutflow), (read.Reservoirs[0].Inflow, read.Reservoirs[0].PriorOutflow));
    }

    [Fact]
    public void Files_of_two_days_are_refused() => Samples.AssertRefused(_deck.Edit("dadvaz.dat", "31  03", "30  03").Read, "InvalidNetworkFile", "2026-03-30", "one deck");

    [Fact]
    public void A_registry_in_double_precision_gives_the_same_plants() => Assert.All(
        _deck.Put("hidr.dat", Registry(wide: true)).Read().Reservoirs.Zip(DeckCopy.Clean.Reservoirs),
        lake =>
        {
            Assert.Equal(lake.Second.Productivity, lake.First.Productivity, 5);
            Assert.Equal(lake.Second.Inflow[0], lake.First.Inflow[0], 4);
            Assert.Equal(lake.Second.Generators, lake.First.Generators);
        });

    [Fact]
    public void The_registrys_own_polynomial_serves_where_there_is_no_other()
    {
        byte[] registry = Registry();
        BitConverter.GetBytes(400f).CopyTo(registry, 548);
        BitConverter.GetBytes(0.02f).CopyTo(registry, 552);
        Assert.Equal(Cases.Facts(DeckCopy.Clean.Generators), Cases.Facts(_deck.Put("hidr.dat", registry).Without("polinjus.csv").Read().Generators));
    }

    [Fact]
    public void A_map_gives_the_order_of_the_slopes_and_the_size_of_a_cut()
    {
        _deck.Append("dessem.arq", "MAPFCF    Map    mapcut.rv0").Put("mapcut.rv0", Map(800, [66, 9, 3, 2, 1]));
        Case read = _deck.Put("cortdeco.rv0", Cuts(800, (0, 0, [85, 1, 60, 30, 110]))).Read();
        Assert.Equal([110e3, 30e3, 60e3, 30e3, 85e3], read.Reservoirs.Select(lake => lake.WaterValue.Value));
        read.AssertNoted("Plants that the cuts leave out, whose water has the value of the next below: 1 (REPRESA)");
    }

    [Theory]
    [InlineData(1, 12e3)]
    [InlineData(2, 20e3)]
    public void The_cut_is_the_highest_of_the_studys_week(int week, double value)
    {
        static double[] All(double each) => [each, each, each, each, each];

        // The latest week comes first. The deck starts with 3,020 hm³ of useful water.
        _deck.Put("cortdeco.rv0", Cuts(CutBytes, (0, 9e5, All(20)), (0, 50_000, All(11)), (1, 1e5, All(21)), (2, 54_000, All(12)), (3, 0, All(22)), (4, 56_000, All(13))));
        Assert.Equal(value, _deck.Edit("dadvaz.dat", "4 1 1 0", $"4 {week} 2 0").Read().Reservoirs[0].WaterValue);
    }

    [Fact]
    public void No_plant_is_paid_for_spilling()
    {
        Case read = _deck.Put("cortdeco.rv0", Cuts(CutBytes, (0, 0, [20, 30, -4, 45, 85]))).Read();
        Assert.Equal([30e3, 30e3, 0, 45e3, 85e3], read.Reservoirs.Select(lake => lake.WaterValue.Value));
        read.AssertNoted("raised to that of the next below, or to 0: 2 (SERRA, RIO SECO)");
    }

    [Fact]
    public void Cuts_that_seem_to_list_other_plants_are_warned_of() =>
        _deck.Put("cortdeco.rv0", Cuts(CutBytes, (0, 0, [5, .. Values]))).Read().AssertNoted("the cuts may list other plants");

    [Theory]
    [InlineData("hidr.dat")]
    [InlineData("cortdeco.rv0")]
    public void A_binary_file_that_is_cut_short_is_refused(string name) =>
        Samples.AssertRefused(_deck.Put(name, File.ReadAllBytes(_deck[name])[..^3]).Read, "InvalidNetworkFile", name, "no whole number");

    [Theory]
    [InlineData("hidr.dat")]
    [InlineData("cortdeco.rv0")]
    [InlineData("renovaveis.dat")]
    public void A_huge_file_is_refused_unread(string name)
    {
        using (FileStream file = File.OpenWrite(_deck[name]))
        {
            file.SetLength(InputLimits.FileBytes + 1);
        }

        Samples.AssertRefused(_deck.Read, "InputTooLarge", name);
    }

    [Fact]
    public void Damage_gives_a_sound_case_or_an_error_that_names_a_file()
    {
        _deck.Append("dessem.arq", "MAPFCF    Map    mapcut.rv0").Put("mapcut.rv0", Map(CutBytes, Codes));
        string[] files = [.. _deck.Files.Order(StringComparer.Ordinal)];
        (int opened, int refused, int seeds) = (0, 0, 400);
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            string file = seed % 4 == 0 ? _deck["entdados.dat"] : files[random.Next(files.Length)];
            byte[] clean = File.ReadAllBytes(file);
            File.WriteAllBytes(file, clean.Contains((byte)0) ? DamageBytes(clean, random) : Encoding.UTF8.GetBytes(DamageText(File.ReadAllText(file), random)));
            Exception fault = Record.Exception(() => Cases.AssertSurvivesExport(_deck.Read()));
            bool isLocated = fault is PredispatchException && fault.Message.Contains(_deck[""], StringComparison.Ordinal);
            Assert.True(fault is null || isLocated, $"Seed {seed}, {Path.GetFileName(file)}: {fault}");
            (opened, refused) = fault is null ? (opened + 1, refused) : (opened, refused + 1);
            File.WriteAllBytes(file, clean);
        }

        Assert.True(opened > seeds / 10 && refused > seeds / 10, $"{opened} opened and {refused} were refused");
    }

    /// <summary>Most of a binary file is padding, so the blows fall near what is not.</summary>
    private static byte[] DamageBytes(byte[] clean, Random random)
    {
        int[] used = [.. Enumerable.Range(0, clean.Length - 8).Where(at => clean[at] != 0)];
        int[] odd = [0, -1, 1, 66, int.MaxValue, int.MinValue, 0x7F800000, 0x7FF00000, 0x58000000, random.Next()];
        byte[] bytes = [.. clean];
        BitConverter.GetBytes(odd[random.Next(odd.Length)]).CopyTo(bytes, (used[random.Next(used.Length)] & ~3) + (4 * random.Next(2)));
        return bytes;
    }

    /// <summary>Half the blows keep the columns, and so reach the figures.</summary>
    private static string DamageText(string text, Random random)
    {
        string[] odd = ["0", "1", "-1", "2", "31", "66", "99", "1e9", "1e300", "1e-300", "99999", "F", "I", ".", " "];
        Match[] figures = [.. Regex.Matches(text, "-?[0-9.]+").Where(figure => !text.AsSpan(text.LastIndexOf('\n', figure.Index) + 1).StartsWith("TM") || random.Next(20) == 0)];
        if (figures.Length == 0 || random.Next(2) == 0)
        {
            return Fuzzer.Damage(text, random);
        }

        Match figure = figures[random.Next(figures.Length)];
        string blow = odd[random.Next(odd.Length)].PadLeft(figure.Length);
        int start = Math.Max(0, figure.Index + figure.Length - blow.Length);
        return text[..start] + blow + text[(figure.Index + figure.Length)..];
    }
}
