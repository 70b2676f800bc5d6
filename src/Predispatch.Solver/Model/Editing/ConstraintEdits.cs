namespace Predispatch.Editing;

/// <summary>The families of operating constraints.</summary>
public enum ConstraintKind
{
    Limit,
    Reserve,
    Storage,
    Reservoir,
    Contingency,
    Transfer,
}

/// <summary>Which constraints to remove. A contingency goes by its branch.</summary>
internal sealed record ConstraintRemoval(ConstraintKind? Kind, string Name) : CaseChange;

/// <summary>Adds and removes operating constraints.</summary>
internal static class ConstraintEdits
{
    private static readonly ConstraintFamily<SumLimit> Limits =
        new(ConstraintKind.Limit, (limit, name) => limit with { Name = name }, Validation.Check);

    private static readonly ConstraintFamily<Reserve> Reserves =
        new(ConstraintKind.Reserve, (reserve, name) => reserve with { Name = name }, Validation.Check);

    private static readonly ConstraintFamily<Storage> Stores =
        new(ConstraintKind.Storage, (store, name) => store with { Name = name }, Validation.Check);

    private static readonly ConstraintFamily<Reservoir> Reservoirs =
        new(ConstraintKind.Reservoir, (lake, name) => lake with { Name = name }, Validation.Check);

    private static readonly ConstraintFamily<Transfer> Transfers =
        new(ConstraintKind.Transfer, (transfer, name) => transfer with { Name = name }, Validation.Check);

    public static Case Add(Case source, IEnumerable<Addition<Transfer>> transfers) =>
        source with { Transfers = Append(source, source.Transfers, transfers, Transfers) };

    public static Case Add(Case source, IEnumerable<Addition<SumLimit>> limits) =>
        source with { Limits = Append(source, source.Limits, limits, Limits) };

    public static Case Add(Case source, IEnumerable<Addition<Reserve>> reserves) =>
        source with { Reserves = Append(source, source.Reserves, reserves, Reserves) };

    public static Case Add(Case source, IEnumerable<Addition<Storage>> stores) =>
        source with { Storage = Append(source, source.Storage, stores, Stores) };

    /// <summary>A typed reservoir may name one downstream that a later command adds; rows must be complete.</summary>
    public static Case Add(Case source, IReadOnlyList<Addition<Reservoir>> reservoirs, Action<string> warn)
    {
        ImmutableArray<Reservoir> all = Append(source, source.Reservoirs, reservoirs, Reservoirs);
        var names = all.ToDictionary(lake => lake.Name, lake => lake.Name, StringComparer.OrdinalIgnoreCase);
        string? Spelt(string? name) => name is null ? null : names.GetValueOrDefault(name, name);
        all = [.. all.Select(lake => lake with { Downstream = Spelt(lake.Downstream) })];
        IEnumerable<Reservoir> complete = all.Select((lake, i) => Awaits(i) ? lake with { Downstream = null } : lake);
        Validation.CheckCascade(
            source with { Reservoirs = [.. complete] },
            (i, fault) => PlaceOf(i) is { } place ? fault.At(place) : fault);
        foreach (Reservoir lake in all.Where((_, i) => i >= source.Reservoirs.Length && Awaits(i)))
        {
            warn(
                $"{lake} flows into '{lake.Downstream}', which must be added before the case is "
                + $"solved.{Wording.Suggestion(lake.Downstream!, names.Keys.Where(name => name != lake.Name))}");
        }

        return source with { Reservoirs = all };

        string? PlaceOf(int i) => i < source.Reservoirs.Length ? null : reservoirs[i - source.Reservoirs.Length].Place;
        bool Awaits(int i) => PlaceOf(i) is null && all[i].Downstream is { } below && !names.ContainsKey(below);
    }

    /// <summary>Joins the lists. A case has one rating factor, and keeps it if none is given.</summary>
    public static Case Add(Case source, IReadOnlyList<Addition<Contingencies>> additions, double? ratingFactor)
    {
        CaseChange.Each(additions, addition => Validation.Check(addition.Item, source));
        Contingencies[] parts = [source.Contingencies ?? new(), .. additions.Select(addition => addition.Item)];
        bool all = parts.Any(part => part.All);
        var joined = new Contingencies
        {
            All = all,
            Branches = all ? [] : [.. parts.SelectMany(part => part.Branches).Distinct()],
            RatingFactor = ratingFactor ?? parts[0].RatingFactor,
        };
        Validation.Check(joined, source);
        return all || !joined.Branches.IsEmpty ? source with { Contingencies = joined } : source;
    }

