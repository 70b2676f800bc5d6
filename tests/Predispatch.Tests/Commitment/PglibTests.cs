using System.IO.Compression;
using System.Text;
using Predispatch.Formats;
using Predispatch.Formats.Pglib;
using Predispatch.Tests.Files;

namespace Predispatch.Tests.Commitment;

public sealed class PglibTests : IDisposable
{
    private static readonly string Sample = TextFile.Read(Path.Combine(Shared.Repository, "tests", "Networks", "three-units.json"));

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Every_figure_of_the_file_reaches_the_case()
    {
        Case day = Read(Sample);
        Case expected = Cases.Yaml("""
            format: 1
            name: case
            horizon: {periods: 4}
            network:
              buses: [{number: 1, name: System}]
              generators:
              - {name: Coal 1, bus: 1, kind: thermal, commit: true, mustRun: true, min: 50, max: 200, rampUp: 100, rampDown: 150, startupLimit: 150, shutdownLimit: 60,
                 minUpHours: 8, minDownHours: 4, initial: 90, initialHours: 3, startCost: [[4, 900], [12, 1500]], cost: {points: [[50, 1000], [120, 2050], [200.0000001, 3650]]}}
              - {name: Gas_2, bus: 1, kind: thermal, commit: true, min: 20, max: 100, rampUp: 80, rampDown: 80, startupLimit: 90, shutdownLimit: 100,
                 minUpHours: 2, minDownHours: 2, initialHours: -1, startCost: [[2, 200], [3, 350]], cost: {points: [[20, 900], [100, 4100]]}}
              - {name: Block, bus: 1, kind: thermal, commit: true, min: 30, max: 30, rampUp: 30, rampDown: 30, startupLimit: 30, shutdownLimit: 30,
                 minUpHours: 1, minDownHours: 1, initialHours: -5, startCost: [[1, 50]], cost: {constant: 1500}}
              - {name: Wind, bus: 1, kind: renewable, min: [0, 0, 5, 0], max: [40, 10, 5, 30]}
            load: {buses: {1: [150, 260, 300, 120]}}
            reserves: [{name: Spinning, generators: [Coal 1, Gas_2, Block], up: [10, 20, 20, 10], sharesRamp: true}]
            """);
        Assert.Equal(Cases.Facts(expected), Cases.Facts(day));
    }

    [Theory]
    [InlineData("\"must_run\": 0,", "\"must_run\": 0, \"fuel\": 3,", "which were not read: 1 ('fuel')")]
    [InlineData("\"ramp_down_limit\": 80", "\"ramp_down_limit\": 30", "stricter than pglib-uc's rule: 1 (Gas_2)")]
    [InlineData("\"power_output_t0\": 0,", "\"power_output_t0\": 7,", "contradict unit_on_t0, which stands: 2 (Gas_2, Block)")]
    [InlineData("\"name\": \"Wind\"", "\"name\": \"Sun\"", "differs from their 'name': 1 (Wind)")]
    public void What_is_not_taken_as_written_is_counted(string old, string changed, string note) =>
        Assert.Contains(note, Assert.Single(Read(Sample.Replace(old, changed)).Notes));

    [Theory]
    [InlineData("[150, 260, 300, 120]", "[150, 260]", "line 3: There are 2 values (at demand), but time_periods is 4")]
    [InlineData("\"time_up_minimum\": 2, ", "", "line 14: 'time_up_minimum' is missing (at thermal_generators.Gas_2)")]
    [InlineData("{\"mw\": 100,", "{\"mw\": 90,", "line 20: The cost curve")]
    [InlineData("\"cost\": 2050", "\"cost\": 3000", "line 6: Unit Coal 1: the cost's slope falls")]
    [InlineData("\"Wind\": {", "\"BLOCK\": {", "line 32: Two units are named 'BLOCK'")]
    [InlineData("\"reserves\"", "\"demand\"", "line 4: 'demand' is given twice")]
    [InlineData("\"time_periods\": 4,", "\"time_periods\": 4", "line 3: This is not valid JSON")]
    public void A_fault_names_its_line(string old, string changed, string message) =>
        Assert.Contains(message, Assert.Throws<PredispatchException>(() => Read(Sample.Replace(old, changed))).Message);

    [Fact]
    public void A_unit_that_has_only_just_started_owes_its_whole_minimum_time()
    {
        Case day = Read(Sample.Replace("\"time_up_t0\": 3", "\"time_up_t0\": 0"));
        Days.CommitmentRules rules = new Days.Day(day).Rules[0];
        Assert.Equal((true, 8), (rules.WasOn, rules.Owed));
    }

    [Fact]
    public void A_damaged_file_gives_a_valid_case_or_a_located_error() => Fuzzer.Run(Sample, Read, Fuzzer.DamageOrOddFigure, 3000);

    [Fact]
    public void A_packed_file_reads_as_the_plain_one_unless_it_is_cut_short()
    {
        byte[] packed = Packed(Encoding.UTF8.GetBytes(Sample));
        Assert.Equal(Cases.Facts(Read(Sample) with { Name = "day" }), Cases.Facts(Open(packed)));
        for (int length = 4; length < packed.Length; length += 7)
        {
            Assert.Contains("cut short", Assert.Throws<PredispatchException>(() => Open(packed[..length])).Message);
        }
    }

    [Fact]
    public void A_file_that_unpacks_beyond_the_limit_is_refused() =>
        Assert.Equal("InputTooLarge", Assert.Throws<PredispatchException>(() => Open(Packed(new byte[InputLimits.FileBytes + 1]))).ErrorId);

    [SharedFact]
    public void Every_public_day_opens_without_a_note()
    {
        string[] days = [.. File.ReadLines(Shared.PathTo("cases", "commitment", "answers.csv")).Select(line => line.Split(',')[0]).Where(day => day.StartsWith("pglib-uc/", StringComparison.Ordinal) || day.StartsWith("egret/", StringComparison.Ordinal))];
        Assert.Equal(61, days.Length);
        Assert.All(days, day => Assert.Empty(CaseFile.Read(Shared.PathTo("cases", "commitment", day)).Notes));
    }

    private static Case Read(string text) => PglibReader.Read("day.json", text);

    private static byte[] Packed(byte[] plain)
    {
        var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
        {
            stream.Write(plain);
        }

        return packed.ToArray();
    }

    private Case Open(byte[] bytes)
    {
        string path = Path.Combine(_folder.FullName, "day.json.gz");
        File.WriteAllBytes(path, bytes);
        return CaseFile.Read(path);
    }
}
