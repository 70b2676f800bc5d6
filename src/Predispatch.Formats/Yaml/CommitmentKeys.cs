using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>The keys that say when a unit may run.</summary>
internal static class CommitmentKeys
{
    private const string FlagSchema = """{"enum": [true, false, 1, 0]}""";

    private static readonly YamlType<Series> Flags = new(
        node => node is YamlList list ? Series.PerPeriod(list.Values.Select(ReadFlag)) : ReadFlag(node),
        flags => flags.IsConstant ? Flag.Write(flags[0] != 0) : Figures.Write(flags),
        () => $$"""{"anyOf": [{{FlagSchema}}, {"type": "array", "items": {{FlagSchema}} }]}""");

    private static readonly YamlType<Series?> OptionalFlags = new(
        node => node.IsNull ? null : Flags.Read(node),
        flags => Flags.Write(flags!.Value),
        () => $$"""{"anyOf": [{"type": "null"}, {{Flags.Schema()}}]}""");

    private static readonly YamlType<string?> OptionalText = new(
        node => node.IsNull ? null : Text.Read(node),
        text => Text.Write(text!),
        () => """{"type": ["string", "number", "null"]}""");

    private static readonly YamlType<ItemList<StartCostStep>> Steps = Several(Pair<StartCostStep>(
        "a step as [hours off, cost]", (hours, cost) => new(hours, cost), step => (step.HoursOff, step.Cost)));

    private static readonly YamlType<ItemList<StartCostStep>> StartCost = new(
        node => node is YamlScalar { IsNull: false } ? [new StartCostStep(0, Number.Read(node))] : Steps.Read(node),
        steps => steps is [{ HoursOff: 0 } only] ? Number.Write(only.Cost) : Steps.Write(steps),
        () => $$"""{"anyOf": [{{Number.Schema()}}, {{Steps.Schema()}}]}""");

    private static readonly YamlType<ItemList<TrajectoryPoint>> Trajectory = Several(Pair<TrajectoryPoint>(
        "a point as [hours, MW]", (hours, power) => new(hours, power), point => (point.Hours, point.PowerMW)));

    public static readonly Shape<Generator> Unit = new Shape<Generator>("a unit", new())
        .Key("commit", Flag, g => g.Commit, (g, v) => g with { Commit = v },
            "Whether the solver decides when it runs. Off, it makes nothing and costs nothing.")
        .Key("committed", OptionalFlags, g => g.Committed, (g, v) => g with { Committed = v },
            "Holds a committed unit on (1) or off (0), throughout or in each period; null frees it.")
        .Key("minUpHours", Number, g => g.MinUpHours, (g, v) => g with { MinUpHours = v },
            "The shortest spell on, trajectories included.")
        .Key("minDownHours", Number, g => g.MinDownHours, (g, v) => g with { MinDownHours = v },
            "The shortest spell off.")
        .Key("initialHours", OptionalNumber, g => g.InitialHours, (g, v) => g with { InitialHours = v },
            "How long it has been on before period 1; negative, how long off.")
        .Key("startCost", StartCost, g => g.StartCost, (g, v) => g with { StartCost = v },
            "The cost of a start, or [hours off, cost] pairs from hot to cold.")
        .Key("stopCost", Number, g => g.StopCost, (g, v) => g with { StopCost = v }, "The cost of a stop.")
        .Key("mustRun", Flags, g => g.MustRun, (g, v) => g with { MustRun = v },
            "Keeps it on, throughout or in each period with a 1, unless a maneuver has it out.")
        .Key("group", OptionalText, g => g.Group, (g, v) => g with { Group = v },
            "Of the units in a group, at most one runs at a time.")
        .Key("handover", Flag, g => g.Handover, (g, v) => g with { Handover = v },
            "It needs no trajectory or limit to start or stop just as another such unit of its group stops or starts.")
        .Key("startTrajectory", Trajectory, g => g.StartTrajectory, (g, v) => g with { StartTrajectory = v },
            "Its output after a start, as [hours, MW] pairs up to its minimum.")
        .Key("stopTrajectory", Trajectory, g => g.StopTrajectory, (g, v) => g with { StopTrajectory = v },
            "Its output before a stop, as [hours, MW] pairs from its minimum down to 0.");

    private static double ReadFlag(YamlNode node) => Flag.Read(node) ? 1 : 0;

    private static YamlType<ItemList<T>> Several<T>(YamlType<T> pair) => new(
        node => ListOf(pair).Read(node),
        pairs => Flow(pairs.Select(pair.Write)),
        () => $$"""{"type": ["array", "null"], "items": {{pair.Schema()}} }""");
}
