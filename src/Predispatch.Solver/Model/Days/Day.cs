namespace Predispatch.Days;

/// <summary>
/// A case spelled out period by period: what is in service, what each bus draws, what bounds each unit and branch.
/// Periods and elements are indexes from 0, in the case's order.
/// </summary>
internal sealed class Day
{
    private const double Radians = Math.PI / 180;

    private readonly Series[] _demand;
    private readonly double[] _demandScale;
    private readonly double[] _shunt;
    private readonly double[] _hours;
    private readonly double[]?[] _loads;
    private River? _river;
    private BranchFigures? _figures;
    private int[][]? _groups;

    public Day(Case source)
    {
        Case = source;
        CaseIndex index = source.Index;
        BranchFrom = [.. source.Branches.Select(branch => index.Bus(branch.From))];
        BranchTo = [.. source.Branches.Select(branch => index.Bus(branch.To))];
        UnitBus = [.. source.Generators.Select(unit => index.Bus(unit.Bus))];
        LinkFrom = [.. source.Links.Select(link => index.Bus(link.From))];
        LinkTo = [.. source.Links.Select(link => index.Bus(link.To))];
        StorageBus = [.. source.Storage.Select(store => index.Bus(store.Bus))];
        Service = ServiceState.ByPeriod(this);

        _hours = [.. Enumerable.Repeat(Hours, Periods)];
        _shunt = [.. source.Buses.Select(bus => bus.Shunt)];
        _loads = new double[Periods][];
        _demand = new Series[source.Buses.Length];
        _demandScale = new double[source.Buses.Length];
        foreach ((int i, Bus bus) in source.Buses.Index())
        {
            (_demand[i], _demandScale[i]) = source.Load.Buses.TryGetValue(bus.Number, out Series own)
                ? (own, 1)
                : (source.Load.Areas.GetValueOrDefault(bus.Area, source.Load.Factors), bus.Load);
        }

        Rules = [.. source.Generators.Select(unit => unit.Commit ? new CommitmentRules(unit, Hours) : null)];
        Held = [.. source.Generators.Select((unit, i) => unit.Committed is null ? null : new Spells(this, i))];
    }

    public Case Case { get; }

    public int Periods => Case.Horizon.Periods;

    /// <summary>The mean length of a period. What concerns one period asks <see cref="HoursOf"/>.</summary>
    public double Hours => Case.Horizon.Hours;

    public int[] BranchFrom { get; }

    public int[] BranchTo { get; }

    public int[] UnitBus { get; }

    public int[] LinkFrom { get; }

    public int[] LinkTo { get; }

    public int[] StorageBus { get; }

    /// <summary>By period. Periods under the same maneuvers share one object.</summary>
    public ServiceState[] Service { get; }

    /// <summary>By unit; null unless it is committed.</summary>
    public CommitmentRules?[] Rules { get; }

    /// <summary>By unit; null unless its on and off are held.</summary>
    public Spells?[] Held { get; }

    /// <summary>The committed units of each group that has more than one.</summary>
    public int[][] Groups => _groups ??= [.. Case.Generators.Index()
        .Where(unit => unit.Item is { Commit: true, Group: not null })
        .GroupBy(unit => unit.Item.Group, unit => unit.Index, StringComparer.OrdinalIgnoreCase)
        .Select(group => group.ToArray())
        .Where(members => members.Length > 1)];

    public River River => _river ??= new River(this);

    public BranchFigures Figures => _figures ??= new BranchFigures(this);

    /// <summary>The branches whose loss the schedule must withstand, in rising order.</summary>
    public int[] Contingencies => Case.Contingencies switch
    {
        null => [],
        { All: true } => [.. Enumerable.Range(0, Case.Branches.Length)],
        var listed => [.. listed.Branches.Select(name => Case.Index.Branch(name).Index).Distinct().Order()],
    };

    /// <summary>The length of one period.</summary>
    public double HoursOf(int t) => _hours[t];

    /// <summary>The same in mean periods.</summary>
    public double LengthOf(int t) => HoursOf(t) / Hours;

