using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>
/// A command that emits a changed copy of a case. Its own parameters are only declared: they reach the table
/// by name, as the one row or beside the piped rows or the file's.
/// </summary>
public abstract class EditCmdlet : TableCmdlet
{
    private static readonly string[] SourceParameters =
        [nameof(Case), nameof(InputObject), nameof(Path), nameof(Sheet), nameof(Culture), nameof(ColumnMap)];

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
    [Expects(typeof(Case))]
    public virtual Case[] Case { get; set; } = [];

    /// <summary>
    /// Rows whose properties are named like the parameters, in English or Portuguese. Pipe them in and give -Case; if
    /// one is bad, no case comes out.
    /// </summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject?[]? InputObject { get; set; }

    /// <summary>A CSV file or an Excel workbook of such rows. A blank cell leaves its figure alone.</summary>
    [Parameter]
    [Alias("LiteralPath")]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    protected override void BeginProcessing()
    {
        bool rowsAreTyped = MyInvocation.BoundParameters.ContainsKey(nameof(InputObject));
        _typed = PipedRows.Typed(MyInvocation, IsCell);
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

    /// <summary>Whether a typed parameter is a cell of every row, and not a setting of the table.</summary>
    private protected virtual bool IsCell(string parameter) => !SourceParameters.Contains(parameter);

    // Beside typed figures, the parts of a case are piped in to be picked, not to be copied.
    private void Collect()
    {
        if (PipedFile(InputObject, Path) is { } file)
        {
            (Path, _hasRecords) = (file, false);
            return;
        }

        bool picks = _typed.Keys.Any(name => name is not ("Add" or "Link"));
        IEnumerable<PSObject> rows = InputObject?.OfType<PSObject>() ?? [];
        _records.AddRange(picks ? rows.Select(PipedRows.Selector) : rows.Select(PipedRows.Record));
    }

    private void EditEach()
    {
        foreach (Case source in Case)
        {
            Attempt(source, () => WriteObject(Edit(source, _rows ??= Rows())));
        }
    }

    private TableSource Rows() => Path is not null && _records.Count > 0
        ? throw new PredispatchException(
            "InvalidValue", "Rows came both from the pipeline and from -Path. Give one or the other.")
        : NoRows with
        {
            Typed = _typed,
            Records = _hasRecords ? _records : null,
            Path = Path is null ? null : FullPath(Path),
        };
}
