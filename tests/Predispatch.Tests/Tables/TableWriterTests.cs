using System.Globalization;
using System.IO.Compression;
using System.Xml;
using Predispatch.Formats;
using Predispatch.Formats.Tables;

namespace Predispatch.Tests.Tables;

public sealed class TableWriterTests : IDisposable
{
    private static readonly Column Name = new("Name"), Value = new("Value"), Start = new("Start");

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("")]
    [InlineData("pt-BR")]
    [InlineData(null)]
    public async Task What_is_written_reads_back(string? csvCulture)
    {
        var noon = new DateTimeOffset(2026, 3, 4, 12, 0, 0, TimeSpan.FromHours(-3));
        object[][] cells =
        [
            ["=1+1", -1.234, noon],
            ["São \"A\"; <b>,\nB", 1e-9 / 3, TimeSpan.FromHours(27)],
            ["@x", null, TimeSpan.Zero],
        ];
        var table = new ResultTable("Test", ["Name", "Value", "Start"], cells);
        string path = Path.Combine(_folder.FullName, "table");
        using (FileStream stream = File.Create(path))
        {
            void WriteCsv() => CsvTableWriter.Write(stream, table, CultureInfo.GetCultureInfo(csvCulture));
            await (csvCulture is null ? WorkbookWriter.WriteAsync(stream, [table]) : Task.Run(WriteCsv));
        }

        var layout = new Layout([Name, Value, Start]);
        IReadOnlyList<TableRow> rows = new TableSource { Path = path }.Read(layout, new Horizon()).Rows;
        var written = cells.Select(row => ((string)row[0], (double?)row[1]));
        Assert.Equal(written, rows.Select(row => (row.Text(Name), row.Number(Value))));
        Assert.Equal(["2026-03-04 12:00", "27:00", "00:00"], rows.Select(row => row.Time(Start).ToString()));
    }

    [Fact]
    public async Task A_table_too_long_for_a_sheet_goes_on_in_the_next()
    {
        using var stream = new MemoryStream();
        var table = new ResultTable("Flows", ["N"], Enumerable.Repeat<object[]>([1], 1_048_577));
        await WorkbookWriter.WriteAsync(stream, [table]);
        using var book = new ZipArchive(stream);
        var sheets = book.Entries.Where(entry => entry.Name.StartsWith("sheet", StringComparison.Ordinal));
        Assert.Equal([1_048_576, 3], sheets.Select(CountRows));
    }

    [Fact]
    public void A_fault_in_a_later_file_leaves_the_earlier_one_as_it_was()
    {
        string first = Path.Combine(_folder.FullName, "first");
        File.WriteAllText(first, "old");
        static void Fail(Stream stream) => throw new IOException("The disk is full.");
        (string, Action<Stream>)[] files = [(first, stream => stream.WriteByte(1)), ($"{first}2", Fail)];
        Assert.Throws<PredispatchException>(() => AtomicFile.WriteAll(files));
        Assert.Equal(["old"], _folder.GetFiles().Select(file => File.ReadAllText(file.FullName)));
    }

    private static int CountRows(ZipArchiveEntry sheet)
    {
        using var reader = XmlReader.Create(sheet.Open());
        int rows = 0;
        while (reader.ReadToFollowing("row"))
        {
            rows++;
        }

        return rows;
    }
}
