using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Gathers the records that several files hold for each thermal unit.</summary>
internal sealed class ThermalRecords
{
    private readonly Study _study;
    private readonly ILookup<int, Card> _units;
    private readonly ILookup<(int, int), Card> _machines, _needed, _states, _offers, _paths;

    public ThermalRecords(
        Study study, ILookup<int, Card> units, StudyRecords registry, StudyRecords day, StudyRecords paths)
    {
        (_study, _units) = (study, units);
        (_machines, _needed) = (Sort(registry.Take("CADCONF"), 9, 13, 15), Sort(registry.Take("CADMIN"), 9, 13, 15));
        (_states, _offers) = (Sort(day.Take("INIT"), 1, 19, 21), Sort(day.Take("OPER"), 1, 18, 19));
        _paths = Sort(paths.Take("RAMP"), 1, 5, 7);
    }

    public IEnumerable<ThermalUnit> Units(int plant) =>
        from cards in _units[plant].GroupBy(NumberOf)
        let key = (plant, cards.Key)
        select new ThermalUnit(_study, plant, cards.Key, cards.Last(), [.. _offers[key]])
        {
            Listed = [.. _machines[key].Select(card => card.Key(17, 19, "machine")).Distinct()],
            Needed = _needed[key].Select(card => card.Integer(17, 19, "number of machines")).LastOrDefault(),
            State = _states[key].Select(card => (Card?)card).LastOrDefault(),
            Paths = [.. _paths[key]],
        };

    private static int NumberOf(Card unit) => unit.Key(13, 15, "unit");

    private ILookup<(int, int), Card> Sort(List<Card> cards, int plant, int first, int last)
    {
        var sorted = cards.ToLookup(card => (card.Key(plant, plant + 2, "plant"), card.Key(first, last, "unit")));
        bool IsKnown((int Plant, int Unit) key) => _units[key.Plant].Any(unit => NumberOf(unit) == key.Unit);
        Array.ForEach([.. sorted.Where(unit => !IsKnown(unit.Key)).SelectMany(unit => unit)], _study.Stray);
        return sorted;
    }
}
