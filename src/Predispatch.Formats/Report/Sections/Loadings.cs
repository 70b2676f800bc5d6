using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>The most loaded branches over time.</summary>
internal static class Loadings
{
    private const int MostRows = 15;

    public static void Write(HtmlPage page, Runs runs)
    {
        Run lead = runs.Lead;
        ILookup<string, Checks.BindingLimit> binding = lead.Binding["FlowLimit"].ToLookup(limit => limit.Element);
        (int Index, string Name, double Peak)[] top = [.. Ranked(lead).Take(MostRows)];
        if (top.Length == 0)
        {
            return;
        }

        page.Section("Branches");
        page.Charts(new HeatChart(
            runs.Titled("Loading of the most loaded branches; blank while open"), top.Select(branch => new Trace(branch.Name, lead.Along(t => 100 * lead.Loading(t, branch.Index))))));
        if (runs.Overlaid.Length > 1)
        {
            page.Charts(runs.Overlaid.SelectMany(run => Ranked(run).Take(4)).OrderByDescending(branch => branch.Peak).Select(branch => branch.Name).Distinct().Take(4)
                .Select(name => new TimeChart($"{name}: loading", "% of limit", runs.Lines("", run =>
                    run.Case.Branches.Index().FirstOrDefault(branch => branch.Item.Name == name) is { Item: not null, Index: var i } ? t => 100 * run.Loading(t, i) : null))));
        }

        page.Table(
            runs.Titled("Branches and links at their limits"),
            ["Branch", "When", ">Periods", ">Saving from 1 MW more"],
            binding.OrderByDescending(branch => branch.Sum(at => at.Price)).Select(branch => new[]
            {
                branch.Key, lead.When(branch.Select(at => at.Period)), $"{branch.Count()}", lead.Case.Index.Branch(branch.Key).IsLink ? "" : Number(branch.Sum(at => at.Price)),
            }),
            10);
    }

    /// <summary>By peak loading and, among those at their limits, by what the limit costs.</summary>
    private static IEnumerable<(int Index, string Name, double Peak)> Ranked(Run run)
    {
        ILookup<string, double> prices = run.Binding["FlowLimit"].ToLookup(limit => limit.Element, limit => limit.Price);
        return run.Case.Branches.Select((branch, i) => (Index: i, branch.Name, Peak: Math.Round(run.Periods.Max(t => run.Loading(t, i)) ?? -1, 4)))
            .Where(branch => branch.Peak >= 0)
            .OrderByDescending(branch => branch.Peak).ThenByDescending(branch => prices[branch.Name].Sum());
    }
}
