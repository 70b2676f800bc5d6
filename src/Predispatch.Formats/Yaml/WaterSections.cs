using static Predispatch.Formats.Yaml.ConstraintSections;
using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>The reservoirs and transfers of a case file.</summary>
internal static class WaterSections
{
    public static readonly Shape<Reservoir> Reservoir = new Shape<Reservoir>("a reservoir", new())
        .Key("name", Text, r => r.Name, (r, v) => r with { Name = v }, NameMeaning, required: true)
        .Key("generators", Names, r => [.. r.Generators], (r, v) => r with { Generators = v },
            "The units that it feeds.")
        .Key("productivity", Number, r => r.Productivity, (r, v) => r with { Productivity = v },
            "MW per m3/s turbined; 1 by default.")
        .Key("inflow", Figures, r => r.Inflow, (r, v) => r with { Inflow = v }, "Its own inflow, in m3/s.")
        .Key("minOutflow", Figures, r => r.MinOutflow, (r, v) => r with { MinOutflow = v },
            "m3/s at least, turbined and spilled together.")
        .Key("maxOutflow", Figures, r => r.MaxOutflow, (r, v) => r with { MaxOutflow = v },
            "m3/s at most, turbined and spilled together.")
        .Key("maxSpill", Figures, r => r.MaxSpill, (r, v) => r with { MaxSpill = v }, "m3/s at most.")
        .Key("minVolume", Figures, r => r.MinVolume, (r, v) => r with { MinVolume = v }, "hm3 at least.")
        .Key("maxVolume", Figures, r => r.MaxVolume, (r, v) => r with { MaxVolume = v }, "hm3 at most.")
        .Key("initialVolume", Number, r => r.InitialVolume, (r, v) => r with { InitialVolume = v },
            "hm3 before period 1.", required: true)
        .Key("finalVolume", OptionalNumber, r => r.FinalVolume, (r, v) => r with { FinalVolume = v },
            "hm3 at least at the end; by default initialVolume, or minVolume if there is a waterValue.")
        .Key("waterValue", OptionalNumber, r => r.WaterValue, (r, v) => r with { WaterValue = v },
            "Per hm3 that is here at the end, or on its way here.")
        .Key("downstream", Text, r => r.Downstream!, (r, v) => r with { Downstream = v },
            "The reservoir that receives its outflow.")
        .Key("travelHours", Number, r => r.TravelHours, (r, v) => r with { TravelHours = v },
            "The time that the outflow takes to arrive.")
        .Key("priorOutflow", Figures, r => r.PriorOutflow, (r, v) => r with { PriorOutflow = v },
            "m3/s that arrive downstream during the first travelHours.");

    public static readonly Shape<Transfer> Transfer = new Shape<Transfer>("a transfer", new())
        .Key("name", Text, t => t.Name, (t, v) => t with { Name = v }, NameMeaning, required: true)
        .Key("from", Text, t => t.From, (t, v) => t with { From = v }, "The reservoir it draws from.", required: true)
        .Key("to", Text, t => t.To, (t, v) => t with { To = v }, "The reservoir it fills.", required: true)
        .Key("min", Figures, t => t.Min, (t, v) => t with { Min = v },
            "m3/s at least; negative for a canal that can run backwards.")
        .Key("max", Figures, t => t.Max, (t, v) => t with { Max = v }, "m3/s at most.")
        .Key("bus", OptionalWhole, t => t.Bus, (t, v) => t with { Bus = v }, "Where a pump draws its power.")
        .Key("consumption", Number, t => t.Consumption, (t, v) => t with { Consumption = v },
            "MW that a pump draws for each m3/s.");

    public static Case ReadReservoirs(Case source, YamlNode node)
    {
        Case read = source with
        {
            Reservoirs = Append(source.Reservoirs, node, Reservoir.Read, source, Validation.Check, lake => lake with
            {
                Generators = UnitNames(source, lake.Generators),
            }),
        };
        YamlNode Item(int i) => node.Items("").ElementAtOrDefault(i - source.Reservoirs.Length) ?? node;
        Validation.CheckCascade(read, (i, fault) => Item(i).Locate(fault));
        var spelled = read.Reservoirs.Select(lake => lake.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        Reservoir Respelled(Reservoir lake) =>
            spelled.TryGetValue(lake.Downstream!, out string? name) ? lake with { Downstream = name } : lake;
        return read with { Reservoirs = [.. read.Reservoirs.Select(Respelled)] };
    }

    public static Case ReadTransfers(Case source, YamlNode node) => source with
    {
        Transfers = Append(source.Transfers, node, Transfer.Read, source, Validation.Check, way => way with
        {
            From = ReservoirName(source, way.From),
            To = ReservoirName(source, way.To),
        }),
    };

    public static string? WriteReservoirs(Case source) => Reservoir.WriteAll(source.Reservoirs);

    public static string? WriteTransfers(Case source) => Transfer.WriteAll(source.Transfers);

    public static string ReservoirName(Case source, string typed) =>
        source.Reservoirs[source.Index.Reservoir(typed)].Name;
}
