using System.Globalization;
using System.Text.RegularExpressions;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Finds the branch that a line and a circuit column mean together.</summary>
internal static partial class Circuits
{
    /// <summary>
    /// Names that the case's index understands, which keep the direction in which the line was named.
    /// </summary>
    /// <param name="circuits">One circuit, or several as in "1 e 2".</param>
    public static IEnumerable<string> Of(Case source, string line, string circuits)
    {
        if (circuits is "-" or "\u2013")
        {
            return [line];
        }

        if (Selection.IsWildcard(line))
        {
            throw new PredispatchException(
                "InvalidValue", $"'{line}' is a wildcard, and takes no circuit. Name the line.");
        }

        // The plain name of a pair of buses is also that of its first circuit, so it picks none.
        Match pair = Pair().Match(line);
        BranchMatch? named = pair.Success ? null : source.Index.Branch(line);
        if (named is { IsLink: true } || line.StartsWith("DC", StringComparison.OrdinalIgnoreCase) && pair.Success)
        {
            const string ByName = "is a DC link, which is known by its name";
            return Ids(circuits) is ["1"] ? [line] : throw Disagreement(line, circuits, ByName);
        }

        Branch? own = named is { } match ? source.Branches[match.Index] : null;
        (int from, int to) = own is null ? (Number(pair, "from"), Number(pair, "to")) : (own.From, own.To);
        bool JoinsThem(Branch branch) => Naming.Pair(branch.From, branch.To) == Naming.Pair(from, to);
        Branch[] parallel = [.. source.Branches.Where(JoinsThem)];
        if (parallel.Length == 0 || (own?.Circuit is { } id && Ids(id).SequenceEqual(Ids(circuits))))
        {
            return [line];
        }

        return Ids(circuits).Select(circuit =>
        {
            int place = PlaceOf(parallel, circuit, line);
            if (own is not null)
            {
                string other = $"is not that circuit, which is {parallel[place].Name}";
                return parallel[place].Name == own.Name ? line : throw Disagreement(line, circuit, other);
            }

            // Only a name made of the buses can say that the line was named backwards.
            string directed = $"L{from}-{to}_{place + 1}";
            return source.Index.Branch(directed).Name == parallel[place].Name ? directed : parallel[place].Name;
        });
    }

    /// <summary>By the network file's own identifier, or else by the order of the circuits.</summary>
    private static int PlaceOf(Branch[] parallel, string circuit, string line)
    {
        bool hasIds = parallel.Any(branch => branch.Circuit is not null);
        string IdOf(int i) => parallel[i].Circuit is { } own ? Ids(own).FirstOrDefault("") : hasIds ? "" : $"{i + 1}";
        int[] all = [.. Enumerable.Range(0, parallel.Length)];
        int[] found = [.. all.Where(i => IdOf(i).Equals(circuit, StringComparison.OrdinalIgnoreCase))];
        string known = Wording.List(all.Select(i => $"{parallel[i].Name} (circuit {IdOf(i)})"), 12);
        return found is [int place] ? place : throw new PredispatchException(
            found is [] ? "UnknownElement" : "AmbiguousElement",
            $"'{line}' has no one circuit '{Cells.Short(circuit)}'. It has {known}.");
    }

    private static string[] Ids(string circuits) => Numbered().Match(circuits.Trim()) is { Success: true } list
        ? [.. list.Groups["id"].Captures.Select(id => id.Value)]
        : [circuits.Trim()];

    private static int Number(Match pair, string end) =>
        int.Parse(pair.Groups[end].ValueSpan, CultureInfo.InvariantCulture);

    private static PredispatchException Disagreement(string line, string circuit, string how) =>
        new(
            "InvalidValue",
            $"The circuit is '{Cells.Short(circuit)}', but '{line}' {how}. Correct one, or leave it out.");

    [GeneratedRegex(@"^(L|DC)?\s*(?<from>[0-9]{1,9})\s*[-\u2013]\s*(?<to>[0-9]{1,9})$", RegexOptions.IgnoreCase)]
    private static partial Regex Pair();

    // 2, 02, 2.0, C2 and #2 are all circuit 2.
    [GeneratedRegex(
        @"^((c-?|\#)?\s*0*(?<id>(?>[1-9][0-9]*))([.,]0+)?(\s*(,|;|/|&|\+|e|and)\s*|$))+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Numbered();
}
