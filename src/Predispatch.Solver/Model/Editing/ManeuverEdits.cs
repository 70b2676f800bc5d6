namespace Predispatch.Editing;

/// <summary>Which maneuvers to take back. What is null matches any.</summary>
/// <param name="Elements">As the case spells them.</param>
/// <param name="Periods">Only these periods are taken back.</param>
/// <param name="Whole">If a maneuver has exactly these periods, it alone goes, and those that overlap it stay.</param>
internal sealed record ManeuverRemoval(IReadOnlyList<(ElementKind Kind, string Name)>? Elements, ManeuverAction? Action, IReadOnlyList<int>? Periods, bool Whole) : Change;

/// <summary>Adds and removes maneuvers.</summary>
internal static class ManeuverEdits
{
    public static Case Add(Case source, IReadOnlyList<Addition<Maneuver>> additions)
    {
        Change.Each(additions, addition => Validation.Check(addition.Item, source));
        return source with { Maneuvers = source.Maneuvers.AddRange(additions.Select(addition => addition.Item)) };
    }

    public static Case Remove(Case source, IEnumerable<ManeuverRemoval> removals)
    {
        Maneuver[] all = [.. source.Maneuvers];
        List<int>[] left = [.. all.Select(maneuver => maneuver.Periods.ToList())];
        ILookup<(ElementKind, string), int> byElement = Enumerable.Range(0, all.Length).ToLookup(i => (all[i].Kind, all[i].Element));
        Dictionary<(ElementKind, string, ManeuverAction, string), Queue<int>> alike = Enumerable.Range(0, all.Length)
            .GroupBy(i => (all[i].Kind, all[i].Element, all[i].Action, all[i].Periods.ToString()))
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        Change.Each(removals, removal =>
        {
            if (removal is { Whole: true, Elements: [var (kind, name)], Periods: { } periods }
                && alike.GetValueOrDefault((kind, name, removal.Action ?? ManeuverAction.Open, Wording.Ranges(periods)))?.TryDequeue(out int same) == true)
            {
                left[same] = [];
                return;
            }

            IEnumerable<int> named = removal.Elements?.SelectMany(element => byElement[element]) ?? Enumerable.Range(0, all.Length);
            int[] found = [.. named.Where(i => (removal.Action ?? all[i].Action) == all[i].Action && (removal.Periods?.Intersect(all[i].Periods).Any() ?? true))];
            if (found.Length == 0 && removal.Elements is { } elements)
            {
                string has = Wording.List(named.Select(i => all[i].ToString()), 4);
                throw new PredispatchException(
                    "UnknownManeuver",
                    $"Case '{source.Name}' has no such maneuver on "
                    + $"{Wording.List(elements.Select(element => element.Name))}.{(has.Length > 0 ? $" It has: {has}." : "")}");
            }

            foreach (int i in found)
            {
                left[i] = [.. left[i].Except(removal.Periods ?? left[i])];
            }
        });
        return source with { Maneuvers = [.. all.Select((maneuver, i) => maneuver with { Periods = [.. left[i]] }).Where(maneuver => !maneuver.Periods.IsEmpty)] };
    }
}
