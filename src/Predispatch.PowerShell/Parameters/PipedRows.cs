using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Predispatch.Formats.Tables;
using Record = System.Collections.Generic.KeyValuePair<string, object?>[];

namespace Predispatch.PowerShell;

/// <summary>Turns PowerShell's objects into the plain values and named cells that tables are made of.</summary>
internal static class PipedRows
{
    /// <summary>A source that reports through the command, and has no rows yet.</summary>
    public static TableSource Source(Cmdlet command, string? sheet, CultureInfo? culture, IDictionary? headers) => new()
    {
        Sheet = sheet,
        Culture = culture,
        Headers = [.. Entries(headers ?? new Hashtable()).ToDictionary(pair => pair.Key, pair => $"{pair.Value}")],
        Warn = command.WriteWarning,
        Verbose = command.WriteVerbose,
    };

    /// <summary>The typed parameters that are wanted, by name. The common ones never are.</summary>
    public static Dictionary<string, object?> Typed(InvocationInfo invocation, Func<string, bool> isWanted) =>
        invocation.BoundParameters
            .Where(bound => isWanted(bound.Key) && !Cmdlet.CommonParameters.Contains(bound.Key))
            .ToDictionary(bound => bound.Key, bound => Plain(bound.Value), StringComparer.OrdinalIgnoreCase);

    /// <summary>An object's properties, a hashtable's entries, or a bare value under no name.</summary>
    public static Record Record(PSObject row) => row.BaseObject switch
    {
        IDictionary entries => [.. entries.Keys.Cast<object>().Select(key => Cell($"{key}", entries[key]))],
        string or IConvertible => [Cell("", row)],

        // A case's own parts call themselves Name or Number, which would not say what they are.
        Generator => [.. Properties(row, "Name", "Generator")],
        Branch or DcLink => [.. Properties(row, "Name", "Branch")],
        Bus bus => [Cell("Bus", bus.Number), .. Properties(row, "Load", "BaseLoad")],
        SumLimit => [.. Properties(row), Cell("Family", "Limit")],
        Reserve or Storage or Reservoir or Transfer =>
            [.. Properties(row), Cell("Family", row.BaseObject.GetType().Name)],
        _ => [.. Properties(row)],
    };

    /// <summary>The same, but a part of a case only says which it is, and none of its figures.</summary>
    public static Record Selector(PSObject row) => row.BaseObject switch
    {
        Generator unit => [Cell("Generator", unit.Name)],
        Branch or DcLink => [Cell("Branch", row.BaseObject.ToString())],
        Bus bus => [Cell("Bus", bus.Number)],
        _ => Record(row),
    };

    public static object? Plain(object? value) => (value is PSObject wrapped ? wrapped.BaseObject : value) switch
    {
        DBNull => null,
        SwitchParameter flag => flag.IsPresent,
        PSCustomObject => ((PSObject)value!).Properties.ToDictionary(part => part.Name, part => Plain(part.Value)),
        IDictionary entries => Entries(entries),
        IEnumerable items and not string => items.Cast<object?>().Select(Plain).ToArray(),
        var plain => plain,
    };

    private static OrderedDictionary<string, object?> Entries(IDictionary entries)
    {
        var plain = new OrderedDictionary<string, object?>();

        // A plain hashtable has another order in every session.
        string Order(object key) => entries is Hashtable ? $"{key}" : "";
        foreach (object key in entries.Keys.Cast<object>().OrderBy(Order, StringComparer.Ordinal))
        {
            plain[$"{key}"] = Plain(entries[key]);
        }

        return plain;
    }

    private static KeyValuePair<string, object?> Cell(string name, object? value) => new(name, Plain(value));

    private static Record Properties(PSObject row, string? renamed = null, string? name = null) =>
        [.. row.Properties.Select(property => Cell(property.Name == renamed ? name! : property.Name, Value(property)))];

    // As in PowerShell's own binding, a property that cannot be read is not there.
    private static object? Value(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException)
        {
            return null;
        }
    }
}
