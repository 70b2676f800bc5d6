using System.Text.RegularExpressions;
using static Predispatch.Formats.Yaml.ConstraintSections;
using static Predispatch.Formats.Yaml.WaterSections;
using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>The case file: its top-level keys, in the order in which they build on each other.</summary>
internal static partial class YamlCase
{
    private const int Format = 1;

    private static readonly Shape<Case> Objective = new Shape<Case>("the objective", new())
        .Key("costWeight", Number, c => c.CostWeight, (c, v) => c with { CostWeight = v },
            "Times the generation cost; 1 by default.")
        .Key("lossWeight", Number, c => c.LossWeight, (c, v) => c with { LossWeight = v },
            "The price of one MWh of line losses; 0 by default.");

    private static readonly YamlType<ImmutableArray<string>> Notes = ListOf(Text) with
    {
        Write = notes => Block(notes.Select(note => $"- {Text.Write(note)}")),
    };

    private static readonly Shape<Case> Document = new Shape<Case>("a case file", new())
        .Key("format", (c, _) => c, _ => $"{Format}", () => $$"""{"const": {{Format}} }""",
            "The version of this file format: write format: 1.", required: true)
        .Key("name", (c, node) => c with { Name = Text.Read(node) }, c => Text.Write(c.Name), Text.Schema,
            "The name in results; by default the file's.")
        .Key("horizon", ReadHorizon, WriteHorizon, DaySections.Horizon.Schema,
            "The periods; by default one of 60 minutes.")
        .Key("branchModel", Choice<BranchModel>(), c => c.BranchModel, (c, v) => c with { BranchModel = v },
            "reactance is x times tap; admittance is (r^2 + x^2) / x, with no tap or shift.")
        .Key("objective", ReadObjective, Objective.WriteBlock, Objective.Schema, "The weights of cost and losses.")
        .Key("deficitCost", ReadDeficitCost, WriteDeficitCost, OptionalNumber.Schema,
            "The price of one MWh not served; without it, all load must be served.")
        .Key("network", ReadNetwork, NetworkSections.InPlace.WriteBlock, NetworkSchema,
            "A network or case file, relative to this one, or its elements in place.", required: true)
        .Key("load", DaySections.ReadLoad, c => DaySections.Load.WriteBlock(c.Load), DaySections.Load.Schema,
            "How the load moves through the day.")
        .Key("generators", NetworkSections.EditUnits, _ => null, () => MapSchema(NetworkKeys.UnitEdit.Schema()),
            "Edits to units, by name.")
        .Key("branches", NetworkSections.EditBranches, _ => null, BranchEditsSchema,
            "Edits to branches and DC links, by name.")
        .Key("maneuvers", DaySections.ReadManeuvers, DaySections.WriteManeuvers, DaySections.ManeuversSchema,
            "Elements switched for some periods; later entries win.")
        .Key("reserves", ReadReserves, WriteReserves, ConstraintSections.Reserve.ListSchema, "Spinning reserves.")
        .Key("storage", ReadStorage, c => Store.WriteAll(c.Storage), Store.ListSchema, "Batteries and pumping plants.")
        .Key("reservoirs", ReadReservoirs, WriteReservoirs, WaterSections.Reservoir.ListSchema,
            "Reservoirs, alone or in cascade.")
        .Key("transfers", ReadTransfers, WriteTransfers, WaterSections.Transfer.ListSchema,
            "Canals and pumps between reservoirs.")
        .Key("limits", LimitSection.Read, LimitSection.Write, LimitSection.Limit.ListSchema,
            "Bounds and ramps on weighted sums of flows, outputs and water.")
        .Key("contingencies", ReadContingencies, WriteContingencies, Security.Schema, "N-1 security.")
        .Key("notes", Notes, c => [.. c.Notes], (c, v) => c with { Notes = [.. c.Notes, .. v] },
            "Sentences that are shown as warnings on import.");

    [ThreadStatic]
    private static int _chain;

    public static bool Recognises(string text) => TopKey().IsMatch(text);

    public static Case Read(string path, string text, bool tablesOnly = false) =>
        Read(path, new YamlTree(path, text).Parse(), tablesOnly);

