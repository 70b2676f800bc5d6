using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>A command that gathers results and saves them together.</summary>
public abstract class ResultExportCmdlet : PredispatchCmdlet
{
    private readonly List<Result> _results = [];

    private protected ResultExportCmdlet()
    {
    }

    /// <summary>The results, from Invoke-Predispatch -AsResult.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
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

    protected override void ProcessRecord()
    {
        StopIfMisplaced(Result);
        _results.AddRange(Result);
    }

    protected override void EndProcessing() => Attempt(Path, () =>
    {
        if (_results.Count == 0)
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

    /// <summary>Checks the request, also under -WhatIf, and returns the step that writes the files.</summary>
    private protected abstract (string Operation, string[] Files, Action Write) Prepare(
        IReadOnlyList<Result> results, string path);
}
