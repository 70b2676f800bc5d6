using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>A deck's reservoirs, and the transfers between them.</summary>
internal sealed class Cascade
{
    private readonly Study _study;
    private readonly HydroPlants _hydro;
    private readonly Waterways _ways;
    private readonly Dictionary<int, double> _values;
    private readonly double _flowPenalty;

    public Cascade(Study study, HydroPlants hydro)
    {
        (_study, _hydro) = (study, hydro);
        _ways = new Waterways(study, hydro.All);
        _values = FutureCost.WaterValues(study, hydro.All);

        // One m³/s cannot be worth more than the load that it would serve on its way down the best river.
        double bestFall = hydro.All.Keys.Select(Fall).Append(1).Max();
        _flowPenalty = Math.Round(study.Penalties.Deficit * bestFall);
        (double grid, double own) = (study.Penalties.Grid, study.Penalties.Plant);
        study.Remarks.Say(string.Create(
            System.Globalization.CultureInfo.InvariantCulture,
            $"Limits are soft: R$ {grid} per MWh on the grid, {own} on plants and contracts, "
            + $"and {_flowPenalty} per m3/s for an hour on rivers."));
        var limits = new HydraulicLimits(study, hydro, _ways, _flowPenalty);
        Transfers = [.. _ways.All];
        Reservoirs = [.. hydro.All.Values.Select(plant => limits.WithVolumes(plant, ToReservoir(plant)))];
    }

    public ImmutableArray<Reservoir> Reservoirs { get; }

    public ImmutableArray<Transfer> Transfers { get; }

    /// <summary>MW that one m³/s makes at a plant and at all those below it.</summary>
    private double Fall(int code) => code == 0 ? 0 : _hydro.Productivity(code) + Fall(_hydro.All[code].Below);

    private Reservoir ToReservoir(HydroPlant plant) => new()
    {
        Name = plant.Name,
        Generators = [.. _hydro.Units(plant.Code, 0).Select(unit => unit.Name)],
        Productivity = _hydro.Productivity(plant.Code) is > 0 and var productivity ? productivity : 1,
        Inflow = Series.Compact(Inflow(plant)),
        MinVolume = plant.MinVolume,
        MaxVolume = plant.MaxVolume,
        InitialVolume = Math.Min(plant.InitialVolume, plant.MaxVolume),
        WaterValue = Value(plant),
        Downstream = _hydro.All.GetValueOrDefault(plant.Below)?.Name,
        TravelHours = _hydro.Flows.TravelHours(plant),
        PriorOutflow = Series.Compact(_hydro.Flows.PriorOutflow(plant)),
    };

    /// <summary>
    /// The cuts value water at the end of the week, by when it can have been let go. So it is worth no less than below,
    /// or the day would be paid for emptying a lake over its spillway in the last half hour.
    /// </summary>
    private double Value(HydroPlant plant)
    {
        double below = _hydro.All.TryGetValue(plant.Below, out HydroPlant? next) ? Value(next) : 0;
        double value = Math.Round(_values.GetValueOrDefault(plant.Code, below), 2);
        if (value < below)
        {
            _study.Remarks.Count("Plants whose water value was raised to that of the next below, or to 0", plant.Name);
        }

        // Some cuts carry DECOMP's own penalties, which would outbid the limits on flows.
        double most = Math.Round(_flowPenalty / 2 / Reservoir.VolumePerFlowHour);
        if (value > most)
        {
            _study.Remarks.Count("Plants whose water value was cut to half the penalty on flows", plant.Name);
        }

        return Math.Clamp(value, below, most) + 0.0;
    }

    /// <summary>The hours before a decision at another plant can first bring water to this one.</summary>
    /// <param name="seen">Pumps make circles.</param>
    private double Reached(HydroPlant plant, HashSet<int> seen)
    {
        RiverFlows flows = _hydro.Flows;
        bool HasWater(HydroPlant at) => at.InitialVolume > at.MinVolume
            || flows.NetInflow(at)[0] + flows.Above(at).Sum(above => flows.PriorOutflow(above)[0]) > 0;
        double Ready(HydroPlant source) =>
            HasWater(source) ? 0 : seen.Add(source.Code) ? Reached(source, seen) : double.PositiveInfinity;
        IEnumerable<HydroPlant> feeding = Transfers.Where(way => way.To == plant.Name && way.Max.Lowest > 0)
            .Select(way => _hydro.All.Values.First(source => source.Name == way.From));
        return flows.Above(plant).Select(above => flows.TravelHours(above) + Ready(above))
            .Concat(feeding.Select(Ready))
            .DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    /// <summary>Withdrawals stop where the reservoir is empty and no decision could bring it water in time.</summary>
    private double[] Inflow(HydroPlant plant)
    {
        (RiverFlows flows, double hours) = (_hydro.Flows, _study.Clock.Hours);
        double[] inflow = [.. flows.NetInflow(plant).Select(flow => Math.Round(flow, 6) + 0.0)];
        double[][] prior = [.. flows.Above(plant).Select(flows.PriorOutflow)];
        double reached = Reached(plant, []);
        double spare = (plant.InitialVolume - plant.MinVolume) / Reservoir.VolumePerFlowHour / hours;
        for (int t = 0; t < inflow.Length && t * hours < reached; t++)
        {
            spare += inflow[t] + prior.Sum(arriving => arriving[t]);
            if (spare < 0)
            {
                (inflow[t], spare) = (inflow[t] - spare, 0);
                _study.Remarks.Count("Plants whose withdrawals were cut to the water that they have", plant.Name);
            }
        }

        return inflow;
    }
}
