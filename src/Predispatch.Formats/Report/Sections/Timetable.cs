using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>The table of MW by plant and time, in blocks that fit a page.</summary>
internal static class Timetable
{
    private const int MostPlants = 20;
    private const int MostBlocks = 4;

    /// <summary>Of the lead and of any replan, which is what the shift must now follow.</summary>
    public static void Write(HtmlPage page, Runs runs)
    {
        page.Section("MW by time");
        foreach (Run run in runs.Overlaid.Where(run => run == runs.Lead || run.Case.Horizon.IsReplan))
        {
            Write(page, runs, run);
        }
    }

    private static void Write(HtmlPage page, Runs runs, Run run)
    {
        GridLine[] plants = [.. ScheduleGrid.Plants(run)], totals = [.. ScheduleGrid.Totals(run)];
        if (plants.Length > MostPlants)
        {
            plants = [.. plants.OrderByDescending(line => Math.Abs(line.Energy!.Value))];
            plants = [.. plants[..(MostPlants - 1)], Sum(plants[(MostPlants - 1)..])];
        }

        GridLine[] lines = [.. plants, .. totals];
        int digits = run.Result.PeakMW < 300 ? 1 : 0;
        int[] slots = [.. totals[0].Values.Index().Where(slot => slot.Item is not null).Select(slot => slot.Index)];
        int columns = runs.Time.Labels[0].Length > 5 ? 12 : run.Result.PeakMW >= 10_000 ? 16 : 24;
        int[][] blocks = [.. slots.Chunk(columns)];
        foreach (int[] block in blocks.Take(MostBlocks))
        {
            page.Table(
                runs.Titled($"MW from {runs.Time.Labels[block[0]]}", run),
                ["Plant", .. block.Select(slot => $">{runs.Time.Labels[slot]}")],
                lines.Select(line => (string[])[line.Name, .. block.Select(slot => Number(line.Values[slot], digits))]),
                lines.Length,
                totals.Length);
        }

        if (blocks.Length > MostBlocks)
        {
            page.Note("Export-PredispatchResult saves a workbook with the later periods too.");
        }
    }

    private static GridLine Sum(GridLine[] lines) => new(
        $"{lines.Length} others",
        "",
        null,
        [.. lines[0].Values.Select((_, slot) => lines.Sum(line => line.Values[slot]))]);
}
