using Predispatch.Checks;
using static Predispatch.Formats.Report.HtmlPage;

namespace Predispatch.Formats.Report;

/// <summary>The limits of each kind that cost most, with what relief would save.</summary>
internal static class CostlyLimits
{
    private const int MostOfAKind = 3;

    private static readonly (string Topic, string[] Kinds, string Verb, Func<Run, string, string> Relief)[] Limits =
    [
        ("Congestion", ["FlowLimit"], "is at its limit", (_, _) => "1 MW more"),
        ("Security", ["Contingency"], "would be at its limit", (_, _) => "1 MW more"),
        ("Limit", ["SumLimit"], "binds", (run, name) => $"1 {UnitSymbol(run.Limit(name).BoundUnit)} of relief"),
        ("Reserve", ["Reserve"], "has nothing to spare", (_, _) => "1 MW less"),
        ("Reserve", ["DownReserve"], "has nothing to spare downward", (_, _) => "1 MW less"),
        ("Ramp", ["RampUp", "RampDown"], "is on its ramp limit", (_, _) => "1 MW/h more"),
        ("Ramp", ["SumRamp"], "is on its ramp limit", (run, name) => $"1 {RampSymbol(run.Limit(name).Unit)} more"),
        ("River", ["MinOutflow"], "releases only its minimum", (_, _) => "1 m³/s less"),
        ("River", ["MaxOutflow"], "releases all that it may", (_, _) => "1 m³/s more"),
        ("Transfer", ["Transfer"], "is at its limit", (_, _) => "1 m³/s of relief"),
    ];

    public static IEnumerable<Alert> Alerts(Run run)
    {
        foreach ((string topic, string[] kinds, string verb, Func<Run, string, string> relief) in Limits)
        {
            static double Saving(IEnumerable<BindingLimit> periods) => periods.Sum(at => at.Price);
            var binding = kinds.SelectMany(run.Unbroken).GroupBy(limit => limit.Element);
            var priced = binding.Where(limit => Saving(limit) >= 0.005).OrderByDescending(Saving).ToArray();
            Severity severity = topic is "Congestion" or "Security" ? Severity.Warning : Severity.Information;
            int hidden = priced.Length - MostOfAKind;
            foreach ((int rank, IGrouping<string, BindingLimit> limit) in priced.Take(MostOfAKind).Index())
            {
                string more = rank == MostOfAKind - 1 && hidden > 0 ? $" {hidden} more of this kind cost less." : "";
                string fact = $"{limit.Key} {verb} during {run.When(limit.Select(at => at.Period))}";
                string saving = $"{relief(run, limit.Key)} saves about {Number(Saving(limit))}";
                yield return new(severity, topic, $"{fact}; {saving}.{more}");
            }
        }
    }
}