    public static Case Read(string path, YamlNode root, bool tablesOnly = false)
    {
        // A later format may have other keys, so its number is judged before them.
        if (root.Find("format") is { } format && Whole.Read(format) != Format)
        {
            throw format.Fault(
                $"This file has format {Whole.Read(format)}, but this version of Predispatch reads format {Format}.",
                "UnknownFormat");
        }

        Case start = root.Find("network") is YamlScalar { IsNull: false } file
            ? ReadNetworkFile(file, tablesOnly)
            : new Case();
        Case whole = Document.Apply(root, start with { Name = Path.GetFileNameWithoutExtension(path) });
        return root.IdleFaults.Settle(whole);
    }

    /// <summary>Writes the whole case, its network in place.</summary>
    public static void Write(Case source, TextWriter writer)
    {
        foreach (string line in Document.Lines(source))
        {
            writer.WriteLine(line);
        }
    }

    /// <summary>The JSON Schema of the file, unindented.</summary>
    public static string Schema()
    {
        const string head = """{"$schema": "http://json-schema.org/draft-07/schema#", "title": "Predispatch case",""";
        return $"{head} {Document.Schema()[1..]}";
    }

    [GeneratedRegex(
        """^[ {]*"?(format|network)"? *:""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TopKey();

    private static string NetworkSchema() =>
        $$"""{"anyOf": [{"type": "string"}, {{NetworkSections.InPlace.Schema()}}]}""";

    private static string BranchEditsSchema() =>
        MapSchema($$"""{"anyOf": [{{NetworkKeys.BranchEdit.Schema()}}, {{NetworkKeys.LinkEdit.Schema()}}]}""");

    private static Case ReadNetworkFile(YamlScalar file, bool tablesOnly)
    {
        try
        {
            return ++_chain > InputLimits.CaseFileChain
                ? throw file.Fault(
                    $"Case files name each other as their network more than {InputLimits.CaseFileChain} deep, "
                    + "or in a circle.",
                    "InputTooLarge")
                : CaseFile.Read(Beside(file), tablesOnly);
        }
        catch (PredispatchException fault) when (fault.ErrorId is "FileNotFound" or "FileNotReadable")
        {
            throw file.Locate(fault);
        }
        finally
        {
            _chain--;
        }
    }

    // Files travel between systems, so either slash and any letter case will do.
    private static string Beside(YamlScalar file)
    {
        if (file.Text.Contains('\0', StringComparison.Ordinal))
        {
            throw file.Expected("a path");
        }

        string folder = Path.GetDirectoryName(Path.GetFullPath(file.File))!;
        return LetterCase.Fit(Path.GetFullPath(Path.Combine(folder, file.Text.Replace('\\', '/'))));
    }

    private static Case ReadNetwork(Case source, YamlNode node)
    {
        Case network = node is YamlScalar { IsNull: false } ? source : NetworkSections.InPlace.Apply(node, source);
        node.Checked(network, Validation.CheckSettings);
        return node.Checked(network, CaseLimits.Check);
    }

    private static Case ReadHorizon(Case source, YamlNode node)
    {
        Horizon own = source.Horizon, horizon = node.Checked(DaySections.Horizon.Apply(node, own), Validation.Check);
        return own.Periods > 1 && (horizon.Periods, horizon.Minutes) != (own.Periods, own.Minutes)
            ? throw node.Fault(
                $"The network's file has its own horizon ({own}), to which its loads and maneuvers belong. "
                + "Keep it here, and change it with Set-PredispatchHorizon.")
            : source with { Horizon = horizon };
    }

    private static string? WriteHorizon(Case source) =>
        source.Horizon == new Horizon() ? null : DaySections.Horizon.Write(source.Horizon);

    private static Case ReadObjective(Case source, YamlNode node) =>
        node.Checked(Objective.Apply(node, source), Validation.CheckSettings);

    private static Case ReadDeficitCost(Case source, YamlNode node) =>
        node.Checked(source with { DeficitCost = OptionalNumber.Read(node) }, Validation.CheckSettings);

    private static string? WriteDeficitCost(Case source) =>
        source.DeficitCost is null ? null : OptionalNumber.Write(source.DeficitCost);

    private static string? WriteReserves(Case source) => ConstraintSections.Reserve.WriteAll(source.Reserves);

    private static string? WriteContingencies(Case source) =>
        source.Contingencies is null ? null : Security.Write(source.Contingencies);
}
