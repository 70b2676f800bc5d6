using Predispatch.Formats.Tables;
using static Predispatch.Tests.Tables.Books;

namespace Predispatch.Tests.Tables;

public sealed class WorkbookTests : IDisposable
{
    private const string Uncalculated = "<calcPr fullCalcOnLoad='1'/>";

    private static readonly Case Day = new()
    {
        Horizon = new() { Periods = 4, Start = new DateTimeOffset(2026, 3, 10, 0, 0, 0, TimeSpan.FromHours(-3)) },
        Buses = [new() { Number = 1, Load = 20 }],
        Generators = [.. Enumerable.Range(1, 3).Select(i => new Generator { Name = $"G{i}", Bus = 1, Max = 100 })],
    };

    private readonly string _path = Path.GetTempFileName();
    private readonly List<string> _warnings = [];

    public void Dispose() => File.Delete(_path);

    [Theory]
    [InlineData("0\"%\"", "Availability (%)", 95, 0.95)]
    [InlineData("0\\%", "Availability", 95, 0.95)]
    [InlineData("0.0%", "Availability (%)", 0.95, 0.95)]
    [InlineData("0_%", "Availability", 0.95, 0.95)]
    [InlineData("0%", "Min", 0.4, 40)]
    [InlineData("#,##0 \"kW\"", "Min", 5000, 5)]
    [InlineData("#,##0, \"MW\";[Red]0", "Min", 5000, 5)]
    [InlineData("\"R$\" #,##0.00", "Min", 7, 7)]
    public void A_number_is_what_its_format_shows(string format, string header, double saved, double expected)
    {
        string cell = FormattableString.Invariant($"<c s='3'><v>{saved}</v></c>");
        Generator unit = Units(Xlsx(Rows($"Name|{header}", $"G1|{cell}"), format: format))[0];
        Assert.Equal(expected, header == "Min" ? unit.Min[0] : unit.Availability[0]);
    }

