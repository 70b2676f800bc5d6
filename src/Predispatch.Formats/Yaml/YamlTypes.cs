using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Yaml;

/// <summary>
/// A kind of value in the case file: how it is read, how it is written on one line, and its JSON Schema.
/// </summary>
internal sealed record YamlType<T>(Func<YamlNode, T> Read, Func<T, string> Write, Func<string> Schema);

/// <summary>The plain kinds of value, and the lists and mappings made of them.</summary>
internal static partial class YamlTypes
{
    private const string NumberSchema = """{"type": "number"}""";

    public static readonly YamlType<double> Number = new(ReadNumber, WriteNumber, () => NumberSchema);

    public static readonly YamlType<double?> OptionalNumber = new(
        node => node.IsNull ? null : ReadNumber(node),
        value => WriteNumber(value!.Value),
        () => """{"type": ["number", "null"]}""");

    public static readonly YamlType<int> Whole = new(
        ReadWhole,
        value => value.ToString(CultureInfo.InvariantCulture),
        () => """{"type": "integer"}""");

    public static readonly YamlType<int?> OptionalWhole = new(
        node => node.IsNull ? null : ReadWhole(node),
        value => Whole.Write(value!.Value),
        () => """{"type": ["integer", "null"]}""");

    public static readonly YamlType<string> Text = new(
        node => node is YamlScalar { IsNull: false } scalar ? scalar.Text : throw node.Expected("a name or text"),
        Quote,
        () => """{"type": ["string", "number"]}""");

