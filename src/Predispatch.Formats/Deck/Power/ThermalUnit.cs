using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>A CADUNIDT record: one machine, or a configuration of a plant's machines.</summary>
/// <param name="offers">Its OPER records.</param>
internal sealed class ThermalUnit(Study study, int plant, int number, Card card, Card[] offers)
{
    // For a unit that has only just changed its state, since no hours at all would not tell which it is in.
    private const double Moment = 0.01;

    private readonly double _capacity = card.Size(34, 43, "maximum") ?? 0;
    private readonly double[] _most = study.Clock.Steps(
        offers, 21, card.Size(34, 43, "maximum") ?? 0, offer => offer.Size(47, 56, "maximum"));

    public int Number => number;

    /// <summary>Its CADCONF machines.</summary>
    public required int[] Listed { get; init; }

    /// <summary>How many of them it needs, if not all.</summary>
    public required int? Needed { get; init; }

    /// <summary>Its INIT record.</summary>
    public required Card? State { get; init; }

    /// <summary>The points of its trajectories.</summary>
    public required Card[] Paths { get; init; }

    public int[] Machines => Listed.Length > 0 ? Listed : [number];

    public bool IsConfiguration => card.Integer(128, 130, "kind of group") > 0;

    public bool HasOffer => offers.Length > 0;

    public bool WasOn => State?.Integer(25, 26, "state") == 1;

    public double Initial => State?.Size(30, 39, "initial output") ?? 0;

    /// <summary>By period, whether it offers anything, whatever its machines' state.</summary>
    public IEnumerable<bool> MayRun => _most.Select(most => most > 0 && _capacity > 0);

    public IEnumerable<bool> Available()
    {
        bool[][] inService = [.. Machines.Select(machine => study.Places.InService(plant, machine))];
        int needed = Math.Min(Needed ?? Machines.Length, Machines.Length);
        return MayRun.Select((mayRun, t) => mayRun && inService.Count(machine => machine[t]) >= needed);
    }

    /// <summary>The unit as a deck with no commitment has it.</summary>
    public Generator ToGenerator()
    {
        double[] costs = study.Clock.Steps(offers, 21, 0, offer => offer.Figure(57, 66, "cost"));
        double[] least = study.Clock.Steps(offers, 21, 0, offer => offer.Size(37, 46, "minimum"));
        return new Generator
        {
            Id = number.Text(),
            Kind = "thermal",
            Min = study.Clock.Each(t => Math.Min(least[t], _capacity)),
            Max = _capacity,
            Availability = study.Clock.Each(t => _most[t] > 0 && _most[t] < _capacity ? _most[t] / _capacity : 1),
            Cost = new UnitCost { Linear = Series.Compact(costs) },
        };
    }

    public Generator Committed(Generator plain, bool wasOn)
    {
        double min = Math.Min(card.Size(45, 54, "minimum") ?? 0, _capacity);
        double hours = (State?.Size(42, 46, "time in that state") ?? 0) + (State?[49] == '1' ? 0.5 : 0);
        double start = Math.Max(card.Size(68, 77, "cold start cost") ?? 0, card.Size(79, 88, "hot start cost") ?? 0);
        if (start > 0)
        {
            study.Remarks.Count("Units whose every start costs as much as a cold one", plain.Name);
        }

        if (card.Figure(132, 141, "ramp between configurations") is > 0 and var ramp && ramp < 2 * _capacity)
        {
            study.Remarks.Count("Units whose ramp on a change of configuration is left out", plain.Name);
        }

        Generator unit = plain with
        {
            Commit = true,
            Min = plain.Min.Select(least => Math.Max(least, min)),
            MustRun = plain.Min.Select(least => least > 0 ? 1 : 0),
            MinUpHours = card.Size(56, 60, "time on") ?? 0,
            MinDownHours = card.Size(62, 66, "time off") ?? 0,
            InitialHours = State is null ? null : (wasOn ? 1 : -1) * Math.Max(hours, Moment),
            Initial = wasOn ? Initial : 0,
            RampUp = Ramp(101, "ramp up"),
            RampDown = Ramp(112, "ramp down"),
            StartCost = start > 0 ? [new StartCostStep(0, start)] : [],
            StopCost = card.Size(90, 99, "stop cost") ?? 0,
            StartTrajectory = Trajectory('A', min, plain.Name),
            StopTrajectory = Trajectory('D', min, plain.Name),
        };
        return wasOn ? WithinReach(unit) : unit;
    }

    private double Ramp(int column, string what) =>
        card.Size(column, column + 9, what) is double ramp and > 0 && ramp * study.Clock.Hours < _capacity
            ? ramp
            : double.PositiveInfinity;

    private ImmutableArray<TrajectoryPoint> Trajectory(char kind, double min, string name)
    {
        TrajectoryPoint Point(Card point) => new(
            (point.Size(32, 36, "time") ?? 0) + (point[38] == '1' ? 0.5 : 0), point.Size(21, 30, "output") ?? 0);
        TrajectoryPoint[] points = [.. Paths.Where(point => point.Flag(18, "AD", "direction") == kind).Select(Point)];
        TrajectoryPoint[] sound = [.. points.Where(point => point.Hours > 0).DistinctBy(point => point.Hours)
            .OrderBy(point => point.Hours).Select(point => point with { PowerMW = Math.Min(point.PowerMW, min) })];
        if (!sound.SequenceEqual(points))
        {
            study.Remarks.Count("Units whose trajectory was put in order, or cut to their minimum", name);
        }

        return [.. sound];
    }

    /// <summary>Ramps are hard, so an initial output from which they cannot reach the unit's range is moved.</summary>
    private Generator WithinReach(Generator unit)
    {
        double max = _capacity * unit.Availability[0], hours = study.Clock.Hours;
        bool isRunning = new Days.CommitmentRules(unit, hours).InitialStage == Days.Stage.Running;
        double lowest = Math.Min(unit.Min[0], max) - (unit.RampUp[0] * hours);
        double initial = Math.Min(max + (unit.RampDown[0] * hours), Math.Max(Initial, isRunning ? lowest : 0));
        if (initial != Initial)
        {
            study.Remarks.Count("Units whose initial output was moved to within a ramp of their range", unit.Name);
        }

        return unit with { Initial = initial };
    }
}
