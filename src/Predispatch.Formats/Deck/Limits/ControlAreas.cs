using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The reserve that <c>respot.dat</c> asks of each area of <c>areacont.dat</c>.</summary>
internal static class ControlAreas
{
    private const string Consequence = "no reserve is kept";

    public static ImmutableArray<Reserve> Read(Study study, HydroPlants hydro, ThermalPlants thermal)
    {
        var areas = StudyRecords.InBlocks(study.Files.Records("AREACONT", Consequence), "AREA", "USINA");
        var asked = new StudyRecords(study.Files.Records("RESPOT", Consequence));
        areas.Take("AREA");
        ILookup<int, Card> members = study.ByCode(areas.Take("USINA"), 1, 3, _ => true);
        ILookup<int, Card> windows = study.ByCode(asked.Take("RP"), 5, 7, _ => true);
        List<Reserve> reserves = [];
        foreach (IGrouping<int, Card> area in study.ByCode(asked.Take("LM"), 5, 7, members.Contains))
        {
            bool[] holds = study.Clock.Steps(windows[area.Key], 10, !windows.Contains(area.Key), _ => true);
            double[] up = study.Clock.Steps(area, 10, 0, card => card.Size(26, 35, "reserve"));
            string[] units = [.. members[area.Key].SelectMany(UnitsOf).Distinct()];
            if (units.Length > 0)
            {
                reserves.Add(new Reserve
                {
                    Name = $"Area {area.Key}",
                    Generators = [.. units],
                    Up = study.Clock.Each(t => holds[t] ? up[t] : 0),
                    Penalty = study.Penalties.Grid,
                });
            }
        }

        foreach (Card card in StudyRecords.Read(study.Files.Optional("RESPOTELE", null)))
        {
            if (!StudyRecords.Ends(card))
            {
                study.Remarks.Count("Reserves on flow limits, which are not kept", card.Line.Brief);
            }
        }

        areas.ReportUnknown(study.Remarks);
        asked.ReportUnknown(study.Remarks);
        return [.. reserves];

        IEnumerable<string> UnitsOf(Card card)
        {
            int code = card.Key(10, 12, "plant");
            Quantity? output = card[8] switch { 'H' => hydro.Output(code, 0), 'T' => thermal.Output(code), _ => null };
            if (output is null)
            {
                study.Stray(card);
            }

            return output?.Terms.Select(term => term.Element) ?? [];
        }
    }
}
