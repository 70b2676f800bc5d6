namespace Predispatch.Formats.Tables;

/// <summary>
/// Undoes a wide export, which has a row for each element and quantity, and after the quantity a column for each
/// period.
/// </summary>
internal static class QuantityRows
{
    public const string Title = "Quantity";

    /// <summary>A row for each element and period, with the figures that the layout reads; null if not wide.</summary>
    public static RawTable? ToLong(RawTable raw, Layout layout)
    {
        int at = Array.IndexOf(raw.Headers, Title);
        string[] periods = raw.Headers[(at + 1)..];
        if (at < 0 || periods is [] || !periods.All(period => period.Length > 0 && period.All(char.IsAsciiDigit)))
        {
            return null;
        }

        string Quantity(RawLine line) => Cells.Text(line[at]);
        bool IsRead(RawLine line) => layout.Match(Quantity(line)) is not { Column.Dimension: null };
        object?[] Keys(RawLine line) => [.. Enumerable.Range(0, at).Select(i => line[i])];
        RawLine[] lines = [.. raw.Lines.Where(IsRead)];
        string[] quantities = [.. lines.Select(Quantity).Distinct()];
        long rows = (long)lines.Length * periods.Length;
        TableLimits.Check("With a row for each of its figures, the table", rows, rows * (at + 1 + quantities.Length));

        IEnumerable<RawLine> Long(IEnumerable<RawLine> element)
        {
            Dictionary<string, RawLine> own = [];
            foreach (RawLine line in element.Where(line => !own.TryAdd(Quantity(line), line)))
            {
                throw new PredispatchException(
                    "DuplicateRow", $"{raw.Origin} {line.Number}: {Quantity(line)} is given twice. Keep one row.");
            }

            RawLine first = element.First();
            foreach ((int k, string period) in periods.Index())
            {
                object? Figure(string quantity) => own.TryGetValue(quantity, out RawLine of) ? of[at + 1 + k] : null;
                object?[] figures = [.. quantities.Select(Figure)];

                // Beside a longer day, a case has no figures in the last columns.
                if (figures.Any(figure => figure is not null))
                {
                    yield return new(first.Number, [.. Keys(first), period, .. figures]);
                }
            }
        }

        return raw with
        {
            Headers = [.. raw.Headers[..at], Columns.Period.Name, .. quantities],
            Lines = [.. lines.GroupBy(line => Cells.Text(Keys(line))).SelectMany(Long)],
        };
    }
}
