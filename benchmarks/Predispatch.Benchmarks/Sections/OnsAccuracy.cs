using System.Globalization;
using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>How far a day is from DESSEM's results for the same deck.</summary>
/// <param name="MedianPrice">The error per MWh, over subsystems and periods.</param>
/// <param name="Thermal">Errors in energy, summed over plants, as a share of DESSEM's total.</param>
/// <param name="Hydro">Errors in output, summed over subsystems and periods, as a share of DESSEM's total.</param>
internal sealed record OnsAccuracy(double MedianPrice, double MeanPrice, double Thermal, double Hydro)
{
    private const int PlantTotal = 99;

    /// <param name="folder">Has pdo_sist.dat and pdo_term.dat.</param>
    public static OnsAccuracy Of(Result result, string folder)
    {
        var theirs = Rows(folder, "pdo_sist.dat").ToDictionary(
            cells => ((int)Number(cells[0]), cells[2]), cells => (Price: Number(cells[3]), Hydro: Number(cells[9])));
        var pairs = result.Subsystems.Select(row => (Ours: row, Theirs: theirs[(row.Period, row.Subsystem)])).ToArray();
        double[] prices = [.. pairs.Select(pair => Math.Abs(pair.Ours.Price!.Value - pair.Theirs.Price))];
        (int Plant, double Power)[] thermal = [.. Rows(folder, "pdo_term.dat")
            .Where(cells => Number(cells[0]) <= result.Case.Horizon.Periods && Number(cells[4]) == PlantTotal)
            .Select(cells => ((int)Number(cells[2]), Number(cells[6])))];
        double missed = result.Plants.Where(row => row.Kind == "thermal")
            .Select(row => (Plant: row.Code!.Value, Power: -row.PowerMW)).Concat(thermal)
            .GroupBy(row => row.Plant).Sum(plant => Math.Abs(plant.Sum(row => row.Power)));
        double hydro = pairs.Sum(pair => Math.Abs(pair.Ours.HydroMW - pair.Theirs.Hydro));
        return new(
            Figures.Median(prices),
            prices.Average(),
            missed / thermal.Sum(row => row.Power),
            hydro / pairs.Sum(pair => pair.Theirs.Hydro));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static IEnumerable<string[]> Rows(string folder, string name) => File.ReadLines(Path.Combine(folder, name))
        .Select(line => line.Split(';', StringSplitOptions.TrimEntries))
        .Where(cells => cells.Length > 6 && int.TryParse(cells[0], out _));
}
