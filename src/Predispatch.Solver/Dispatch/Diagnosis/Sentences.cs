using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Network;
using static Predispatch.Wording;

namespace Predispatch.Diagnosis;

/// <summary>Turns shortfalls into causes, in the operator's units and words.</summary>
internal sealed class Sentences(Grid grid, PlainChecks plain, Suspects suspects)
{
    // Finding the maneuvers behind a cause takes passes through the network, and nobody reads further than this.
    private const int MostInvestigated = 20;

    private readonly Day _day = grid.Day;
    private readonly Case _case = grid.Day.Case;

    public static Cause Singular(Case source, SingularLoopException loop)
    {
        int[] periods = [.. loop.Periods.Select(t => t + 1)];
        string branch = source.Branches[loop.Branch].Name;
        return new Cause
        {
            Kind = CauseKind.Network,
            Element = branch,
            Periods = new PeriodList(periods),
            Message = $"The reactances around a loop through {branch} add up to zero in {Periods(periods)}, so Kirchhoff's laws give it no single flow. Correct a reactance or phase shift on that loop.",
        };
    }

    public static Cause TargetSum(Day day, double excess) => new()
    {
        Kind = CauseKind.EnergyTarget,
        Element = "all targets",
        Periods = new PeriodList(Enumerable.Range(1, day.Periods)),
        Amount = Math.Abs(excess),
        Unit = "MWh",
        Message = $"{SumFact(excess)}.",
    };

    /// <summary>The dearest relief first, since the rest often follows from it.</summary>
    public IEnumerable<Cause> Explain(IEnumerable<Shortfall> shortfalls) => shortfalls
        .GroupBy(shortfall => (shortfall.Row.Part, Element: ElementOf(shortfall), Over: shortfall.Amount > 0))
        .Select(group => (group.Key.Element, Periods: group.GroupBy(shortfall => shortfall.Period, (_, alike) => alike.MaxBy(Size)).OrderBy(shortfall => shortfall.Period).ToArray()))
        .OrderByDescending(group => group.Periods[0].Row.Part == Part.Imbalance || IsOutOfReach(group.Periods[0].Row))
        .ThenByDescending(group => ReliefStance.Price(group.Periods[0].Row.Part) * group.Periods.Sum(Size))
        .Select((group, rank) => Describe(group.Element, group.Periods, rank < MostInvestigated));

    private static double Size(Shortfall shortfall) => Math.Abs(shortfall.Amount);

    private static string SumFact(double excess) => excess > 0
        ? $"The targets add up to {Number(excess)} MWh more than the load can take"
        : $"The targets add up to {Number(-excess)} MWh less than the load needs";

    private static string With(Maneuver[] maneuvers, string sentence) => maneuvers.Length == 0
        ? !sentence.StartsWith("the ", StringComparison.Ordinal) ? sentence : $"T{sentence[1..]}"
        : $"With {List(maneuvers.Select(maneuver => $"{maneuver.Subject} {(maneuver.Action == ManeuverAction.Open ? "out" : "closed")}").Distinct(), 4)}, {sentence}";

    private bool IsOutOfReach(Key row) => row.Part == Part.Target && plain.Reachable.ContainsKey(row.Element);

    private int IslandOf(Shortfall shortfall) => grid.Topologies[shortfall.Period].Tree.Island[shortfall.Row.Element];

    private string ElementOf(Shortfall shortfall) => shortfall.Row.Part switch
    {
        Part.Imbalance => grid.IslandName(shortfall.Period, IslandOf(shortfall)),
        Part.Flow or Part.Contingency => _case.Branches[shortfall.Row.Element].Name,
        Part.SumLimit => _case.Limits[shortfall.Row.Element].Name,
        Part.Reserve => _case.Reserves[shortfall.Row.Element].Name,
        Part.EnergyBalance or Part.FinalEnergy => _case.Storage[shortfall.Row.Element].Name,
        Part.WaterBalance or Part.MinOutflow or Part.FinalVolume => _case.Reservoirs[shortfall.Row.Element].Name,
        _ => _case.Generators[shortfall.Row.Element].Name,
    };

    /// <summary>The kind of a cause, its unit, and that unit per unit of the program.</summary>
    private (CauseKind Kind, string Unit, double Factor) Measure(Shortfall first) => first.Row.Part switch
    {
        Part.Imbalance => (first.Amount < 0 ? CauseKind.Surplus : HasSource(first) ? CauseKind.Capacity : CauseKind.StrandedLoad, "MW", 1),
        Part.Target => (CauseKind.EnergyTarget, "MWh", _day.Hours),
        Part.Ramp => (first.Amount > 0 ? CauseKind.RampUp : CauseKind.RampDown, "MW/h", 1 / _day.Hours),
        Part.EdgeLimit => (CauseKind.EdgeLimit, "MW", 1),
        Part.Flow => (CauseKind.FlowLimit, "MW", 1),
        Part.Contingency => (CauseKind.Contingency, "MW", 1),
        Part.SumLimit => (CauseKind.SumLimit, "MW", 1),
        Part.Reserve => (CauseKind.Reserve, "MW", 1),
        Part.EnergyBalance or Part.FinalEnergy => (CauseKind.Storage, "MWh", _day.Hours),
        Part.FinalVolume => (CauseKind.Reservoir, "hm3", _day.River.VolumePerFlow / _case.Reservoirs[first.Row.Element].Productivity),
        _ => (CauseKind.Reservoir, "m3/s", 1 / _case.Reservoirs[first.Row.Element].Productivity),
    };

