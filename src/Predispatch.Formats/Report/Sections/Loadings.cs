using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>The most loaded branches over time.</summary>
internal static class Loadings
{
    private const int MostRows = 15;

    public static void Write(HtmlPage page, Runs runs)
    {
        Run lead = runs.Lead;
        ILookup<string, Checks.BindingLimit> binding = lead.Unbroken("FlowLimit").ToLookup(limit => limit.Element);
        (int Index, string Name, double Peak)[] top = [.. Ranked(lead).Take(MostRows)];
        if (top.Length == 0)
        {
            return;
        }

        page.Section("Branches");
        var heat = top.Select(branch => new Trace(branch.Name, lead.Along(t => 100 * lead.Loading(t, branch.Index))));
        page.Charts(new HeatChart(runs.Titled("Loading of the most loaded branches; blank while open"), heat));
        if (runs.Overlaid.Length > 1)
        {
            var peaks = runs.Overlaid.SelectMany(run => Ranked(run).Take(4)).OrderByDescending(branch => branch.Peak);
            TimeChart Chart(string name) =>
                new($"{name}: loading", "% of limit", runs.Lines("", run => Percent(run, name)));
            page.Charts(peaks.Select(branch => branch.Name).Distinct().Take(4).Select(Chart));
        }

        page.Table(
            runs.Titled("Branches and links at their limits"),
            ["Branch", "When", ">Periods", ">Saving from 1 MW more"],
            binding.OrderByDescending(branch => branch.Sum(at => at.Price)).Select(branch => new[]
            {
                branch.Key,
                lead.When(branch.Select(at => at.Period)),
                $"{branch.Count()}",
                lead.Case.Index.Branch(branch.Key).IsLink ? "" : Number(branch.Sum(at => at.Price)),
            }),
            10);
    }

    private static Func<int, double?>? Percent(Run run, string name)
    {
        (int i, Branch? found) = run.Case.Branches.Index().FirstOrDefault(branch => branch.Item.Name == name);
        return found is null ? null : t => 100 * run.Loading(t, i);
    }

    /// <summary>By peak loading and, among those at their limits, by what the limit costs.</summary>
    private static IEnumerable<(int Index, string Name, double Peak)> Ranked(Run run)
    {
        var prices = run.Binding["FlowLimit"].ToLookup(limit => limit.Element, limit => limit.Price);
        double Peak(int branch) => Math.Round(run.Periods.Max(t => run.Loading(t, branch)) ?? -1, 4);
        return run.Case.Branches.Select((branch, i) => (Index: i, branch.Name, Peak: Peak(i)))
            .Where(branch => branch.Peak >= 0)
            .OrderByDescending(branch => branch.Peak).ThenByDescending(branch => prices[branch.Name].Sum());
    }
}
