using System.Text;
using System.Text.Json;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Pglib;

/// <summary>Builds nodes that know their lines from JSON, many times faster than the YAML parser would.</summary>
internal sealed class JsonTree(string path, string text)
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = InputLimits.YamlDepth,
    };

    private readonly byte[] _bytes = Encoding.UTF8.GetBytes(text.Replace('\u00a0', ' '));
    private int _line = 1, _counted;

    public YamlNode Parse()
    {
        if (text.AsSpan().Count(',') > InputLimits.YamlValues)
        {
            string message = $"The file has more than {InputLimits.YamlValues / 1_000_000} million values.";
            throw new PredispatchException("InputTooLarge", message).At(path);
        }

        var reader = new Utf8JsonReader(_bytes, Options);
        try
        {
            reader.Read();
            YamlNode root = ReadNode(ref reader, null);

            // This fails on anything after the root.
            reader.Read();
            return root;
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw new PredispatchException(
                "InvalidNetworkFile",
                "This is not valid JSON. Check its brackets, commas and quotes, and that it was copied whole.")
                .At(TextFile.Place(path, ((fault as JsonException)?.LineNumber + 1) ?? _line));
        }
    }

    private YamlNode ReadNode(ref Utf8JsonReader reader, YamlNode? parent)
    {
        _line += _bytes.AsSpan(_counted..(int)reader.TokenStartIndex).Count((byte)'\n');
        _counted = (int)reader.TokenStartIndex;
        return reader.TokenType switch
        {
            JsonTokenType.StartArray => ReadList(ref reader, new YamlList(path, _line) { Parent = parent }),
            JsonTokenType.StartObject => ReadMapping(ref reader, new YamlMapping(path, _line) { Parent = parent }),
            JsonTokenType.String or JsonTokenType.PropertyName =>
                new YamlScalar(path, _line, reader.GetString()!, plain: false) { Parent = parent },
            _ => new YamlScalar(path, _line, Encoding.UTF8.GetString(reader.ValueSpan), true) { Parent = parent },
        };
    }

    private YamlList ReadList(ref Utf8JsonReader reader, YamlList list)
    {
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            list.Values.Add(ReadNode(ref reader, list));
        }

        return list;
    }

    private YamlMapping ReadMapping(ref Utf8JsonReader reader, YamlMapping mapping)
    {
        var keys = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var key = (YamlScalar)ReadNode(ref reader, mapping);
            if (!keys.Add(key.Text))
            {
                throw key.Fault($"{key.Description} is given twice{key.Under}. Keep one of the two.", "DuplicateKey");
            }

            reader.Read();
            mapping.Pairs.Add((key, ReadNode(ref reader, mapping)));
        }

        return mapping;
    }
}
