namespace Predispatch.Editing;

/// <summary>The figures of a unit that can be absent, and so can be cleared.</summary>
[Flags]
public enum UnitSettings
{
    Ramp = 1,
    Initial = 2,
    StartupLimit = 4,
    ShutdownLimit = 8,
    EnergyTarget = 16,
    Committed = 32,
    InitialHours = 64,
    StartCost = 128,
    Group = 256,
    StartTrajectory = 512,
    StopTrajectory = 1024,
    Productivity = 2048,
}

/// <summary>New figures for some units, or a new unit.</summary>
internal sealed record UnitChange : CaseChange
{
    /// <summary>Names or wildcards; without any, the unit at <see cref="Bus"/>.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>Narrows wildcards to one kind.</summary>
    public string? OfKind { get; init; }

    /// <summary>A name that the case lacks is meant as a new unit, even beside others at its bus.</summary>
    public bool Add { get; init; }

    /// <summary>Cleared before the other figures are set.</summary>
    public UnitSettings Clear { get; init; }

    public int? Bus { get; init; }

    public string? Id { get; init; }

    public string? Kind { get; init; }

    public Series? Min { get; init; }

    public Series? Max { get; init; }

    public Series? Availability { get; init; }

    public Series? AvailableMW { get; init; }

    public Series? Constant { get; init; }

    public Series? Linear { get; init; }

    public Series? Quadratic { get; init; }

    public ImmutableArray<CostPoint>? Points { get; init; }

    public Series? RampUp { get; init; }

    public Series? RampDown { get; init; }

    public double? Initial { get; init; }

    public double? StartupLimit { get; init; }

    public double? ShutdownLimit { get; init; }

    public double? EnergyTarget { get; init; }

    public double? Productivity { get; init; }

    public bool? StartsUp { get; init; }

    public bool? InService { get; init; }

    public CommitmentChange Commitment { get; init; } = new();

    /// <summary>Whether it has figures in MW or per hour, which would count again for each unit of a plant.</summary>
    public bool HasAmounts => Points is not null
        || new[] { Min, Max, AvailableMW, RampUp, RampDown, Constant, Quadratic }.OfType<Series>()
            .SelectMany(series => series.Values)
            .Concat(new[] { Initial, StartupLimit, ShutdownLimit }.OfType<double>())
            .Any(amount => double.IsFinite(amount) && amount != 0);

    public Generator ApplyTo(Generator unit)
    {
        Series max = unit.Max.Patched(Max);
        Series? availableShare = AvailableMW?.Zip(max, (power, most) => Share(unit, power, most));
        return Commitment.ApplyTo(unit, Clear) with
        {
            Bus = Bus ?? unit.Bus,
            Id = Id ?? unit.Id,
            Kind = Kind ?? unit.Kind,
            Min = unit.Min.Patched(Min),
            Max = max,
            Availability = unit.Availability.Patched(Availability).Patched(availableShare),
            Cost = CostOf(unit),
            RampUp = (Clear.HasFlag(UnitSettings.Ramp) ? double.PositiveInfinity : unit.RampUp).Patched(RampUp),
            RampDown = (Clear.HasFlag(UnitSettings.Ramp) ? double.PositiveInfinity : unit.RampDown).Patched(RampDown),
            Initial = Initial ?? Kept(unit.Initial, UnitSettings.Initial),
            StartupLimit = StartupLimit ?? Kept(unit.StartupLimit, UnitSettings.StartupLimit),
            ShutdownLimit = ShutdownLimit ?? Kept(unit.ShutdownLimit, UnitSettings.ShutdownLimit),
            EnergyTarget = EnergyTarget ?? Kept(unit.EnergyTarget, UnitSettings.EnergyTarget),
            Productivity = Productivity ?? Kept(unit.Productivity, UnitSettings.Productivity),
            StartsUp = StartsUp ?? unit.StartsUp,
            InService = InService ?? unit.InService,
        };
    }

    private static double Share(Generator unit, double power, double max) =>
        power == 0 || double.IsNaN(power) ? power
        : power <= max && double.IsFinite(max) ? power / max
        : throw new PredispatchException(
            "InvalidValue",
            $"{unit} cannot have {Rules.Text(power)} MW available when its max is {Rules.Text(max)}. "
            + "Set its max first.");

    private double? Kept(double? value, UnitSettings setting) => Clear.HasFlag(setting) ? null : value;

    private UnitCost CostOf(Generator unit)
    {
        Series[] terms = [.. new[] { Constant, Linear, Quadratic }.OfType<Series>()];
        if (terms.Length == 0)
        {
            return Points is { } points ? new UnitCost { Points = points } : unit.Cost;
        }

        if (Points is not null || (!unit.Cost.Points.IsEmpty && terms.Any(term => term.Values.Any(double.IsNaN))))
        {
            throw new PredispatchException(
                "InvalidValue",
                $"The cost of {unit} cannot be part curve and part polynomial. "
                + "Give points, or terms for every period.");
        }

        return new UnitCost
        {
            Constant = unit.Cost.Constant.Patched(Constant),
            Linear = unit.Cost.Linear.Patched(Linear),
            Quadratic = unit.Cost.Quadratic.Patched(Quadratic),
        };
    }
}
