using Predispatch.Days;
using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>When committed units run, and what the prices leave unpaid.</summary>
internal static class StartsAndStops
{
    private const int MostUnits = 24;
    private const int MostSwitches = 30;

    public static void Write(HtmlPage page, Runs runs)
    {
        Run[] shown = [.. runs.Overlaid.Where(run => !run.Result.MakeWhole.IsEmpty)];
        if (shown is [])
        {
            return;
        }

        page.Section("Commitment");
        WriteTimeline(page, runs, shown);
        foreach (Run run in shown)
        {
            string[] Cells(UnitSwitch step) =>
                [run.Clock(step.Period), step.Spell.Generator, step.Action, Number(step.Cost)];
            string[] headers = ["Time", "Unit", "Action", ">Cost"];
            page.Table(
                runs.Titled("Starts and stops", run), headers, UnitSwitch.Of(run.Result).Select(Cells), MostSwitches);
        }

        WriteMakeWhole(page, runs, shown[0]);
    }

    /// <summary>Units that start or stop come first, and of those the largest.</summary>
    private static void WriteTimeline(HtmlPage page, Runs runs, Run[] shown)
    {
        HashSet<string> switched =
            [.. shown.SelectMany(run => UnitSwitch.Of(run.Result)).Select(step => step.Spell.Generator)];
        string[] units = [.. shown.SelectMany(run => run.Result.MakeWhole)
            .OrderByDescending(unit => switched.Contains(unit.Generator))
            .ThenByDescending(unit => Math.Round(unit.EnergyMWh))
            .Select(unit => unit.Generator)
            .Distinct()];
        int most = MostUnits / shown.Length;
        IEnumerable<TimelineRow> rows =
            from name in units.Take(most)
            from run in shown
            from row in Rows(run, name, runs.Titled(name, run))
            select row;
        string part = units.Length > most ? $" (first {most} of {units.Length})" : "";
        page.Charts(new TimelineChart($"Who runs when{part}", [.. rows]));
    }

    /// <summary>A unit that is off all day keeps its line, which is empty.</summary>
    private static IEnumerable<TimelineRow> Rows(Run run, string name, string label)
    {
        if (run.Unit(name) is not { } unit || run.Day.Held[unit] is not { } held)
        {
            return [];
        }

        string? State(int t) => !run.Day.IsAvailable(t, unit) ? "Out"
            : !run.Day.Service[t].Units[unit] ? null
            : held.Stages[t] is Stage.Starting or Stage.Stopping ? "Trajectory"
            : "On";
        return run.Periods.Select(State).OfType<string>().Prepend("On").Distinct()
            .Select(kind => new TimelineRow(label, kind, run.Along(t => State(t) == kind ? 1 : null)));
    }

    private static void WriteMakeWhole(HtmlPage page, Runs runs, Run run)
    {
        MakeWholeRow[] unpaid = [.. run.Result.MakeWhole.Where(unit => unit.MakeWhole > 0)];
        static string[] Cells(MakeWholeRow unit) =>
        [
            unit.Generator, $"{unit.Starts}", Number(unit.HoursOn, 1), Number(unit.Cost),
            Number(unit.EnergyRevenue + unit.ReserveRevenue), Number(unit.MakeWhole),
        ];
        page.Table(
            runs.Titled("Units whose revenue does not cover their cost", run),
            ["Unit", ">Starts", ">Hours on", ">Cost", ">Revenue", ">Make-whole amount"],
            unpaid.OrderByDescending(unit => unit.MakeWhole).Select(Cells));
        page.Note("Prices are those of the dispatch with on and off held, so they pay for no start.");
    }
}
