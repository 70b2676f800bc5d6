using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>
/// The operating constraints of a case file. Elements are kept under the names that the case gives them.
/// </summary>
internal static class ConstraintSections
{
    private const string NameMeaning = "The name in results and messages.";

    private static readonly YamlType<ImmutableArray<string>> Names = ListOf(Text);
    private static readonly YamlType<IEnumerable<KeyValuePair<string, double>>> Weights = MapOf(Text, Number);

    public static readonly Shape<SumLimit> Limit = new Shape<SumLimit>("a limit", new())
        .Key("name", Text, l => l.Name, (l, v) => l with { Name = v }, NameMeaning, required: true)
        .Key("branches", Weights, l => Pairs(l.Branches), (l, v) => l with { Branches = Terms(v) },
            "The weight of each flow; a branch named backwards changes sign.")
        .Key("generators", Weights, l => Pairs(l.Generators), (l, v) => l with { Generators = Terms(v) },
            "The weight of each unit's output.")
        .Key(
            "buses",
            MapOf(Whole, Number),
            l => l.Buses.AggregateBy(term => term.Bus, 0.0, (sum, term) => sum + term.Weight),
            (l, v) => l with { Buses = [.. v.Select(pair => new BusTerm(pair.Key, pair.Value))] },
            "The weight of the output of all units at each bus.")
        .Key("min", Figures, l => l.Min, (l, v) => l with { Min = v }, "MW, at least.")
        .Key("max", Figures, l => l.Max, (l, v) => l with { Max = v }, "MW, at most.");

    public static readonly Shape<Reserve> Reserve = new Shape<Reserve>("a reserve", new())
        .Key("name", Text, r => r.Name, (r, v) => r with { Name = v }, NameMeaning, required: true)
        .Key("generators", Names, r => [.. r.Generators], (r, v) => r with { Generators = v },
            "The units that offer it.", required: true)
        .Key("up", Figures, r => r.Up, (r, v) => r with { Up = v }, "MW required.", required: true)
        .Key("minutes", OptionalNumber, r => r.Minutes, (r, v) => r with { Minutes = v },
            "The time to deliver it; by default one period.");

    public static readonly Shape<Storage> Store = new Shape<Storage>("a store", new())
        .Key("name", Text, s => s.Name, (s, v) => s with { Name = v }, NameMeaning, required: true)
        .Key("bus", Whole, s => s.Bus, (s, v) => s with { Bus = v }, "The number of its bus.", required: true)
        .Key("power", Figures, s => s.Power, (s, v) => s with { Power = v },
            "MW at most, charging or discharging.", required: true)
        .Key("energy", Figures, s => s.Energy, (s, v) => s with { Energy = v }, "MWh at most.", required: true)
        .Key("initial", Number, s => s.Initial, (s, v) => s with { Initial = v }, "MWh before period 1; 0 by default.")
        .Key("final", OptionalNumber, s => s.Final, (s, v) => s with { Final = v },
            "MWh at least at the end; by default initial.")
        .Key("chargeEfficiency", Number, s => s.ChargeEfficiency, (s, v) => s with { ChargeEfficiency = v },
            "Above 0, up to the default of 1.")
        .Key("dischargeEfficiency", Number, s => s.DischargeEfficiency, (s, v) => s with { DischargeEfficiency = v },
            "Above 0, up to the default of 1.");

    public static readonly Shape<Reservoir> Reservoir = new Shape<Reservoir>("a reservoir", new())
        .Key("name", Text, r => r.Name, (r, v) => r with { Name = v }, NameMeaning, required: true)
        .Key("generators", Names, r => [.. r.Generators], (r, v) => r with { Generators = v },
            "The units that it feeds.")
        .Key("productivity", Number, r => r.Productivity, (r, v) => r with { Productivity = v },
            "MW per m3/s turbined; 1 by default.")
        .Key("inflow", Figures, r => r.Inflow, (r, v) => r with { Inflow = v }, "Its own inflow, in m3/s.")
        .Key("minOutflow", Figures, r => r.MinOutflow, (r, v) => r with { MinOutflow = v },
            "m3/s at least, turbined and spilled together.")
        .Key("minVolume", Figures, r => r.MinVolume, (r, v) => r with { MinVolume = v }, "hm3 at least.")
        .Key("maxVolume", Figures, r => r.MaxVolume, (r, v) => r with { MaxVolume = v }, "hm3 at most.")
        .Key("initialVolume", Number, r => r.InitialVolume, (r, v) => r with { InitialVolume = v },
            "hm3 before period 1.", required: true)
        .Key("finalVolume", OptionalNumber, r => r.FinalVolume, (r, v) => r with { FinalVolume = v },
            "hm3 at least at the end; by default initialVolume.")
        .Key("downstream", Text, r => r.Downstream!, (r, v) => r with { Downstream = v },
            "The reservoir that receives its outflow.")
        .Key("travelHours", Number, r => r.TravelHours, (r, v) => r with { TravelHours = v },
            "The time that the outflow takes to arrive.")
        .Key("priorOutflow", Figures, r => r.PriorOutflow, (r, v) => r with { PriorOutflow = v },
            "m3/s that arrive downstream during the first travelHours.");

