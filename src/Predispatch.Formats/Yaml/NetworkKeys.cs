using static Predispatch.Formats.Yaml.YamlTypes;

namespace Predispatch.Formats.Yaml;

/// <summary>The keys of buses, branches, units and links, both listed in place and edited by name.</summary>
internal static class NetworkKeys
{
    private const string ServiceMeaning = "The state before any maneuver; true by default.";

    private static readonly YamlType<Series> Rating = Figures with { Read = ReadRating };

    private static readonly YamlType<CostPoint> Point = Pair<CostPoint>(
        "a point as [MW, cost per hour]", (power, cost) => new(power, cost), point => (point.PowerMW, point.Cost));

    private static readonly Shape<UnitCost> Cost = new Shape<UnitCost>("a cost", new())
        .Key("constant", Figures, c => c.Constant, (c, v) => c with { Constant = v }, "Per hour in service.")
        .Key("linear", Figures, c => c.Linear, (c, v) => c with { Linear = v }, "Per MWh.")
        .Key("quadratic", Figures, c => c.Quadratic, (c, v) => c with { Quadratic = v }, "Per hour and MW squared.")
        .Key("points", ListOf(Point), c => c.Points, (c, v) => c with { Points = v },
            "A convex curve as [MW, cost per hour] pairs, in place of the other terms.");

    public static readonly Shape<Generator> UnitEdit = new Shape<Generator>("a unit", new())
        .Key("kind", Text, g => g.Kind, (g, v) => g with { Kind = v }, "A label such as hydro, thermal or renewable.")
        .Key("plant", Text, g => g.Plant!, (g, v) => g with { Plant = v },
            "The plant that it is part of, by which commands find it and results are summed.")
        .Key("code", OptionalWhole, g => g.Code, (g, v) => g with { Code = v }, "Its plant's number in other files.")
        .Key("subsystem", Text, g => g.Subsystem!, (g, v) => g with { Subsystem = v },
            "Where its output is counted; by default, in its bus's subsystem.")
        .Key("min", Figures, g => g.Min, (g, v) => g with { Min = v }, "MW; negative for a unit that can consume.")
        .Key("max", Figures, g => g.Max, (g, v) => g with { Max = v }, "MW; .inf for no limit.")
        .Key("availability", Figures, g => g.Availability, (g, v) => g with { Availability = v },
            "From 0 to 1, times max; min is lowered to it where needed.")
        .Key("cost", (g, node) => g with { Cost = ReadCost(node) }, WriteCost, Cost.Schema,
            "Replaces the whole cost; a missing term is zero.")
        .Key("rampUp", Figures, g => g.RampUp, (g, v) => g with { RampUp = v },
            "MW per hour, on the step into each period.")
        .Key("rampDown", Figures, g => g.RampDown, (g, v) => g with { RampDown = v },
            "MW per hour, on the step into each period.")
        .Key("initial", OptionalNumber, g => g.Initial, (g, v) => g with { Initial = v }, "MW just before period 1.")
        .Key("startupLimit", OptionalNumber, g => g.StartupLimit, (g, v) => g with { StartupLimit = v },
            "MW at most in the first period after returning to service.")
        .Key("shutdownLimit", OptionalNumber, g => g.ShutdownLimit, (g, v) => g with { ShutdownLimit = v },
            "MW at most in the last period before leaving service.")
        .Key("startsUp", Flag, g => g.StartsUp, (g, v) => g with { StartsUp = v },
            "The unit was out just before period 1, so startupLimit caps that period.")
        .Key("energyTarget", OptionalNumber, g => g.EnergyTarget, (g, v) => g with { EnergyTarget = v },
            "MWh over the horizon.")
        .Key("productivity", OptionalNumber, g => g.Productivity, (g, v) => g with { Productivity = v },
            "MW per m3/s that it turbines; by default, its reservoir's.")
        .Key("inService", Flag, g => g.InService, (g, v) => g with { InService = v }, ServiceMeaning)
        .Including(CommitmentKeys.Unit);

    public static readonly Shape<Branch> BranchEdit = new Shape<Branch>("a branch", new())
        .Key("resistance", Figures, b => b.Resistance, (b, v) => b with { Resistance = v }, "Per unit.")
        .Key("reactance", Figures, b => b.Reactance, (b, v) => b with { Reactance = v }, "Per unit.")
        .Key("tap", Figures, b => b.Tap, (b, v) => b with { Tap = v }, "The turns ratio; 1 by default.")
        .Key("shift", Figures, b => b.Shift, (b, v) => b with { Shift = v }, "The phase shift, in degrees.")
        .Key("limit", Rating, b => IsRated(b) ? b.MaxFlow : double.PositiveInfinity, (b, v) => b.WithRating(v),
            "MW in either direction; 0 means none.")
        .Key("minFlow", Figures, OwnMinFlow, (b, v) => b with { MinFlow = v }, "MW; negative towards the first bus.")
        .Key("maxFlow", Figures, OwnMaxFlow, (b, v) => b with { MaxFlow = v }, "MW towards the second bus.")
        .Key("overloadCost", OptionalNumber, b => b.OverloadCost, (b, v) => b with { OverloadCost = v },
            "The price of one MWh beyond the rating before any loss; without it, the rating is hard.")
        .Key("emergencyLimit", OptionalFigures, b => b.EmergencyLimit, (b, v) => b.WithEmergencyLimit(v),
            "MW in either direction after a contingency, in place of the rating times ratingFactor; 0 means none.")
        .Key("minAngle", Number, b => b.MinAngle, (b, v) => b with { MinAngle = v },
            "The least angle difference, in degrees.")
        .Key("maxAngle", Number, b => b.MaxAngle, (b, v) => b with { MaxAngle = v },
            "The greatest angle difference, in degrees.")
        .Key("inService", Flag, b => b.InService, (b, v) => b with { InService = v }, ServiceMeaning);