    /// <summary>An island as a sentence names it: "the grid", "bus 500", or "buses 400 and 500".</summary>
    public string IslandName(int[] buses)
    {
        string numbers = Wording.List(buses.Select(bus => Case.Buses[bus].ToString()), 5);
        return 2 * buses.Length > Case.Buses.Length ? "the grid" : $"{(buses.Length == 1 ? "bus" : "buses")} {numbers}";
    }

    /// <summary><see cref="Load"/> by bus.</summary>
    public double[] Loads(int t) => _loads[t] ??= LoadsOf(t);

    /// <summary>MW that a bus draws, shunt included; 0 while it is open.</summary>
    public double Load(int t, int bus) => Service[t].Buses[bus] ? Demand(t, bus) : 0;

    /// <summary>MW lost because a maneuver opened the bus.</summary>
    public double Interrupted(int t, int bus) =>
        !Service[t].Buses[bus] && Case.Buses[bus].InService ? Math.Max(0, Demand(t, bus)) : 0;

    /// <summary>MW lost at all buses together.</summary>
    public double Interrupted(int t)
    {
        double sum = 0;
        for (int bus = 0; (bus = Array.IndexOf(Service[t].Buses, false, bus)) >= 0; bus++)
        {
            sum += Interrupted(t, bus);
        }

        return sum;
    }

    /// <summary>Whether the maneuvers leave a unit in service, be it on or off.</summary>
    public bool IsAvailable(int t, int unit) => Service[t].Available[unit];

    /// <summary>MW after availability, for a unit that is running.</summary>
    public (double Min, double Max) RunningRange(int t, int unit)
    {
        Generator generator = Case.Generators[unit];
        double max = generator.Availability[t] == 0 ? 0 : generator.Max[t] * generator.Availability[t];
        return (Math.Min(generator.Min[t], max), max);
    }

    /// <summary>MW: 0 and 0 while the unit is out or off, and from 0 where it is yet to be decided.</summary>
    public (double Min, double Max) UnitRange(int t, int unit) =>
        !Service[t].Units[unit] ? (0, 0)
        : Rules[unit] is null ? RunningRange(t, unit)
        : Held[unit] is not { } held ? (0, RunningRange(t, unit).Max)
        : double.IsNaN(held.Output[t]) ? RunningRange(t, unit)
        : (held.Output[t], held.Output[t]);

    /// <summary>The start-up or shut-down limit on a unit in service, or infinity.</summary>
    public double EdgeLimit(int t, int unit)
    {
        if (Rules[unit] is not null)
        {
            return Held[unit]?.Cap[t] ?? double.PositiveInfinity;
        }

        Generator generator = Case.Generators[unit];
        bool leaves = t + 1 < Periods && !Service[t + 1].Units[unit];
        return Math.Min(
            (Returns(t, unit) ? generator.StartupLimit : null) ?? double.PositiveInfinity,
            (leaves ? generator.ShutdownLimit : null) ?? double.PositiveInfinity);
    }

    /// <summary>Whether a unit was out or off just before a period.</summary>
    public bool Returns(int t, int unit) =>
        t > 0 ? !Service[t - 1].Units[unit] : !Rules[unit]?.WasOn ?? Case.Generators[unit].StartsUp;

    /// <summary>Whether ramp limits govern the step into a period. None is known to for an undecided unit.</summary>
    public bool Ramps(int t, int unit)
    {
        bool hasBefore = t > 0 || Case.Generators[unit].Initial is not null;
        return Rules[unit] is not { } rules
            ? hasBefore && Service[t].Units[unit] && (t == 0 || Service[t - 1].Units[unit])
            : hasBefore && Held[unit]?.Stages is { } stages && stages[t] == Stage.Running
                && (t == 0 ? rules.InitialStage : stages[t - 1]) == Stage.Running;
    }

    /// <summary>The other units that a unit may take over from, or hand over to.</summary>
    public int[] HandoverPartners(int unit) => !Case.Generators[unit].Handover ? [] :
    [
        .. Groups.Where(members => members.Contains(unit)).SelectMany(members => members)
            .Where(other => other != unit && Case.Generators[other].Handover),
    ];

