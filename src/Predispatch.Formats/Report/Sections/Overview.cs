using System.Globalization;
using Predispatch.Checks;
using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>The headline figures, and how the solve went.</summary>
internal static class Overview
{
    public static void Write(HtmlPage page, Runs runs)
    {
        Run lead = runs.Lead;
        page.Section("Summary");
        if (runs.All.Length > 1)
        {
            string over = $">Over {lead.Label}";
            page.Table(
                "The results side by side",
                ["Result", "Status", ">Objective", over, ">Losses, MWh", ">Unserved, MWh", ">Iterations"],
                runs.All.Select(run => new[]
                {
                    run.Label,
                    $"{run.Result.Status}",
                    Number(run.Result.Objective),
                    run == lead ? "" : Difference(lead, run),
                    Number(run.Result.LossMWh),
                    Number(run.Result.Solution?.Audit.UnservedMWh),
                    $"{run.Result.Iterations}",
                }),
                1000);
            if (runs.All.Count(run => run.IsSolved) > runs.Overlaid.Length)
            {
                page.Note($"The rest of the report shows the first {runs.Overlaid.Length} results that solved.");
            }
        }
        else if (lead.IsSolved)
        {
            int peak = lead.Periods.MaxBy(lead.Load);
            page.Tiles(
                ("Objective", Number(lead.Result.Objective), ""),
                ("Generation cost", Number(lead.Result.GenerationCost), ""),
                ("Load", Number(lead.Day.Hours * lead.Periods.Sum(lead.Load), 0), "MWh"),
                ($"Peak, at {lead.Clock(peak)}", Number(lead.Load(peak), 0), "MW"),
                ("Losses", Number(lead.Result.LossMWh, 1), "MWh"),
                ("Unserved", Number(lead.Solution.Audit.UnservedMWh, 1), "MWh"));
        }

        WriteParts(page, runs);
    }

    public static void WriteConvergence(HtmlPage page, Runs runs)
    {
        static bool Stopped(Run run) => run.Result.Status != SolveStatus.Infeasible && run.Result.Iterations > 0;
        Run[] shown = runs.Lead.IsSolved ? runs.Overlaid : [.. runs.All.Where(Stopped).Take(Runs.MostOverlaid)];
        if (shown.Length == 0)
        {
            return;
        }

        page.Section("Convergence");
        if (runs.Lead is { IsSolved: true, Result: var result })
        {
            page.Note(string.Create(
                CultureInfo.InvariantCulture,
                $"{runs.Titled("Solved")} in {result.Iterations} iterations and {result.SolveTime.TotalSeconds:0.000} "
                + $"s. No schedule can cost less than {Number(result.LowerBound)}, a gap of {result.Gap:0.0e+0}."));
        }

        IterationChart gap = Chart("Gap between objective and lower bound", "of the objective", at => Math.Abs(at.Gap));
        page.Charts(gap, Chart("Largest violation", "MW", row => row.ViolationMW));

        static double? OnLogAxis(double value) => double.IsFinite(value) && value > 0 ? value : null;

        IterationChart Chart(string title, string unit, Func<IterationRow, double> figure)
        {
            double?[] Values(Run run) => [.. run.Result.Convergence.Select(figure).Select(OnLogAxis)];
            return new(title, unit, shown.Select((run, i) => new Trace(run.Label, Values(run), Colour: i)));
        }
    }

    /// <summary>A replan is measured over the hours that it shares; days of other lengths are not measured.</summary>
    private static string Difference(Run lead, Run run)
    {
        if (SharedHours.Find(lead.Result, run.Result) is not { IsWhole: false } shared)
        {
            bool isAsLong = lead.Case.Horizon.Length == run.Case.Horizon.Length;
            return isAsLong ? Number(run.Result.Objective - lead.Result.Objective) : "";
        }

        string when = run.When(shared.Other.Periods.Select(t => t + 1));
        return $"{Number(shared.Other.Objective - shared.ReferenceObjective)} ({when})";
    }

    /// <summary>The parts that some result has, unless the generation cost is the whole objective.</summary>
    private static void WriteParts(HtmlPage page, Runs runs)
    {
        bool isWeighted = runs.Overlaid.Any(run => run.Case.CostWeight != 1);
        (string Name, Func<Result, double?> Cost)[] others =
        [
            ("Starts", result => result.Case.CostWeight * result.StartCost),
            ("Stops", result => result.Case.CostWeight * result.StopCost),
            ("Losses", result => result.LossCost), ("Unserved load", result => result.UnservedCost),
            ("Water", result => result.WaterCost), ("Storage", result => result.StorageCost),
            ("DC links", result => result.LinkCost), ("Penalties", result => result.PenaltyCost),
        ];

        // A high price makes a cent of the method's last digits, which is no part worth a column.
        static bool Counts(double? cost, Result whole) =>
            Math.Abs(cost!.Value) > 0.005 + (1e-8 * Math.Abs(whole.Objective!.Value));
        others = [.. others.Where(part => runs.Overlaid.Any(run => Counts(part.Cost(run.Result), run.Result)))];
        if (others.Length == 0 && !isWeighted)
        {
            return;
        }

        string generation = isWeighted ? "Generation, weighted" : "Generation";
        (string Name, Func<Result, double?> Cost)[] parts =
        [
            (generation, result => result.Case.CostWeight * result.GenerationCost), .. others,
            ("Objective", result => result.Objective),
        ];
        string[] Cells(Run run) => [run.Label, .. parts.Select(part => Number(part.Cost(run.Result)))];
        string[] headers = ["Result", .. parts.Select(part => $">{part.Name}")];
        page.Table("The parts of the objective", headers, runs.Overlaid.Select(Cells));
    }
}
