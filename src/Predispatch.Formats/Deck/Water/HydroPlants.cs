using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The hydro plants of a deck, with a unit for the machines at each bus.</summary>
internal sealed class HydroPlants
{
    // MW per m³/s. Below this a plant has no head to speak of.
    private const double LeastProductivity = 1e-3;

    private readonly Study _study;
    private readonly Dictionary<int, double> _productivity = [];
    private readonly Dictionary<int, List<(int Set, Generator Unit)>> _units = [];

    public HydroPlants(Study study, ElectricalRows rows)
    {
        _study = study;
        All = HydroRegistry.Read(study);
        Flows = new RiverFlows(study, All);
        Rules = HydraulicRule.Read(study);
        var tailwater = new Tailwater(study);
        HashSet<int> bySet = [Itaipu.Code, .. rows.Terms.Where(term => term.Set > 0).Select(term => term.Code)];
        foreach (HydroPlant plant in All.Values)
        {
            _productivity[plant.Code] = Productivity(plant, tailwater);
            AddUnits(plant, bySet.Contains(plant.Code));
        }

        Itaipu.Add(study, this);
        study.Remarks.Say("Each hydro plant has one productivity, at its initial level and yesterday's mean outflow.");
    }

    /// <summary>By code.</summary>
    public OrderedDictionary<int, HydroPlant> All { get; }

    public RiverFlows Flows { get; }

    public List<HydraulicRule> Rules { get; }

    /// <summary>MW per m³/s; 0 for a plant with no machines.</summary>
    public double Productivity(int code) => Units(code, 0).Any() ? _productivity[code] : 0;

    /// <param name="set">0 for the whole plant.</param>
    public IEnumerable<Generator> Units(int code, int set) =>
        _units.GetValueOrDefault(code, []).Where(each => set == 0 || each.Set == set).Select(each => each.Unit);

    public Quantity? Output(int code, int set) => All.ContainsKey(code) ? Quantity.OutputOf(Units(code, set)) : null;

    private double Productivity(HydroPlant plant, Tailwater tailwater)
    {
        double least = Rules.Select(rule => rule.LeastOutflow(plant.Code)).DefaultIfEmpty().Max();
        double outflow = Math.Max(Flows.UsualOutflow(plant.Code), least);
        double below = All.GetValueOrDefault(plant.Below)?.InitialLevel ?? 0;
        double? level = tailwater.Level(plant.Code, outflow, below, Flows.UsualOutflow);
        if (plant.SetCount > 0 && !(Math.Abs(level ?? double.NaN) < 1e5))
        {
            _study.Remarks.Count("Plants with no tailwater curve, taken at their mean tailwater", plant.Name);
            level = null;
        }

        return Math.Round(plant.Efficiency * plant.Head(level ?? plant.MeanTailwater), 6);
    }

    private void AddUnits(HydroPlant plant, bool keepsSets)
    {
        double productivity = _productivity[plant.Code];
        MachineGroup[] groups = [.. _study.Places.Machines(plant)
            .Where(group => group.Set >= 1 && group.Set <= plant.SetCount && plant.Sets[group.Set - 1].Machines > 0)];
        double placed = groups.Sum(group => group.Machines);
        if (placed != plant.Sets.Take(plant.SetCount).Sum(set => set.Machines))
        {
            _study.Remarks.Count("Plants with more or fewer machines at buses than in the registry", plant.Name);
        }

        if (productivity < LeastProductivity && placed > 0)
        {
            _study.Remarks.Count("Plants that only spill, for want of a head", plant.Name);
            return;
        }

        // Either the generator or the turbine may be the limit.
        double Each(MachineGroup group) => plant.Sets[group.Set - 1] is var set && set.Flow > 0
            ? Math.Min(set.Power, productivity * plant.MostFlow(set))
            : set.Power;
        var sites = groups.GroupBy(group => (Set: keepsSets ? group.Set : 0, group.Bus)).ToArray();
        _units[plant.Code] = [];
        foreach ((int i, var site) in sites.Index())
        {
            double max = site.Sum(group => group.Machines * Each(group));
            double Share(int t) => max > 0 ? site.Sum(group => group.Available[t] * Each(group)) / max : 1;
            var unit = new Generator
            {
                Name = sites.Length == 1 ? plant.Name : $"{plant.Name}_{i + 1}",
                Plant = plant.Name,
                Code = plant.Code,
                Kind = "hydro",
                Bus = site.Key.Bus,
                Subsystem = _study.Places.SubsystemApart(plant.Subsystem, site.Key.Bus),
                Max = Math.Round(max, 6),
                Availability = _study.Clock.Each(t => Math.Min(1, Share(t))),
            };
            _units[plant.Code].Add((site.Key.Set, _study.Add(unit)));
        }
    }
}
