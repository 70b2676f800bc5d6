using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Predispatch.Formats.Yaml;

/// <summary>
/// Builds nodes from YamlDotNet's events, within the input limits. Tags are ignored: no file chooses a type.
/// </summary>
internal sealed partial class YamlTree(string path, string text)
{
    private readonly Parser _parser = new(new StringReader(WithPlainSpaces(text)));
    private readonly Dictionary<AnchorName, (YamlNode Node, long Values)> _anchors = [];
    private long _values;

    private int Line => (int)(_parser.Current?.Start.Line ?? 1);

    public YamlNode Parse()
    {
        // Counting separators refuses at once what parsing would take many seconds to.
        if (text.AsSpan().Count(',') + text.AsSpan().Count('\n') > InputLimits.YamlValues)
        {
            throw TooManyValues(1);
        }

        // Only a bus has a number.
        PredispatchException.Locate(path, () => CaseLimits.Check(1, text.AsSpan().Count("number:")));
        try
        {
            return ReadDocument();
        }
        catch (YamlException fault)
        {
            throw Malformed((int)fault.Start.Line, fault.Message);
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The library's scanner fails thus on an unclosed bracket or a bad escape.
            throw Malformed(Line, "Something that opens at or after this line is not closed.");
        }
    }

    [GeneratedRegex(@"^ *\t[ \t]*[^#\s]", RegexOptions.Multiline)]
    private static partial Regex TabIndent();

    // Text pasted from a page or a mail has no-break spaces where YAML needs plain ones.
    [GeneratedRegex(@"(?<=(^|[:,-])[ \u00a0]{0,64})\u00a0", RegexOptions.Multiline)]
    private static partial Regex PastedSpace();

    private static string WithPlainSpaces(string pasted) =>
        pasted.Contains('\u00a0', StringComparison.Ordinal) ? PastedSpace().Replace(pasted, " ") : pasted;

    private YamlNode ReadDocument()
    {
        _parser.Consume<StreamStart>();
        YamlNode? root = null;
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            YamlNode node = ReadNode(null, 1);
            root = node.IsNull ? root : root is null ? node : throw node.Fault(
                "A second document begins here. Keep one case in each file.");
            _parser.Consume<DocumentEnd>();
        }

        return root ?? new YamlMapping(path, 1);
    }

    private YamlNode ReadNode(YamlNode? parent, int depth)
    {
        int line = Line;
        if (_parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            (YamlNode named, long values) = _anchors.TryGetValue(alias.Value, out var anchor) ? anchor
                : throw Fault(
                    line,
                    "InvalidYaml",
                    $"*{alias.Value} names no finished value above it. Mark one with &{alias.Value}.");
            Count(values, line);
            return named;
        }

        if (depth > InputLimits.YamlDepth)
        {
            throw Fault(
                line,
                "InputTooLarge",
                $"Values are nested more than {InputLimits.YamlDepth} deep, which no case needs.");
        }

        long before = _values;
        Count(1, line);
        NodeEvent start = _parser.Consume<NodeEvent>();
        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(path, line, scalar.Value, scalar.Style == ScalarStyle.Plain),
            SequenceStart => ReadList(new YamlList(path, line), depth),
            _ => ReadMapping(new YamlMapping(path, line), depth),
        };
        node.Parent = parent;
        if (!start.Anchor.IsEmpty)
        {
            _anchors[start.Anchor] = (node, _values - before);
        }

        return node;
    }

    private YamlList ReadList(YamlList list, int depth)
    {
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            list.Values.Add(ReadNode(list, depth + 1));
        }

        return list;
    }

    private YamlMapping ReadMapping(YamlMapping mapping, int depth)
    {
        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        List<YamlNode> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            YamlNode first = ReadNode(mapping, depth + 1);
            YamlScalar key = first as YamlScalar ?? throw first.Expected("a key");
            YamlNode value = ReadNode(mapping, depth + 1);
            if (key.IsMerge)
            {
                merged.AddRange(value is YamlList several ? several.Values : [value]);
            }
            else if (lines.TryAdd(key.Text, key.Line))
            {
                mapping.Pairs.Add((key, value));
            }
            else
            {
                throw key.Fault(
                    $"{key.Description} was already given on line {lines[key.Text]}. Join the two entries.",
                    "DuplicateKey");
            }
        }

        // The mapping's own keys win, then those of the earlier merges.
        var inherited = merged.SelectMany(source => source.Entries("a mapping to merge"));
        mapping.Pairs.AddRange(inherited.Where(pair => lines.TryAdd(pair.Key.Text, pair.Key.Line)));
        return mapping;
    }

    private void Count(long values, int line)
    {
        if ((_values += values) > InputLimits.YamlValues)
        {
            throw TooManyValues(line);
        }
    }

    private PredispatchException TooManyValues(int line) =>
        Fault(
            line,
            "InputTooLarge",
            $"With its aliases expanded, the file has more than {InputLimits.YamlValues / 1_000_000} million values.");

    private PredispatchException Malformed(int line, string reason)
    {
        // The library may blame the start of the value before the fault.
        Match tab = TabIndent().Match(text);
        int tabLine = tab.Success ? text.AsSpan(0, tab.Index).Count('\n') + 1 : 0;
        if (tab.Success && (tabLine - line is 0 or 1 || reason.Contains(" tab ", StringComparison.Ordinal)))
        {
            return Fault(tabLine, "InvalidYaml", "This is not valid YAML. Indent with spaces, not tabs.");
        }

        bool Says(string words) => reason.Contains(words, StringComparison.Ordinal);
        string hint = Says("escape") ? " Put a Windows path in single quotes."
            : Says("invalid mapping") ? " Check the indentation, and put a text that has a colon in quotes."
            : Says("cannot start") ? " Remove the `, @ or % there, or put the text in quotes."
            : " Check the indentation, brackets and quotes.";
        return Fault(line, "InvalidYaml", $"This is not valid YAML. {reason}{hint}");
    }

    private PredispatchException Fault(int line, string errorId, string message) =>
        new PredispatchException(errorId, message).At(TextFile.Place(path, line));
}
