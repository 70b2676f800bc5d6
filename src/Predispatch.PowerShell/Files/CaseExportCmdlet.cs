using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>A command that writes one case to one file.</summary>
public abstract class CaseExportCmdlet : PredispatchCmdlet
{
    private Case? _first;

    private protected CaseExportCmdlet()
    {
    }

    /// <summary>The case to write.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Expects(typeof(Case))]
    public Case Case { get; set; } = null!;

    /// <summary>
    /// The file to write. Its name ends in .xlsx, .yaml, .yml or .m for a case, and usually in .mps for a model.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    public string Path { get; set; } = "";

    /// <summary>The file to write, taken exactly as typed.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string LiteralPath { get; set; } = "";

    /// <summary>Emits the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>What -WhatIf says would be done.</summary>
    private protected abstract string Operation { get; }

    protected override void ProcessRecord() => Attempt(Case, () =>
    {
        string path = ParameterSetName == nameof(Path) ? Paths.Unescaped(Path) : Paths.Literal(LiteralPath);
        if (_first is not null)
        {
            throw new PredispatchException(
                "InvalidExport",
                $"{path} takes one case, '{_first}', so '{Case}' was not written. Export each case to its own file.");
        }

        Action write = Writer(path);
        _first = Case;
        if (!ShouldProcess(path, Operation))
        {
            return;
        }

        write();
        if (PassThru)
        {
            WriteFiles(path);
        }
    });

    /// <summary>Checks the request, also under -WhatIf, and returns the step that writes the file.</summary>
    private protected abstract Action Writer(string path);
}
