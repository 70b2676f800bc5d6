using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch;

/// <summary>A branch or DC link as a user named it.</summary>
/// <param name="Index">The place in <see cref="Case.Branches"/>, or in <see cref="Case.Links"/> for a link.</param>
/// <param name="Sign">-1 if it was named backwards.</param>
internal readonly record struct BranchMatch(string Name, int Index, bool IsLink, int Sign);

/// <summary>
/// Finds a case's elements by the names that users type. It stays valid across edits that add or remove no element.
/// </summary>
internal sealed partial class CaseIndex
{
    private readonly Case _case;
    private readonly Dictionary<int, int> _buses = [];
    private readonly Dictionary<string, int> _generators = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, BranchMatch> _branches = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _reservoirs = new(StringComparer.OrdinalIgnoreCase);
    private readonly Lazy<ILookup<(int, int), BranchMatch>> _circuits;

    public CaseIndex(Case owner)
    {
        _case = owner;
        foreach ((int i, Bus bus) in owner.Buses.Index())
        {
            Add(_buses, bus.Number, i, "buses");
        }

        foreach ((int i, Generator unit) in owner.Generators.Index())
        {
            Add(_generators, unit.Name, i, "units");
        }

        foreach ((int i, Branch branch) in owner.Branches.Index())
        {
            Add(_branches, branch.Name, new BranchMatch(branch.Name, i, false, 1), "branches");
        }

        foreach ((int i, DcLink link) in owner.Links.Index())
        {
            Add(_branches, link.Name, new BranchMatch(link.Name, i, true, 1), "branches");
        }

        foreach ((int i, Reservoir lake) in owner.Reservoirs.Index())
        {
            _reservoirs.TryAdd(lake.Name, i);
        }

        _circuits = new(() => _branches.Values.ToLookup(match => Naming.Pair(Ends(match).From, Ends(match).To)));
    }

    public CommonNames Common => field ??= new CommonNames(_case);

    public bool HasBus(int number) => _buses.ContainsKey(number);

    /// <summary>Whether this is an element's own name or number, or names a branch by its buses.</summary>
    public bool Has(ElementKind kind, string name) => kind switch
    {
        ElementKind.Bus => int.TryParse(name, CultureInfo.InvariantCulture, out int number) && HasBus(number),
        ElementKind.Generator => _generators.ContainsKey(name),
        _ when _branches.ContainsKey(name) => true,
        _ => BranchPattern().Match(name) is { Success: true } typed && Circuits(typed).Length > 0,
    };

    /// <summary>The place of a bus in <see cref="Case.Buses"/>.</summary>
    public int Bus(int number) => _buses.TryGetValue(number, out int index)
        ? index
        : throw Unknown("bus", $"{number}", _case.Buses.Select(bus => bus.ToString()));

    public bool HasReservoir(string name) => _reservoirs.ContainsKey(name.Trim());

    /// <summary>The place of a reservoir in <see cref="Case.Reservoirs"/>.</summary>
    public int Reservoir(string name) =>
        _reservoirs.TryGetValue(name, out int index) || _reservoirs.TryGetValue(name.Trim(), out index)
            ? index
            : _reservoirs.Where(lake => CommonNames.Fold(lake.Key) == CommonNames.Fold(name)).ToArray() is [var only]
                ? only.Value
                : throw Unknown("reservoir", name, _reservoirs.Keys);

    /// <summary>
    /// The place of a unit, given its name, its bus's, or <c>bus:id</c> with the source format's own identifier.
    /// </summary>
    public int Generator(string name)
    {
        name = name.Trim();
        if (_generators.TryGetValue(name, out int index))
        {
            return index;
        }

        Match own = UnitPattern().Match(name);
        bool Fits(Generator unit) => unit.Bus == Number(own, "bus") && SameId(unit.Id, own);
        int[] found = own.Success ? [.. _generators.Values.Where(i => Fits(_case.Generators[i]))] : [];
        found = found.Length > 0 ? found : Common.Units(name);
        return found.Length switch
        {
            0 => throw Unknown("unit", name, _generators.Keys),
            1 => found[0],
            _ => throw Ambiguous(name, "units", [.. found.Select(i => _case.Generators[i].Name)]),
        };
    }

