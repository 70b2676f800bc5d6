using System.Management.Automation;
using Predispatch.Formats;

namespace Predispatch.PowerShell;

/// <summary>Opens a workbook, a case file, a deck or a network file as a case.</summary>
/// <remarks>
/// <para>
/// Reads a whole day from an Excel workbook such as template.xlsx, a YAML case, the dessem.arq of an ONS deck or a
/// pglib-uc file. Or reads a network by itself: MATPOWER, ANAREDE PWF, a deck's desselet.dat, PSS/E RAW or IEEE Common
/// Data Format. The content tells the format where the extension does not. Nothing in a file is ever run.
/// </para>
/// <para>
/// What the reader skipped or could not know is written as warnings, and stays in the case's Notes.
/// A file that cannot be used writes one error with its line, and the next file is still opened.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-PredispatchCase ./examples/ieee30.yaml | Invoke-Predispatch</code>
/// <para>Opens the IEEE 30-bus day and plans it.</para>
/// </example>
/// <example>
/// <code>
/// Import-PredispatchCase ./examples/full-day.xlsx | Invoke-Predispatch -AsResult |
///     Export-PredispatchResult schedule.xlsx
/// </code>
/// <para>Takes a whole day from one workbook, and hands its schedule over in another.</para>
/// </example>
/// <example>
/// <code>(Import-PredispatchCase ./examples/ieee30.yaml).Generators</code>
/// <para>Lists the units under the names that other commands take.</para>
/// </example>
/// <example>
/// <code>Get-ChildItem ./examples -Filter *.yaml | Import-PredispatchCase</code>
/// <para>Opens every case file in a folder.</para>
/// </example>
[Cmdlet(VerbsData.Import, "PredispatchCase", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Case))]
public sealed class ImportPredispatchCaseCommand : PredispatchCmdlet
{
    /// <summary>The files to open. Wildcards are allowed.</summary>
    [Parameter(
        Mandatory = true,
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true,
        ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to open, taken exactly as typed.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>
    /// Reads the tables of a MATPOWER file as they are written, though it has code that might change them, and counts
    /// that code in a warning. It also reaches the network that a case file names.
    /// </summary>
    [Parameter]
    public SwitchParameter TablesOnly { get; set; }

    protected override void ProcessRecord()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string typed in literal ? LiteralPath : Path)
        {
            string[] files = [];
            Attempt(typed, () => files = literal ? [Paths.Literal(typed)] : Paths.Matching(typed));
            foreach (string file in files)
            {
                Attempt(file, () => Import(file));
            }
        }
    }

    private void Import(string file)
    {
        Case read = CaseFile.Read(file, TablesOnly);
        foreach (string note in read.Notes)
        {
            WriteWarning($"{read.Name}: {note}");
        }

        WriteObject(read);
    }
}
