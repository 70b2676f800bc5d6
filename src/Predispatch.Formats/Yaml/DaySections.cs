using System.Globalization;
using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>The horizon, the load and the maneuvers of a case file.</summary>
internal static class DaySections
{
    private static readonly YamlType<(DateTimeOffset? Start, TimeSpan Clock)> Start = new(
        node => Time.Read(node) switch
        {
            { Date: not null } dated => (dated.Instant(TimeSpan.Zero), TimeSpan.Zero),
            var moment => (null, moment.Clock),
        },
        opening => opening.Start is { } start ? Time.Write(Moment.From(start)) : $"\"{opening.Clock:c}\"",
        Time.Schema);

    private static readonly YamlType<IEnumerable<KeyValuePair<int, Series>>> SeriesByNumber = MapOf(Whole, Figures) with
    {
        Write = pairs => Block(pairs.Select(pair => $"{Whole.Write(pair.Key)}: {Figures.Write(pair.Value)}")),
    };

    public static readonly YamlType<ImmutableArray<int>> PeriodNumbers = new(
        ReadPeriods,
        periods => Flow(periods.Select(Whole.Write)),
        () => """{"type": ["array", "integer", "string"], "items": {"type": ["integer", "string"]}}""");

    public static readonly Shape<Horizon> Horizon = new Shape<Horizon>("the horizon", new())
        .Key("start", Start, h => (h.Start, h.Clock), (h, v) => h with { Start = v.Start, Clock = v.Clock },
            "When period 1 begins, as in 2026-03-10T00:00:00-03:00, or a clock time of no particular day; "
            + "by default 00:00.")
        .Key("periods", Whole, h => h.Periods, (h, v) => h with { Periods = v }, "How many; 1 by default.")
        .Key("minutes", Number, h => h.Minutes, (h, v) => h with { Minutes = v }, "The length of each; 60 by default.")
        .Key("pastHours", Number, h => h.PastHours, (h, v) => h with { PastHours = v },
            "In the rest of a day, the hours of the plan that are over; clock times in them are in the past.");

    public static readonly Shape<LoadProfile> Load = new Shape<LoadProfile>("the load", new())
        .Key("factors", Figures, l => l.Factors, (l, v) => l with { Factors = v },
            "Times each bus's load, one for each period; 1 by default.")
        .Key("areas", SeriesByNumber, l => l.Areas, (l, v) => l with { Areas = l.Areas.SetItems(v) },
            "By area number: factors that replace the general ones there.")
        .Key("buses", SeriesByNumber, l => l.Buses, (l, v) => l with { Buses = l.Buses.SetItems(v) },
            "By bus number: MW that replace load and factors there.");

    private static readonly Shape<WrittenManeuver> Maneuver = new Shape<WrittenManeuver>("a maneuver", new())
        .Key("branch", Text, m => m.Branch!, (m, v) => m with { Branch = v }, "The branch or DC link to switch.")
        .Key("bus", Whole, m => m.Bus, (m, v) => m with { Bus = v },
            "The bus to switch, with its branches, units and load.")
        .Key("generator", Text, m => m.Generator!, (m, v) => m with { Generator = v }, "The unit to switch.")
        .Key("action", Choice<ManeuverAction>(), m => m.Action, (m, v) => m with { Action = v }, "open by default.")
        .Key("start", (m, node) => m with { Start = Time.Read(node) }, _ => null, Time.Schema,
            "A clock time such as 03:00, or a date and time; by default the horizon's start.")
        .Key("end", (m, node) => m with { End = Time.Read(node) }, _ => null, Time.Schema,
            "Every period that [start, end) touches is switched; by default the horizon's end.")
        .Key("periods", PeriodNumbers, m => m.Periods, (m, v) => m with { Periods = v },
            "Counted from 1, in place of start and end; 4-8 is a range.");

    public static string ManeuversSchema() => Maneuver.ListSchema();

    public static Case ReadLoad(Case source, YamlNode node)
    {
        LoadProfile load = Load.Apply(node, source.Load);
        foreach ((YamlScalar key, YamlNode value) in node.Entries(""))
        {
            CheckLoad(source, load, key, value);
        }

        int fixedBuses = source.Load.Buses.Count;
        string note =
            $"The network's file gives the load of {fixedBuses} buses in MW, so the load factors do not scale those.";
        return fixedBuses > 0 && (node.Find("factors") ?? node.Find("areas")) is not null
            ? source with { Load = load, Notes = [.. source.Notes, note] }
            : source with { Load = load };
    }

