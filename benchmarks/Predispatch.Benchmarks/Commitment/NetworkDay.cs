using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Predispatch.Benchmarks.Commitment;

/// <summary>
/// A day in the 2020 format of UnitCommitment.jl. Its balance and its flow limits are soft; here the load may be shed
/// at that penalty, a rating passed at its own, and the limits after a loss are hard.
/// </summary>
internal static class NetworkDay
{
    private const double UsualOverloadCost = 5000;

    public static Case Read(string path)
    {
        using var stream = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        JsonNode file = JsonNode.Parse(stream)!;
        int hours = (int)file["Parameters"]!["Time (h)"]!;
        IEnumerable<(string Name, JsonNode Item)> Section(string name) =>
            file[name]!.AsObject().Select(entry => (entry.Key, entry.Value!));
        Generator[] units = [.. Section("Generators").Select(unit => ReadUnit(unit.Name, unit.Item))];
        var spinning = new Reserve
        {
            Name = "Spinning",
            Generators = [.. units.Select(unit => unit.Name)],
            Up = SeriesOf(file["Reserves"]!["Spinning (MW)"]!),
            SharesRamp = true,
        };
        return new Case
        {
            Name = Path.GetFileName(path).Split('.')[0],
            Horizon = new Horizon { Periods = hours },
            DeficitCost = (double)file["Parameters"]!["Power balance penalty ($/MW)"]!,
            Buses = [.. Section("Buses").Select(bus => new Bus { Number = NumberOf(bus.Name) })],
            Load = new LoadProfile
            {
                Buses = Section("Buses")
                    .ToImmutableSortedDictionary(bus => NumberOf(bus.Name), bus => SeriesOf(bus.Item["Load (MW)"]!)),
            },
            Branches = [.. Section("Transmission lines").Select(line => ReadLine(line.Name, line.Item))],
            Generators = [.. units],
            Reserves = [spinning],
            Contingencies = new Contingencies
            {
                Branches = [.. Section("Contingencies").Select(loss => (string)loss.Item["Affected lines"]![0]!)],
            },
        };
    }

    private static int NumberOf(string bus) => int.Parse(bus.AsSpan(1), provider: null);

    private static double[] Figures(JsonNode list) => [.. list.AsArray().Select(figure => (double)figure!)];

    private static Series SeriesOf(JsonNode node) => node is JsonArray ? Series.Compact(Figures(node)) : (double)node;

    private static Branch ReadLine(string name, JsonNode line) => new Branch
    {
        Name = name,
        From = NumberOf((string)line["Source bus"]!),
        To = NumberOf((string)line["Target bus"]!),
        Reactance = 1 / (double)line["Susceptance (S)"]!,
        OverloadCost = (double?)line["Flow limit penalty ($/MW)"] ?? UsualOverloadCost,
    }
    .WithRating((double?)line["Normal flow limit (MW)"] ?? 0)
    .WithEmergencyLimit((double?)line["Emergency flow limit (MW)"] ?? 0);

    private static Generator ReadUnit(string name, JsonNode unit)
    {
        double Figure(string key) => (double)unit[key]!;
        double[] power = Figures(unit["Production cost curve (MW)"]!);
        double[] costs = Figures(unit["Production cost curve ($)"]!), delays = Figures(unit["Startup delays (h)"]!);
        CostPoint[] curve = [.. power.Zip(costs, (mw, cost) => new CostPoint(mw, cost)).DistinctBy(at => at.PowerMW)];
        return new Generator
        {
            Name = name,
            Bus = NumberOf((string)unit["Bus"]!),
            Commit = true,
            Min = power[0],
            Max = power[^1],
            Cost = curve is [var only] ? new UnitCost { Constant = only.Cost } : new UnitCost { Points = [.. curve] },
            StartCost = [.. delays.Zip(Figures(unit["Startup costs ($)"]!), (off, cost) => new StartCostStep(off, cost))],
            RampUp = Figure("Ramp up limit (MW)"),
            RampDown = Figure("Ramp down limit (MW)"),
            StartupLimit = Figure("Startup limit (MW)"),
            ShutdownLimit = Figure("Shutdown limit (MW)"),
            MinUpHours = Figure("Minimum uptime (h)"),
            MinDownHours = Figure("Minimum downtime (h)"),
            InitialHours = Figure("Initial status (h)"),
            Initial = Figure("Initial status (h)") > 0 ? Figure("Initial power (MW)") : null,
        };
    }
}
