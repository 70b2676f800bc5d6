using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Turns the constraints of <c>operuh.dat</c>, and the room kept for floods, into limits.</summary>
internal sealed class HydraulicLimits
{
    // hm³. Levels and percentages are printed so coarsely that a plant may start this far outside its limit.
    private const double Rounding = 0.02;

    private readonly Study _study;
    private readonly HydroPlants _hydro;
    private readonly Waterways _ways;
    private readonly double _flowPenalty;
    private readonly Dictionary<int, Bounds[]> _volumes = [];

    /// <param name="flowPenalty">Per m³/s for an hour.</param>
    public HydraulicLimits(Study study, HydroPlants hydro, Waterways ways, double flowPenalty)
    {
        (_study, _hydro, _ways, _flowPenalty) = (study, hydro, ways, flowPenalty);
        foreach (HydraulicRule rule in hydro.Rules.Where(rule => !TryAdd(rule)))
        {
            study.Remarks.Count("Hydraulic limits on what the deck or the model lacks, left out", $"{rule.Number}");
        }

        var floodRoom = study.ByCode(study.General.Take("VE"), 5, 7, hydro.All.ContainsKey);
        foreach (HydroPlant plant in hydro.All.Values.Where(plant => floodRoom.Contains(plant.Code)))
        {
            double[] percents = study.Clock.Steps(floodRoom[plant.Code], 9, 100, card => card.Size(25, 34, "volume"));
            Narrow(plant, [.. percents.Select(percent => Bounds.AtMost(plant.VolumeAtPercent(percent)))]);
        }
    }

    // A volume that is missed stays missed, so it pays the price of its water over a day.
    private double VolumePenalty => Math.Round(_flowPenalty / Reservoir.VolumePerFlowHour / 24);

    /// <summary>
    /// A reservoir with its limits on volume. One that it can keep by holding or spilling water is a plain bound.
    /// </summary>
    public Reservoir WithVolumes(HydroPlant plant, Reservoir lake)
    {
        if (!_volumes.TryGetValue(plant.Code, out Bounds[]? asked))
        {
            return lake;
        }

        StudyClock clock = _study.Clock;
        double Drained(int t) => Math.Max(0, -lake.Inflow[t])
            + _ways.All.Where(way => way.From == lake.Name).Sum(way => way.Min[t]);
        double start = lake.InitialVolume;
        double drained = Enumerable.Range(0, clock.Periods).Sum(Drained) * clock.Hours * Reservoir.VolumePerFlowHour;
        double kept = start - drained;
        Bounds Forgiving(Bounds bounds) => new(
            bounds.Min <= plant.MinVolume ? Bounds.None.Min
                : bounds.Min - start is > 0 and < Rounding ? start : bounds.Min,
            bounds.Max >= plant.MaxVolume ? Bounds.None.Max
                : start - bounds.Max is > 0 and < Rounding ? start : bounds.Max);
        asked = Array.ConvertAll(asked, Forgiving);
        Bounds[] soft = [.. asked.Select(bounds => new Bounds(
            bounds.Min > kept ? bounds.Min : Bounds.None.Min, bounds.Max < start ? bounds.Max : Bounds.None.Max))];
        _study.Limits.Bound($"{lake.Name} volume", Sum(plant, Hydraulic.Volume)!, soft, VolumePenalty);
        return lake with
        {
            MinVolume = clock.Each(t =>
                asked[t].Min > kept ? plant.MinVolume : Math.Max(plant.MinVolume, asked[t].Min)),
            MaxVolume = clock.Each(t =>
                asked[t].Max < start ? plant.MaxVolume : Math.Min(plant.MaxVolume, asked[t].Max)),
        };
    }

    private static Bounds Map(Bounds bounds, Func<double, double> rising) => new(
        double.IsFinite(bounds.Min) ? rising(bounds.Min) : bounds.Min,
        double.IsFinite(bounds.Max) ? rising(bounds.Max) : bounds.Max);

