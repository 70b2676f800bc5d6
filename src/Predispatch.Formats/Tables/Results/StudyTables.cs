using System.Reflection;

namespace Predispatch.Formats.Tables;

/// <summary>The tables of outage windows, placements and comparisons.</summary>
internal static class StudyTables
{
    public static IEnumerable<ResultTable> Of(IReadOnlyList<object> studies)
    {
        ResultComparison[] comparisons = [.. studies.OfType<ResultComparison>()];
        string[] names = Report.Runs.Numbered([.. comparisons.Select(comparison => comparison.Case)]);
        IEnumerable<(string, T)> Parts<T>(Func<ResultComparison, IEnumerable<T>> parts) =>
            comparisons.SelectMany((comparison, i) => parts(comparison).Select(part => (names[i], part)));
        bool commits = comparisons.Any(comparison => comparison.Commitment.Length > 0);
        ResultTable[] tables =
        [
            Table("Windows", studies.OfType<ManeuverWindow>().Select(row => (row.Case, row))),
            Table("Placements", studies.OfType<ManeuverPlacement>().Select(row => (row.Case, row))),
            Table("Comparisons", Parts<ResultComparison>(comparison => [comparison])),
            Table("UnitMoves", Parts<UnitMove>(comparison => comparison.Units)),
            Table("LimitChanges", Parts<BindingChange>(comparison => comparison.Limits)),
        ];
        ResultTable switched = Table("CommitmentChanges", Parts<CommitmentDifference>(each => each.Commitment));
        return tables.Where((table, i) => i < 2 ? table.Rows.Any() : comparisons.Length > 0)
            .Concat(commits ? [switched] : []);
    }

    /// <summary>A list of periods is followed by its clock times.</summary>
    private static ResultTable Table<T>(string name, IEnumerable<(string Case, T Row)> rows)
    {
        PropertyInfo[] columns =
        [
            .. typeof(T).GetProperties().OrderBy(column => column.MetadataToken)
                .Where(column => column.Name is not ("Case" or "Units" or "Limits" or "Commitment")),
        ];
        static string[] Headers(PropertyInfo column) =>
            column.PropertyType == typeof(PeriodList) ? [column.Name, "When"] : [column.Name];
        static object?[] Cells(object? value) => value is PeriodList periods ? [periods, periods.Times] : [value];
        object?[] Line((string Case, T Row) at) =>
            [at.Case, .. columns.SelectMany(column => Cells(column.GetValue(at.Row)))];
        return new(name, ["Case", .. columns.SelectMany(Headers)], [.. rows.Select(Line)]);
    }
}
