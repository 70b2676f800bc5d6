using System.Globalization;
using Predispatch.Checks;
using Predispatch.Days;
using Predispatch.Formats.Languages;
using Predispatch.Results;

namespace Predispatch.Formats.Report;

/// <summary>One result in a report, with what several sections ask of it.</summary>
internal sealed class Run(Result result, string label, TimeSlots time)
{
    private ILookup<string, BindingLimit>? _binding;
    private HashSet<(string Kind, string Element, int? Period)>? _broken;

    public Result Result => result;

    public string Label => label;

    public Case Case => result.Case;

    public Day Day { get; } = result.Solution?.Day ?? new Day(result.Case);

    public bool IsSolved => result.Solution is not null;

    public Solution Solution => result.Solution!;

    public IEnumerable<int> Periods => Enumerable.Range(0, Day.Periods);

    /// <summary>By kind.</summary>
    public ILookup<string, BindingLimit> Binding =>
        _binding ??= (IsSolved ? BindingLimits.Of(result) : []).ToLookup(limit => limit.Kind);

    /// <summary>The limits of a kind that are met exactly, without the soft ones that are broken.</summary>
    public IEnumerable<BindingLimit> Unbroken(string kind) =>
        Binding[kind].Where(limit => !IsBroken(kind, limit.Element, limit.Period));

    /// <param name="kind">Of a binding limit, where a mean or a total is a SumLimit in each of its periods.</param>
    public bool IsBroken(string kind, string element, int period)
    {
        static string KindOf(ViolationRow row) => row.Period is null ? "SumLimit" : row.Kind;
        _broken ??= [.. result.Violations.Select(row => (KindOf(row), row.Element, row.Period))];
        return _broken.Contains((kind, element, period)) || _broken.Contains((kind, element, null));
    }

    public SumLimit Limit(string name) => Case.Limits.First(limit => limit.Name == name);

    public double Load(int t) => Day.Loads(t).Sum();

    public int? Unit(string name) => Case.Index.Has(ElementKind.Generator, name) ? Case.Index.Generator(name) : null;

    /// <summary>Flow over the limit in its direction; null for a branch that is open or has none.</summary>
    public double? Loading(int t, int branch)
    {
        double flow = Solution.Flow[t][branch];
        var limits = flow < -Tolerances.Touching ? Solution.Grid.Figures.MinFlow : Solution.Grid.Figures.MaxFlow;
        double limit = Math.Abs(limits[t][branch]);
        bool isLimited = Day.Service[t].Branches[branch] && !double.IsInfinity(limit);
        return !isLimited ? null : limit == 0 ? 1 : Math.Abs(flow) / limit;
    }

    public double?[] Along(Func<int, double?> figure) => time.Sample(Case.Horizon, figure);

    public string Clock(int t) => TimeSlots.Clock(Case.Horizon, t);

    /// <param name="periods">Counted from 1.</param>
    public string When(IEnumerable<int> periods) => TimeSlots.Spans(Case.Horizon, periods.Order());
}

/// <summary>
/// The results of a report. The first that solved is the lead: it fills the charts that have room for only one.
/// </summary>
internal sealed class Runs
{
    /// <summary>The colours of the palette that lines may take.</summary>
    public const int MostOverlaid = 8;

    /// <param name="given">A label for each result, or none.</param>
    public Runs(IReadOnlyList<Result> results, string[] given)
    {
        Time = new TimeSlots([.. results.Select(result => result.Case.Horizon)]);
        All = [.. results.Zip(Labels(results, given), (result, label) => new Run(result, label, Time))];
        Overlaid = [.. All.Where(run => run.IsSolved).Take(MostOverlaid)];
    }

    public static string Made => FormattableString.Invariant($"made {DateTimeOffset.Now:yyyy-MM-dd HH:mm zzz}");

    public TimeSlots Time { get; }

    public Run[] All { get; }

    public Run[] Overlaid { get; }

    public Run Lead => Overlaid.Length > 0 ? Overlaid[0] : All[0];

    public string Title => Wording.List(All.Select(run => run.Case.Name).Distinct(), 3);

    public string Status => All is [var only]
        ? $"{only.Result.Status}"
        : string.Join(", ", All.CountBy(run => run.Result.Status).Select(count => $"{count.Value} {count.Key}"));

    public static string[] Labels(IReadOnlyList<Result> results, string[] given) =>
        given.Length == 0 ? Numbered([.. results.Select(result => result.Case.Name)])
        : given.Length == results.Count ? Numbered(given)
        : throw new PredispatchException(
            "InvalidValue",
            $"-Label has {given.Length} names for {results.Count} results. Give one for each, in order.");

    /// <summary>Variants of a case share its name, so those that do are numbered.</summary>
    public static string[] Numbered(string[] names)
    {
        ILookup<string, string> alike = names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        return [.. names.Select((name, i) => alike[name].Skip(1).Any() ? $"{name} #{i + 1}" : name)];
    }

    /// <summary>A language that leaves the names in these results alone.</summary>
    public static Language LanguageOf(CultureInfo culture, IEnumerable<Result> results, IEnumerable<string> labels) =>
        new(culture, results.Select(result => result.Case).Distinct().SelectMany(OwnNames.Of).Concat(labels));

    /// <summary>A heading that says whose figures it shows, where that could be in doubt.</summary>
    public string Titled(string title, Run? run = null) => All.Length > 1 ? $"{title} ({(run ?? Lead).Label})" : title;

    /// <summary>A line for each result that has the figure.</summary>
    public IEnumerable<Trace> Lines(string name, Func<Run, Func<int, double?>?> figure) =>
        Traces(figure).Select(trace => Overlaid.Length > 1 ? trace : trace with { Name = name });

    /// <summary>One grey dashed line if all results share the bound, and otherwise one in the colour of each.</summary>
    public IEnumerable<Trace> Bounds(string name, Func<Run, Func<int, double?>?> figure)
    {
        Trace[] traces = [.. Traces(figure)];
        return traces.Length == Overlaid.Length && traces.All(trace => trace.Values.SequenceEqual(traces[0].Values))
            ? [new Trace(name, traces[0].Values, "limit")]
            : traces.Select(trace => trace with { Name = $"{name}, {trace.Name}", Style = "limit" });
    }

    private IEnumerable<Trace> Traces(Func<Run, Func<int, double?>?> figure) => Overlaid
        .Select((run, i) => new Trace(run.Label, figure(run) is { } own ? run.Along(own) : [], Colour: i))
        .Where(trace => trace.Values.Any(value => value is not null));
}
