using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>An edit that can be confined to part of the horizon.</summary>
public abstract class TimedEditCmdlet : EditCmdlet
{
    private protected TimedEditCmdlet()
    {
    }

    /// <summary>
    /// The periods, counted from 1, as in 4,5,6 or 4..6. With no period and no time, the whole horizon.
    /// </summary>
    [Parameter]
    [Alias("Periods")]
    [Periods]
    public int[]? Period { get; set; }

    /// <summary>
    /// From when: a clock time such as 03:00, which means its first occurrence, or a date and time. Every period that
    /// is touched counts.
    /// </summary>
    [Parameter]
    public object? Start { get; set; }

    /// <summary>
    /// Until when, not included: a clock time such as 08:00 or 24:00, or a date and time. A clock time before the start
    /// runs overnight. By default, the end of the horizon.
    /// </summary>
    [Parameter]
    [Alias("Until")]
    public object? End { get; set; }
}
