using System.Globalization;
using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>A command that gathers results and saves them together.</summary>
public abstract class ResultExportCmdlet : PredispatchCmdlet
{
    private readonly List<Result> _results = [];
    private readonly HashSet<object> _seen = [];

    private protected ResultExportCmdlet()
    {
    }

    /// <summary>The results, from Invoke-Predispatch -AsResult.</summary>
    [Parameter(ValueFromPipeline = true)]
    [Alias("InputObject")]
    [Expects(typeof(Result))]
    public Result[] Result { get; set; } = [];

    /// <summary>
    /// Where to write: an HTML file for a report; an .xlsx file, a .csv file or a folder for tables. That folder is
    /// created if need be. Brackets may be typed as they are, or escaped as Tab completes them.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>Emits the files that were written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>A name for each result, in order. By default their cases', numbered where those are alike.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Label { get; set; } = [];

    /// <summary>
    /// pt-BR gives Portuguese in a report and in the sheets for people, and semicolons and decimal commas in CSV files.
    /// By default English, with commas and decimal points.
    /// </summary>
    [Parameter]
    [ValidateNotNull]
    [KnownCulture]
    public CultureInfo Culture { get; set; } = CultureInfo.InvariantCulture;

    /// <summary>Whether something other than results arrived to be saved.</summary>
    private protected virtual bool HasOthers => false;

    protected override void ProcessRecord()
    {
        StopIfMisplaced(Result);
        _results.AddRange(Fresh(Result));
    }

    protected override void EndProcessing() => Attempt(Path, () =>
    {
        if (_results.Count == 0 && !HasOthers)
        {
            throw new PredispatchException(
                "InvalidExport",
                $"No result arrived, so {Path} was not written. Pipe in the output of Invoke-Predispatch -AsResult.");
        }

        string path = Paths.Unescaped(Path);
        (string operation, string[] files, Action write) = Prepare(_results, path);
        if (!ShouldProcess(path, operation))
        {
            return;
        }

        write();
        if (PassThru)
        {
            WriteFiles(files);
        }
    });

    /// <summary>Its items, or none if it is a typed parameter that an earlier piped object already brought.</summary>
    private protected T[] Fresh<T>(T[]? bound) => bound is not null && _seen.Add(bound) ? bound : [];

    /// <summary>Checks the request, also under -WhatIf, and returns the step that writes the files.</summary>
    private protected abstract (string Operation, string[] Files, Action Write) Prepare(
        IReadOnlyList<Result> results, string path);
}
