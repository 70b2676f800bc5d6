using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>
/// The reserves, stores and contingencies of a case file. Elements are kept under the names that the case gives them.
/// </summary>
internal static class ConstraintSections
{
    public const string NameMeaning = "The name in results and messages.";

    public static readonly YamlType<ImmutableArray<string>> Names = ListOf(Text);

    public static readonly Shape<Reserve> Reserve = new Shape<Reserve>("a reserve", new())
        .Key("name", Text, r => r.Name, (r, v) => r with { Name = v }, NameMeaning, required: true)
        .Key("generators", Names, r => [.. r.Generators], (r, v) => r with { Generators = v },
            "The units that offer it.", required: true)
        .Key("up", (r, node) => r with { Up = Figures.Read(node) }, WriteUp, Figures.Schema, "MW required upward.")
        .Key("down", Figures, r => r.Down, (r, v) => r with { Down = v }, "MW required downward.")
        .Key("minutes", OptionalNumber, r => r.Minutes, (r, v) => r with { Minutes = v },
            "The time to deliver it; by default one period.")
        .Key("sharesRamp", Flag, r => r.SharesRamp, (r, v) => r with { SharesRamp = v },
            "A unit offers upward only what its ramp from the period before leaves.")
        .Key("penalty", OptionalNumber, r => r.Penalty, (r, v) => r with { Penalty = v },
            "The price of one MW lacking for an hour; without it, the reserve must be met.");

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
            "Above 0, up to the default of 1.")
        .Key("cost", Number, s => s.Cost, (s, v) => s with { Cost = v }, "Per MWh discharged.")
        .Key("standingLoss", Number, s => s.StandingLoss, (s, v) => s with { StandingLoss = v },
            "The share of its energy that it loses in an hour.");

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

    public static Case ReadReserves(Case source, YamlNode node) => source with
    {
        Reserves = Append(source.Reserves, node, ReadReserve, source, Validation.Check, reserve => reserve with
        {
            Generators = UnitNames(source, reserve.Generators),
        }),
    };

    public static Case ReadStorage(Case source, YamlNode node) =>
        source with { Storage = Append(source.Storage, node, Store.Read, source, Validation.Check, store => store) };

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

    /// <summary>Reads and checks a list, and adds it to what the network's own file had.</summary>
    public static ImmutableArray<T> Append<T>(
        ImmutableArray<T> earlier,
        YamlNode node,
        Func<YamlNode, T> read,
        Case source,
        Action<T, Case> check,
        Func<T, T> resolve)
        where T : class
    {
        IEnumerable<T> listed = node.Items("a list, each item after a dash").Select(read);
        ImmutableArray<T> sound = NetworkSections.Checked(node, listed, item => check(item, source), earlier);
        return [.. earlier, .. sound.Select(resolve)];
    }

    public static string UnitName(Case source, string typed) => source.Generators[source.Index.Generator(typed)].Name;

    public static ImmutableArray<string> UnitNames(Case source, IEnumerable<string> typed) =>
        [.. typed.Select(name => UnitName(source, name))];

    private static Reserve ReadReserve(YamlNode node)
    {
        Reserve reserve = Reserve.Read(node);
        return (node.Find("up") ?? node.Find("down")) is not null
            ? reserve
            : throw node.Fault($"'up' or 'down' is missing from a reserve{node.Under}. MW required.", "MissingKey");
    }

    private static string? WriteUp(Reserve reserve) =>
        reserve.Up == 0 && reserve.Down != 0 ? null : Figures.Write(reserve.Up);

    private static Contingencies ReadLosses(Contingencies losses, YamlNode node) =>
        node is YamlScalar word && word.Is("all")
            ? losses with { All = true }
            : losses with { Branches = Names.Read(node) };
}
