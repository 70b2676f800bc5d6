using System.Text.Json;

namespace Predispatch.Formats.Yaml;

/// <summary>
/// The keys of one kind of mapping. This one list serves the reader, the writer and the JSON Schema, so they cannot
/// drift apart.
/// </summary>
/// <param name="what">The mapping as a message names it, such as "a unit".</param>
/// <param name="blank">The defaults, which are not written.</param>
internal sealed class Shape<T>(string what, T blank)
{
    private readonly List<ShapeKey> _keys = [];

    /// <summary>A key that stands for one property.</summary>
    public Shape<T> Key<TValue>(
        string name,
        YamlType<TValue> type,
        Func<T, TValue> get,
        Func<T, TValue, T> set,
        string meaning,
        bool required = false)
    {
        T Read(T target, YamlNode node) => set(target, type.Read(node));
        string Write(T source) => type.Write(get(source));
        bool IsDefault(T source) => Same(get(source), get(blank));
        return Add(new ShapeKey(name, Read, Write, IsDefault, type.Schema, meaning, required));
    }

    /// <summary>
    /// A key that reads and writes itself. Keys are read in the order of their declaration, whatever the file's.
    /// </summary>
    public Shape<T> Key(
        string name,
        Func<T, YamlNode, T> read,
        Func<T, string?> write,
        Func<string> schema,
        string meaning,
        bool required = false) => Add(new ShapeKey(name, read, write, _ => false, schema, meaning, required));

    /// <summary>Takes on another shape's keys, optional unless named.</summary>
    public Shape<T> Including(Shape<T> other, params string[] required)
    {
        _keys.AddRange(other._keys.Select(key => key with { Required = required.Contains(key.Name) }));
        return this;
    }

    public T Read(YamlNode node) => Apply(node, blank);

    /// <summary>A copy of the target, changed by the keys that the node has.</summary>
    public T Apply(YamlNode node, T target)
    {
        var values = new YamlNode?[_keys.Count];
        foreach ((YamlScalar key, YamlNode value) in node.Entries($"{what}, as keys and values"))
        {
            int index = _keys.FindIndex(known => key.Is(known.Name));
            values[index >= 0 ? index : throw Unknown(key, value)] = value;
        }

        foreach ((int i, ShapeKey key) in _keys.Index())
        {
            target = values[i] is { } value ? key.Read(target, value)
                : key.Required ? throw node.Fault(
                    $"'{key.Name}' is missing from {what}{node.Under}. {key.Meaning}", "MissingKey")
                : target;
        }

        return target;
    }

    public IEnumerable<string> Lines(T source)
    {
        foreach (ShapeKey key in _keys.Where(key => key.Required || !key.IsDefault(source)))
        {
            if (key.Write(source) is { } value)
            {
                yield return $"{key.Name}:{(value.StartsWith('\n') ? "" : " ")}{value}";
            }
        }
    }

    public string Write(T source) => $"{{{string.Join(", ", Lines(source))}}}";

    /// <summary>On lines of their own, or nothing if every key has its default.</summary>
    public string? WriteBlock(T source) => YamlTypes.Block(Lines(source)) is { Length: > 0 } block ? block : null;

    /// <summary>As the items of a list, or nothing if there are none.</summary>
    public string? WriteAll(IEnumerable<T> items) =>
        YamlTypes.Block(items.Select(item => $"- {Write(item)}")) is { Length: > 0 } block ? block : null;

    public string Schema()
    {
        static string Property(ShapeKey key) =>
            $"\"{key.Name}\": {{\"description\": {JsonSerializer.Serialize(key.Meaning)}, {key.Schema()[1..]}";
        IEnumerable<string> properties = _keys.Select(Property);
        string[] required = [.. _keys.Where(key => key.Required).Select(key => $"\"{key.Name}\"")];
        return $$"""
            {"type": "object", {{(required.Length > 0 ? $"\"required\": {YamlTypes.Flow(required)}," : "")}}
            "properties": { {{string.Join(", ", properties)}} }, "additionalProperties": false}
            """;
    }

    public string ListSchema() => $$"""{"type": ["array", "null"], "items": {{Schema()}} }""";

    private static bool Same<TValue>(TValue value, TValue standard) =>
        value is System.Collections.IEnumerable items and not string
            ? !items.Cast<object>().Any()
            : EqualityComparer<TValue>.Default.Equals(value, standard);

    private Shape<T> Add(ShapeKey key)
    {
        _keys.Add(key);
        return this;
    }

    private PredispatchException Unknown(YamlScalar key, YamlNode value)
    {
        IEnumerable<string> names = _keys.Select(known => known.Name);
        bool isDigits = key.Text.Length > 0 && key.Text.All(char.IsAsciiDigit);
        string hint = value.IsNull && isDigits ? " If it follows a decimal comma, write a point instead."
            : value.IsNull && key.Text.Contains(':', StringComparison.Ordinal) ? " Put a space after the colon."
            : Wording.Suggestion(key.Text, names);
        string advice = hint.Length > 0 ? hint : $" Its keys are {Wording.List(names, 30)}.";
        return key.Fault($"{key.Description} is not a key of {what}{key.Under}.{advice}", "UnknownKey");
    }

    private sealed record ShapeKey(
        string Name,
        Func<T, YamlNode, T> Read,
        Func<T, string?> Write,
        Func<T, bool> IsDefault,
        Func<string> Schema,
        string Meaning,
        bool Required);
}
