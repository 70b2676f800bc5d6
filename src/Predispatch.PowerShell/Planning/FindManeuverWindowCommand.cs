using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Predispatch.Formats.Tables;
using Predispatch.Planning;

namespace Predispatch.PowerShell;

/// <summary>Finds when an outage costs least, or places a whole table of requests for outages.</summary>
/// <remarks>
/// <para>
/// Emits every window of the given duration, cheapest first, with ties in order of time and impossible windows last,
/// each with its cause. The ranking is the same as solving the day with each window, under all its constraints. A row
/// pipes into Add-Maneuver.
/// </para>
/// <para>
/// Load that an open bus interrupts never makes a window look cheap. ExtraCost charges it at the case's deficit cost.
/// Without one, it is charged at its bus's price, and windows are ranked by interrupted energy first.
/// </para>
/// <para>
/// On and off are held. Units that the case leaves to the solver are committed once, without the outage, with a
/// warning. A held unit that is taken out stops, and starts again as its outage ends.
/// </para>
/// <para>
/// Given requests, from -Path or the pipeline, it places them all and emits one row for each. Their columns are Branch,
/// Bus or Generator, Duration, and perhaps Request (a name), Earliest, Latest, Group and NotWith. Requests of one group
/// never overlap, nor does a request overlap those that its NotWith names. Each row has the TotalExtraCost, whether the
/// placement is ProvenBest, and a LowerBound on the total.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/hydrothermal.yaml | Find-ManeuverWindow -Branch L2-3_2 -Duration 04:00
/// </code>
/// <para>Ranks all four-hour outages of one circuit.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/hydrothermal.yaml
/// $case | Find-ManeuverWindow -Generator Falls -Duration 3 -Earliest 07:00 -Latest 18:00 -First 1 |
///     Add-Maneuver -Case $case |
///     Invoke-Predispatch -AsResult
/// </code>
/// <para>Takes a unit out at the best time within working hours, and plans the day.</para>
/// </example>
/// <example>
/// <code>
/// 'Element,Duration,Earliest,Latest,Group', 'L2-3_2,4,06:00,18:00,North', 'L1-5,3,06:00,18:00,North', 'Diesel,6,,,' |
///     Set-Content requests.csv
/// Import-PredispatchCase ./examples/hydrothermal.yaml | Find-ManeuverWindow -Path requests.csv
/// </code>
/// <para>Places three requests, two of which need the same crew.</para>
/// </example>
[Cmdlet(VerbsCommon.Find, "ManeuverWindow")]
[OutputType(typeof(ManeuverWindow), typeof(ManeuverPlacement))]
public sealed class FindManeuverWindowCommand : SolvingCmdlet
{
    private static readonly string[] RequestParameters =
        [nameof(Branch), nameof(Bus), nameof(Generator), nameof(Duration), nameof(Earliest), nameof(Latest)];

    private readonly List<KeyValuePair<string, object?>[]> _records = [];
    private bool _caseIsTyped;
    private bool _hasRecords;

    /// <summary>The day, with the maneuvers that are already settled.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Expects(typeof(Case))]
    public Case Case { get; set; } = null!;

