using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>
/// The RI records: bounds on each half of Itaipu, and the load of Paraguay, which its 50 Hz half serves.
/// </summary>
internal static class Itaipu
{
    public const int Code = 66, Set50Hz = 1, Set60Hz = 2;

    public static void Add(Study study, HydroPlants hydro)
    {
        List<Card> cards = study.General.Take("RI");
        if (cards.Count == 0 || hydro.Units(Code, Set50Hz).FirstOrDefault() is not { } half)
        {
            cards.ForEach(study.Stray);
            return;
        }

        foreach ((int set, int column, string name) in new[] { (Set50Hz, 27, "50 Hz"), (Set60Hz, 47, "60 Hz") })
        {
            Bounds[] bounds = study.Clock.Steps(cards, 9, Bounds.None, card => card.Bounds(column));
            study.Limits.Bound($"{half.Plant} {name}", hydro.Output(Code, set)!, bounds, study.Penalties.Plant);
        }

        // It is an export, since ONS counts it in no subsystem's demand or price.
        Series load = Series.Compact(study.Clock.Steps(cards, 9, 0, card => 0 - card.Size(67, 76, "load of ANDE")));
        string ande = study.PlantName("ANDE", Code);
        study.Add(
            new Generator { Name = ande, Plant = ande, Kind = "contract", Bus = half.Bus, Min = load, Max = load });
    }
}
