using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>The hydro plants of a deck, with a unit for the machines at each bus.</summary>
internal sealed class HydroPlants
{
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
            ProductionCurve curve = Curve(plant, tailwater);
            _productivity[plant.Code] = curve.Usual;
            AddUnits(plant, curve, bySet.Contains(plant.Code));
        }

        Itaipu.Add(study, this);
        study.Remarks.Say(
            "Hydro heads are those of the initial levels. Where a plant's own flow lowers its head much, its machines "
            + "come in blocks a, b... of falling productivity; elsewhere yesterday's mean outflow sets the head.");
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

    private ProductionCurve Curve(HydroPlant plant, Tailwater tailwater)
    {
        double least = Rules.Select(rule => rule.LeastOutflow(plant.Code)).DefaultIfEmpty().Max();
        double usual = Math.Max(Flows.UsualOutflow(plant.Code), least);
        double below = All.GetValueOrDefault(plant.Below)?.InitialLevel ?? 0;
        double? Level(double outflow) =>
            tailwater.Level(plant.Code, outflow, below, Flows.UsualOutflow) is double level and > -1e5 and < 1e5
                ? level
                : plant.Tailwater(outflow, below);
        if (plant.SetCount > 0 && Level(usual) is null)
        {
            _study.Remarks.Count("Plants with no tailwater curve, taken at their mean tailwater", plant.Name);
        }

        double most = plant.Sets.Take(plant.SetCount).Sum(set => set.Machines * plant.MostFlow(set));
        return new(outflow => plant.Efficiency * plant.Head(Level(outflow) ?? plant.MeanTailwater), usual, most);
    }

    private void AddUnits(HydroPlant plant, ProductionCurve curve, bool keepsSets)
    {
        MachineGroup[] groups = [.. _study.Places.Machines(plant)
            .Where(group => group.Set >= 1 && group.Set <= plant.SetCount && plant.Sets[group.Set - 1].Machines > 0)];
        double placed = groups.Sum(group => group.Machines);
        if (placed != plant.Sets.Take(plant.SetCount).Sum(set => set.Machines))
        {
            _study.Remarks.Count("Plants with more or fewer machines at buses than in the registry", plant.Name);
        }

        if (!curve.HasHead && placed > 0)
        {
            _study.Remarks.Count("Plants that only spill, for want of a head", plant.Name);
            return;
        }

        var sites = groups.GroupBy(group => (Set: keepsSets ? group.Set : 0, group.Bus)).ToArray();
        _units[plant.Code] = [];
        foreach ((int i, var site) in sites.Index())
        {
            var whole = new Generator
            {
                Plant = plant.Name,
                Code = plant.Code,
                Kind = "hydro",
                Bus = site.Key.Bus,
                Subsystem = _study.Places.SubsystemApart(plant.Subsystem, site.Key.Bus),
            };
            foreach (Generator block in Blocks(plant, curve, [.. site], whole))
            {
                string suffix = (sites.Length > 1 ? (i + 1).Text() : "") + block.Name;
                Generator unit = block with { Name = suffix.Length > 0 ? $"{plant.Name}_{suffix}" : plant.Name };
                _units[plant.Code].Add((site.Key.Set, _study.Add(unit)));
            }
        }
    }

    /// <summary>The machines at one bus as a unit for each piece of the curve, named by its letter alone.</summary>
    private IEnumerable<Generator> Blocks(HydroPlant plant, ProductionCurve curve, MachineGroup[] site, Generator whole)
    {
        // Either the generator or the turbine may be the limit.
        double Flow(MachineSet set) =>
            Math.Min(set.Power / curve.AtFullFlow, set.Flow > 0 ? plant.MostFlow(set) : double.PositiveInfinity);
        (double Flow, double Power) Limits(Func<MachineGroup, double> machines) => (
            site.Sum(group => machines(group) * Flow(plant.Sets[group.Set - 1])),
            site.Sum(group => machines(group) * plant.Sets[group.Set - 1].Power));
        (double Flow, double Power) installed = Limits(group => group.Machines);
        double[] max = curve.Outputs(installed.Flow, installed);
        double[][] available = [.. Enumerable.Range(0, _study.Clock.Periods)
            .Select(t => curve.Outputs(installed.Flow, Limits(group => group.Available[t])))];
        return max.Select((most, block) => whole with
        {
            Name = max.Length > 1 ? $"{(char)('a' + block)}" : "",
            Max = Math.Round(most, 6),
            Availability = _study.Clock.Each(
                t => most > 0 ? Math.Round(Math.Min(1, available[t][block] / most), 9) : 1),
            Productivity = max.Length > 1 ? curve.Slopes[block] : null,
        });
    }
}
