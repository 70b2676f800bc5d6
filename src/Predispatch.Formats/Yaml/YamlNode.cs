namespace Predispatch.Formats.Yaml;

/// <summary>A value in a YAML file, which knows its line. An alias is the very node that it names.</summary>
internal abstract class YamlNode(string file, int line)
{
    /// <summary>The line of a node that stands for a cell or a row, which its file then names.</summary>
    public const int NoLine = 0;

    private IdleFaults? _idleFaults;

    public string File => file;

    public int Line => line;

    /// <summary>The list or mapping in which the node first stands.</summary>
    public YamlNode? Parent { get; set; }

    /// <summary>Of the whole file; its root keeps them.</summary>
    public IdleFaults IdleFaults => Parent?.IdleFaults ?? (_idleFaults ??= new IdleFaults());

    /// <summary>
    /// " (at generators.G8.max)": the way to the node, with list items by their names where they have one.
    /// </summary>
    public string Under => line != NoLine && Trail() is { Length: > 0 } trail ? $" (at {trail.TrimStart('.')})" : "";

    public virtual bool IsNull => false;

    /// <summary>How a message refers to the value.</summary>
    public abstract string Description { get; }

    public PredispatchException Fault(string message, string errorId = "InvalidCaseFile") =>
        Locate(new PredispatchException(errorId, message));

    public PredispatchException Expected(string what) => Fault($"Expected {what}{Under}, but found {Description}.");

    public PredispatchException Locate(PredispatchException fault) =>
        fault.At(line == NoLine ? file : TextFile.Place(file, line));

    /// <summary>Runs a step that knows no lines, and puts this node's line on its fault.</summary>
    public T Within<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (PredispatchException fault)
        {
            throw Locate(fault);
        }
    }

    /// <summary>The element, once it has passed a check that knows no lines.</summary>
    public T Checked<T>(T element, Action<T> check) => Within(() =>
    {
        check(element);
        return element;
    });

    /// <summary>The items of a list. A key with nothing after it has none.</summary>
    public List<YamlNode> Items(string what) =>
        this is YamlList list ? list.Values : IsNull ? [] : throw Expected(what);

    /// <summary>The entries of a mapping. A key with nothing after it has none.</summary>
    public List<(YamlScalar Key, YamlNode Value)> Entries(string what) =>
        this is YamlMapping mapping ? mapping.Pairs : IsNull ? [] : throw Expected(what);

    public YamlNode? Find(string key) => (this as YamlMapping)?.Pairs.Find(pair => pair.Key.Is(key)).Value;

    private string Trail() => Parent switch
    {
        YamlMapping mapping when mapping.Pairs.Find(pair => pair.Value == this).Key is { } key =>
            $"{mapping.Trail()}.{key.Text}",
        YamlMapping mapping => mapping.Trail(),
        YamlList list => $"{list.Trail()}[{(Find("name") as YamlScalar)?.Text ?? $"{list.Values.IndexOf(this) + 1}"}]",
        _ => "",
    };
}

internal sealed class YamlScalar(string file, int line, string text, bool plain) : YamlNode(file, line)
{
    public string Text => text;

    public override bool IsNull => plain && text is "" or "~" or "null" or "Null" or "NULL";

    public override string Description => IsNull ? "nothing" : $"'{(text.Length > 60 ? text[..57] + "..." : text)}'";

    public bool IsMerge => plain && text == "<<";

    public bool Is(string word) => text.Equals(word, StringComparison.OrdinalIgnoreCase);
}

internal sealed class YamlList(string file, int line) : YamlNode(file, line)
{
    public List<YamlNode> Values { get; } = [];

    public override string Description => "a list";
}

internal sealed class YamlMapping(string file, int line) : YamlNode(file, line)
{
    public List<(YamlScalar Key, YamlNode Value)> Pairs { get; } = [];

    public override string Description => "a mapping";
}