    private bool TryAdd(HydraulicRule rule)
    {
        bool hasRamps = rule.Steps.Any(step => !step.IsNone);
        if (!hasRamps && rule.Bounds.All(bounds => bounds.IsNone))
        {
            return true;
        }

        if (rule.Span is not (' ' or 'D'))
        {
            _study.Remarks.Count("Hydraulic limits on a mean over more than a day, left out", $"{rule.Number}");
            return true;
        }

        if (rule is { Span: ' ', Terms: [(var code, Hydraulic.Diverted or Hydraulic.Pumped, 1) only] })
        {
            return !hasRamps && _ways.Limit(only.What, code, rule.Bounds);
        }

        if (rule is { Span: ' ', Terms: [(_, Hydraulic.Level or Hydraulic.Volume, 1) stored] })
        {
            return _hydro.All.TryGetValue(stored.Code, out HydroPlant? plant) && AddOnVolume(plant, stored.What, rule);
        }

        Quantity? sum = rule.Terms.Length == 0 ? null : Quantity.Zero;
        foreach ((int at, Hydraulic what, double factor) in rule.Terms)
        {
            bool isFlow = what != Hydraulic.Volume && _hydro.All.ContainsKey(at);
            sum = isFlow && Sum(_hydro.All[at], what) is { } term ? sum?.Plus(term, factor) : null;
        }

        if (sum is not null)
        {
            Add(rule, sum);
        }

        return sum is not null;
    }

    private void Add(HydraulicRule rule, Quantity sum)
    {
        string name = rule.Terms is [var (code, what, _)]
            ? $"{_hydro.All[code].Name} {what.ToString().ToLowerInvariant()}"
            : $"OPERUH{rule.Number}";
        double penalty = rule.Terms.All(term => term.What == Hydraulic.Output) ? _study.Penalties.Plant : _flowPenalty;

        // No flow is negative.
        bool isPositive = rule.Terms.All(term => term.Factor > 0);
        Bounds[] bounds = [.. rule.Bounds.Select(each => isPositive && each.Min <= 0 ? Bounds.AtMost(each.Max) : each)];
        _study.Limits.Ramp(name, sum, rule.Steps, rule.Initial, penalty);
        if (rule.Span == ' ')
        {
            _study.Limits.Bound(name, sum, bounds, penalty);
            return;
        }

        DateTime DayOf(int t) => _study.Clock.Start.AddHours(t * _study.Clock.Hours).Date;
        IEnumerable<int> bounded = Enumerable.Range(0, bounds.Length).Where(t => !bounds[t].IsNone);
        foreach (var periods in bounded.GroupBy(t => (Day: DayOf(t), Bounds: bounds[t])))
        {
            _study.Limits.BoundMean($"{name} mean", periods, sum, periods.Key.Bounds, penalty);
        }
    }

    private bool AddOnVolume(HydroPlant plant, Hydraulic what, HydraulicRule rule)
    {
        Func<double, double> volume = what == Hydraulic.Level ? plant.VolumeAtLevel : plant.VolumeAtPercent;
        Narrow(plant, [.. rule.Bounds.Select(bounds => Map(bounds, volume))]);

        // A day moves the level so little that the lake's area stays as it is.
        double rise = plant.Level(plant.InitialVolume + 0.5) - plant.Level(plant.InitialVolume - 0.5);
        double perUnit = what == Hydraulic.Level ? 1 / rise : (plant.MaxVolume - plant.MinVolume) / 100;
        if (plant.MaxVolume > plant.MinVolume && perUnit is > 0 and < 1e6)
        {
            Bounds[] steps = [.. rule.Steps.Select(step => Map(step, change => change * perUnit))];
            Quantity stored = Sum(plant, Hydraulic.Volume)!;
            _study.Limits.Ramp($"{plant.Name} volume", stored, steps, plant.InitialVolume, VolumePenalty);
        }

        return true;
    }

    private void Narrow(HydroPlant plant, Bounds[] bounds) => _volumes[plant.Code] =
        [.. bounds.Zip(_volumes.GetValueOrDefault(plant.Code, bounds), (one, other) => one.Within(other))];

    private Quantity? Sum(HydroPlant plant, Hydraulic what)
    {
        Addend[] turbined = _hydro.Productivity(plant.Code) > 0 ? [new(Measured.Turbined, plant.Name)] : [];
        return what switch
        {
            Hydraulic.Turbined => new(turbined),
            Hydraulic.Spill => new([new Addend(Measured.Spilled, plant.Name)]),
            Hydraulic.Outflow => new([.. turbined, new Addend(Measured.Spilled, plant.Name)]),
            Hydraulic.Volume => new([new Addend(Measured.Volume, plant.Name)]),
            Hydraulic.Output => _hydro.Output(plant.Code, 0),
            _ => null,
        };
    }
}
