namespace Predispatch.Formats.Report;

/// <summary>What is switched when and, for a day without a schedule, when each cause holds.</summary>
internal static class Maneuvers
{
    private const int MostRows = 30;

    public static void Write(HtmlPage page, Runs runs)
    {
        Run[] shown = [.. runs.All.Where(run => !run.IsSolved).Take(Runs.MostOverlaid), .. runs.Overlaid];
        TimelineRow[] rows = [.. shown.SelectMany(run => Rows(run).Select(row => (Row: row, run.Label)))
            .GroupBy(found => (found.Row.Name, found.Row.Kind, string.Join(',', found.Row.Values)))
            .Select(alike => alike.Count() == shown.Length ? alike.First().Row : alike.First().Row with { Name = $"{alike.Key.Name} ({Wording.List(alike.Select(found => found.Label), 2)})" })];
        if (rows.Length > MostRows / 2)
        {
            // Elements that are switched together share a row, and those that stay so all day come last.
            rows = [.. rows.GroupBy(row => (row.Kind, row.Kind == "Cause" ? row.Name : string.Join(',', row.Values)))
                .Select(alike => alike.First() with { Name = Wording.List(alike.Select(row => row.Name), 2), Members = Wording.List(alike.Select(row => row.Name), 60) })
                .OrderBy(row => row.Kind != "Cause" && row.Values.All(value => value is not null))];
        }

        if (rows.Length > 0)
        {
            string title = rows.Any(row => row.Kind == "Cause") ? "Causes and maneuvers" : "Maneuvers";
            page.Section("Timeline");
            page.Charts(new TimelineChart(rows.Length > MostRows ? $"{title} (first {MostRows} of {rows.Length})" : title, rows.Take(MostRows)));
        }
    }

    private static IEnumerable<TimelineRow> Rows(Run run)
    {
        foreach (Cause cause in run.Result.Causes.Where(cause => cause.Periods.Count > 0).Take(MostRows / 2))
        {
            yield return new($"{cause.Kind}: {cause.Element}", "Cause", run.Along(t => cause.Periods.Contains(t + 1) ? 1 : null));
        }

        foreach (IGrouping<(ElementKind, string), Maneuver> element in run.Case.Maneuvers.GroupBy(maneuver => (maneuver.Kind, maneuver.Element)).OrderBy(element => element.Min(maneuver => maneuver.Periods.FirstOrDefault())))
        {
            // Later entries win.
            var actions = new ManeuverAction?[run.Day.Periods];
            foreach ((int period, ManeuverAction action) in element.SelectMany(maneuver => maneuver.Periods.Select(period => (period, maneuver.Action))))
            {
                actions[period - 1] = action;
            }

            foreach (ManeuverAction action in actions.OfType<ManeuverAction>().Distinct())
            {
                yield return new(element.First().Subject, $"{action}", run.Along(t => actions[t] == action ? 1 : null));
            }
        }
    }
}
