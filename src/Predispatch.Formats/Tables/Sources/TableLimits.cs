namespace Predispatch.Formats.Tables;

/// <summary>Refuses a table that would not fit in 2 GB of memory, before it is built.</summary>
internal static class TableLimits
{
    /// <summary>
    /// Each row costs several hundred bytes by the time it is a change to a case, however short it is.
    /// </summary>
    public const int Rows = 2_000_000;

    /// <param name="table">What the message calls it.</param>
    public static void Check(string table, long rows, long cells)
    {
        if (rows > Rows || cells > InputLimits.TableCells)
        {
            (string what, long limit) = rows > Rows ? ("rows", Rows) : ("cells", InputLimits.TableCells);
            string size = FormattableString.Invariant($"{table} has more than the limit of {limit:N0} {what}.");
            throw new PredispatchException("InputTooLarge", $"{size} Keep only the rows and columns you need.");
        }
    }
}
