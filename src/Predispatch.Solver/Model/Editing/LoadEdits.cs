namespace Predispatch.Editing;

/// <summary>The load of one bus, of some areas together or, with neither, of the whole system.</summary>
internal sealed record LoadChange : CaseChange
{
    public int? Bus { get; init; }

    public IReadOnlyList<int> Areas { get; init; } = [];

    /// <summary>Goes back to the general factors first, or for the system to the network's own load.</summary>
    public bool Clear { get; init; }

    public Series? Factor { get; init; }

    public Series? MW { get; init; }

    /// <summary>Times the load, once the rest is set.</summary>
    public Series? Scale { get; init; }
}

/// <summary>Changes how the load moves through the day.</summary>
internal sealed class LoadEdits
{
    private readonly Case _source;
    private readonly ILookup<int, Bus> _busesByArea;
    private readonly ImmutableSortedDictionary<int, Series>.Builder _areas;
    private readonly ImmutableSortedDictionary<int, Series>.Builder _buses;
    private Series _factors;

    private LoadEdits(Case source)
    {
        _source = source;
        _busesByArea = source.Buses.ToLookup(bus => bus.Area);
        _areas = source.Load.Areas.ToBuilder();
        _buses = source.Load.Buses.ToBuilder();
        _factors = source.Load.Factors;
    }

    public static Case Apply(Case source, IEnumerable<LoadChange> changes)
    {
        var edits = new LoadEdits(source);
        CaseChange.Each(changes, edits.Apply);
        var load = new LoadProfile
        {
            Factors = edits._factors,
            Areas = edits._areas.ToImmutable(),
            Buses = edits._buses.ToImmutable(),
        };
        Validation.Check(load, source);
        return source with { Load = load };
    }

    private void Apply(LoadChange change)
    {
        var rules = new Rules("Load", null, _source.Horizon);
        rules.Require("the factor", ((Series)0).Patched(change.Factor), Allowed.NonNegative);
        rules.Require("the scale", ((Series)0).Patched(change.Scale), Allowed.NonNegative);
        rules.Require("MW", ((Series)0).Patched(change.MW), Allowed.Finite);
        if (change.Bus is { } number)
        {
            ApplyAtBus(_source.Buses[_source.Index.Bus(number)], change);
            return;
        }

        foreach (int area in change.Areas.Where(area => !_busesByArea.Contains(area)))
        {
            throw new PredispatchException(
                "UnknownElement",
                $"Case '{_source.Name}' has no area {area}. It has "
                + $"{Wording.List(_busesByArea.Select(known => known.Key).Order().Select(known => $"{known}"), 12)}.");
        }

        IEnumerable<Bus> inAreas = change.Areas.SelectMany(area => _busesByArea[area]);
        Bus[] buses = change.Areas.Count == 0 ? [.. _source.Buses] : [.. inAreas];
        if (change.Clear)
        {
            _factors = change.Areas.Count == 0 ? 1 : _factors;
            _areas.RemoveRange(buses.Select(bus => bus.Area));
            _buses.RemoveRange(buses.Select(bus => bus.Number));
        }

        if (change.Factor is not null)
        {
            SetFactors(change.Areas, factors => factors.Patched(change.Factor));
        }

        if (change.MW is { } total)
        {
            Multiply(change.Areas, buses, RatioTo(total, buses));
        }

        if (change.Scale is not null)
        {
            Multiply(change.Areas, buses, ((Series)1).Patched(change.Scale));
        }
    }

    private void ApplyAtBus(Bus bus, LoadChange change)
    {
        if (change.Clear)
        {
            _buses.Remove(bus.Number);
        }

        if ((change.Factor ?? change.MW ?? change.Scale) is not null)
        {
            Series demand = Demand(bus).Patched(change.Factor * bus.Load).Patched(change.MW);
            _buses[bus.Number] = demand.Zip(((Series)1).Patched(change.Scale), Times);
        }
    }

    private static double Times(double left, double right) => left * right;

    private Series Demand(Bus bus) =>
        _buses.TryGetValue(bus.Number, out Series own) ? own : _areas.GetValueOrDefault(bus.Area, _factors) * bus.Load;

    private void SetFactors(IReadOnlyList<int> areas, Func<Series, Series> change)
    {
        _factors = areas.Count == 0 ? change(_factors) : _factors;
        foreach (int area in areas)
        {
            _areas[area] = change(_areas.GetValueOrDefault(area, _factors));
        }
    }

    // Every bus keeps its share, whether it follows the general factors, its area's or its own series.
    private void Multiply(IReadOnlyList<int> areas, Bus[] buses, Series ratio)
    {
        SetFactors(areas, factors => factors.Zip(ratio, Times));
        if (areas.Count == 0 && _areas.Count > 0)
        {
            SetFactors([.. _areas.Keys], factors => factors.Zip(ratio, Times));
        }

        foreach (Bus bus in buses.Where(bus => _buses.ContainsKey(bus.Number)))
        {
            _buses[bus.Number] = _buses[bus.Number].Zip(ratio, Times);
        }
    }

    private Series RatioTo(Series total, Bus[] buses)
    {
        Series[] demands = [.. buses.Where(bus => bus.InService).Select(Demand)];
        double shunts = buses.Where(bus => bus.InService).Sum(bus => bus.Shunt);
        return Series.Compact(Enumerable.Range(0, _source.Horizon.Periods).Select(t =>
        {
            double present = demands.Sum(demand => demand[t]), wanted = total[t] - shunts;
            bool stays = double.IsNaN(wanted) || wanted == present;
            return stays ? 1 : present > 0 && wanted >= 0 ? wanted / present : throw new PredispatchException(
                "InvalidValue",
                $"{Rules.Text(total[t])} MW cannot be shared out in period {t + 1} among buses that now draw "
                + $"{Rules.Text(present)} MW beside {Rules.Text(shunts)} MW of shunts. Give the load by bus.");
        }));
    }
}