    public static readonly Shape<Contingencies> Security = new Shape<Contingencies>("the contingencies", new())
        .Key(
            "branches",
            ReadLosses,
            c => c.All ? "all" : Names.Write([.. c.Branches]),
            Names.Schema,
            "The branches that may be lost, one at a time: a list, or all.",
            required: true)
        .Key("ratingFactor", Number, c => c.RatingFactor, (c, v) => c with { RatingFactor = v },
            "Times the rating, after a loss; 1 by default.");

    public static Case ReadLimits(Case source, YamlNode node) => source with
    {
        Limits = Append(source.Limits, node, Limit, source, Validation.Check, limit => limit with
        {
            Branches = [.. limit.Branches.Select(term => Resolved(source, term))],
            Generators = [.. limit.Generators.Select(term => term with { Element = UnitName(source, term.Element) })],
        }),
    };

    public static Case ReadReserves(Case source, YamlNode node) => source with
    {
        Reserves = Append(source.Reserves, node, Reserve, source, Validation.Check, reserve => reserve with
        {
            Generators = UnitNames(source, reserve.Generators),
        }),
    };

    public static Case ReadStorage(Case source, YamlNode node) =>
        source with { Storage = Append(source.Storage, node, Store, source, Validation.Check, store => store) };

    public static Case ReadReservoirs(Case source, YamlNode node)
    {
        Case read = source with
        {
            Reservoirs = Append(source.Reservoirs, node, Reservoir, source, Validation.Check, lake => lake with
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

    public static Case ReadContingencies(Case source, YamlNode node)
    {
        if (node.IsNull)
        {
            return source with { Contingencies = null };
        }

        Contingencies read = node.Checked(Security.Read(node), listed => Validation.Check(listed, source));
        IEnumerable<string> names = read.Branches.Select(name => source.Index.Branch(name).Name);
        return source with { Contingencies = read with { Branches = [.. names.Distinct()] } };
    }

    private static Contingencies ReadLosses(Contingencies losses, YamlNode node) =>
        node is YamlScalar word && word.Is("all")
            ? losses with { All = true }
            : losses with { Branches = Names.Read(node) };

    private static Term Resolved(Case source, Term flow)
    {
        BranchMatch match = source.Index.Branch(flow.Element);
        return new Term(match.Name, flow.Weight * match.Sign);
    }

    private static ImmutableArray<T> Append<T>(
        ImmutableArray<T> earlier,
        YamlNode node,
        Shape<T> shape,
        Case source,
        Action<T, Case> check,
        Func<T, T> resolve)
        where T : class
    {
        IEnumerable<T> listed = node.Items("a list, each item after a dash").Select(shape.Read);
        ImmutableArray<T> sound = NetworkSections.Checked(node, listed, item => check(item, source), earlier);
        return [.. earlier, .. sound.Select(resolve)];
    }

    private static string UnitName(Case source, string typed) => source.Generators[source.Index.Generator(typed)].Name;

    private static ImmutableArray<string> UnitNames(Case source, IEnumerable<string> typed) =>
        [.. typed.Select(name => UnitName(source, name))];

    // A mapping holds each key once, so the weights of an element that stands twice are added.
    private static IEnumerable<KeyValuePair<string, double>> Pairs(IEnumerable<Term> terms) =>
        terms.AggregateBy(term => term.Element, 0.0, (sum, term) => sum + term.Weight);

    private static ImmutableArray<Term> Terms(IEnumerable<KeyValuePair<string, double>> pairs) =>
        [.. pairs.Select(pair => new Term(pair.Key, pair.Value))];
}
