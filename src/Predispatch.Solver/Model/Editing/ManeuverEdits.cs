namespace Predispatch.Editing;

/// <summary>Which maneuvers to take back. What is null matches any.</summary>
/// <param name="Elements">As the case spells them.</param>
/// <param name="Periods">Only these periods are taken back.</param>
/// <param name="Whole">If a maneuver has exactly these periods, it alone goes, and those that overlap it stay.</param>
internal sealed record ManeuverRemoval(
    IReadOnlyList<(ElementKind Kind, string Name)>? Elements,
    ManeuverAction? Action,
    IReadOnlyList<int>? Periods,
    bool Whole) : CaseChange;

/// <summary>Adds and removes maneuvers.</summary>
internal static class ManeuverEdits
{
    public static Case Add(Case source, IReadOnlyList<Addition<Maneuver>> additions)
    {
        CaseChange.Each(additions, addition => Validation.Check(addition.Item, source));
        return source with { Maneuvers = source.Maneuvers.AddRange(additions.Select(addition => addition.Item)) };
    }

    public static Case Remove(Case source, IEnumerable<ManeuverRemoval> removals)
    {
        Maneuver[] all = [.. source.Maneuvers];
        List<int>[] left = [.. all.Select(maneuver => maneuver.Periods.ToList())];
        int[] places = [.. Enumerable.Range(0, all.Length)];
        ILookup<(ElementKind, string), int> byElement = places.ToLookup(i => (all[i].Kind, all[i].Element));
        Dictionary<(ElementKind, string, ManeuverAction, string), Queue<int>> alike = Enumerable.Range(0, all.Length)
            .GroupBy(i => (all[i].Kind, all[i].Element, all[i].Action, all[i].Periods.ToString()))
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        CaseChange.Each(removals, removal =>
        {
            ManeuverAction action = removal.Action ?? ManeuverAction.Open;
            if (removal is { Whole: true, Elements: [var (kind, name)], Periods: { } periods }
                && alike.TryGetValue((kind, name, action, Wording.Ranges(periods)), out Queue<int>? twins)
                && twins.TryDequeue(out int same))
            {
                left[same] = [];
                return;
            }

            IEnumerable<int> named = removal.Elements?.SelectMany(element => byElement[element]) ?? places;
            bool Acts(int i) => (removal.Action ?? all[i].Action) == all[i].Action;
            bool Overlaps(int i) => removal.Periods?.Intersect(all[i].Periods).Any() ?? true;
            int[] found = [.. named.Where(Acts).Where(Overlaps)];
            if (found.Length == 0 && removal.Elements is { } elements)
            {
                string has = Wording.List(named.Select(i => all[i].ToString()), 4);
                string wanted = Wording.List(elements.Select(element => element.Name));
                string hint = has.Length > 0 ? $" It has: {has}." : "";
                throw new PredispatchException(
                    "UnknownManeuver", $"Case '{source.Name}' has no such maneuver on {wanted}.{hint}");
            }

            foreach (int i in found)
            {
                left[i] = [.. left[i].Except(removal.Periods ?? left[i])];
            }
        });
        IEnumerable<Maneuver> shortened = all.Select((maneuver, i) => maneuver with { Periods = [.. left[i]] });
        return source with { Maneuvers = [.. shortened.Where(maneuver => !maneuver.Periods.IsEmpty)] };
    }
}
