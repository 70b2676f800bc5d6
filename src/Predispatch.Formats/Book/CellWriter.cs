using System.Globalization;
using Predispatch.Formats.Tables;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Book;

/// <summary>Puts a value of the case file in a cell. <see cref="CellReader"/> takes it out again.</summary>
internal sealed class CellWriter(bool portuguese)
{
    public object? Cell(Field field, YamlNode? node) => node is null ? null : field.Kind switch
    {
        CellKind.Number or CellKind.Flag when node is YamlList => Word.ByPeriod.In(portuguese),
        CellKind.Number => Figure(node),
        CellKind.Flag => (YamlTypes.Flag.Read(node) ? Word.Yes : Word.No).In(portuguese),
        CellKind.Choice => Word.OfChoice(Text(node)).In(portuguese),
        CellKind.Periods => Wording.Ranges([.. node.Items("").Select(YamlTypes.Whole.Read)]),
        CellKind.Names when node is YamlScalar => Word.All.In(portuguese),
        CellKind.Names => Joined(field, node.Items("").Select(Name)),
        CellKind.Weights => Joined(field, node.Entries("").Select(Term)),
        CellKind.Pairs when node is YamlScalar => Figure(node),
        CellKind.Pairs => Joined(field, node.Items("").Select(pair => string.Join(':', pair.Items("").Select(Digits)))),
        _ => Text(node),
    };

    /// <summary>A sheet has no infinity, so that is a word.</summary>
    public static object Figure(YamlNode node) => YamlTypes.Number.Read(node) switch
    {
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        var number => number,
    };

    public static string Text(YamlNode node) => ((YamlScalar)node).Text;

    private static string Name(YamlNode node)
    {
        string name = Text(node);
        bool isPlain = !name.AsSpan().ContainsAny(";,=\"\n") && !Word.All.Is(name);
        return isPlain ? name : $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    private static string Joined(Field field, IEnumerable<string> parts) =>
        string.Join("; ", parts) is { Length: <= WorkbookWriter.CellCharacters } text
            ? text
            : throw new PredispatchException(
                "InvalidExport", $"A list of {field.Word.English} is too long for a cell. Save the case as .yaml.");

    private string Term((YamlScalar Name, YamlNode Weight) term) =>
        YamlTypes.Number.Read(term.Weight) == 1 ? Name(term.Name) : $"{Name(term.Name)}={Digits(term.Weight)}";

    private string Digits(YamlNode node) =>
        YamlTypes.Number.Read(node).ToString("R", CultureInfo.InvariantCulture).Replace('.', portuguese ? ',' : '.');
}