    /// <summary>The places of all the units of the plant that a name stands for; none if it is a unit's own.</summary>
    public int[] Plant(string name) => _generators.ContainsKey(name.Trim()) ? [] : Common.Plant(name);

    /// <summary>
    /// A branch or link by its name, by its buses in either order (<c>3-1</c>, <c>L3-1_2</c>), or with its own circuit
    /// (<c>1-3:2</c>). The buses may be given by name.
    /// </summary>
    public BranchMatch Branch(string name)
    {
        name = name.Trim();
        if (_branches.TryGetValue(name, out BranchMatch exact))
        {
            return exact;
        }

        BranchMatch[] found = Between(name);
        found = found.Length > 0 ? found : [.. Common.Branches(name).Select(own => _branches[own])];
        found = found.Length > 0 ? found : [.. Common.ByBusNumbers(name).SelectMany(Between).DistinctBy(at => at.Name)];
        return found.Length switch
        {
            0 => throw Unknown("branch", name, _branches.Keys),
            1 => found[0],
            _ => throw Ambiguous(name, "circuits", [.. found.Select(match => match.Name)]),
        };
    }

    private static PredispatchException Ambiguous(string name, string what, string[] found) => new(
        "AmbiguousElement", $"'{name}' matches {found.Length} {what}: {Wording.List(found, 12)}. Name one of them.");

    private static void Add<TKey, TValue>(Dictionary<TKey, TValue> index, TKey key, TValue value, string what)
        where TKey : notnull
    {
        if (!index.TryAdd(key, value))
        {
            throw new PredispatchException(
                "DuplicateElement", $"Two {what} are called '{key}'. Give each its own name or number.");
        }
    }

    private static int Number(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    private static bool SameId(string? id, Match typed)
    {
        string wanted = typed.Groups["id"].Value.TrimStart('0');
        return wanted.Equals(id?.Trim().TrimStart('0'), StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex(
        @"^(?<kind>L|DC)?\s*(?<from>[0-9]{1,9})\s*[-\u2013]\s*(?<to>[0-9]{1,9})"
        + @"(_(?<nth>[0-9]{1,4})|\s*[:#-]\s*(?<id>\S+))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BranchPattern();

    [GeneratedRegex(
        @"^G?(?<bus>[0-9]{1,9})\s*[:#]\s*(?<id>.+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitPattern();

    private BranchMatch[] Between(string buses) => BranchPattern().Match(buses) is { Success: true } typed
        ? [.. Circuits(typed).Select(at => at with { Sign = Ends(at).From == Number(typed, "from") ? 1 : -1 })]
        : [];

    private BranchMatch[] Circuits(Match typed)
    {
        IEnumerable<BranchMatch> circuits = _circuits.Value[Naming.Pair(Number(typed, "from"), Number(typed, "to"))];
        if (typed.Groups["kind"].Success)
        {
            circuits = circuits.Where(match => match.IsLink == (typed.Groups["kind"].Length == 2));
        }

        if (typed.Groups["nth"].Success)
        {
            circuits = circuits.Where((_, i) => i + 1 == Number(typed, "nth"));
        }

        if (!typed.Groups["id"].Success)
        {
            return [.. circuits];
        }

        // Where the network gives its circuits no identifiers, they count in order.
        BranchMatch[] lines = [.. circuits.Where(match => !match.IsLink)];
        string? Own(BranchMatch match) => _case.Branches[match.Index].Circuit;
        bool hasIds = lines.Any(match => Own(match) is not null);
        return [.. lines.Where((match, i) => SameId(hasIds ? Own(match) : $"{i + 1}", typed))];
    }

    private (int From, int To) Ends(BranchMatch match) => match.IsLink
        ? (_case.Links[match.Index].From, _case.Links[match.Index].To)
        : (_case.Branches[match.Index].From, _case.Branches[match.Index].To);

    private PredispatchException Unknown(string what, string name, IEnumerable<string> known)
    {
        string hint = Wording.Suggestion(name, known);
        string advice = hint.Length > 0 || !known.Any() ? hint : $" It has {Wording.List(known)}.";
        return new("UnknownElement", $"Case '{_case.Name}' has no {what} '{name}'.{advice}");
    }
}
