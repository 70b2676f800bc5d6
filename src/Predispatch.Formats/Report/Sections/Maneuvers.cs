namespace Predispatch.Formats.Report;

/// <summary>What is switched when and, for a day without a schedule, when each cause holds.</summary>
internal static class Maneuvers
{
    private const int MostRows = 30;

    public static void Write(HtmlPage page, Runs runs)
    {
        Run[] shown = [.. runs.All.Where(run => !run.IsSolved).Take(Runs.MostOverlaid), .. runs.Overlaid];
        TimelineRow Labelled(TimelineRow row, string[] labels) =>
            labels.Length == shown.Length ? row : row with { Name = $"{row.Name} ({Wording.List(labels, 2)})" };
        TimelineRow[] rows = [.. shown.SelectMany(run => Rows(run).Select(row => (Row: row, run.Label)))
            .GroupBy(found => (found.Row.Name, found.Row.Kind, string.Join(',', found.Row.Values)))
            .Select(alike => Labelled(alike.First().Row, [.. alike.Select(found => found.Label)]))];
        if (rows.Length > MostRows / 2)
        {
            // Elements that are switched together share a row, and those that stay so all day come last.
            rows = [.. rows.GroupBy(row => (row.Kind, row.Kind == "Cause" ? row.Name : string.Join(',', row.Values)))
                .Select(Joined)
                .OrderBy(row => row.Kind != "Cause" && row.Values.All(value => value is not null))];
        }

        if (rows.Length > 0)
        {
            string title = rows.Any(row => row.Kind == "Cause") ? "Causes and maneuvers" : "Maneuvers";
            page.Section("Timeline");
            string part = rows.Length > MostRows ? $" (first {MostRows} of {rows.Length})" : "";
            page.Charts(new TimelineChart(title + part, rows.Take(MostRows)));
        }
    }

    private static TimelineRow Joined(IEnumerable<TimelineRow> alike)
    {
        string[] names = [.. alike.Select(row => row.Name)];
        return alike.First() with { Name = Wording.List(names, 2), Members = Wording.List(names, 60) };
    }

    private static IEnumerable<TimelineRow> Rows(Run run)
    {
        foreach (Cause cause in run.Result.Causes.Where(cause => cause.Periods.Count > 0).Take(MostRows / 2))
        {
            double?[] marks = run.Along(t => cause.Periods.Contains(t + 1) ? 1 : null);
            yield return new($"{cause.Kind}: {cause.Element}", "Cause", marks);
        }

        var elements = run.Case.Maneuvers.GroupBy(maneuver => (maneuver.Kind, maneuver.Element));
        foreach (var element in elements.OrderBy(all => all.Min(maneuver => maneuver.Periods.FirstOrDefault())))
        {
            // Later entries win.
            var actions = new ManeuverAction?[run.Day.Periods];
            var steps = element.SelectMany(maneuver => maneuver.Periods.Select(period => (period, maneuver.Action)));
            foreach ((int period, ManeuverAction action) in steps)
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