    /// <summary>MW that a unit can reach in a period, whatever its ramp.</summary>
    public double Ceiling(int t, int unit) => Math.Min(UnitRange(t, unit).Max, EdgeLimit(t, unit));

    public double ReserveHours(int t, Reserve reserve) => (reserve.Minutes / 60) ?? HoursOf(t);

    /// <summary>Whether the case has a maneuver's element in service, before any maneuver.</summary>
    public bool IsNormallyInService(Maneuver maneuver) => maneuver.Kind switch
    {
        ElementKind.Bus => Case.Buses[Case.Index.Bus(maneuver.BusNumber)].InService,
        ElementKind.Generator => Case.Generators[Case.Index.Generator(maneuver.Element)].InService,
        _ => Case.Index.Branch(maneuver.Element) is var match && match.IsLink
            ? Case.Links[match.Index].InService
            : Case.Branches[match.Index].InService,
    };

    public int[] UnitsOf(IEnumerable<string> names) => [.. names.Select(Case.Index.Generator).Distinct()];

    /// <summary>Whether a branch is in service and can carry flow.</summary>
    public bool Conducts(int t, int branch) => Service[t].Branches[branch] && double.IsFinite(Reactance(t, branch));

    /// <summary>Per unit, under the case's branch model; infinite where the branch carries nothing.</summary>
    public double Reactance(int t, int branch)
    {
        Branch line = Case.Branches[branch];
        double x = line.Reactance[t], r = line.Resistance[t];
        return Case.BranchModel == BranchModel.Reactance ? x * line.Tap[t]
            : x != 0 ? ((r * r) + (x * x)) / x
            : r == 0 ? 0 : double.PositiveInfinity;
    }

    /// <summary>Radians, under the case's branch model.</summary>
    public double Shift(int t, int branch) =>
        Case.BranchModel == BranchModel.Reactance ? Case.Branches[branch].Shift[t] * Radians : 0;

    /// <summary>MW lost per MW² of flow.</summary>
    public double LossCoefficient(int t, int branch) =>
        Math.Max(0, Case.Branches[branch].Resistance[t]) / Case.BaseMVA;

    /// <summary>MW: the rating, cut by the angle limits.</summary>
    public (double Min, double Max) FlowRange(int t, int branch)
    {
        (Branch line, (double min, double max)) = (Case.Branches[branch], AngleRange(t, branch));
        return (Math.Max(line.MinFlow[t], min), Math.Min(line.MaxFlow[t], max));
    }

    /// <summary>MW that no price can buy a way past: where the rating is soft, the angle limits alone.</summary>
    public (double Min, double Max) HardFlowRange(int t, int branch) =>
        Case.Branches[branch].OverloadCost is null ? FlowRange(t, branch) : AngleRange(t, branch);

    /// <summary>MW, after the loss of another branch.</summary>
    public (double Min, double Max) RangeAfterLoss(int t, int branch)
    {
        (Branch line, double factor) = (Case.Branches[branch], Case.Contingencies!.RatingFactor);
        return line.EmergencyLimit is { } most
            ? (-most[t], most[t])
            : (line.MinFlow[t] * factor, line.MaxFlow[t] * factor);
    }

    private (double Min, double Max) AngleRange(int t, int branch)
    {
        Branch line = Case.Branches[branch];
        double x = Reactance(t, branch), shift = Shift(t, branch);
        if (x == 0 || !double.IsFinite(x))
        {
            return (double.NegativeInfinity, double.PositiveInfinity);
        }

        double one = Case.BaseMVA * ((line.MinAngle * Radians) - shift) / x;
        double other = Case.BaseMVA * ((line.MaxAngle * Radians) - shift) / x;
        return (Math.Min(one, other), Math.Max(one, other));
    }

    private double[] LoadsOf(int t)
    {
        double[] loads = new double[_shunt.Length];
        for (int bus = 0; bus < loads.Length; bus++)
        {
            loads[bus] = Load(t, bus);
        }

        return loads;
    }

    private double Demand(int t, int bus) => (_demandScale[bus] * _demand[bus][t]) + _shunt[bus];
}
