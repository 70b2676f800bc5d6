using System.Globalization;
using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Builds a case from rows of buses, branches and units.</summary>
/// <remarks>
/// <para>
/// Each part is a list of objects or hashtables from anywhere, or the path of a CSV file or a workbook. The columns are
/// named like the parameters of Set-PredispatchBranch and Set-PredispatchGenerator, in English or Portuguese.
/// </para>
/// <para>Units and branches without a name get the usual ones: G8, G8_2, L1-3.</para>
/// </remarks>
/// <example>
/// <code>
/// New-PredispatchCase -Name Tiny -Bus @{ Number = 1 }, @{ Number = 2; Load = 50 } `
///     -Branch @{ From = 1; To = 2; Reactance = 0.1; Limit = 80 } -Generator @{ Bus = 1; Max = 100; Cost = 20 } |
///     Invoke-Predispatch
/// </code>
/// <para>Builds and solves a grid of two buses.</para>
/// </example>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/ieee30.yaml
/// New-PredispatchCase -Bus $case.Buses -Branch $case.Branches -Generator ($case.Generators |
///     Select-Object Name, Bus, Max, Cost)
/// </code>
/// <para>Builds a grid from the parts of another, for one hour and with only the units' limits and costs.</para>
/// </example>
[Cmdlet(VerbsCommon.New, "PredispatchCase")]
[OutputType(typeof(Case))]
public sealed class NewPredispatchCaseCommand : PredispatchCmdlet
{
    /// <summary>The name of the case, which its rows show as Case.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public string Name { get; set; } = "case";

    /// <summary>Rows with Number, and perhaps Name, Area, Load and Shunt in MW, and InService.</summary>
    [Parameter(Mandatory = true)]
    [Alias("Buses")]
    public PSObject[] Bus { get; set; } = [];

    /// <summary>
    /// Rows with From, To and Reactance in per unit, and perhaps Name, Resistance, Limit in MW, Tap and Shift.
    /// </summary>
    [Parameter]
    [Alias("Branches", "Line")]
    public PSObject[]? Branch { get; set; }

    /// <summary>Rows with Bus and Max in MW, and perhaps Name, Kind, Min, Cost per MWh, ramps and targets.</summary>
    [Parameter]
    [Alias("Generators", "Unit")]
    public PSObject[]? Generator { get; set; }

    /// <summary>
    /// Rows of DC links with From, To and MaxFlow in MW, and perhaps Name, MinFlow, FixedLoss and LossFactor.
    /// </summary>
    [Parameter]
    [Alias("Links")]
    public PSObject[]? Link { get; set; }

    /// <summary>The base of the per-unit impedances, in MVA. By default, 100.</summary>
    [Parameter]
    [Number]
    public double BaseMVA { get; set; } = 100;

    /// <summary>How branches are read: Reactance, with taps and shifts, or Admittance.</summary>
    [Parameter]
    public BranchModel BranchModel { get; set; }

    /// <summary>The number of periods. By default, one.</summary>
    [Parameter]
    [Number(Whole = true)]
    public int Periods { get; set; } = 1;

    /// <summary>The length of a period, in minutes. By default, 60.</summary>
    [Parameter]
    [Number]
    public double Minutes { get; set; } = 60;

    /// <summary>The date and time at which period 1 begins. By default, 00:00 of no particular day.</summary>
    [Parameter]
    public object? Start { get; set; }

    /// <summary>The culture, such as pt-BR, that settles numbers which could be read two ways.</summary>
    [Parameter]
    [KnownCulture]
    public CultureInfo? Culture { get; set; }

    protected override void ProcessRecord() => Attempt(Name, () =>
    {
        var horizon = new Dictionary<string, object?>
        {
            [nameof(Periods)] = Periods,
            [nameof(Minutes)] = Minutes,
            [nameof(Start)] = PipedRows.Plain(Start) ?? TimeSpan.Zero,
        };
        var empty = new Case { Name = Name, BaseMVA = BaseMVA, BranchModel = BranchModel };
        Case built = CaseTable.SetHorizon(empty, new() { Typed = horizon, Culture = Culture, Warn = WriteWarning });
        built = CaseTable.SetBuses(built, Rows(nameof(Bus), Bus, []));
        built = BranchTable.Set(built, Rows(nameof(Branch), Branch, new() { ["Add"] = true }));
        built = BranchTable.Set(built, Rows(nameof(Link), Link, new() { ["Link"] = true }));
        built = UnitTable.SetUnits(built, Rows(nameof(Generator), Generator, new() { ["Add"] = true }));
        Validation.Check(built);
        WriteObject(built);
    });

    private TableSource Rows(string parameter, PSObject[]? rows, Dictionary<string, object?> typed) => new()
    {
        Typed = typed,
        Path = rows is [{ BaseObject: string or FileInfo } path] ? FullPath($"{path.BaseObject}") : null,
        Records = [.. rows?.OfType<PSObject>().Select(PipedRows.Record) ?? []],
        RecordName = $"-{parameter}, row",
        Culture = Culture,
        Warn = WriteWarning,
        Verbose = WriteVerbose,
    };
}