    public static Case Remove(Case source, IEnumerable<ConstraintRemoval> removals)
    {
        string[] lost = source.Contingencies is { All: true }
            ? [.. source.Branches.Select(branch => branch.Name)]
            : [.. source.Contingencies?.Branches ?? []];
        IEnumerable<object>[] families =
            [source.Limits, source.Reserves, source.Storage, source.Reservoirs, lost, source.Transfers];
        ILookup<string, ConstraintKind> kinds = families
            .SelectMany((family, kind) => family.Select(item => (Name: item.ToString()!, Kind: (ConstraintKind)kind)))
            .ToLookup(item => item.Name, item => item.Kind, StringComparer.OrdinalIgnoreCase);
        var gone = new HashSet<(ConstraintKind, string)>();
        CaseChange.Each(removals, removal => gone.UnionWith(Find(source, kinds, removal)));

        ImmutableArray<string> stillLost = Left(ConstraintKind.Contingency, lost);
        ImmutableArray<Reservoir> lakes = Left(ConstraintKind.Reservoir, source.Reservoirs);
        foreach (Reservoir lake in lakes.Where(lake => IsGone(ConstraintKind.Reservoir, lake.Downstream)))
        {
            throw new PredispatchException(
                "InvalidValue", $"{lake} flows into {lake.Downstream}, which therefore cannot go alone. Remove both.");
        }

        ImmutableArray<SumLimit> limits = Left(ConstraintKind.Limit, source.Limits);
        ImmutableArray<Transfer> transfers = Left(ConstraintKind.Transfer, source.Transfers);
        IEnumerable<(string User, string Lake)> uses =
        [
            .. limits.SelectMany(limit => limit.WaterTerms.Select(term => (limit.Name, term.Element))),
            .. transfers.SelectMany(way => new[] { (way.Name, way.From), (way.Name, way.To) }),
        ];
        foreach ((string user, string lake) in uses.Where(use => IsGone(ConstraintKind.Reservoir, use.Lake)))
        {
            throw new PredispatchException(
                "InvalidValue", $"'{user}' names {lake}, which therefore cannot go alone. Remove both.");
        }

        return source with
        {
            Limits = limits,
            Transfers = transfers,
            Reserves = Left(ConstraintKind.Reserve, source.Reserves),
            Storage = Left(ConstraintKind.Storage, source.Storage),
            Reservoirs = lakes,
            Contingencies = stillLost.Length == lost.Length ? source.Contingencies
                : stillLost.IsEmpty ? null
                : source.Contingencies! with { All = false, Branches = stillLost },
        };

        bool IsGone(ConstraintKind kind, object? item) => gone.Contains((kind, $"{item}".ToUpperInvariant()));
        ImmutableArray<T> Left<T>(ConstraintKind kind, IEnumerable<T> all) => [.. all.Where(one => !IsGone(kind, one))];
    }

    private static (ConstraintKind, string)[] Find(
        Case source, ILookup<string, ConstraintKind> kinds, ConstraintRemoval removal)
    {
        string name = removal.Name;
        bool wildcard = Selection.IsWildcard(name) && !kinds.Contains(name);
        bool looksLikeBranch = removal.Kind is null && name.Contains('-') && char.IsAsciiDigit(name[0]);
        bool isContingency = removal.Kind is ConstraintKind.Contingency || looksLikeBranch;
        if (!wildcard && !kinds.Contains(name) && source.Contingencies is not null && isContingency)
        {
            name = source.Index.Branch(name).Name;
        }

        bool IsMeant(ConstraintKind kind) => kind == (removal.Kind ?? kind);
        IEnumerable<string> known = kinds.Where(group => group.Any(IsMeant)).Select(group => group.Key);
        (ConstraintKind Kind, string Name)[] found = [.. (wildcard ? known.Where(Selection.Matcher(name)) : [name])
            .SelectMany(match => kinds[match].Where(IsMeant).Select(kind => (kind, match.ToUpperInvariant())))];
        string what = removal.Kind?.ToString().ToLowerInvariant() ?? "constraint";
        return wildcard || found.Length == 1 ? found
            : found.Length == 0 ? throw new PredispatchException(
                "UnknownElement", $"Case '{source.Name}' has no {what} '{name}'.{Wording.Suggestion(name, known)}")
            : throw new PredispatchException(
                "AmbiguousElement",
                $"'{name}' is both {Wording.List(found.Select(match => match.Kind.ToString()))}. Choose with -Kind.");
    }

    /// <summary>Checks each newcomer, and calls a nameless one Reserve, Reserve2 and so on.</summary>
    private static ImmutableArray<T> Append<T>(
        Case source, ImmutableArray<T> present, IEnumerable<Addition<T>> additions, ConstraintFamily<T> family)
        where T : notnull
    {
        var names = new HashSet<string>(present.Select(item => item.ToString()!), StringComparer.OrdinalIgnoreCase);
        (ConstraintKind kind, Func<T, string, T> rename, Action<T, Case> check) = family;
        List<T> all = [.. present];
        int suffix = 0;
        CaseChange.Each(additions, addition =>
        {
            string name = addition.Item.ToString()!;
            bool given = name.Length > 0;
            while (!given && (name.Length == 0 || names.Contains(name)))
            {
                name = ++suffix == 1 ? $"{kind}" : $"{kind}{suffix}";
            }

            all.Add(names.Add(name) ? rename(addition.Item, name) : throw new PredispatchException(
                "DuplicateElement",
                $"{kind} '{name}' is in case '{source.Name}' already. "
                + "Choose another name, or take it out first with Remove-PredispatchConstraint."));
            check(all[^1], source);
        });
        return [.. all];
    }

    private sealed record ConstraintFamily<T>(ConstraintKind Kind, Func<T, string, T> Rename, Action<T, Case> Check);
}
