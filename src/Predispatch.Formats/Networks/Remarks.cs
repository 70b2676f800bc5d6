namespace Predispatch.Formats.Networks;

/// <summary>
/// Gathers what a reader skipped or assumed into one counted sentence of each kind, for <see cref="Case.Notes"/>.
/// </summary>
internal sealed class Remarks
{
    private const int Examples = 3;

    private readonly List<string> _sentences = [];
    private readonly OrderedDictionary<string, (HashSet<string> All, List<string> First)> _counted = [];

    public void Say(string sentence)
    {
        if (!_sentences.Contains(sentence))
        {
            _sentences.Add(sentence);
        }
    }

    /// <summary>
    /// Counts an element under a plural heading. The same element, met in several files, counts once.
    /// </summary>
    public void Count(string heading, string element)
    {
        if (!_counted.TryGetValue(heading, out (HashSet<string> All, List<string> First) seen))
        {
            _counted[heading] = seen = ([], []);
        }

        if (seen.All.Add(element) && seen.First.Count < Examples)
        {
            seen.First.Add(element);
        }
    }

    /// <summary>Counts a record that is out of service and has a figure that cannot be read.</summary>
    public void Excuse(SourceLine line) =>
        Count("Records out of service with figures that cannot be read, which take their defaults", line.Brief);

    /// <summary>
    /// Whether a branch has both ends at one bus, as merging buses leaves some. It moves no power between buses, so it
    /// is counted and left out.
    /// </summary>
    public bool SkipsSelfLoop(int from, int to, SourceLine line)
    {
        if (from == to)
        {
            Count("Branches skipped because both ends are at the same bus", line.Brief);
        }

        return from == to;
    }

    public ImmutableArray<string> ToNotes() => [.. _sentences, .. _counted.Keys.Select(Sentence)];

    private string Sentence(string heading)
    {
        (HashSet<string> all, List<string> first) = _counted[heading];
        return $"{heading}: {all.Count} ({string.Join(", ", first)}{(all.Count > Examples ? ", ..." : "")}).";
    }
}
