using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>An edit of units that can say how they enter and leave service.</summary>
public abstract class UnitEditCmdlet : SeriesEditCmdlet
{
    private protected UnitEditCmdlet()
    {
    }

    /// <summary>The units, by name or wildcard.</summary>
    [Parameter(Position = 0)]
    [Alias("Name", "Unit", "Generators")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Generator { get; set; }

    /// <summary>MW just before period 1, from which the first step is limited.</summary>
    [Parameter]
    [Alias("InitialMW")]
    [Number]
    public double Initial { get; set; }

    /// <summary>MW at most in the first period after a unit returns to service.</summary>
    [Parameter]
    [Number]
    public double StartupLimit { get; set; }

    /// <summary>MW at most in the last period before a unit leaves service.</summary>
    [Parameter]
    [Number]
    public double ShutdownLimit { get; set; }
}
