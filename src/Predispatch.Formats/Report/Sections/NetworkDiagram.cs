using System.Text.RegularExpressions;
using Predispatch.Days;
using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>The grid in one period: whole if it is small, and otherwise the neighbourhood of the trouble.</summary>
internal sealed partial class NetworkDiagram
{
    private const int WholeUpTo = 120;
    private const int MostSpots = 4;
    private const int Neighbourhood = 56;

    private readonly Run _run;
    private readonly Day _day;
    private readonly int _t;
    private readonly (int From, int To, string Name)[] _lines;
    private readonly ILookup<int, int> _neighbours;
    private readonly ILookup<int, int> _unitsAt;
    private readonly HashSet<string> _blamedLines;
    private readonly HashSet<int> _blamedBuses;

    private NetworkDiagram(Run run, int t)
    {
        (_run, _day, _t) = (run, run.Day, t);
        _lines = [.. run.Case.Branches.Select((branch, i) => (_day.BranchFrom[i], _day.BranchTo[i], branch.Name)), .. run.Case.Links.Select((link, i) => (_day.LinkFrom[i], _day.LinkTo[i], link.Name))];
        _neighbours = _lines.SelectMany(line => new[] { (line.From, line.To), (line.To, line.From) }).ToLookup(pair => pair.Item1, pair => pair.Item2);
        _unitsAt = _day.UnitBus.Index().ToLookup(unit => unit.Item, unit => unit.Index);
        Cause[] causes = [.. run.Result.Causes.Where(cause => cause.Periods.Count == 0 || cause.Periods.Contains(t + 1))];
        _blamedLines = [.. causes.Where(cause => cause.Kind is CauseKind.FlowLimit or CauseKind.Contingency or CauseKind.Network).SelectMany(cause => cause.Element.Split(" after losing "))];
        _blamedBuses = [.. causes.SelectMany(BusesOf)];
    }

    public static void Write(HtmlPage page, Runs runs, int? period)
    {
        Run run = runs.Lead;
        int t = period - 1 ?? Busiest(run);
        var diagram = new NetworkDiagram(run, t);
        int[] buses = run.Case.Buses.Length <= WholeUpTo ? [.. Enumerable.Range(0, run.Case.Buses.Length).Where(bus => run.Case.Buses[bus].InService || diagram._neighbours.Contains(bus))] : diagram.AroundTrouble();
        if (buses.Length < 2)
        {
            return;
        }

        page.Section("Network");
        if (run.Case.Buses.Length > WholeUpTo)
        {
            page.Note($"{buses.Length} of {run.Case.Buses.Length} buses, around {(run.IsSolved ? "the most loaded branches" : "the causes")} and the switched elements. -Period chooses another time.");
        }

        page.Charts(diagram.Draw(runs.Titled($"The grid in period {t + 1}, {run.When([t + 1])}"), buses));
    }

    /// <summary>The first period of the first cause; else that with the dearest congestion, the most maneuvers or the most load.</summary>
    private static int Busiest(Run run)
    {
        ILookup<int, double> prices = run.Binding["FlowLimit"].Concat(run.Binding["Contingency"]).ToLookup(limit => limit.Period - 1, limit => limit.Price);
        ILookup<int, int> maneuvers = run.Case.Maneuvers.SelectMany(maneuver => maneuver.Periods).ToLookup(period => period - 1);
        return run.Result.Causes is [{ Periods: [var first, ..] periods }, ..] && periods.Count < run.Day.Periods ? first - 1
            : run.Periods.MaxBy(t => (Math.Round(prices[t].Sum(), 2), maneuvers[t].Count(), run.Load(t)));
    }

    [GeneratedRegex(@"(?<=^bus(es)? .*)\b[0-9]{1,9}\b(?! more)")]
    private static partial Regex BusNumber();

    private IEnumerable<int> BusesOf(Cause cause) => cause.Kind is CauseKind.EnergyTarget or CauseKind.RampUp or CauseKind.RampDown or CauseKind.EdgeLimit && _run.Unit(cause.Element) is { } unit
        ? [_day.UnitBus[unit]]
        : BusNumber().Matches(cause.Element).Select(match => int.Parse(match.Value, System.Globalization.CultureInfo.InvariantCulture)).Where(_run.Case.Index.HasBus).Select(_run.Case.Index.Bus);

    private int[] AroundTrouble()
    {
        Dictionary<string, (int From, int To, string Name)> byName = _lines.ToDictionary(line => line.Name);
        int[][] switched = [.. _run.Case.Maneuvers.Where(maneuver => maneuver.Periods.Contains(_t + 1)).OrderBy(maneuver => (maneuver.Periods.Count, maneuver.Kind)).Select(maneuver => maneuver.Kind switch
        {
            ElementKind.Bus => [_run.Case.Index.Bus(maneuver.BusNumber)],
            ElementKind.Generator => [_day.UnitBus[_run.Case.Index.Generator(maneuver.Element)]],
            _ => Ends(_run.Case.Index.Branch(maneuver.Element).Name),
        })];
        ILookup<string, double> prices = _run.Binding["FlowLimit"].Where(limit => limit.Period == _t + 1).ToLookup(limit => limit.Element, limit => limit.Price);
        IEnumerable<int[]> strained = _run.IsSolved
            ? _run.Case.Branches.Index().OrderByDescending(branch => (prices[branch.Item.Name].Sum(), _run.Loading(_t, branch.Index))).Select(branch => Ends(branch.Item.Name))
            : [.. _blamedLines.Where(byName.ContainsKey).Select(Ends), .. _blamedBuses.Select(bus => new[] { bus })];
        int[][] spots = [.. strained.Take(MostSpots - Math.Min(switched.Length, MostSpots / 2)).Concat(switched).Take(MostSpots)];
        return [.. spots.SelectMany(spot => Nearest(spot, Neighbourhood / Math.Max(2, spots.Length))).Distinct()];

        int[] Ends(string line) => [byName[line].From, byName[line].To];
    }

