using Predispatch.Formats.Book;
using Predispatch.Formats.Cdf;
using Predispatch.Formats.Deck;
using Predispatch.Formats.Matpower;
using Predispatch.Formats.Pglib;
using Predispatch.Formats.Pwf;
using Predispatch.Formats.Raw;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats;

/// <summary>A kind of file that holds a network, and perhaps a day on it.</summary>
/// <param name="Recognises">Whether a file's text looks like this format.</param>
/// <param name="Read">
/// From the path and the text. Its errors name file and line; the case is named and validated afterwards.
/// </param>
/// <param name="NamesItself">The name that was read stands, even if it is the default.</param>
internal sealed record CaseFormat(
    string Name,
    string[] Extensions,
    Func<string, bool> Recognises,
    Func<string, string, Case> Read,
    bool NamesItself = false);

/// <summary>Opens a case file or a network file of any known format, and saves a case.</summary>
internal static class CaseFile
{
    // A new format is one more line here.
    private static CaseFormat[] Formats(bool tablesOnly) =>
    [
        new(
            "a YAML case",
            [".yaml", ".yml", ".json"],
            YamlCase.Recognises,
            (path, text) => YamlCase.Read(path, text, tablesOnly),
            NamesItself: true),
        new("MATPOWER", [".m"], MatpowerReader.Recognises, (path, text) => MatpowerReader.Read(path, text, tablesOnly)),
        new("ANAREDE PWF", [".pwf"], PwfReader.Recognises, PwfReader.Read),
        new("a DESSEM deck's dessem.arq", [], StudyReader.Recognises, StudyReader.Read),
        new("an ONS deck's desselet.dat", [], DeckReader.Recognises, DeckReader.Read),
        new("PSS/E RAW", [".raw"], RawReader.Recognises, RawReader.Read),
        new("IEEE CDF", [".cdf"], CdfReader.Recognises, CdfReader.Read),
        new("pglib-uc JSON", [".json"], PglibReader.Recognises, PglibReader.Read),
    ];

    public static Case Read(string path) => Read(path, tablesOnly: false);

    /// <param name="tablesOnly">Passes over the code in a MATPOWER file, which would otherwise refuse it.</param>
    public static Case Read(string path, bool tablesOnly)
    {
        path = Directory.Exists(path) ? DeckReader.IndexIn(path) ?? path : path;
        if (CaseBookReader.Recognises(path))
        {
            return CaseBookReader.Read(path);
        }

        string text = GzipFile.Read(path);
        CaseFormat format = FormatOf(path, text, Formats(tablesOnly));
        Case read = format.Read(path, text);
        if (!format.NamesItself && read.Name == new Case().Name)
        {
            read = read with { Name = Path.GetFileNameWithoutExtension(GzipFile.PlainPath(path)) };
        }

        PredispatchException.Locate(path, () => Validation.Check(read));
        return read;
    }

    /// <summary>
    /// Checks the request at once, and returns the step that writes the file and warns of what it left out.
    /// </summary>
    public static Action Writer(Case source, string path, int? period, Action<string> warn, bool portuguese = false)
    {
        Validation.Check(source);
        int periods = source.Horizon.Periods;
        void SaveYaml() => AtomicFile.WriteText(path, writer => YamlCase.Write(source, writer));
        return (Path.GetExtension(path).ToLowerInvariant(), period ?? (periods == 1 ? 1 : null)) switch
        {
            (".yaml" or ".yml", _) when period is null => SaveYaml,
            (".xlsx", _) when period is null => CaseBookWriter.Prepare(source, path, portuguese),
            (".yaml" or ".yml" or ".xlsx", _) => throw new PredispatchException(
                "InvalidExport", "A case file holds every period. Leave out -Period, or name a .m file."),
            (".m", null) => throw new PredispatchException(
                "InvalidExport",
                $"A MATPOWER file holds one period, and case '{source}' has {periods}. Pick one with -Period."),
            (".m", int one) when one >= 1 && one <= periods => () => MatpowerWriter.Save(source, one - 1, path, warn),
            (".m", _) => throw new PredispatchException(
                "OutsideHorizon", $"Case '{source}' has no period {period}. Its periods count from 1 to {periods}."),
            _ => throw new PredispatchException(
                "InvalidExport", $"{path} does not say which format to write. End its name in .xlsx, .yaml or .m."),
        };
    }

    // Content outranks the extension, which then only picks the reader that explains what is wrong.
    private static CaseFormat FormatOf(string path, string text, CaseFormat[] formats)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new PredispatchException("UnknownFormat", "The file is empty.").At(path);
        }

        string extension = Path.GetExtension(path).ToLowerInvariant();
        string known = Wording.List(formats.Select(format => format.Name), 12);
        CaseFormat[] named = [.. formats.Where(format => format.Extensions.Contains(extension))];
        return named.Concat(formats.Except(named)).FirstOrDefault(format => format.Recognises(text))
            ?? named.FirstOrDefault()
            ?? throw new PredispatchException("UnknownFormat", $"This is none of the known formats: {known}.").At(path);
    }
}
