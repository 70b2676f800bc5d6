using Predispatch.Formats.Languages;
using Predispatch.Formats.Report;

namespace Predispatch.Formats.Tables;

/// <summary>The tables for people: MW by plant and time, what is switched, and what needs attention.</summary>
internal sealed class ShiftSheets(Runs runs, Language language)
{
    /// <summary>The table that only a case with committed units has.</summary>
    public const string Switches = "StartsAndStops";

    /// <summary>As -Table knows them.</summary>
    public static readonly string[] Keys = ["Schedule", "Maneuvers", Switches, "Attention"];

    private const string Power = "#,##0.0";

    // One result needs no column to say whose a row is.
    private int First => runs.All.Length > 1 ? 0 : 1;

    public ResultTable Table(string key) => key switch
    {
        "Schedule" => Schedule(),
        "Maneuvers" => Maneuvers(),
        Switches => StartsAndStops(),
        _ => Attention(),
    };

    private ResultTable Schedule()
    {
        Run[] solved = [.. runs.All.Where(run => run.IsSolved)];
        object?[] Cells(Run run, string name, GridLine line) =>
            [run.Label, name, language.Say(line.Kind), line.Energy, .. line.Values.Cast<object?>()];
        object?[] Total(Run run, GridLine line) =>
            [.. Cells(run, language.Label(line.Name), line).Select(cell => new Bold(cell))];
        object?[][] plants =
            [.. solved.SelectMany(run => ScheduleGrid.Plants(run).Select(line => Cells(run, line.Name, line)))];
        object?[][] totals = [.. solved.SelectMany(run => ScheduleGrid.Totals(run).Select(line => Total(run, line)))];
        string[] times = runs.Time.Labels;
        ColumnLook[] looks =
        [
            new(Width: Math.Max(17, ColumnLook.WidthOf(plants.Select(row => row[1])))), new(Width: 13), new(Power, 13),
            .. times.Select(time => new ColumnLook(Power, Math.Max(10, time.Length + 5))),
        ];

        // A filter or a sort stops at an empty row, and so leaves the totals alone.
        object?[][] rows = solved is [] ? [] : [.. plants, new object?[times.Length + 4], .. totals];
        return Sheet("MW by time", ["Plant", "Kind", "MWh", .. times], looks, rows) with
        {
            Title = language.Say($"{runs.Title} · {runs.Status} · {runs.Lead.Case.Horizon} · {Runs.Made}"),
            FrozenColumns = 2 - First,
            LeadingColumns = 4 - First,
        };
    }

    private ResultTable Maneuvers()
    {
        object?[][] rows =
        [
            .. from run in runs.All
               from step in Switching.Of(run.Case).OrderBy(step => step.First)
               let horizon = run.Case.Horizon
               select new[]
               {
                   run.Label, horizon.StartOf(step.First), horizon.StartOf(step.End), step.Maneuver.Element,
                   language.Label($"{step.Maneuver.Kind}"), language.Label($"{step.Maneuver.Action}"),
                   Switching.Site(run.Case, step.Maneuver),
               },
        ];
        ColumnLook Fitting(int column) => new(Width: Math.Max(16, ColumnLook.WidthOf(rows.Select(row => row[column]))));
        ColumnLook[] looks = [new(Width: 18), new(Width: 18), Fitting(3), new(Width: 12), new(Width: 11), Fitting(6)];
        return Sheet("Maneuvers", ["Start", "End", "Element", "Kind", "Action", "Location"], looks, rows);
    }

    private ResultTable StartsAndStops()
    {
        object?[][] rows =
        [
            .. from run in runs.All
               from step in UnitSwitch.Of(run.Result)
               select new object?[]
               {
                   run.Label, run.Case.Horizon.StartOf(step.Period), step.Spell.Generator,
                   language.Label(step.Action), step.Cost,
               },
        ];
        ColumnLook unit = new(Width: Math.Max(16, ColumnLook.WidthOf(rows.Select(row => row[2]))));
        ColumnLook[] looks = [new(Width: 18), unit, new(Width: 26), new("#,##0.00", 14)];
        return Sheet("Starts and stops", ["Time", "Unit", "Action", "Cost"], looks, rows);
    }

    private ResultTable Attention()
    {
        object?[] Cells(Run run, Alert alert) =>
            [run.Label, language.Label($"{alert.Severity}"), language.Label(alert.Topic), language.Say(alert.Text)];
        IEnumerable<object?[]> Rows(Run run) => Report.Attention.Of(run)
            .OrderByDescending(alert => alert.Severity)
            .DefaultIfEmpty(Report.Attention.Calm)
            .Select(alert => Cells(run, alert));
        ColumnLook[] looks = [new(Width: 14), new(Width: 20), new(Width: 110) { Wraps = true }];
        return Sheet("Attention", ["Severity", "Topic", "Message"], looks, [.. runs.All.SelectMany(Rows)]);
    }

    private ResultTable Sheet(string name, string[] headers, ColumnLook[] looks, object?[][] rows)
    {
        object[] said = [.. headers.Prepend("Result").Skip(First).Select(language.Label)];
        ColumnLook whose = new(Width: ColumnLook.WidthOf(runs.All.Select(run => run.Label).Append("Resultado")));
        return new(language.Label(name), said, rows.Select(row => row[First..]))
        {
            Looks = [.. looks.Prepend(whose).Skip(First)],
        };
    }
}
