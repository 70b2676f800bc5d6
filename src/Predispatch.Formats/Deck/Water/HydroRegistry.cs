using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Finds the plants that the UH records name in <c>hidr.dat</c>.</summary>
internal static class HydroRegistry
{
    /// <returns>By code, in the deck's order. Each flows into another of them, or into none.</returns>
    public static OrderedDictionary<int, HydroPlant> Read(Study study)
    {
        string path = study.Files.Required("CADUSIH", "hidr.dat");
        byte[] bytes = TextFile.ReadBytes(path, InputLimits.FileBytes);
        int size = Array.Find([HydroPlant.Size, HydroPlant.WideSize], each => bytes.Length % each == 0);
        int count = size > 0 ? bytes.Length / size : throw new PredispatchException(
            "InvalidNetworkFile",
            $"The file has {bytes.Length} bytes, which is no whole number of records of {HydroPlant.Size} or "
            + $"{HydroPlant.WideSize} bytes. Copy it from the deck again, as a binary file.").At(path);
        Dictionary<int, HydroPlant> registry = [];
        bool Has(int code) => code >= 1 && code <= count;
        HydroPlant Plant(int code) => registry.GetValueOrDefault(code)
            ?? (registry[code] = new HydroPlant(code, bytes.AsMemory((code - 1) * size, size)));
        foreach (IGrouping<int, Card> changes in study.ByCode(study.General.Take("AC"), 5, 7, Has))
        {
            foreach (Card card in changes.Where(card => Has(changes.Key) && !Plant(changes.Key).Change(card)))
            {
                study.Remarks.Count(
                    "AC changes of unknown kinds, skipped", $"{Card.Quote(card.Field(10, 15))} in {card.Line.Brief}");
            }
        }

        Dictionary<int, int> subsystems = [];
        study.General.Take("REE").ForEach(card => subsystems[card.Key(7, 8, "basin")] = card.Key(10, 11, "subsystem"));
        OrderedDictionary<int, HydroPlant> plants = [];
        foreach (Card card in study.General.Take("UH"))
        {
            int code = card.Key(5, 7, "plant"), basin = card.Key(25, 26, "basin");
            if (!Has(code) || !Plant(code).IsSound)
            {
                throw card.Line.Fault(
                    $"{Path.GetFileName(path)}, with the AC changes, has no usable record of plant {code}. "
                    + "Check the code, and that both files come from one deck.");
            }

            HydroPlant plant = plants.TryAdd(code, Plant(code)) ? Plant(code)
                : throw card.Line.Fault($"Plant {code} has two UH records. Keep one.", "DuplicateElement");
            plant.Name = study.PlantName(string.IsNullOrWhiteSpace(plant.Name) ? card.Word(10, 21) : plant.Name, code);
            plant.Subsystem = subsystems.GetValueOrDefault(basin, basin);
            plant.InitialVolume = plant.VolumeAtPercent(Math.Min(100, card.Size(30, 39, "initial volume") ?? 0));
            plant.Evaporates = card[40] == '1';
            if (card.Figure(50, 59, "dead volume") > 0)
            {
                study.Remarks.Count("Reservoirs taken to have filled their dead volume", plant.Name);
            }
        }

        foreach (HydroPlant plant in plants.Values)
        {
            for (int step = 0; !plants.ContainsKey(plant.Below) && plant.Below != 0; step++)
            {
                plant.Below = Has(plant.Below) && step < 1000 ? Plant(plant.Below).Below : 0;
            }
        }

        RefuseCircles(plants, path);
        return plants;
    }

    private static void RefuseCircles(OrderedDictionary<int, HydroPlant> plants, string path)
    {
        foreach (HydroPlant plant in plants.Values)
        {
            for (int at = plant.Below, step = 0; at != 0 && step < plants.Count; at = plants[at].Below, step++)
            {
                if (at == plant.Code)
                {
                    throw new PredispatchException(
                        "InvalidValue",
                        $"The water of {plant.Name} comes back to it. Check the AC NUMJUS records.").At(path);
                }
            }
        }
    }
}
