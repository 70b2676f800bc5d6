using System.Globalization;
using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>
/// A command that emits a changed copy of a case. Its own parameters are only declared: they reach the table
/// by name, as the one row or beside the piped rows or the file's.
/// </summary>
public abstract class EditCmdlet : PredispatchCmdlet
{
    private readonly List<KeyValuePair<string, object?>[]> _records = [];
    private Dictionary<string, object?> _typed = [];
    private TableSource? _rows;
    private bool _caseIsTyped;
    private bool _hasRecords;

    private protected EditCmdlet()
    {
    }

    /// <summary>The case to start from, which itself stays as it is. Several cases give several copies.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Case[] Case { get; set; } = [];

    /// <summary>Rows whose properties are named like the parameters, in English or Portuguese. Pipe them in and give -Case; if one is bad, no case comes out.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>A CSV file or an Excel workbook of such rows. A blank cell leaves its figure alone.</summary>
    [Parameter]
    [Alias("LiteralPath")]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    /// <summary>The workbook's sheet. By default, the one whose name or headers fit best.</summary>
    [Parameter]
    [Alias("WorksheetName")]
    public string? Sheet { get; set; }

    /// <summary>The culture, such as pt-BR, that settles numbers and dates which could be read two ways.</summary>
    [Parameter]
    [KnownCulture]
    public CultureInfo? Culture { get; set; }

    protected override void BeginProcessing()
    {
        bool rowsAreTyped = MyInvocation.BoundParameters.ContainsKey(nameof(InputObject));
        _typed = PipedRows.Typed(MyInvocation, nameof(Case), nameof(InputObject), nameof(Path), nameof(Sheet), nameof(Culture));
        _caseIsTyped = MyInvocation.BoundParameters.ContainsKey(nameof(Case));
        _hasRecords = rowsAreTyped || (_caseIsTyped && MyInvocation.ExpectingInput);
        if (rowsAreTyped && !_caseIsTyped)
        {
            Collect();
        }
    }

    protected override void ProcessRecord()
    {
        if (_caseIsTyped)
        {
            Collect();
        }
        else
        {
            EditEach();
        }
    }

    protected override void EndProcessing()
    {
        if (_caseIsTyped)
        {
            EditEach();
        }
    }

    private protected abstract Case Edit(Case source, TableSource rows);

    // Beside typed figures, the parts of a case are piped in to be picked, not to be copied.
    private void Collect()
    {
        if (PipedFile(InputObject, Path) is { } file)
        {
            (Path, _hasRecords) = (file, false);
            return;
        }

        bool picks = _typed.Keys.Any(name => name is not ("Add" or "Link"));
        _records.AddRange(InputObject?.OfType<PSObject>().Select(row => picks ? PipedRows.Selector(row) : PipedRows.Record(row)) ?? []);
    }

    private void EditEach()
    {
        foreach (Case source in Case)
        {
            Attempt(source, () => WriteObject(Edit(source, _rows ??= Rows())));
        }
    }

    private TableSource Rows() => Path is not null && _records.Count > 0
        ? throw new PredispatchException("InvalidValue", "Rows came both from the pipeline and from -Path. Give one or the other.")
        : new TableSource
        {
            Typed = _typed,
            Records = _hasRecords ? _records : null,
            Path = Path is null ? null : FullPath(Path),
            Sheet = Sheet,
            Culture = Culture,
            Warn = WriteWarning,
            Verbose = WriteVerbose,
        };
}