    public static readonly YamlType<bool> Flag = new(
        node => (node as YamlScalar)?.Text.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" or "1" => true,
            "false" or "no" or "off" or "0" => false,
            _ => throw node.Expected("true or false"),
        },
        value => value ? "true" : "false",
        () => """{"type": "boolean"}""");

    public static readonly YamlType<Series> Figures = new(
        node => node is YamlList list ? Series.PerPeriod(list.Values.Select(ReadNumber)) : ReadNumber(node),
        series => series.IsConstant ? WriteNumber(series[0]) : Flow(series.Values.Select(WriteNumber)),
        () => $$"""{"type": ["number", "array"], "items": {{NumberSchema}} }""");

    public static readonly YamlType<Series?> OptionalFigures = new(
        node => node.IsNull ? null : Figures.Read(node),
        series => Figures.Write(series!.Value),
        () => $$"""{"type": ["number", "array", "null"], "items": {{NumberSchema}} }""");

    public static readonly YamlType<Moment> Time = new(
        ReadTime,
        WriteTime,
        () => """{"type": "string"}""");

    public static YamlType<T> Choice<T>()
        where T : struct, Enum
    {
        static string Word(T value) => value.ToString().ToLowerInvariant();
        static bool Names(YamlNode node, T value) => node is YamlScalar scalar && scalar.Is(Word(value));
        return new(
            node => Enum.GetValues<T>().Cast<T?>().FirstOrDefault(value => Names(node, value!.Value))
                ?? throw node.Expected(string.Join(" or ", Enum.GetValues<T>().Select(Word))),
            Word,
            () => $$"""{"enum": {{Flow(Enum.GetValues<T>().Select(value => $"\"{Word(value)}\""))}} }""");
    }

    /// <summary>Two numbers in brackets.</summary>
    public static YamlType<T> Pair<T>(string what, Func<double, double, T> join, Func<T, (double, double)> part) => new(
        node => node is YamlList { Values: [var first, var second] }
            ? join(ReadNumber(first), ReadNumber(second))
            : throw node.Expected(what),
        pair => Flow([WriteNumber(part(pair).Item1), WriteNumber(part(pair).Item2)]),
        () => """{"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}""");

    /// <summary>A list, of which a single item may stand without brackets.</summary>
    public static YamlType<ImmutableArray<T>> ListOf<T>(YamlType<T> item) => new(
        node => node is YamlScalar { IsNull: false } ? [item.Read(node)] : [.. node.Items("a list").Select(item.Read)],
        items => Flow(items.Select(item.Write)),
        () => $$"""{"anyOf": [{"type": "array", "items": {{item.Schema()}} }, {{item.Schema()}}]}""");

    /// <summary>A mapping from the user's own names or numbers, in file order.</summary>
    public static YamlType<IEnumerable<KeyValuePair<TKey, TValue>>> MapOf<TKey, TValue>(
        YamlType<TKey> key, YamlType<TValue> value) => new(
        node =>
        {
            var seen = new HashSet<TKey>();
            return [.. node.Entries("a mapping such as {1: 0.5}").Select(entry => seen.Add(key.Read(entry.Key))
                ? KeyValuePair.Create(key.Read(entry.Key), value.Read(entry.Value))
                : throw entry.Key.Fault(
                    $"{entry.Key.Description} is given twice. Join the two entries.", "DuplicateKey"))];
        },
        pairs => $"{{{string.Join(", ", pairs.Select(pair => $"{key.Write(pair.Key)}: {value.Write(pair.Value)}"))}}}",
        () => MapSchema(value.Schema()));

    public static string MapSchema(string values) =>
        $$"""{"type": ["object", "null"], "additionalProperties": {{values}} }""";

    public static string Flow(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>Items on lines of their own, to follow a key.</summary>
    public static string Block(IEnumerable<string> lines) =>
        string.Concat(lines.Select(line => "\n  " + line.Replace("\n", "\n  ", StringComparison.Ordinal)));

    private static double ReadNumber(YamlNode node)
    {
        string text = node is YamlScalar scalar ? scalar.Text : throw node.Expected("a number");
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (isNumber && double.IsFinite(value))
        {
            return value;
        }

        return text.ToLowerInvariant() switch
        {
            ".inf" or "+.inf" or "inf" or "infinity" => double.PositiveInfinity,
            "-.inf" or "-inf" or "-infinity" => double.NegativeInfinity,
            _ when text.Contains(',', StringComparison.Ordinal) =>
                throw node.Expected("a number with a decimal point, such as 1234.5 (a list goes in brackets)"),
            _ => throw node.Expected("a number"),
        };
    }

    private static string WriteNumber(double value) => value switch
    {
        double.PositiveInfinity => ".inf",
        double.NegativeInfinity => "-.inf",
        _ => (value + 0.0).ToString("R", CultureInfo.InvariantCulture),
    };

    private static int ReadWhole(YamlNode node)
    {
        double value = ReadNumber(node);
        bool isWhole = double.IsInteger(value) && Math.Abs(value) <= int.MaxValue;
        return isWhole ? (int)value : throw node.Expected("a whole number");
    }

    private static Moment ReadTime(YamlNode node) =>
        node is YamlScalar scalar ? node.Within(() => Moment.Parse(scalar.Text)) : throw node.Expected("a time");

    private static string WriteTime(Moment moment) =>
        Quote(moment.Instant(TimeSpan.Zero).ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", CultureInfo.InvariantCulture));

    // Bare only where every YAML reader would see the same text.
    private static string Quote(string text) => Bare().IsMatch(text) ? text : $"\"{Escaped().Replace(text, Escape)}\"";

    private static string Escape(Match match) =>
        match.Value is "\"" or "\\" ? $"\\{match.Value}" : $"\\u{(int)match.Value[0]:X4}";

    [GeneratedRegex(
        @"^(?!(?i:null|true|false|yes|no|on|off|y|n)\z)\p{L}([\p{L}0-9_. -]*[\p{L}0-9_.-])?\z",
        RegexOptions.CultureInvariant)]
    private static partial Regex Bare();

    [GeneratedRegex(@"[""\\\p{Cc}\u00a0\u2028\u2029\uFEFF\uFFFE\uFFFF]")]
    private static partial Regex Escaped();
}
