namespace Predispatch;

/// <summary>Gives nameless elements the contract's names, in file order.</summary>
internal static class Naming
{
    public static ImmutableArray<Generator> Name(IEnumerable<Generator> units) => Name(
        units,
        name: unit => unit.Name,
        place: unit => (unit.Bus, unit.Bus),
        stem: unit => $"G{unit.Bus}",
        rename: (unit, name) => unit with { Name = name });

    public static ImmutableArray<Branch> Name(IEnumerable<Branch> branches) => Name(
        branches,
        name: branch => branch.Name,
        place: branch => Pair(branch.From, branch.To),
        stem: branch => $"L{branch.From}-{branch.To}",
        rename: (branch, name) => branch with { Name = name });

    public static ImmutableArray<DcLink> Name(IEnumerable<DcLink> links) => Name(
        links,
        name: link => link.Name,
        place: link => Pair(link.From, link.To),
        stem: link => $"DC{link.From}-{link.To}",
        rename: (link, name) => link with { Name = name });

    public static (int, int) Pair(int from, int to) => (Math.Min(from, to), Math.Max(from, to));

    private static ImmutableArray<T> Name<T>(
        IEnumerable<T> elements,
        Func<T, string> name,
        Func<T, (int, int)> place,
        Func<T, string> stem,
        Func<T, string, T> rename)
    {
        var seen = new Dictionary<(int, int), int>();
        return [.. elements.Select(element =>
        {
            int count = seen[place(element)] = seen.GetValueOrDefault(place(element)) + 1;
            string suffix = count == 1 ? "" : $"_{count}";
            return name(element).Length > 0 ? element : rename(element, stem(element) + suffix);
        })];
    }
}
