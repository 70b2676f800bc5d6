using System.Buffers.Binary;

namespace Predispatch.Formats.Deck;

/// <summary>
/// The value of water, from the cuts that DECOMP leaves in <c>cortdeco</c> and maps in <c>mapcut</c>.
/// </summary>
internal static class FutureCost
{
    private const int UsualCutBytes = 26_976, MapBytes = 48_020;

    private const string Consequence =
        "water costs nothing. Give water values from a table with Set-PredispatchReservoir -Path, "
        + "or energy targets with Set-EnergyTarget -Path";

    /// <returns>R$ per hm³ by plant, on the cut that is highest at the initial volumes. Empty without cuts.</returns>
    public static Dictionary<int, double> WaterValues(Study study, OrderedDictionary<int, HydroPlant> plants)
    {
        double rate = study.General.Take("TX").Select(card => card.Size(5, 14, "discount rate")).LastOrDefault() ?? 0;
        string? map = study.Files.Optional("MAPFCF", null);
        if (study.Files.Optional("CORTFCF", Consequence) is not { } path)
        {
            study.Files.Missing.AddRange(
                study.Files.Names("CORTFCF") ? [] : [$"The deck names no cuts, so {Consequence}."]);
            return [];
        }

        byte[] bytes = TextFile.ReadBytes(path, InputLimits.FileBytes);
        (int, int[])? mapped = ReadMap(map, bytes.Length);
        (int size, int[] codes) = mapped ?? Unmapped(study, plants, map);
        double[][] cuts = [.. Chain(bytes, size, study.Calendar.Week, codes.Length, path)];
        double Useful(int code) => plants.TryGetValue(code, out var plant) ? plant.InitialVolume - plant.MinVolume : 0;
        double[] best = cuts.MaxBy(cut => cut[0] + codes.Select((code, i) => cut[i + 1] * Useful(code)).Sum())!;
        study.Remarks.Say("Water has one value at each plant, from the cut that is highest at the initial volumes.");
        foreach (HydroPlant plant in plants.Values.Where(plant => !codes.Contains(plant.Code)))
        {
            study.Remarks.Count(
                "Plants that the cuts leave out, whose water has the value of the next below", plant.Name);
        }

        // The cuts are in thousands of R$, at the end of the study.
        double perSlope = -1000 / Math.Pow(1 + (rate / 100), study.Calendar.StudyHours / 8760);
        var values = codes.Index().ToDictionary(code => code.Item, code => perSlope * best[code.Index + 1]);
        if (mapped is null && AreOutOfOrder(values, plants.Values))
        {
            study.Files.Missing.Add(
                "Many plants' water is worth less than that of the plant below, so the cuts may list other plants than "
                + "the deck. Put the deck's own mapcut in its folder, or check the reservoirs' water values.");
        }

        return values;
    }

    /// <summary>
    /// Water that can be let go is seldom worth less than below. In real cuts that happens at one plant in forty, and
    /// at one in four once the list is off by one place.
    /// </summary>
    private static bool AreOutOfOrder(Dictionary<int, double> values, IEnumerable<HydroPlant> plants)
    {
        double noise = 0.05 * values.Values.Select(Math.Abs).Order().ElementAtOrDefault(values.Count / 2);
        HydroPlant[] inCascade = [.. plants.Where(plant => plant.Below != 0)];
        return inCascade.Count(plant => values[plant.Code] < values[plant.Below] - noise) > inCascade.Length / 10.0;
    }

    private static (int, int[]) Unmapped(Study study, OrderedDictionary<int, HydroPlant> plants, string? map)
    {
        string cause = map is null ? "The deck has no mapcut" : $"{Path.GetFileName(map)} does not fit the cuts";
        study.Remarks.Say($"{cause}, so the cuts are taken to list the deck's plants by rising code.");
        return (UsualCutBytes, [.. plants.Keys.Order()]);
    }

    /// <returns>The bytes of a cut, and the plants in the order of its slopes; null if they make no sense.</returns>
    private static (int, int[])? ReadMap(string? path, int cutBytes)
    {
        byte[] bytes = path is null ? [] : TextFile.ReadBytes(path, InputLimits.FileBytes);
        int Whole(int record, int index) =>
            BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan((record * MapBytes) + (4 * index)));
        if (bytes.Length < 3 * MapBytes || Whole(0, 3) is not (> 0 and < 1000 and var count))
        {
            return null;
        }

        (int size, int[] codes) = (Whole(1, 0), [.. Enumerable.Range(0, count).Select(i => Whole(2, i))]);
        bool fits = size >= 12 + (8 * count) && cutBytes % size == 0
            && codes.All(code => code is > 0 and < 1000) && codes.Distinct().Count() == count;
        return fits ? (size, codes) : null;
    }

    /// <summary>A week's cuts, each a constant and its slopes. Every record points back to the one before it.</summary>
    private static List<double[]> Chain(byte[] bytes, int size, int week, int slopes, string path)
    {
        PredispatchException Fault(string what) => new PredispatchException(
            "InvalidNetworkFile",
            $"{what} Copy it and its mapcut from the deck again, "
            + "or remove it and give water values from a table.").At(path);
        if (bytes.Length == 0 || bytes.Length % size != 0 || size < 12 + (8 * slopes))
        {
            throw Fault($"The file has {bytes.Length} bytes, which is no whole number of {size}-byte cuts.");
        }

        int[] links = [.. Enumerable.Range(0, bytes.Length / size)
            .Select(i => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(i * size)))];
        double[] Cut(int record) => [.. Enumerable.Range(0, slopes + 1)
            .Select(i => BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan((record * size) + 4 + (8 * i))))];

        // The first cut of each week points to none, and the latest week comes first.
        int weeks = links.TakeWhile(link => link == 0).Count();
        if (week > weeks)
        {
            throw Fault($"The file has the cuts of {weeks} weeks, but the study asks for week {week}.");
        }

        List<double[]> cuts = [];
        for (int record = weeks - week; record >= 0; record = Array.IndexOf(links, record + 1, record + 1))
        {
            cuts.Add(Cut(record));
            if (!cuts[^1].All(figure => Math.Abs(figure) < 1e18))
            {
                throw Fault($"Cut {record + 1} holds a figure that is no number.");
            }
        }

        return cuts;
    }
}
