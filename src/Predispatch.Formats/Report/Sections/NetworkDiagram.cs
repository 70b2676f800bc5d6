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
        var branches = run.Case.Branches.Select((branch, i) => (_day.BranchFrom[i], _day.BranchTo[i], branch.Name));
        var links = run.Case.Links.Select((link, i) => (_day.LinkFrom[i], _day.LinkTo[i], link.Name));
        _lines = [.. branches, .. links];
        var ends = _lines.Select(line => (line.From, line.To));
        var bothWays = ends.SelectMany(line => new[] { line, (From: line.To, To: line.From) });
        _neighbours = bothWays.ToLookup(line => line.From, line => line.To);
        _unitsAt = _day.UnitBus.Index().ToLookup(unit => unit.Item, unit => unit.Index);
        bool Holds(Cause cause) => cause.Periods.Count == 0 || cause.Periods.Contains(t + 1);
        static bool IsOnLine(Cause cause) =>
            cause.Kind is CauseKind.FlowLimit or CauseKind.Contingency or CauseKind.Network;
        Cause[] causes = [.. run.Result.Causes.Where(Holds)];
        _blamedLines = [.. causes.Where(IsOnLine).SelectMany(cause => cause.Element.Split(" after losing "))];
        _blamedBuses = [.. causes.SelectMany(BusesOf)];
    }

    public static void Write(HtmlPage page, Runs runs, int? period)
    {
        Run run = runs.Lead;
        int t = period - 1 ?? Busiest(run);
        var diagram = new NetworkDiagram(run, t);
        int count = run.Case.Buses.Length;
        bool IsDrawn(int bus) => run.Case.Buses[bus].InService || diagram._neighbours.Contains(bus);
        int[] buses = count <= WholeUpTo ? [.. Enumerable.Range(0, count).Where(IsDrawn)] : diagram.AroundTrouble();
        if (buses.Length < 2)
        {
            return;
        }

        page.Section("Network");
        if (count > WholeUpTo)
        {
            string trouble = run.IsSolved ? "the most loaded branches" : "the causes";
            page.Note(
                $"{buses.Length} of {count} buses, around {trouble} and the switched elements. "
                + "-Period chooses another time.");
        }

        page.Charts(diagram.Draw(runs.Titled($"The grid in period {t + 1}, {run.When([t + 1])}"), buses));
    }

    /// <summary>
    /// The first period of the first cause; else that with the dearest congestion, the most maneuvers or the most load.
    /// </summary>
    private static int Busiest(Run run)
    {
        var congestion = run.Binding["FlowLimit"].Concat(run.Binding["Contingency"]);
        ILookup<int, double> prices = congestion.ToLookup(limit => limit.Period - 1, limit => limit.Price);
        var maneuvers = run.Case.Maneuvers.SelectMany(maneuver => maneuver.Periods).ToLookup(period => period - 1);
        return run.Result.Causes is [{ Periods: [var first, ..] periods }, ..] && periods.Count < run.Day.Periods
            ? first - 1
            : run.Periods.MaxBy(t => (Math.Round(prices[t].Sum(), 2), maneuvers[t].Count(), run.Load(t)));
    }

    [GeneratedRegex(@"(?<=^bus(es)? .*)\b[0-9]{1,9}\b(?! more)")]
    private static partial Regex BusNumber();

    private IEnumerable<int> BusesOf(Cause cause)
    {
        bool isRamp = cause.Kind is CauseKind.RampUp or CauseKind.RampDown or CauseKind.EdgeLimit;
        if ((isRamp || cause.Kind == CauseKind.EnergyTarget) && _run.Unit(cause.Element) is { } unit)
        {
            return [_day.UnitBus[unit]];
        }

        static int Parsed(Match match) => int.Parse(match.Value, System.Globalization.CultureInfo.InvariantCulture);
        CaseIndex index = _run.Case.Index;
        return BusNumber().Matches(cause.Element).Select(Parsed).Where(index.HasBus).Select(index.Bus);
    }

    private int[] AroundTrouble()
    {
        Dictionary<string, (int From, int To, string Name)> byName = _lines.ToDictionary(line => line.Name);
        var now = _run.Case.Maneuvers.Where(maneuver => maneuver.Periods.Contains(_t + 1));
        var briefFirst = now.OrderBy(maneuver => (maneuver.Periods.Count, maneuver.Kind));
        int[][] switched = [.. briefFirst.Select(maneuver => maneuver.Kind switch
        {
            ElementKind.Bus => [_run.Case.Index.Bus(maneuver.BusNumber)],
            ElementKind.Generator => [_day.UnitBus[_run.Case.Index.Generator(maneuver.Element)]],
            _ => Ends(_run.Case.Index.Branch(maneuver.Element).Name),
        })];
        var full = _run.Binding["FlowLimit"].Where(limit => limit.Period == _t + 1);
        ILookup<string, double> prices = full.ToLookup(limit => limit.Element, limit => limit.Price);
        (double, double?) Strain((int Index, Branch Item) branch) =>
            (prices[branch.Item.Name].Sum(), _run.Loading(_t, branch.Index));
        IEnumerable<int[]> strained = _run.IsSolved
            ? _run.Case.Branches.Index().OrderByDescending(Strain).Select(branch => Ends(branch.Item.Name))
            : [.. _blamedLines.Where(byName.ContainsKey).Select(Ends), .. _blamedBuses.Select(bus => new[] { bus })];
        int forStrained = MostSpots - Math.Min(switched.Length, MostSpots / 2);
        int[][] spots = [.. strained.Take(forStrained).Concat(switched).Take(MostSpots)];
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
        bool IsInside(int line) => place.ContainsKey(_lines[line].From) && place.ContainsKey(_lines[line].To);
        int[] lines = [.. Enumerable.Range(0, _lines.Length).Where(IsInside)];
        (int From, int To)[] ends = [.. lines.Select(line => (place[_lines[line].From], place[_lines[line].To]))];
        (double X, double Y)[] points = GraphLayout.Place(buses.Length, ends);
        var edges = lines.Select((line, i) => Edge(line, ends[i].From, ends[i].To, labelAll: lines.Length <= 15));
        return new(title, buses.Select((bus, i) => Node(bus, points[i])), edges);
    }

    private NetworkNode Node(int index, (double X, double Y) at)
    {
        Bus bus = _run.Case.Buses[index];
        List<string> facts = [$"Bus {bus} {bus.Name}", $"Load: {Number(_day.Load(_t, index))} MW"];
        string State(int unit) => !_day.Service[_t].Units[unit] ? "out of service"
            : _run.IsSolved ? $"{Number(_run.Solution.Schedule.Power[_t][unit])} MW"
            : "in service";
        facts.AddRange(_unitsAt[index].Take(10).Select(unit => $"{_run.Case.Generators[unit]}: {State(unit)}"));
        if (_run.IsSolved && double.IsFinite(_run.Solution.Prices.Total[_t][index]))
        {
            facts.Add($"Price: {Number(_run.Solution.Prices.Total[_t][index])} per MWh");
        }

        bool IsStopped(int unit) => _run.Case.Generators[unit].InService && !_day.Service[_t].Units[unit];
        string[] stopped = [.. _unitsAt[index].Where(IsStopped).Select(unit => _run.Case.Generators[unit].Name)];
        string label = _run.Case.Buses.Length <= 15 ? $" {bus.Name}".TrimEnd() : "";
        string name = $"{bus}{label}{(stopped.Length > 0 ? $" ({Wording.List(stopped, 2)} out)" : "")}";
        string kind = _blamedBuses.Contains(index) ? "Cause"
            : !_day.Service[_t].Buses[index] ? "Open"
            : _unitsAt.Contains(index) ? "Units"
            : _day.Load(_t, index) != 0 ? "Load"
            : "Junction";
        return new(name, Math.Round(at.X, 3), Math.Round(at.Y, 3), kind, facts);
    }

    private double? LinkLoading(DcLink link, double flow) =>
        Results.FlowTable.Loading(flow, Results.FlowTable.Limit(flow, link.MinFlow[_t], link.MaxFlow[_t]).Limit);

    private NetworkEdge Edge(int line, int from, int to, bool labelAll)
    {
        int link = line - _run.Case.Branches.Length;
        string name = _lines[line].Name;
        bool closed = link < 0 ? _day.Service[_t].Branches[line] : _day.Service[_t].Links[link];
        bool normally = link < 0 ? _run.Case.Branches[line].InService : _run.Case.Links[link].InService;
        if (!closed || !_run.IsSolved)
        {
            string state = !closed ? "Open" : _blamedLines.Contains(name) ? "Cause" : normally ? "Plain" : "Closed";
            string label = state == "Cause" || closed != normally ? name : "";
            return new(from, to, state, label, false, [name, closed ? "In service" : "Open"]);
        }

        double flow = link < 0 ? _run.Solution.Flow[_t][line] : _run.Solution.Schedule.LinkFlow[_t][link];
        double? loading = link < 0 ? _run.Loading(_t, line) : LinkLoading(_run.Case.Links[link], flow);
        string kind = _run.IsBroken("FlowLimit", name, _t + 1) ? "Over"
            : loading >= 0.9999 ? "Full"
            : !normally ? "Closed"
            : loading >= 0.8 ? "Heavy"
            : "Light";
        string percent = loading is null ? "" : $"{Number(100 * loading, loading is > 0.99 and < 0.9999 ? 2 : 0)} %";
        return new(
            flow < 0 ? to : from,
            flow < 0 ? from : to,
            kind,
            kind != "Light" || labelAll ? percent : "",
            Math.Abs(flow) > Tolerances.Touching,
            [name, $"Flow: {Number(Math.Abs(flow))} MW", loading is null ? "No limit" : $"Loading: {percent}"]);
    }
}
