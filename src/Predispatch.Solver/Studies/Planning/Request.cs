namespace Predispatch.Planning;

/// <summary>Elements that go out together for some consecutive periods, and when they may.</summary>
internal sealed record Request
{
    public required string Name { get; init; }

    /// <summary>As the case spells them.</summary>
    public required IReadOnlyList<(ElementKind Kind, string Name)> Elements { get; init; }

    /// <summary>In periods.</summary>
    public required int Length { get; init; }

    /// <summary>The index of the first period in which it may start.</summary>
    public required int FirstStart { get; init; }

    public required int LastStart { get; init; }

    /// <summary>The places, in its table, of the requests that it may not overlap.</summary>
    public IReadOnlyList<int> NotWith { get; init; } = [];

    public IEnumerable<int> Starts => Enumerable.Range(FirstStart, LastStart - FirstStart + 1);

    /// <summary>The periods that some window covers.</summary>
    public Outage Span => new(this, FirstStart, LastStart + Length);

    /// <summary>Windows are whole periods, last at least the duration, and lie between the two times.</summary>
    public static Request Create(
        Case source, string? name, IEnumerable<(ElementKind Kind, string Name)> elements,
        TimeSpan duration, Moment? earliest, Moment? latest)
    {
        Horizon horizon = source.Horizon;
        (TimeSpan from, TimeSpan to) = Timeline.Span(horizon, earliest, latest);
        double InPeriods(TimeSpan time) => Math.Round(time.TotalMinutes / horizon.Minutes, 6);
        double length = Math.Max(1, Math.Ceiling(InPeriods(duration)));
        double first = Math.Max(0, Math.Ceiling(InPeriods(from)));
        double end = Math.Min(horizon.Periods, Math.Floor(InPeriods(to)));

        // An open bus takes its units with it, and a row that named both would read as a unit and its location.
        (ElementKind Kind, string Name)[] all = [.. elements.Distinct()];
        Bus BusOf(string unit) => source.Buses[source.Index.Bus(source.Generators[source.Index.Generator(unit)].Bus)];
        bool IsAtOpenBus(string unit) => all.Contains((ElementKind.Bus, BusOf(unit).ToString()));
        all = [.. all.Where(element => element.Kind != ElementKind.Generator || !IsAtOpenBus(element.Name))];
        name ??= string.Join(", ", all.Select(each => new Maneuver { Kind = each.Kind, Element = each.Name }.Subject));
        if (first + length > end)
        {
            string Hours(double periods) => $"{Wording.Number(Math.Max(0, periods) * horizon.Hours)} h";
            throw new PredispatchException(
                "NoWindow",
                $"{name} needs {Hours(length)} of whole periods, but only {Hours(end - first)} are allowed "
                + $"on this horizon ({horizon}). Shorten the duration, or allow an earlier start or a later end.");
        }

        return new Request
        {
            Name = name,
            Elements = all,
            Length = (int)length,
            FirstStart = (int)first,
            LastStart = (int)(end - length),
        };
    }

    public Outage At(int start) => new(this, start, start + Length);

    /// <summary>The names of its elements of one kind, as one cell; null if it has none.</summary>
    public string? Names(ElementKind kind)
    {
        string[] names = [.. Elements.Where(element => element.Kind == kind).Select(element => element.Name)];
        return names.Length == 0 ? null : string.Join(", ", names);
    }
}

/// <summary>A request's elements out from one period index up to, but not in, another.</summary>
internal readonly record struct Outage(Request Request, int Start, int End)
{
    public IEnumerable<int> Periods => Enumerable.Range(Start, End - Start);

    private IEnumerable<Maneuver> Maneuvers => Request.Elements.Select(ManeuverOf);

    public static Case Apply(Case source, IEnumerable<Outage> outages) =>
        source with { Maneuvers = source.Maneuvers.AddRange(outages.SelectMany(outage => outage.Maneuvers)) };

    public bool Covers(int t) => Start <= t && t < End;

    public bool Overlaps(Outage other) => Start < other.End && other.Start < End;

    private Maneuver ManeuverOf((ElementKind Kind, string Name) element) =>
        new() { Kind = element.Kind, Element = element.Name, Periods = [.. Periods.Select(t => t + 1)] };
}
