using System.Diagnostics;
using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>
/// The progress of many solves. It is redrawn a few times a second at most, and taken down at the end.
/// </summary>
internal sealed class ProgressBar(Cmdlet owner, string activity) : IDisposable
{
    private const int Id = 2;

    private long _shown;

    /// <summary>The percentage is negative where the total is not known.</summary>
    public void Show(string status, int percent = -1)
    {
        if (_shown == 0 || Stopwatch.GetElapsedTime(_shown).TotalMilliseconds > 200)
        {
            _shown = Stopwatch.GetTimestamp();
            owner.WriteProgress(new ProgressRecord(Id, activity, status) { PercentComplete = percent });
        }
    }

    public void Dispose()
    {
        if (_shown != 0 && !owner.Stopping)
        {
            owner.WriteProgress(new ProgressRecord(Id, activity, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }
}
