using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Editing;

/// <summary>Finds the elements that a name or a wildcard stands for. Matching nothing is an error.</summary>
internal static partial class Selection
{
    public static bool IsWildcard(string name) => name.AsSpan().ContainsAny("*?[");

    /// <summary>A test for PowerShell's wildcards. A name always matches itself, brackets and all.</summary>
    public static Func<string, bool> Matcher(string pattern)
    {
        if (!IsWildcard(pattern))
        {
            return name => name.Equals(pattern, StringComparison.OrdinalIgnoreCase);
        }

        string expression = WildcardPiece().Replace(pattern, piece => piece.Value switch
        {
            "*" => ".*",
            "?" => ".",
            ['[', _, .., ']'] => piece.Value,
            _ => Regex.Escape(piece.Value),
        });
        try
        {
            const RegexOptions Caseless = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
            var regex = new Regex($"^{expression}$", Caseless | RegexOptions.NonBacktracking);
            return name => name.Equals(pattern, StringComparison.OrdinalIgnoreCase) || regex.IsMatch(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new PredispatchException(
                "InvalidValue", $"'{pattern}' is not a usable wildcard. Use *, ? and ranges such as [1-5].", fault);
        }
    }

    /// <summary>Places in <see cref="Case.Generators"/>. A kind narrows a wildcard.</summary>
    public static int[] Units(Case source, string name, string? kind = null)
    {
        if (!IsWildcard(name))
        {
            return source.Index.Plant(name) is [_, ..] plant ? plant : [source.Index.Generator(name)];
        }

        // Where units have only the names that the module gave them, the plants' names are those of their buses.
        string[] own = [.. source.Generators.Select(unit => unit.Name)];
        IEnumerable<string> sites = source.Generators.Select(unit => source.Buses[source.Index.Bus(unit.Bus)].Name);
        bool byBus = Places(name, own) is [] && Places(name, sites) is not [];
        int[] found = Matching(source, "unit", name, byBus ? sites : own);
        if (kind is null)
        {
            return found;
        }

        string[] kinds = [.. found.Select(i => source.Generators[i].Kind)];
        int[] meant = [.. found.Where((_, k) => UnitKinds.Is(kinds[k], kind))];
        return meant.Length > 0 ? meant : [.. Matching(source, "kind of unit", kind, kinds).Select(k => found[k])];
    }

    public static BranchMatch[] Branches(Case source, string name)
    {
        if (!IsWildcard(name))
        {
            return [source.Index.Branch(name)];
        }

        IEnumerable<string> links = source.Links.Select(link => link.Name);
        string[] names = [.. source.Branches.Select(branch => branch.Name), .. links];
        string pattern = char.IsAsciiDigit(name[0]) ? $"L{name}" : name;
        return [.. Matching(source, "branch", pattern, names).Select(i => source.Index.Branch(names[i]))];
    }

    /// <summary>The numbers of the buses with this number, or else with this name.</summary>
    public static int[] Buses(Case source, string name)
    {
        if (int.TryParse(name, CultureInfo.InvariantCulture, out int number))
        {
            return [source.Buses[source.Index.Bus(number)].Number];
        }

        bool byNumber = !name.Any(char.IsLetter);
        IEnumerable<string> labels = source.Buses.Select(bus => byNumber ? bus.ToString() : bus.Name);
        int[] found = !IsWildcard(name) && Places(name, labels) is [] ? source.Index.Common.Buses(name) : [];
        found = found is [] ? [.. Matching(source, "bus", name, labels).Select(i => source.Buses[i].Number)] : found;
        if (found.Length > 1 && !IsWildcard(name))
        {
            string buses = Wording.List(found.Select(bus => $"{bus}"));
            throw new PredispatchException(
                "AmbiguousElement", $"'{name}' is the name of buses {buses}. Give one of the numbers.");
        }

        return found;
    }

    /// <summary>The reservoirs' names as the case spells them.</summary>
    public static string[] Reservoirs(Case source, string name)
    {
        int[] found = IsWildcard(name) && !source.Index.HasReservoir(name)
            ? Matching(source, "reservoir", name, source.Reservoirs.Select(lake => lake.Name))
            : [source.Index.Reservoir(name)];
        return [.. found.Select(i => source.Reservoirs[i].Name)];
    }

    /// <summary>The elements' names as maneuvers spell them.</summary>
    public static IEnumerable<string> Names(Case source, ElementKind kind, string name) => kind switch
    {
        ElementKind.Bus => Buses(source, name).Select(number => number.ToString(CultureInfo.InvariantCulture)),
        ElementKind.Generator => Units(source, name).Select(unit => source.Generators[unit].Name),
        _ => Branches(source, name).Select(match => match.Name),
    };

    /// <summary>The places of the names that match.</summary>
    public static int[] Matching(Case source, string what, string pattern, IEnumerable<string> names)
    {
        if (Places(pattern, names) is [_, ..] found)
        {
            return found;
        }

        string[] known = [.. names.Where(name => name.Length > 0).Distinct()];
        string hint = IsWildcard(pattern) ? "" : Wording.Suggestion(pattern, known);
        string help = hint.Length > 0 || known.Length == 0 ? hint : $" It has {Wording.List(known)}.";
        throw new PredispatchException("UnknownElement", $"Case '{source.Name}' has no {what} '{pattern}'.{help}");
    }

    /// <summary>Accents count only where they tell names apart.</summary>
    private static int[] Places(string pattern, IEnumerable<string> names)
    {
        int[] Fitting(Func<string, string> spelling)
        {
            Func<string, bool> matches = Matcher(spelling(pattern));
            return [.. names.Index().Where(name => matches(spelling(name.Item))).Select(name => name.Index)];
        }

        return Fitting(name => name) is [_, ..] exact ? exact : Fitting(CommonNames.Unaccented);
    }

    [GeneratedRegex(@"\[[\w-]+\]|.")]
    private static partial Regex WildcardPiece();
}
