using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>A command that reads one table, and so can be told which sheet, culture and headers it has.</summary>
public abstract class TableCmdlet : PredispatchCmdlet
{
    private protected TableCmdlet()
    {
    }

    /// <summary>The workbook's sheet. By default, the one whose name or headers fit best.</summary>
    [Parameter]
    [Alias("WorksheetName")]
    public string? Sheet { get; set; }

    /// <summary>The culture, such as pt-BR, that settles numbers and dates which could be read two ways.</summary>
    [Parameter]
    [KnownCulture]
    public CultureInfo? Culture { get; set; }

    /// <summary>The table's own headers, by the column that each stands for, as in @{ Start = 'Saída' }.</summary>
    [Parameter]
    [Alias("Column")]
    public virtual IDictionary? ColumnMap { get; set; }

    /// <summary>A source with this command's settings, which is yet to be given its rows.</summary>
    private protected TableSource NoRows => PipedRows.Source(this, Sheet, Culture, ColumnMap);
}
