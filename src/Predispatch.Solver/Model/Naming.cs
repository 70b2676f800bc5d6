namespace Predispatch;

/// <summary>Gives nameless elements the contract's names, in file order.</summary>
internal static class Naming
{
    public static ImmutableArray<Generator> Name(IEnumerable<Generator> units) =>
        Name(units, unit => unit.Name, unit => (unit.Bus, unit.Bus), unit => $"G{unit.Bus}", (unit, name) => unit with { Name = name });

    public static ImmutableArray<Branch> Name(IEnumerable<Branch> branches) =>
        Name(branches, branch => branch.Name, branch => Pair(branch.From, branch.To), branch => $"L{branch.From}-{branch.To}", (branch, name) => branch with { Name = name });

    public static ImmutableArray<DcLink> Name(IEnumerable<DcLink> links) =>
        Name(links, link => link.Name, link => Pair(link.From, link.To), link => $"DC{link.From}-{link.To}", (link, name) => link with { Name = name });

    public static (int, int) Pair(int from, int to) => (Math.Min(from, to), Math.Max(from, to));

    private static ImmutableArray<T> Name<T>(IEnumerable<T> elements, Func<T, string> name, Func<T, (int, int)> place, Func<T, string> stem, Func<T, string, T> rename)
    {
        var seen = new Dictionary<(int, int), int>();
        return [.. elements.Select(element =>
        {
            int count = seen[place(element)] = seen.GetValueOrDefault(place(element)) + 1;
            return name(element).Length > 0 ? element : rename(element, count == 1 ? stem(element) : $"{stem(element)}_{count}");
        })];
    }
}