    private IEnumerable<int> Nearest(int[] spot, int count)
    {
        List<int> found = [.. spot];
        for (int next = 0; next < found.Count && found.Count < count; next++)
        {
            found.AddRange([.. _neighbours[found[next]].Except(found)]);
        }

        return found.Take(count);
    }

    private NetworkChart Draw(string title, int[] buses)
    {
        Dictionary<int, int> place = buses.Index().ToDictionary(bus => bus.Item, bus => bus.Index);
        int[] lines = [.. Enumerable.Range(0, _lines.Length).Where(i => place.ContainsKey(_lines[i].From) && place.ContainsKey(_lines[i].To))];
        (double X, double Y)[] points = GraphLayout.Place(buses.Length, [.. lines.Select(i => (place[_lines[i].From], place[_lines[i].To]))]);
        return new(title, buses.Select((bus, i) => Node(bus, points[i])), lines.Select(i => Edge(i, place[_lines[i].From], place[_lines[i].To], labelAll: lines.Length <= 15)));
    }

    private NetworkNode Node(int index, (double X, double Y) at)
    {
        Bus bus = _run.Case.Buses[index];
        List<string> facts = [$"Bus {bus} {bus.Name}", $"Load: {Number(_day.Load(_t, index))} MW"];
        facts.AddRange(_unitsAt[index].Take(10).Select(unit =>
            $"{_run.Case.Generators[unit]}: {(!_day.Service[_t].Units[unit] ? "out of service" : _run.IsSolved ? $"{Number(_run.Solution.Schedule.Power[_t][unit])} MW" : "in service")}"));
        if (_run.IsSolved && double.IsFinite(_run.Solution.Prices.Total[_t][index]))
        {
            facts.Add($"Price: {Number(_run.Solution.Prices.Total[_t][index])} per MWh");
        }

        string[] stopped = [.. _unitsAt[index].Where(unit => _run.Case.Generators[unit].InService && !_day.Service[_t].Units[unit]).Select(unit => _run.Case.Generators[unit].Name)];
        string name = $"{bus}{(_run.Case.Buses.Length <= 15 ? $" {bus.Name}".TrimEnd() : "")}{(stopped.Length > 0 ? $" ({Wording.List(stopped, 2)} out)" : "")}";
        string kind = _blamedBuses.Contains(index) ? "Cause" : !_day.Service[_t].Buses[index] ? "Open" : _unitsAt.Contains(index) ? "Units" : _day.Load(_t, index) != 0 ? "Load" : "Junction";
        return new(name, Math.Round(at.X, 3), Math.Round(at.Y, 3), kind, facts);
    }

    private NetworkEdge Edge(int line, int from, int to, bool labelAll)
    {
        int link = line - _run.Case.Branches.Length;
        string name = _lines[line].Name;
        (bool closed, bool normally) = link < 0 ? (_day.Service[_t].Branches[line], _run.Case.Branches[line].InService) : (_day.Service[_t].Links[link], _run.Case.Links[link].InService);
        if (!closed || !_run.IsSolved)
        {
            string state = !closed ? "Open" : _blamedLines.Contains(name) ? "Cause" : normally ? "Plain" : "Closed";
            return new(from, to, state, state == "Cause" || closed != normally ? name : "", false, [name, closed ? "In service" : "Open"]);
        }

        double flow = link < 0 ? _run.Solution.Flow[_t][line] : _run.Solution.Schedule.LinkFlow[_t][link];
        double? loading = link < 0 ? _run.Loading(_t, line) : Results.FlowTable.Loading(flow, Results.FlowTable.Limit(flow, _run.Case.Links[link].MinFlow[_t], _run.Case.Links[link].MaxFlow[_t]).Limit);
        string kind = loading >= 0.9999 ? "Full" : !normally ? "Closed" : loading >= 0.8 ? "Heavy" : "Light", percent = loading is null ? "" : $"{Number(100 * loading, loading is > 0.99 and < 0.9999 ? 2 : 0)} %";
        return new(
            flow < 0 ? to : from,
            flow < 0 ? from : to,
            kind,
            kind != "Light" || labelAll ? percent : "",
            Math.Abs(flow) > Results.Solution.Touching,
            [name, $"Flow: {Number(Math.Abs(flow))} MW", loading is null ? "No limit" : $"Loading: {percent}"]);
    }
}