    public static readonly Shape<DcLink> LinkEdit = new Shape<DcLink>("a DC link", new())
        .Key("limit", ReadLinkLimit, _ => null, Figures.Schema, "MW in either direction.")
        .Key("minFlow", Figures, l => l.MinFlow, (l, v) => l with { MinFlow = v }, "MW sent, at least; 0 by default.")
        .Key("maxFlow", ReadLinkMaximum, l => Figures.Write(l.MaxFlow), Figures.Schema, "MW sent, at most.")
        .Key("fixedLoss", Number, l => l.FixedLoss, (l, v) => l with { FixedLoss = v }, "MW lost while in service.")
        .Key("lossFactor", Number, l => l.LossFactor, (l, v) => l with { LossFactor = v },
            "The share of the flow that is lost.")
        .Key("cost", Number, l => l.Cost, (l, v) => l with { Cost = v }, "Per MWh sent either way.")
        .Key("inService", Flag, l => l.InService, (l, v) => l with { InService = v }, ServiceMeaning);

    public static readonly Shape<Bus> Bus = new Shape<Bus>("a bus", new())
        .Key("number", Whole, b => b.Number, (b, v) => b with { Number = v }, "The bus's own number.", required: true)
        .Key("name", Text, b => b.Name, (b, v) => b with { Name = v }, "A label.")
        .Key("area", Whole, b => b.Area, (b, v) => b with { Area = v },
            "The area whose load factors apply; 1 by default.")
        .Key("subsystem", Text, b => b.Subsystem!, (b, v) => b with { Subsystem = v },
            "The region by which results are summed and priced.")
        .Key("load", Number, b => b.Load, (b, v) => b with { Load = v }, "MW, before the load factors.")
        .Key("shunt", Number, b => b.Shunt, (b, v) => b with { Shunt = v },
            "MW drawn by shunt conductance, which load factors do not scale.")
        .Key("inService", Flag, b => b.InService, (b, v) => b with { InService = v }, ServiceMeaning);

    public static readonly Shape<Generator> Unit = new Shape<Generator>("a unit", new())
        .Key("name", Text, g => g.Name, (g, v) => g with { Name = v }, "By default G and the bus's number.")
        .Key("bus", Whole, g => g.Bus, (g, v) => g with { Bus = v }, "The number of its bus.", required: true)
        .Key("id", Text, g => g.Id!, (g, v) => g with { Id = v },
            "The unit's identifier at its bus, so that bus:id finds it.")
        .Including(UnitEdit, "max");

    public static readonly Shape<Branch> Branch = new Shape<Branch>("a branch", new())
        .Key("name", Text, b => b.Name, (b, v) => b with { Name = v }, "By default L and the two buses, as in L1-3.")
        .Key("from", Whole, b => b.From, (b, v) => b with { From = v }, "The number of the first bus.", required: true)
        .Key("to", Whole, b => b.To, (b, v) => b with { To = v }, "The number of the second bus.", required: true)
        .Key("circuit", Text, b => b.Circuit!, (b, v) => b with { Circuit = v },
            "The circuit's identifier, so that 1-3:id finds it.")
        .Including(BranchEdit, "reactance");

    public static readonly Shape<DcLink> Link = new Shape<DcLink>("a DC link", new())
        .Key("name", Text, l => l.Name, (l, v) => l with { Name = v }, "By default DC and the two buses, as in DC1-3.")
        .Key("from", Whole, l => l.From, (l, v) => l with { From = v },
            "The number of the sending bus.", required: true)
        .Key("to", Whole, l => l.To, (l, v) => l with { To = v }, "The number of the receiving bus.", required: true)
        .Including(LinkEdit);

    // A limit of 0 would read back as none.
    private static bool IsRated(Branch branch) => branch.MinFlow == branch.MaxFlow * -1 && branch.MaxFlow.Lowest > 0;

    private static Series OwnMinFlow(Branch branch) => IsRated(branch) ? double.NegativeInfinity : branch.MinFlow;

    private static Series OwnMaxFlow(Branch branch) => IsRated(branch) ? double.PositiveInfinity : branch.MaxFlow;

    private static Series ReadRating(YamlNode node)
    {
        Series rating = Figures.Read(node);
        return rating.Values.All(value => value >= 0) ? rating : throw node.Expected("a limit of zero or more");
    }

    private static DcLink ReadLinkLimit(DcLink link, YamlNode node) =>
        link with { MinFlow = ReadRating(node) * -1, MaxFlow = ReadRating(node) };

    private static DcLink ReadLinkMaximum(DcLink link, YamlNode node) => link with { MaxFlow = Figures.Read(node) };

    private static string? WriteCost(Generator unit) => Cost.Lines(unit.Cost).Any() ? Cost.Write(unit.Cost) : null;

    private static UnitCost ReadCost(YamlNode node) => node.Find("points") is not null && node.Entries("").Count > 1
        ? throw node.Fault($"A cost has either points or polynomial terms{node.Under}. Keep one of the two.")
        : Cost.Read(node);
}
