using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Book;

/// <summary>Builds the tree of a case file from cells. A node knows its cell or row, and no line.</summary>
internal static class Nodes
{
    public static YamlScalar Scalar(string place, string text) => new(place, YamlNode.NoLine, text, plain: false);

    public static YamlList List(string place, IEnumerable<YamlNode> items)
    {
        var list = new YamlList(place, YamlNode.NoLine);
        list.Values.AddRange(items);
        list.Values.ForEach(item => item.Parent = list);
        return list;
    }

    public static YamlMapping Mapping(string place, IEnumerable<(string Key, YamlNode Value)>? pairs = null)
    {
        var mapping = new YamlMapping(place, YamlNode.NoLine);
        foreach ((string key, YamlNode value) in pairs ?? [])
        {
            Add(mapping, key, value);
        }

        return mapping;
    }

    /// <summary>Sets a key, and makes the mappings on the way to it.</summary>
    public static void Put(YamlMapping mapping, ReadOnlySpan<string> path, YamlNode value)
    {
        foreach (string key in path[..^1])
        {
            mapping = (YamlMapping)(mapping.Find(key) ?? Add(mapping, key, Mapping(value.File)));
        }

        Add(mapping, path[^1], value);
    }

    private static YamlNode Add(YamlMapping mapping, string key, YamlNode value)
    {
        YamlScalar name = Scalar(value.File, key);
        (name.Parent, value.Parent) = (mapping, mapping);
        mapping.Pairs.Add((name, value));
        return value;
    }
}