    [Theory]
    [InlineData("<c><f>10*5</f><v>0</v></c>", Uncalculated, "formula without")]
    [InlineData("<c><x:f>10*5</x:f></c>", "", "formula without")]
    [InlineData("<c><f t='shared' si='0'/><v/></c>", "", "formula without")]
    [InlineData("<c t='str'><f>A1</f></c>", "", "formula without")]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "", "#DIV/0!")]
    [InlineData("<c s='1'><v>50</v></c>", "", "struck-out 50")]
    public void A_cell_without_a_standing_value_is_no_blank(string cell, string settings, string message) =>
        AssertRefused(Xlsx(Rows("Name|Max", $"G1|{cell}"), settings), message);

    [Fact]
    public void A_calculated_zero_or_blank_stands()
    {
        string sheet = Rows("Name|Max", "G1|<c><f>1-1</f><v>0</v></c>", "G2|<c t='str'><f>A9</f><v></v></c>");
        Assert.Equal([0, 100, 100], Maxima(Xlsx(sheet)));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Hidden_and_struck_rows_are_left_out_and_counted()
    {
        string struck = "<c s='1' t='inlineStr'><is><t>G3</t></is></c>";
        Assert.Equal([10, 100, 100], Maxima(Xlsx(Rows("Name|Max", "G1|10", "!G2|20", $"{struck}|30"))));
        AssertOneHiddenAndOneStruck();
    }

    [Fact]
    public void A_hidden_column_and_struck_words_give_way_to_what_is_seen()
    {
        string corrected = "<c t='inlineStr'><is><r><rPr><strike/></rPr><t>8</t></r><r><t>9</t></r></is></c>";
        string sheet = $"<cols><col min='2' max='2' hidden='1'/></cols>{Rows("Name|Max|Max", $"G1|10|{corrected}")}";
        Assert.Equal([9, 100, 100], Maxima(Xlsx(sheet)));
        Assert.Equal(2, _warnings.Count);
    }

    [Fact]
    public void A_merged_cell_speaks_for_all_that_it_covers()
    {
        string sheet = Rows("Name|1|2|3|4", "G1|1|0||1", "G2|1|||1") + Merged("C2:D3");
        Assert.All(Units(Xlsx(sheet))[..2], unit => Assert.Equal([1, 0, 0, 1], unit.Availability.Values.ToArray()));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Merged_titles_headers_and_tall_rows_add_nothing()
    {
        string sheet = Rows("Usinas", "Usina|Início||Fim", "G1|1||3", "G2|||4", "|||");
        sheet += Merged("A1:D1", "B2:C2", "B3:C5", "A4:A5", "D4:D5");
        Assert.Equal(["Open G1 during 01:00-03:00", "Open G2 during 01:00-04:00"], Outages(Xlsx(sheet)));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("<c s='2'><v>46091.0416666666</v></c>", "", false)]
    [InlineData("<c s='2'><v>44629.0416666666</v></c>", "<workbookPr date1904='true'/>", false)]
    [InlineData("<c s='2' t='d'><v>2026-03-10T00:59:59.9999</v></c>", "", true)]
    [InlineData("<c s='2' t='d'><v>01:00:00.000</v></c>", "", true)]
    public void Times_are_read_in_every_calendar_and_format(string start, string settings, bool strict)
    {
        byte[] book = Xlsx(Rows("Usina|Início|Fim", $"G1|{start}|3"), settings, strict: strict);
        Assert.Equal(["Open G1 during 01:00-03:00"], Outages(book));
    }

    [Fact]
    public void Formatted_empty_cells_take_no_room()
    {
        string sheet = Rows("Name|Max|<c r='XFD1' s='3'/>", "G1|10");
        string last = "<row r='1048576'><c r='XFD1048576' s='3'/></row></sheetData>";
        Assert.Equal([10, 100, 100], Maxima(Xlsx(sheet.Replace("</sheetData>", last, StringComparison.Ordinal))));
    }

    [Fact]
    public void An_old_workbook_shows_its_errors()
    {
        byte[][] table = [Text(0, 0, "Name"), Text(0, 1, "Max"), Text(1, 0, "G1")];
        AssertRefused(Xls([.. table, Record(0x205, Words(1, 1, 0, 0x117))]), "#REF!");
        AssertRefused(Xls([.. table, Record(0x06, Words(1, 1, 0, 2, 7, 0, 0xFFFF, 0, 0, 0, 0))]), "#DIV/0!");
    }

    [Fact]
    public void An_old_workbook_shows_what_is_hidden_and_struck()
    {
        byte[] hideThird = Record(0x208, Words(2, 0, 2, 255, 0, 0, 0x120, 0));
        byte[][] header = [hideThird, Text(0, 0, "Name"), Text(0, 1, "Max")];
        byte[][] Unit(int i) => [Text(i, 0, $"G{i}", style: i == 3 ? 1 : 0), Text(i, 1, $"{i}0")];
        Assert.Equal([10, 100, 100], Maxima(Xls([.. header, .. Unit(1), .. Unit(2), .. Unit(3)])));
        AssertOneHiddenAndOneStruck();
    }

    private static string Merged(params string[] blocks) =>
        $"<mergeCells>{string.Concat(blocks.Select(block => $"<mergeCell ref='{block}'/>"))}</mergeCells>";

    private void AssertOneHiddenAndOneStruck() => Assert.Collection(
        _warnings,
        hidden => Assert.Contains("row 3: Left out 1 row that the sheet hides", hidden, StringComparison.Ordinal),
        struck => Assert.Contains("row 4: Left out 1 row struck out", struck, StringComparison.Ordinal));

    private void AssertRefused(byte[] book, string message)
    {
        var fault = Assert.Throws<PredispatchException>(() => Units(book));
        Assert.Equal("InvalidNumber", fault.ErrorId);
        Assert.Contains(message, fault.Message, StringComparison.Ordinal);
    }

    private TableSource Saved(byte[] book)
    {
        File.WriteAllBytes(_path, book);
        return new() { Path = _path, Warn = _warnings.Add };
    }

    private Generator[] Units(byte[] book) => [.. UnitTable.SetUnits(Day, Saved(book)).Generators];

    private double[] Maxima(byte[] book) => [.. Units(book).Select(unit => unit.Max[0])];

    private string[] Outages(byte[] book) => [.. ManeuverTable.Add(Day, Saved(book)).Maneuvers.Select(one => $"{one}")];
}
