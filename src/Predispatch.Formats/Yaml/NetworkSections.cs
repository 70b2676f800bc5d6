using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>The network that a case file lists in place, and its edits to units and branches by name.</summary>
internal static class NetworkSections
{
    public static readonly Shape<Case> InPlace = new Shape<Case>("the network", new())
        .Key("baseMVA", Number, c => c.BaseMVA, (c, v) => c with { BaseMVA = v },
            "The base of per-unit impedances; 100 by default.")
        .Key("buses", ReadBuses, c => NetworkKeys.Bus.WriteAll(c.Buses), NetworkKeys.Bus.ListSchema,
            "The nodes of the grid.", required: true)
        .Key("branches", ReadBranches, c => NetworkKeys.Branch.WriteAll(c.Branches), NetworkKeys.Branch.ListSchema,
            "AC lines and transformers.")
        .Key("generators", ReadUnits, c => NetworkKeys.Unit.WriteAll(c.Generators), NetworkKeys.Unit.ListSchema,
            "Generating units.")
        .Key("links", ReadLinks, c => NetworkKeys.Link.WriteAll(c.Links), NetworkKeys.Link.ListSchema, "DC links.");

    public static Case EditUnits(Case source, YamlNode node)
    {
        Generator[] units = [.. source.Generators];
        var edited = new Dictionary<string, int>();
        foreach ((YamlScalar name, YamlNode edit) in node.Entries("edits by name, such as G8: {max: 90}"))
        {
            int i = name.Within(() => source.Index.Generator(name.Text));
            Once(edited, units[i].Name, name);
            units[i] = node.IdleFaults.Checked(name, NetworkKeys.UnitEdit.Apply(edit, units[i]), source);
        }

        return source with { Generators = [.. units] };
    }

    public static Case EditBranches(Case source, YamlNode node)
    {
        Branch[] branches = [.. source.Branches];
        DcLink[] links = [.. source.Links];
        var edited = new Dictionary<string, int>();
        foreach ((YamlScalar name, YamlNode edit) in node.Entries("edits by name, such as L1-2: {limit: 100}"))
        {
            (string found, int i, bool isLink, int sign) = name.Within(() => source.Index.Branch(name.Text));
            Once(edited, found, name);
            if (isLink)
            {
                DcLink asNamed = NetworkKeys.LinkEdit.Apply(edit, Facing(sign, links[i]));
                links[i] = node.IdleFaults.Checked(name, Facing(sign, asNamed), source);
            }
            else
            {
                Branch asNamed = NetworkKeys.BranchEdit.Apply(edit, Facing(sign, branches[i]));
                branches[i] = node.IdleFaults.Checked(name, WithAngles(Facing(sign, asNamed)), source);
            }
        }

        return source with { Branches = [.. branches], Links = [.. links] };
    }

    /// <summary>
    /// Checks each element of a list at its own line, and that none shares a name with another or with those already
    /// taken.
    /// </summary>
    public static ImmutableArray<T> Checked<T>(
        YamlNode list, IEnumerable<T> elements, Action<T> check, IEnumerable<object>? taken = null)
        where T : notnull => Unique(list, elements, (node, element) => node.Checked(element, check), taken);

    private static ImmutableArray<T> Unique<T>(
        YamlNode list, IEnumerable<T> elements, Func<YamlNode, T, T> accept, IEnumerable<object>? taken = null)
        where T : notnull
    {
        var names = new HashSet<string?>(StringComparer.OrdinalIgnoreCase);
        names.UnionWith(taken?.Select(element => element.ToString()) ?? []);
        return [.. elements.Zip(list.Items("a list"), (element, node) => names.Add(element.ToString())
            ? accept(node, element)
            : throw node.Fault(
                $"'{element}' is already taken{node.Under}. Give each its own name or number.", "DuplicateElement"))];
    }

    private static Case ReadBuses(Case source, YamlNode node) => node.Items("a list of buses") is { Count: > 0 } buses
        ? source with { Buses = Checked(node, buses.Select(NetworkKeys.Bus.Read), Validation.Check) }
        : throw node.Fault("The network lists no buses.", "EmptyNetwork");

    private static Case ReadBranches(Case source, YamlNode node)
    {
        IEnumerable<Branch> listed = node.Items("a list of branches").Select(NetworkKeys.Branch.Read);
        Branch Accept(YamlNode item, Branch branch) => node.IdleFaults.Checked(item, branch, source);
        return source with { Branches = Unique(node, Naming.Name(listed.Select(WithAngles)), Accept) };
    }

    private static Case ReadUnits(Case source, YamlNode node)
    {
        IEnumerable<Generator> listed = node.Items("a list of units").Select(NetworkKeys.Unit.Read);
        Generator Accept(YamlNode item, Generator unit) => node.IdleFaults.Checked(item, unit, source);
        return source with { Generators = Unique(node, Naming.Name(listed), Accept) };
    }

    private static Case ReadLinks(Case source, YamlNode node)
    {
        IEnumerable<DcLink> listed = node.Items("a list of links").Select(ReadLink);
        DcLink Accept(YamlNode item, DcLink link) => node.IdleFaults.Checked(item, link, source);
        return source with { Links = Unique(node, Naming.Name(listed), Accept, source.Branches) };
    }

    private static DcLink ReadLink(YamlNode node)
    {
        DcLink link = NetworkKeys.Link.Read(node);
        return (node.Find("maxFlow") ?? node.Find("limit")) is not null
            ? link
            : throw node.Fault($"'maxFlow' or 'limit' is missing from a DC link{node.Under}.", "MissingKey");
    }

    private static Branch WithAngles(Branch branch) => branch.WithAngles(branch.MinAngle, branch.MaxAngle);

    // An edit to a branch named backwards speaks of flows in that direction.
    private static Branch Facing(int sign, Branch branch) => sign > 0 ? branch : branch with
    {
        MinFlow = branch.MaxFlow * -1,
        MaxFlow = branch.MinFlow * -1,
        MinAngle = -branch.MaxAngle,
        MaxAngle = -branch.MinAngle,
        Shift = branch.Shift * -1,
    };

    private static DcLink Facing(int sign, DcLink link) =>
        sign > 0 ? link : link with { MinFlow = link.MaxFlow * -1, MaxFlow = link.MinFlow * -1 };

    private static void Once(Dictionary<string, int> edited, string element, YamlScalar name)
    {
        if (!edited.TryAdd(element, name.Line))
        {
            throw name.Fault(
                $"{element} was already edited on line {edited[element]}. Join the two entries.", "DuplicateKey");
        }
    }
}