    public static Case ReadManeuvers(Case source, YamlNode node)
    {
        List<YamlNode> items = node.Items("a list of maneuvers, each after a dash");
        node.Checked(items.Count, count => CaseLimits.Check(source.Horizon.Periods, otherElements: count));
        return source with { Maneuvers = [.. source.Maneuvers, .. items.Select(item => ReadManeuver(source, item))] };
    }

    public static string? WriteManeuvers(Case source) => Maneuver.WriteAll(source.Maneuvers.Select(Written));

    private static WrittenManeuver Written(Maneuver maneuver) => new()
    {
        Branch = maneuver.Kind == ElementKind.Branch ? maneuver.Element : null,
        Bus = maneuver.Kind == ElementKind.Bus ? maneuver.BusNumber : WrittenManeuver.NoBus,
        Generator = maneuver.Kind == ElementKind.Generator ? maneuver.Element : null,
        Action = maneuver.Action,
        Periods = [.. maneuver.Periods],
    };

    // Each series is checked alone, so that a fault has its own line.
    private static void CheckLoad(Case source, LoadProfile load, YamlScalar key, YamlNode value)
    {
        var blank = new LoadProfile();
        if (key.Is("factors"))
        {
            key.Checked(blank with { Factors = load.Factors }, part => Validation.Check(part, source));
            return;
        }

        foreach ((YamlScalar name, _) in value.Entries(""))
        {
            int number = Whole.Read(name);
            LoadProfile alone = key.Is("areas")
                ? blank with { Areas = blank.Areas.Add(number, load.Areas[number]) }
                : blank with { Buses = blank.Buses.Add(number, load.Buses[number]) };
            name.Checked(alone, part => Validation.Check(part, source));
        }
    }

    private static Maneuver ReadManeuver(Case source, YamlNode node)
    {
        WrittenManeuver entry = Maneuver.Read(node);
        bool timed = (entry.Start ?? entry.End) is not null;
        static bool NamesElement(YamlScalar key) => key.Is("branch") || key.Is("bus") || key.Is("generator");
        if (node.Entries("").Count(pair => NamesElement(pair.Key)) != 1)
        {
            throw node.Fault("A maneuver names exactly one branch, bus or generator.");
        }

        if (timed == (node.Find("periods") is not null))
        {
            throw node.Fault("A maneuver has either periods, or a start and an end.");
        }

        Maneuver maneuver = node.Within(() => new Maneuver
        {
            Kind = entry.Branch is not null ? ElementKind.Branch
                : entry.Generator is not null ? ElementKind.Generator
                : ElementKind.Bus,
            Element = entry.Branch is not null ? source.Index.Branch(entry.Branch).Name
                : entry.Generator is not null ? source.Generators[source.Index.Generator(entry.Generator)].Name
                : Whole.Write(entry.Bus),
            Action = entry.Action,
            Periods = timed ? Timeline.Periods(source.Horizon, entry.Start, entry.End) : entry.Periods,
        });
        return node.Checked(maneuver, read => Validation.Check(read, source));
    }

    private static ImmutableArray<int> ReadPeriods(YamlNode node)
    {
        List<YamlNode> ranges = node is YamlList list ? list.Values : [node];
        int[] listed = [.. ranges.SelectMany(ReadRange).Take(CaseLimits.Periods + 1)];
        return listed.Length > CaseLimits.Periods
            ? throw node.Fault($"This lists more than {CaseLimits.Periods} periods.", "InputTooLarge")
            : [.. listed.Distinct().Order()];
    }

    private static IEnumerable<int> ReadRange(YamlNode node)
    {
        string? range = (node as YamlScalar)?.Text.Replace("..", "-", StringComparison.Ordinal);
        if (range?.Split('-') is not [{ Length: > 0 } low, var high])
        {
            return [Whole.Read(node)];
        }

        return int.TryParse(low, CultureInfo.InvariantCulture, out int first)
            && int.TryParse(high, CultureInfo.InvariantCulture, out int last)
            && first <= last && last <= CaseLimits.Periods
            ? Enumerable.Range(first, last - first + 1)
            : throw node.Expected("a period or a rising range such as 4-8");
    }

    /// <summary>A maneuver as the file spells it.</summary>
    private sealed record WrittenManeuver
    {
        public const int NoBus = -1;

        public string? Branch { get; init; }

        public int Bus { get; init; } = NoBus;

        public string? Generator { get; init; }

        public ManeuverAction Action { get; init; }

        public Moment? Start { get; init; }

        public Moment? End { get; init; }

        public ImmutableArray<int> Periods { get; init; } = [];
    }
}
