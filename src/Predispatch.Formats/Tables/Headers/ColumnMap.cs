namespace Predispatch.Formats.Tables;

/// <summary>What -Column says: the header under which a table keeps each of some columns.</summary>
internal sealed class ColumnMap
{
    public static readonly ColumnMap Empty = new();

    private readonly Dictionary<string, (string Header, Column Column)> _byHeader = [];

    /// <param name="headers">By the name of the column, in any of its spellings.</param>
    public static ColumnMap Of(IEnumerable<KeyValuePair<string, string>> headers, Layout layout)
    {
        var map = new ColumnMap();
        foreach ((string name, string header) in headers)
        {
            Column column = layout.Match(name)?.Column
                ?? (RowStatus.Status.Keys.Contains(Header.Fold(name)) ? RowStatus.Status : throw Unknown(name, layout));
            string key = Header.Fold(header);
            if (key.Length == 0 || !map._byHeader.TryAdd(key, (header, column)))
            {
                throw new PredispatchException("InvalidValue", $"-Column must give {name} a header of its own.");
            }
        }

        return map;
    }

    public Column? ColumnOf(string header) =>
        _byHeader.FirstOrDefault(entry => Names(entry.Key, header)).Value.Column;

    /// <summary>Refuses a header that the table lacks, since another column might be read in its place.</summary>
    public void Check(RawTable raw)
    {
        foreach ((string key, (string header, Column column)) in _byHeader)
        {
            if (raw.Headers.Length > 0 && !raw.Headers.Any(written => Names(key, written)))
            {
                string message = $"-Column takes {column} from '{header}', but the rows have {raw.HeaderList}.";
                throw raw.Fault("MissingColumn", message);
            }
        }
    }

    private static bool Names(string key, string header) =>
        key == Header.Fold(header) || key == Header.Fold(Header.Name(header));

    private static PredispatchException Unknown(string name, Layout layout) => new(
        "InvalidValue",
        $"-Column cannot map '{name}'. Write it as @{{ Name = 'your header' }}, "
        + $"with a name from {Wording.List(layout.Columns.Select(column => column.Name), 40)}.");
}
