using Predispatch.Formats.Networks;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Pglib;

/// <summary>One JSON object of a pglib-uc file, which keeps track of the keys that were asked for.</summary>
internal sealed class PglibRecord
{
    private readonly YamlNode _node;
    private readonly HashSet<string> _asked = new(StringComparer.OrdinalIgnoreCase);

    private PglibRecord(YamlNode node) => _node = node is YamlMapping ? node : throw node.Expected("keys and values");

    public YamlNode this[string key] => Find(key) ?? throw _node.Fault(
        $"'{key}' is missing{_node.Under}. A pglib-uc file needs it.", "MissingKey");

    /// <summary>Reads an object, and counts the keys that the reading left.</summary>
    public static T Read<T>(YamlNode node, Remarks remarks, Func<PglibRecord, T> read)
    {
        var record = new PglibRecord(node);
        T value = read(record);
        foreach ((YamlScalar key, _) in node.Entries("").Where(entry => !record._asked.Contains(entry.Key.Text)))
        {
            remarks.Count("Keys that pglib-uc does not define, which were not read", key.Description);
        }

        return value;
    }

    public YamlNode? Find(string key)
    {
        _asked.Add(key);
        return _node.Find(key);
    }

    public double Number(string key) => YamlTypes.Number.Read(this[key]);

    public double Amount(string key) =>
        Number(key) is var value and >= 0 ? value : throw this[key].Expected("zero or more");

    public bool Flag(string key) => YamlTypes.Flag.Read(this[key]);

    public Series Hourly(string key, int hours) =>
        this[key] is YamlList list && list.Values.Count != hours
            ? throw list.Fault(
                $"There are {list.Values.Count} values{list.Under}, but time_periods is {hours}. "
                + "Give one for each hour.",
                "SeriesLength")
            : Series.Compact(YamlTypes.Figures.Read(this[key]).Values);
}
