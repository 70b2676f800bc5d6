using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>An edit whose figures may come as series, on other days or at another step than the case's.</summary>
public abstract class SeriesEditCmdlet : TimedEditCmdlet
{
    private protected SeriesEditCmdlet()
    {
    }

    /// <summary>The day to take from a table of several, such as 2024-01-02. By default, the case's own date.</summary>
    [Parameter]
    [Alias("Day")]
    public object? Date { get; set; }

    /// <summary>
    /// The minutes that each value of a list or table lasts, where that is not the case's period. The energy is kept.
    /// </summary>
    [Parameter]
    [Number]
    public double StepMinutes { get; set; }

    /// <summary>
    /// Whether a row's time is the start or the end of its step. By default the start, unless the table runs from 01:00
    /// to 24:00.
    /// </summary>
    [Parameter]
    [ValidateSet("Start", "End")]
    public string? Stamp { get; set; }
}