    /// <summary>
    /// The branches or DC links that go out together: L1-3, or 1-3 or 3-1 where only one circuit joins the buses.
    /// </summary>
    [Parameter(Position = 0)]
    [Alias("Line", "Link")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Branch { get; set; }

    /// <summary>The buses that go out together, by number or name.</summary>
    [Parameter]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Bus { get; set; }

    /// <summary>The units that go out together, by name or wildcard.</summary>
    [Parameter]
    [Alias("Unit")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Generator { get; set; }

    /// <summary>How long: hours, or a time such as 02:30. It is rounded up to whole periods.</summary>
    [Parameter(Position = 1)]
    [Alias("Hours")]
    public object? Duration { get; set; }

    /// <summary>No window starts before this: a clock time such as 07:00, or a date and time.</summary>
    [Parameter]
    public object? Earliest { get; set; }

    /// <summary>No window ends after this: a clock time such as 18:00, or a date and time.</summary>
    [Parameter]
    public object? Latest { get; set; }

    /// <summary>Emits only so many of the best windows, and skips those that a lower bound rules out.</summary>
    [Parameter]
    [Number(Whole = true)]
    [ValidateRange(1, int.MaxValue)]
    public int First { get; set; } = int.MaxValue;

    /// <summary>Requests to place together. Pipe them in and give -Case.</summary>
    [Parameter(ValueFromPipeline = true)]
    [Alias("Request")]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>A CSV file or an Excel workbook of requests.</summary>
    [Parameter]
    [Alias("LiteralPath")]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    /// <summary>The workbook's sheet. By default, the one whose name or headers fit best.</summary>
    [Parameter]
    [Alias("WorksheetName")]
    public string? Sheet { get; set; }

    /// <summary>The culture, such as pt-BR, that settles numbers and dates which could be read two ways.</summary>
    [Parameter]
    [KnownCulture]
    public CultureInfo? Culture { get; set; }

    /// <summary>The table's own headers, by the column that each stands for, as in @{ Duration = 'Tempo' }.</summary>
    [Parameter]
    [Alias("Column")]
    public IDictionary? ColumnMap { get; set; }

    /// <summary>
    /// The number of solves after which the placing of requests settles for the best so far; 1000 by default.
    /// </summary>
    [Parameter]
    [Number(Whole = true)]
    [ValidateRange(1, 1_000_000)]
    public int MaxSolves { get; set; } = 1000;

    protected override void BeginProcessing()
    {
        _caseIsTyped = MyInvocation.BoundParameters.ContainsKey(nameof(Case));
        bool rowsAreTyped = MyInvocation.BoundParameters.ContainsKey(nameof(InputObject));
        _hasRecords = rowsAreTyped || (_caseIsTyped && MyInvocation.ExpectingInput);
        if (!_caseIsTyped)
        {
            Collect();
        }
    }

    protected override void ProcessRecord()
    {
        if (_caseIsTyped)
        {
            Collect();
        }
        else
        {
            Attempt(Case, Find);
        }
    }

    protected override void EndProcessing()
    {
        if (_caseIsTyped)
        {
            Attempt(Case, Find);
        }
    }

    private void Collect()
    {
        if (PipedFile(InputObject, Path) is { } file)
        {
            (Path, _hasRecords) = (file, false);
            return;
        }

        _records.AddRange(InputObject?.OfType<PSObject>().Select(PipedRows.Selector) ?? []);
    }

    private void Find()
    {
        bool isTable = _hasRecords || Path is not null;
        if ((_hasRecords && Path is not null) || (isTable && First < int.MaxValue))
        {
            throw new PredispatchException(
                "InvalidValue",
                "Give requests either by -Path or from the pipeline, and without -First: they get one placement.");
        }

        Request[] requests = RequestTable.Read(Case, PipedRows.Source(this, Sheet, Culture, ColumnMap) with
        {
            Typed = PipedRows.Typed(MyInvocation, RequestParameters.Contains),
            Records = _hasRecords ? _records : null,
            Path = Path is null ? null : FullPath(Path),
        });
        if (requests.Length == 0 || Held() is not { } held)
        {
            return;
        }

        var study = new OutageStudy(held, Options, Cancellation);
        if (!study.Base.HasSchedule)
        {
            WriteWarning(
                "There is no extra cost to tell, since the day has no schedule even without the outage. "
                + $"{Failure(study.Base).Exception.Message}");
        }

        WriteObject(isTable ? Place(study, requests) : Rank(study, requests[0]), enumerateCollection: true);
    }

    /// <summary>The case with any open commitment decided; null, after an error, if that finds no schedule.</summary>
    private Case? Held()
    {
        if (!Case.IsUndecided)
        {
            return Case;
        }

        Result plan = Solve(Case);
        if (plan.Solution is null)
        {
            WriteError(Failure(plan));
            return null;
        }

        WriteWarning(
            $"{Case.Name}: Units were committed once, without the outage, and are held so in every window. Deciding "
            + "them anew may make a window cheaper, or possible: add the maneuver, and solve the day.");
        return plan.Solution.Case;
    }

    private List<ManeuverWindow> Rank(OutageStudy study, Request request)
    {
        using var progress = new ProgressBar(this, $"Trying windows in {Case.Name}");
        int total = request.Starts.Count();
        var search = new WindowSearch(study, request);
        void Show(int done) => progress.Show($"{done} of {total} windows", 100 * done / total);
        List<ManeuverWindow> windows = search.Run(First, Show);
        int ruledOut = total - search.Trials.Count, stopped = search.Trials.Count(trial => trial.IsCutOff);
        int iterations = search.Trials.Sum(trial => trial.Iterations);
        WriteVerbose($"{total} windows: {ruledOut} ruled out by bounds, {stopped} stopped early, "
            + $"{iterations} iterations in all, against {study.Base.Iterations} for the day alone.");
        if (search.Trials.Count(trial => trial.IsUndecided) is > 0 and int undecided)
        {
            WriteWarning(
                $"{Case.Name}: {undecided} of the windows were neither solved nor ruled out, and may be better "
                + "than they rank. Raise -MaxIterations or -TimeLimit.");
        }

        return windows;
    }

    private List<ManeuverPlacement> Place(OutageStudy study, Request[] requests)
    {
        using var progress = new ProgressBar(this, $"Placing requests in {Case.Name}");
        var search = new PlacementSearch(study, requests, MaxSolves, Cancellation);
        void Show(int solves) =>
            progress.Show($"{solves} solves of at most {MaxSolves}", Math.Min(100, 100 * solves / MaxSolves));
        List<ManeuverPlacement> rows = search.Run(Show);
        WriteVerbose($"{requests.Length} requests placed in {search.Solves} solves.");
        if (!rows[0].ProvenBest)
        {
            double? gap = rows[0].TotalExtraCost - rows[0].LowerBound;
            string distance = gap is { } most
                ? $"another could cost up to {Wording.Number(most)} less"
                : "no bound is known";
            WriteWarning(
                $"{Case.Name}: The placement is not proven best; {distance}. Raise -MaxSolves, or narrow the spans.");
        }

        return rows;
    }
}
