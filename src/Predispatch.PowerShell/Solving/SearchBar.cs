using System.Diagnostics;
using System.Management.Automation;
using static System.FormattableString;

namespace Predispatch.PowerShell;

/// <summary>Tells how the search for a commitment stands on the verbose stream and, after a delay, as a bar.</summary>
internal sealed class SearchBar(Cmdlet owner, Case source, TimeSpan delay) : IDisposable
{
    private readonly ProgressBar _bar = new(owner, $"Committing units in {source.Name}");
    private readonly long _began = Stopwatch.GetTimestamp();
    private string _last = "";

    public void Show(SearchProgress search)
    {
        string bound = double.IsFinite(search.LowerBound) ? Invariant($"bound {search.LowerBound:G7}") : "no bound yet";
        string status = search.Cost is { } cost && (cost - search.LowerBound) / Math.Max(1, Math.Abs(cost)) is var gap
            ? Invariant($"Cost {cost:G7}, {bound}, gap {100 * gap:0.000} %")
            : $"No schedule yet, {bound}";
        if (status != _last)
        {
            owner.WriteVerbose(_last = status);
        }

        if (Stopwatch.GetElapsedTime(_began) > delay)
        {
            _bar.Show(status, (int)Math.Clamp(100 * search.Spent, 0, 100));
        }
    }

    public void Dispose() => _bar.Dispose();
}