    private bool HasSource(Shortfall shortfall)
    {
        int[] island = grid.Topologies[shortfall.Period].Tree.Island;
        ServiceState service = _day.Service[shortfall.Period];
        return _day.UnitBus.Where((_, unit) => service.Units[unit]).Concat(_day.LinkTo.Where((_, link) => service.Links[link])).Any(bus => island[bus] == IslandOf(shortfall));
    }

    private Cause Describe(string element, Shortfall[] shortfalls, bool investigate)
    {
        Shortfall worst = shortfalls.MaxBy(Size);
        (CauseKind kind, string unit, double factor) = Measure(worst);
        double[] amounts = [.. shortfalls.Select(shortfall => shortfall.Amount * factor)];
        int[] periods = worst.Row.Part == Part.Target ? [.. Enumerable.Range(1, _day.Periods)] : [.. shortfalls.Select(shortfall => shortfall.Period + 1)];
        string[] figures = [.. amounts.Select(amount => Number(Math.Abs(amount)))];
        bool varies = figures.Distinct().Count() > 1;
        string amount = $"{(!varies ? figures[0] : figures.Length <= 4 ? List(figures) : $"up to {Number(Size(worst) * factor)}")} {unit}";
        Maneuver[] behind = worst.Row.Part == Part.Imbalance ? suspects.Around(shortfalls.Select(shortfall => (shortfall.Period, IslandOf(shortfall))))
            : IsOutOfReach(worst.Row) ? suspects.Of(worst.Row.Element)
            : investigate ? suspects.Behind(worst) : [];
        string sentence = kind == CauseKind.StrandedLoad
            ? Stranded(element, Periods(periods), amount, behind)
            : With(behind, Sentence(worst, element, Periods(periods), amount, varies));
        return new Cause
        {
            Kind = kind,
            Element = element,
            Periods = new PeriodList(periods),
            Amount = Math.Round(Size(worst) * factor, unit == "hm3" ? 9 : 6),
            Unit = unit,
            Message = $"{sentence}.",
            Amounts = [.. amounts],
            Row = worst.Row,
        };
    }

    private static string Stranded(string buses, string when, string amount, Maneuver[] behind) => behind.Length == 0
        ? $"No unit in service reaches {buses} in {when} ({amount})"
        : $"Opening {List(behind.Select(maneuver => maneuver.Subject).Distinct(), 4)} leaves {buses} without supply in {when} ({amount})";

    private string Sentence(Shortfall worst, string element, string when, string amount, bool varies)
    {
        (int i, bool over) = (worst.Row.Element, worst.Amount > 0);
        return worst.Row.Part switch
        {
            Part.Imbalance when over && _case.DeficitCost is not null => $"the units and links that must draw power on {element} lack {amount} in {when}, even with all load shed",
            Part.Imbalance when over => $"the load of {element} is {amount} more than can be supplied in {when}",
            Part.Imbalance => $"the least that must be made on {element} is {amount} more than its load in {when}",
            Part.Target => Target(i, worst.Amount * _day.Hours, amount),
            Part.Ramp => $"{element} must ramp {(over ? "up" : "down")} {amount} faster than its limit into {when}",
            Part.EdgeLimit => $"{element} must make {amount} more than its start-up or shut-down limit in {when}",
            Part.Flow => Overload(worst, element, when, amount, varies),
            Part.Contingency => $"the loss of {_case.Branches[worst.Row.Other]} would take {element} {amount} over its limit in {when}",
            Part.SumLimit => $"the sum '{element}' must go {amount} {(over ? "over its maximum" : "under its minimum")} in {when}",
            Part.Reserve => $"the reserve '{element}' falls {amount} short in {when}",
            Part.FinalEnergy or Part.FinalVolume => $"{element} must end the day {amount} under its final level",
            Part.EnergyBalance => $"{element} {(over ? "lacks" : "cannot get rid of")} {amount} in {when}",
            Part.MinOutflow => $"{element} must release {amount} less than its minimum outflow in {when}",
            _ => $"{element} needs {amount} {(over ? "more" : "less")} inflow in {when} to stay within its volumes",
        };
    }

    private string Overload(Shortfall worst, string branch, string when, string amount, bool varies)
    {
        double limit = (worst.Amount > 0 ? grid.Figures.MaxFlow : grid.Figures.MinFlow)[worst.Period][worst.Row.Element];
        return limit * worst.Amount >= 0
            ? $"{branch} must carry {(varies ? "up to " : "")}{Number(Math.Abs(limit + worst.Amount))} MW in {when}, {amount} over its limit"
            : $"{branch} must carry {amount} less than its least flow in {when}";
    }

    private string Target(int unit, double change, string amount)
    {
        Generator generator = _case.Generators[unit];
        double target = generator.EnergyTarget!.Value;
        string miss = $"{amount} {(change < 0 ? "short of" : "over")} its target of {Number(target)} MWh";
        return plain.TargetExcess * change < 0
            ? $"t{SumFact(plain.TargetExcess)[1..]}: {(change < 0 ? "lower" : "raise")} that of {generator} by {amount}, to {Number(target + change)} MWh"
            : change < 0 ? $"{generator} can make {Number(target + change)} MWh, {miss}" : $"{generator} must make {Number(target + change)} MWh, {miss}";
    }
}
