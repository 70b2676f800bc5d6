using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>An edit that names what is switched.</summary>
public abstract class ManeuverCmdlet : TimedEditCmdlet
{
    private protected ManeuverCmdlet()
    {
    }

    /// <summary>The branches or DC links: L1-3, or 1-3 or 3-1 where only one circuit joins the buses.</summary>
    [Parameter(Position = 0)]
    [Alias("Line", "Link", "Branches")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Branch { get; set; }

    /// <summary>The buses, by number or name.</summary>
    [Parameter]
    [Alias("Buses")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Bus { get; set; }

    /// <summary>The units, by name or wildcard.</summary>
    [Parameter]
    [Alias("Unit", "Generators")]
    [ArgumentCompleter(typeof(NameCompleter))]
    [SupportsWildcards]
    public string[]? Generator { get; set; }
}
