using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>Limits on sums, each in its own unit.</summary>
internal static class SumCharts
{
    public static void Write(HtmlPage page, Runs runs)
    {
        static double Price(Point at) => at.Row.ShadowPrice + at.Row.RampPrice;
        ElementCharts.Write(page, runs, "limits", Points, at => at.Row.Limit, Price, limit => Charts(runs, limit));
        page.Table(
            "Limits on a mean or a total",
            ["Limit", "On the", "When", ">Value", ">Minimum", ">Maximum", "Unit", ">Saving from 1 unit of relief"],
            runs.Overlaid.SelectMany(run => Points(run).Where(at => at.Row.Aggregate is not null)
                .GroupBy(at => at.Row.Limit).Select(limit => Cells(runs, run, limit))),
            24);
    }

    private static IEnumerable<Point> Points(Run run)
    {
        (ImmutableArray<LimitRow> rows, int count) = (run.Result.Limits, run.Case.Limits.Length);
        return rows.Select((row, k) =>
        {
            SumLimit limit = run.Case.Limits[k % count];
            double? change = row.ValueMW - (k < count ? limit.Initial : rows[k - count].ValueMW);
            return new Point(row, limit, change / run.Day.HoursOf(row.Period - 1));
        });
    }

    private static IEnumerable<TimeChart> Charts(Runs runs, Element<Point> limit)
    {
        string unit = UnitSymbol(limit.Rows.First().Row.Unit);

        // A total is in another unit than the sum, so its bounds are no lines on this chart.
        static bool HasLines(Point at) => at.Limit.HasBounds && at.Limit.Over != Aggregation.Total;
        bool showsMean = runs.Overlaid.Length == 1 && limit.Rows.First().Limit.Over == Aggregation.Mean;
        yield return limit.Chart(
            limit.Rows.Any(HasLines) ? "value and bounds" : "value",
            unit,
            limit.Line("Value", at => at.Row.ValueMW),
            showsMean ? limit.Line("Mean", at => at.Row.Aggregate, "total") : [],
            limit.Bound("Maximum", at => HasLines(at) ? at.Row.MaxMW : null),
            limit.Bound("Minimum", at => HasLines(at) ? at.Row.MinMW : null));

        static bool HoldsEachPeriod(Point at) => at.Limit is { HasBounds: true, Over: Aggregation.Each };
        if (limit.Rows.Any(HoldsEachPeriod))
        {
            var prices = limit.Line("Shadow price", at => HoldsEachPeriod(at) ? at.Row.ShadowPrice : null);
            yield return limit.Chart("shadow price", $"per {unit}", prices);
        }

        if (limit.Rows.Any(at => at.Limit.HasRamps))
        {
            yield return limit.Chart(
                "hourly change and ramp limit",
                RampSymbol(limit.Rows.First().Row.Unit),
                limit.Line("Change", at => at.HourlyChange),
                limit.Bound("Ramp up", at => at.Limit.RampUp[at.Row.Period - 1]),
                limit.Bound("Ramp down", at => -at.Limit.RampDown[at.Row.Period - 1]));
        }
    }

    private static string[] Cells(Runs runs, Run run, IGrouping<string, Point> periods)
    {
        (LimitRow row, SumLimit limit, _) = periods.Last();
        return
        [
            runs.Titled(row.Limit, run),
            limit.Over == Aggregation.Mean ? "mean" : "total",
            run.When(periods.Select(at => at.Row.Period)),
            Number(row.Aggregate),
            Number(row.MinMW),
            Number(row.MaxMW),
            UnitSymbol(limit.BoundUnit),
            Number(row.ShadowPrice),
        ];
    }

    private sealed record Point(LimitRow Row, SumLimit Limit, double? HourlyChange);
}
