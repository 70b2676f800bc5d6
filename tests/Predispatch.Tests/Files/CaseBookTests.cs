using System.IO.Compression;
using System.Text.Json.Nodes;
using Predispatch.Benchmarks.Generation;
using Predispatch.Formats;
using Predispatch.Formats.Book;
using Predispatch.Formats.Tables;
using Predispatch.Formats.Yaml;
using Predispatch.Planning;

namespace Predispatch.Tests.Files;

public sealed class CaseBookTests : IDisposable
{
    private static readonly Case Template = CaseFile.Read(Example("template.xlsx"));

    private readonly string _path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "day.xlsx");

    public void Dispose() => Directory.Delete(Path.GetDirectoryName(_path), recursive: true);

    // Another test holds that the frozen files use every key there is.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_key_comes_back(bool portuguese)
    {
        IEnumerable<Case> frozen = Directory.GetFiles(Cases.Frozen(""), "*.yaml").Select(CaseFile.Read);
        IEnumerable<Case> seeded = Enumerable.Range(1, 12).Select(seed => HardDay.Create(seed, new DayRecipe { Periods = 1 + (seed % 4), ControlRoom = true }).Case);
        Case rest = Remainder.Of(Dispatcher.Solve(CaseFile.Read(Example("full-day.xlsx"))), 2, new Readings(), _ => { });
        Case week = Cases.Yaml("format: 1\nnetwork: grid.m\nhorizon: {start: 2026-03-10T06:00+05:30, periods: 96, minutes: 30}\nmaneuvers: [{generator: G3, periods: 30-50}]");
        foreach (Case source in frozen.Concat(seeded).Append(rest).Append(week).Append(week with { Horizon = week.Horizon with { Start = null } }))
        {
            CaseBookWriter.Prepare(source, _path, portuguese)();
            Assert.Equal(Cases.Written(Cases.Yaml(Cases.Written(source))), Cases.Written(CaseFile.Read(_path)));
        }
    }

    [Fact]
    public void Every_key_has_its_words_and_no_two_share_them()
    {
        Field[][] sheets = [BookLayout.Settings, BookLayout.Loads, .. BookLayout.Sections.Select(section => section.Fields)];
        Assert.Empty(sheets.SelectMany(fields => fields).Where(field => field.Word.Hint == "").Select(field => $"Add {field.Word.English} to labels.txt."));
        Assert.All(sheets, fields => Assert.All(fields, field => Assert.Single(fields, other => other.Word.Is(field.Word.English) || other.Word.Is(field.Word.Portuguese))));
        IEnumerable<string> tops = [.. BookLayout.Settings.Concat(BookLayout.Loads).Select(field => field.Path[0]), .. BookLayout.Sections.Select(section => section.Path[0])];
        Assert.Equal(["generators", "branches", "notes"], JsonNode.Parse(YamlCase.Schema())["properties"].AsObject().Select(key => key.Key).Except(tops));
    }

    [Theory]
    [InlineData("template.xlsx", false)]
    [InlineData("modelo.xlsx", true)]
    [InlineData("full-day.xlsx", false)]
    public void The_shipped_workbooks_solve_and_have_todays_columns(string name, bool portuguese)
    {
        Case shipped = CaseFile.Read(Example(name));
        Assert.Empty(shipped.Notes);
        Assert.Equal(SolveStatus.Optimal, Dispatcher.Solve(shipped).Status);
        CaseBookWriter.Prepare(shipped, _path, portuguese)();
        Assert.True(Parts(_path).SequenceEqual(Parts(Example(name))), "Run build.ps1 Workbooks.");
    }

    [Fact]
    public void LibreOffice_is_told_of_each_filter_and_of_tall_headers()
    {
        CaseBookWriter.Prepare(Template, _path, portuguese: false)();
        using ZipArchive zip = ZipFile.OpenRead(_path);
        string Part(string name) => new StreamReader(zip.GetEntry($"xl/{name}.xml").Open()).ReadToEnd();
        Assert.Contains("localSheetId=\"1\" hidden=\"1\">'Load'!$A$1:$AA$1<", Part("workbook"), StringComparison.Ordinal);
        Assert.Matches("<row r=\"1\" ht=\"(30|45)\"", Part("worksheets/sheet3"));
    }

    [Fact]
    public void Names_stay_text()
    {
        string[] names = ["=1+1", "a; \"b\" = 2, c", "all", "0012"];
        Case source = Template with
        {
            Generators = [.. Template.Generators.Zip(names, (unit, name) => unit with { Name = name })],
            Reserves = [new Reserve { Name = "1-3", Generators = [.. names], Up = 1 }],
            Limits = [new SumLimit { Name = "@x", Generators = [.. names.Select(name => new Term(name, 1.234))], Max = 9 }],
        };
        CaseBookWriter.Prepare(source, _path, portuguese: true)();
        Assert.Equal(Cases.Facts(source), Cases.Facts(CaseFile.Read(_path)));
        Assert.DoesNotContain(Parts(_path), part => part.Contains("<f>", StringComparison.Ordinal));
    }

    [Fact]
    public void What_people_type_is_understood()
    {
        Edit(
            ("Generators", [["Units of the south"], ["nome", "Bus", "Máximo (MW)", "CVU (R$/MWh)", "Em serviço", "Observação"], ["Gás", "4", "1,5", 180.0, "Não", "x"], [], ["Dam", 1.0, null, null, true]]),
            ("Series", [["Sheet", "Name", "Figure", .. Enumerable.Range(1, 24).Cast<object>()], ["Usinas", "DAM", "max", .. Enumerable.Range(1, 24).Select(i => (object)(i * 10.0))]]),
            ("Maneuvers", [["Branch", "Generator", "Start", "End", "Motivo"], ["Dam - Falls C1", null, TimeSpan.FromHours(3), "10 mar 2026 8h", "x"], [null, "gas", new DateTimeOffset(2026, 3, 10, 22, 0, 0, default), null]]),
            ("Scratch", [["a"], [1.0]]));
        Case read = CaseFile.Read(_path);
        Assert.Equal((1.5, 180, false, 240), (read.Generators[0].Max[0], read.Generators[0].Cost.Linear[0], read.Generators[0].InService, read.Generators[1].Max[23]));
        Assert.Equal(["Open L1-2 during 03:00-08:00", "Open Gás during 22:00-24:00"], read.Maneuvers.Select(maneuver => $"{maneuver}"));
        Assert.Contains("'Scratch'; not read", Assert.Single(read.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Generators", "Name|Bus|Max;G|1|lots", "InvalidNumber", "sheet 'Generators', cell C2: 'lots' is not a number")]
    [InlineData("Generators", "Name|Bus|Max;G|1|1,234", "AmbiguousNumber", "cell C2")]
    [InlineData("Generators", "Name|Bus|Max;G|1|4.500", "AmbiguousNumber", "cell C2")]
    [InlineData("Maneuvers", "Branch|Start;L1-2|10/03/2026 08:00", "AmbiguousDate", "cell B2")]
    [InlineData("Load", "Figure|Area or bus|All day|1|2|3|4|5|6|7|8|9|10|11|12|13|14|15|16|17|18|19|20|21|22|23|24;Factor||||1", "MissingValue", "cell D2: The cell is blank")]
    [InlineData("Generators", "Name|Bus|Max (kW);G|1|5", "InvalidTable", "cell C1: 'Max (kW)' is not converted. Write 'Max (MW)'")]
    [InlineData("Generators", "Name|Bus|Max|Ramp upp;G|1|5|2", "UnknownKey", "cell D1: 'Ramp upp' means nothing here. Did you mean 'Ramp up'?")]
    [InlineData("Generators", "Name|Bus|Max|Máximo;G|1|5|2", "InvalidTable", "cell D1: An earlier column")]
    [InlineData("Generators", "Name|Bus|Max;G|1|5;H|1", "MissingValue", "row 3: 'Max (MW)' is blank")]
    [InlineData("Generators", "Name|Bus|Max;G|9|5", "UnknownElement", "sheet 'Generators', row 2")]
    [InlineData("Generators", "Name|Bus|Max;G|1|by period", "MissingValue", "cell C2: The sheet Series has no row")]
    [InlineData("Generators", "Name|Bus|Max;G|1|#REF!", "InvalidNumber", "cell C2")]
    [InlineData("Series", "Sheet|Name|Figure|00:00;Generators|Gas|Max|5", "SeriesLength", "row 2: The horizon has 24 periods, and the sheet has figures for 1")]
    [InlineData("Load", "Figure|Area or bus|All day|01:00;Factor|||5", "SeriesLength", "cell D1: The horizon (24 x 60 min from 2026-03-10 00:00 -03:00) asks for the figures of 00:00")]
    [InlineData("Load", "Figure|Area or bus|All day;Factor||1;Fator||2", "DuplicateRow", "row 3")]
    [InlineData("Load", "Figure|Area or bus|All day;Load of a bus|77|1", "UnknownElement", "sheet 'Load', cell C2")]
    [InlineData("Maneuvers", "Branch|Start|End;L1-2|8h|later", "InvalidTime", "cell C2")]
    [InlineData("Limits", "Name|Branches|Max;A|L1-2=1=2|5", "InvalidValue", "cell B2")]
    [InlineData("Day", "Setting|Value;Periods|1e9", "InputTooLarge", "sheet 'Day', cell B2")]
    [InlineData("Buses", "Number|Load", "MissingValue", "sheet 'Buses'")]
    public void A_slip_is_refused_at_its_cell(string sheet, string rows, string errorId, string message)
    {
        Edit((sheet, [.. rows.Split(';').Select(row => row.Split('|').Cast<object>().ToArray())]));
        PredispatchException fault = Assert.Throws<PredispatchException>(() => CaseFile.Read(_path));
        Assert.Contains(message, fault.Message, StringComparison.Ordinal);
        Assert.Equal(errorId, fault.ErrorId);
    }

    [Fact]
    public void A_row_typed_over_the_header_is_not_lost_in_silence()
    {
        Edit(("Maneuvers", [["L1-2", "Bus", "Generator"]]));
        Assert.Contains("'L1-2' stands where a header should", Assert.Single(CaseFile.Read(_path).Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Gas", "DuplicateKey")]
    [InlineData("Coal", "UnknownElement")]
    public void A_series_is_never_passed_over(string unit, string errorId)
    {
        Edit(("Series", [["Sheet", "Name", "Figure", .. Enumerable.Range(1, 24).Cast<object>()], ["Generators", unit, "Max", .. Enumerable.Repeat<object>(99.0, 24)]]));
        Assert.Equal(errorId, Assert.Throws<PredispatchException>(() => CaseFile.Read(_path)).ErrorId);
    }

    private static string Example(string name) => Path.Combine(Shared.Repository, "examples", name);

    private static string[] Parts(string path)
    {
        using ZipArchive zip = ZipFile.OpenRead(path);
        return [.. zip.Entries.Where(part => part.FullName.Contains("sheet", StringComparison.Ordinal)).Select(part => new StreamReader(part.Open()).ReadToEnd())];
    }

    /// <summary>Saves the template with some sheets typed anew.</summary>
    private void Edit(params (string Name, object[][] Rows)[] typed)
    {
        static ResultTable Table(string name, object[][] rows) => new(name, [.. rows[0], .. Enumerable.Repeat("", 30)], rows[1..]);
        IEnumerable<ResultTable> kept = CaseBookWriter.Sheets(Template, portuguese: false).ExceptBy(typed.Select(sheet => sheet.Name), sheet => sheet.Name);
        AtomicFile.Write(_path, stream => WorkbookWriter.Write(stream, [.. kept, .. typed.Select(sheet => Table(sheet.Name, sheet.Rows))]));
    }
}
