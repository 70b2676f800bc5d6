using System.Text.Json.Nodes;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Book;

/// <summary>How a key's value stands in a cell.</summary>
internal enum CellKind
{
    Number,
    Flag,
    Text,
    Choice,
    Time,

    /// <summary>4-8, 10</summary>
    Periods,

    /// <summary>G1; G2</summary>
    Names,

    /// <summary>L1-2; L1-3=-0.5</summary>
    Weights,

    /// <summary>0:0; 50:1000</summary>
    Pairs,

    /// <summary>A series for each of some numbers, each in a row of its own.</summary>
    SeriesByNumber,
}

/// <summary>A key of the case file, as a column or a row of the workbook.</summary>
/// <param name="Path">From its list's item, or from the top of the file.</param>
internal sealed record Field(string[] Path, CellKind Kind, Word Word, string Meaning)
{
    public bool IsRequired { get; init; }

    /// <summary>Whether it may have a value for each period.</summary>
    public bool Varies { get; init; }

    public Word[] Choices { get; init; } = [];

    public string Key => string.Join('.', Path);

    public string Hint(bool portuguese) => portuguese && Word.Hint is not "" ? Word.Hint : Meaning;
}

/// <summary>A list of the case file, as a sheet.</summary>
internal sealed record Section(string[] Path, Word Word, Field[] Fields)
{
    public string Key => string.Join('.', Path);
}

/// <summary>
/// The workbook's sheets and columns. They are worked out from the case file's schema, so every key has its place.
/// </summary>
internal static class BookLayout
{
    /// <summary>A cell of Excel has no time zone, so the start's has a row of its own.</summary>
    public static readonly Field Offset = new(
        ["horizon", "offset"], CellKind.Number, Word.OfKey("horizon.offset", "")!, "Of the start: -3 in Brasília.");

    // They edit a network that another file holds, and a workbook holds its own.
    private static readonly string[] Edits = ["generators", "branches"];

    // A unit has some forty keys. Those that every day needs fit on the first screen.
    private static readonly string[] FirstOfUnit =
        ["name", "bus", "kind", "min", "max", "availability", "cost.linear", "energyTarget", "rampUp", "rampDown"];

    private static readonly List<Section> Lists = [];
    private static readonly Field[] Top = [.. Fields(JsonNode.Parse(YamlCase.Schema())!, [], [])];

    /// <summary>The network first, as the rest refers to it.</summary>
    public static Section[] Sections { get; } = [.. Lists];

    /// <summary>The rows of the sheet Day.</summary>
    public static Field[] Settings { get; } =
    [
        .. Top.Where(each => !each.Varies && each.Key != "notes").OrderBy(each => each.Key == "format")
            .SelectMany(each => each.Key == "horizon.start" ? [each, Offset] : new[] { each }),
    ];

    /// <summary>The kinds of row of the sheet Load.</summary>
    public static Field[] Loads { get; } = [.. Top.Where(each => each.Varies)];

    public static Field Notes { get; } = Top.Single(each => each.Key == "notes");

    private static IEnumerable<Field> Fields(JsonNode shape, string[] list, string[] path)
    {
        foreach ((string name, JsonNode? schema) in shape["properties"]!.AsObject())
        {
            string[] own = [.. path, name];
            string key = string.Join('.', list.Concat(own));
            Word word = Word.OfKey(key, name) ?? new Word(key, key);
            JsonNode[] forms = Forms(schema);
            if (Array.Find(forms, HasKeys) is { } nested)
            {
                foreach (Field inner in Fields(nested, list, own))
                {
                    yield return inner;
                }
            }
            else if (list is [] && Array.Find(Inner(forms, "items"), HasKeys) is { } item)
            {
                Field[] fields = [.. Fields(item, own, [])];
                string[] first = key == "network.generators" ? FirstOfUnit : [];
                Field Named(string wanted) => fields.Single(field => field.Key == wanted);
                Lists.Add(new Section(own, word, [.. first.Select(Named).Union(fields)]));
            }
            else if (!Edits.Contains(key))
            {
                CellKind kind = KindOf(forms) ?? throw new NotSupportedException($"No kind of cell holds {key}.");
                yield return new Field(own, kind, word, (string)schema!["description"]!)
                {
                    IsRequired = Texts(shape["required"]).Contains(name),
                    Varies = kind == CellKind.SeriesByNumber
                        || (kind is CellKind.Number or CellKind.Flag && Has(forms, "array")),
                    Choices = kind == CellKind.Choice ? [.. Texts(schema["enum"]).Select(Word.OfChoice)] : [],
                };
            }
        }
    }

    private static CellKind? KindOf(JsonNode[] forms)
    {
        (JsonNode[] items, JsonNode[] values) = (Inner(forms, "items"), Inner(forms, "additionalProperties"));
        string[] words = [.. forms.SelectMany(form => Texts(form["enum"]))];
        bool isNumeric = Has(forms, "number") || Has(forms, "integer") || forms.Any(form => form["const"] is not null);
        return Has(items, "object") || Has(values, "object") || Has(values, "string") ? null
            : Has(forms, "object") ? (Has(values, "array") ? CellKind.SeriesByNumber : CellKind.Weights)
            : Has(items, "array") ? CellKind.Pairs
            : Has(forms, "boolean") || words.Contains("true") ? CellKind.Flag
            : words.Length > 0 ? CellKind.Choice
            : Has(items, "string") ? (Has(items, "integer") ? CellKind.Periods : CellKind.Names)
            : Has(forms, "string") ? (isNumeric ? CellKind.Text : CellKind.Time)
            : isNumeric ? CellKind.Number
            : null;
    }

    private static bool HasKeys(JsonNode form) => form["properties"] is not null;

    private static JsonNode[] Forms(JsonNode? schema) => schema is not JsonObject ? []
        : schema["anyOf"] is JsonArray several ? [.. several.SelectMany(Forms)]
        : [schema];

    private static JsonNode[] Inner(JsonNode[] forms, string part) => [.. forms.SelectMany(form => Forms(form[part]))];

    private static bool Has(JsonNode[] forms, string type) => forms.Any(form => Texts(form["type"]).Contains(type));

    private static IEnumerable<string> Texts(JsonNode? node) =>
        node is JsonArray items ? items.Select(item => $"{item}") : node is null ? [] : [$"{node}"];
}
