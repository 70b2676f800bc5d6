using System.Text.RegularExpressions;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Pwf;

/// <summary>Reads an ANAREDE PWF case.</summary>
internal static partial class PwfReader
{
    public static bool Recognises(string text) => BusBlockPattern().IsMatch(text);

    public static Case Read(string path, string text)
    {
        var draft = new NetworkDraft(path, "ANAREDE PWF");
        var script = new PwfScript(text, path);
        var network = new PwfNetwork(script, draft.Remarks);
        draft.BaseMVA = network.BaseMVA;
        foreach (PwfBus bus in network.Buses.Values.OfType<PwfBus>())
        {
            draft.Add(ToBus(bus), bus.Line);
        }

        var branches = network.Branches.Values.OfType<PwfBranch>().Where(branch => !network.LostAnEnd(branch));
        draft.Branches.AddRange(branches.Select(branch => (branch.ToBranch(), branch.Line)));
        AddUnits(network, draft);
        PwfLinks.Read(script, draft.Remarks).ForEach(draft.Add);
        if (script.Take("DUSI").Count > 0)
        {
            draft.Remarks.Say(
                "This is a base case of a day-ahead deck. "
                + "Import the deck's desselet.dat to get its plants, DC links and periods.");
        }

        Finish(script, path, draft.Remarks);
        return draft.Build();
    }

    /// <summary>Reports what is left of a script once its reader has taken all it knows.</summary>
    public static void Finish(PwfScript script, string path, Remarks remarks)
    {
        script.ReportSkipped(remarks);
        if (!script.Ended)
        {
            remarks.Count("Files that end without FIM, and so may have been cut short", Path.GetFileName(path));
        }
    }

    public static Bus ToBus(PwfBus bus) =>
        new() { Number = bus.Number, Name = bus.Name, Area = bus.Area, Load = bus.Load, InService = bus.InService };

    /// <summary>The kind of plant that a bus name tells by ONS's convention, as in <c>FURNASUHE008</c>.</summary>
    public static string Kind(string busName) => PlantPattern().Match(busName).Groups[1].Value switch
    {
        "UHE" or "PCH" or "CGH" => "hydro",
        "UTE" or "UNE" or "BIO" => "thermal",
        "EOL" or "UFV" => "renewable",
        _ => "other",
    };

    private static void AddUnits(PwfNetwork network, NetworkDraft draft)
    {
        HashSet<int> connected = [.. draft.Branches.SelectMany(entry => new[] { entry.Branch.From, entry.Branch.To })];
        foreach (PwfBus bus in network.Buses.Values.OfType<PwfBus>())
        {
            // A consumer fed only by DC links, such as a smelter, is written as the reference of its own island.
            BusRole role = bus.Generation < 0 && !connected.Contains(bus.Number) ? BusRole.Load : bus.Role;
            if (network.Limits.TryGetValue(bus.Number, out (double Min, double Max, SourceLine Line) limits))
            {
                var unit = new Generator { Bus = bus.Number, Min = limits.Min, Max = limits.Max };
                draft.Units.Add((unit with { Kind = Kind(bus.Name) }, limits.Line));
                if (bus.Generation < Math.Min(0, limits.Min))
                {
                    draft.Remarks.Count(
                        "Units whose negative output in the file is below their DGER minimum, "
                        + "so that they no longer consume it",
                        $"G{bus.Number}");
                }
            }
            else if (BusGeneration.Unit(bus.Number, role, bus.Generation, draft.Remarks) is { } unit)
            {
                draft.Units.Add((unit with { Kind = Kind(bus.Name) }, bus.Line));
            }
        }
    }

    [GeneratedRegex(@"^DBAR\b", RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BusBlockPattern();

    [GeneratedRegex(@"([A-Z]{3})[-0-9]{3}$")]
    private static partial Regex PlantPattern();
}
