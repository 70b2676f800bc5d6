using System.Text;
using Predispatch.Formats;
using Predispatch.Formats.Cdf;
using Predispatch.Formats.Deck;
using Predispatch.Formats.Pwf;
using Predispatch.Formats.Raw;
using Predispatch.Tests.Files;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Networks;

public sealed class NetworkFileTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public static TheoryData<string> Grids => ["five.pwf", "five-30.raw", "five-33.raw", "five-35.raw", "five.cdf"];

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("five-30.raw")]
    [InlineData("five-33.raw")]
    [InlineData("five-35.raw")]
    [InlineData("five.cdf")]
    public void Twins_give_the_same_flows(string name) => AssertSameFlows(CaseFile.Read(PathTo("five.pwf")), CaseFile.Read(PathTo(name)), 1e-9);

    [Theory]
    [MemberData(nameof(Grids))]
    public void The_content_tells_the_format_however_it_was_saved(string name)
    {
        Case clean = CaseFile.Read(PathTo(name));
        string copy = Path.Combine(_folder.FullName, Path.ChangeExtension(name, ".txt"));
        foreach (Encoding encoding in new[] { Encoding.Latin1, Encoding.Unicode, Encoding.UTF8 })
        {
            File.WriteAllText(copy, Text(name).Replace("\n", "  \r\n", StringComparison.Ordinal), encoding);
            Assert.Equal(Cases.Facts(clean), Cases.Facts(CaseFile.Read(copy)));
        }
    }

    [Theory]
    [MemberData(nameof(Grids))]
    public void A_file_of_too_many_lines_is_refused(string name)
    {
        string copy = Path.Combine(_folder.FullName, name);
        File.WriteAllText(copy, Text(name) + new string('\n', InputLimits.NetworkLines));
        AssertRefused(() => CaseFile.Read(copy), "InputTooLarge", "line 2000000");
    }

    [Theory]
    [MemberData(nameof(Grids))]
    public void A_damaged_network_gives_a_valid_case_or_a_located_error(string name)
    {
        Func<string, string, Case> read = Path.GetExtension(name) switch { ".pwf" => PwfReader.Read, ".raw" => RawReader.Read, _ => CdfReader.Read };
        Fuzzer.Run(Text(name), text => read(name, text), Damage, 1500);
    }

    [Theory]
    [InlineData("desselet.dat")]
    [InlineData("night.pwf")]
    [InlineData("day.pwf")]
    [InlineData("pat02.afp")]
    [InlineData("pat03.afp")]
    public void A_damaged_deck_gives_a_valid_case_or_a_located_error(string name)
    {
        foreach (string file in Directory.GetFiles(PathTo("deck")))
        {
            File.Copy(file, Path.Combine(_folder.FullName, Path.GetFileName(file)));
        }

        Fuzzer.Run(TextFile.Read(PathTo("deck", name)), Open, Damage, 500);

        Case Open(string text)
        {
            string index = Path.Combine(_folder.FullName, "desselet.dat");
            File.WriteAllText(Path.Combine(_folder.FullName, name), text);
            return DeckReader.Read(index, TextFile.Read(index));
        }
    }

    // Inserting or deleting moves all later columns and is caught at once, so most blows overwrite in place or move whole lines.
    private static string Damage(string text, Random random)
    {
        const string Letters = "00112599 .-EDMLABFC'/,(";
        char[] letters = text.ToCharArray();
        List<string> lines = [.. text.Split('\n')];
        switch (random.Next(5))
        {
            case 0:
                return Fuzzer.Damage(text, random);
            case 1:
                lines.Insert(random.Next(lines.Count), lines[random.Next(lines.Count)]);
                lines.RemoveAt(random.Next(lines.Count));
                return string.Join('\n', lines);
            default:
                for (int blows = random.Next(1, 4); blows > 0; blows--)
                {
                    letters[random.Next(letters.Length)] = Letters[random.Next(Letters.Length)];
                }

                return new string(letters);
        }
    }
}
