using System.Text;
using Predispatch.Formats;

namespace Predispatch.Tests.Files;

public sealed class TextFileTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    private string Scratch => Path.Combine(_folder.FullName, "file.txt");

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData(65001, false, "\n")]
    [InlineData(65001, true, "\r\n")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\r")]
    [InlineData(1201, true, "\n")]
    [InlineData(1201, false, "\r\n")]
    [InlineData(12000, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void Any_encoding_and_line_end_gives_the_same_text(int codePage, bool marked, string lineEnd)
    {
        const string text = "name: São Simão – 1º\n\nnext: 2\n";
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(text, TextFile.Decode([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))]));
    }

    [Fact]
    public void A_line_from_another_editor_leaves_the_others_whole() => Assert.Equal("Açude\nJosé\n", TextFile.Decode([.. "Açude\nJos"u8, 0xE9, 10]));

    [Fact]
    public void A_binary_or_oversized_file_is_refused()
    {
        File.WriteAllBytes(Scratch, [0x50, 0x4b, 3, 4, 0, 0, 8, 9, 7, 7, 7, 7]);
        Assert.Equal("NotText", Assert.Throws<PredispatchException>(() => TextFile.Read(Scratch)).ErrorId);
        using (FileStream stream = File.OpenWrite(Scratch))
        {
            stream.SetLength(InputLimits.FileBytes + 1);
        }

        Assert.Equal("InputTooLarge", Assert.Throws<PredispatchException>(() => TextFile.Read(Scratch)).ErrorId);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        AtomicFile.WriteText(Scratch, writer => writer.Write("old"));
        var fault = Assert.Throws<PredispatchException>(() => AtomicFile.WriteText(Scratch, writer =>
        {
            writer.Write(new string('x', 1 << 20));
            throw new IOException("The disk is full.");
        }));
        Assert.Equal(("FileNotWritable", "old"), (fault.ErrorId, File.ReadAllText(Scratch)));
        Assert.Single(_folder.GetFiles());
    }
}
