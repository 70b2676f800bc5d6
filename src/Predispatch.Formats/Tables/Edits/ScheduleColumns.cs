namespace Predispatch.Formats.Tables;

/// <summary>What the readers of schedules and of commitments share.</summary>
internal static class ScheduleColumns
{
    public static readonly Column CaseName = new("Case", "Caso");

    /// <summary>What a row of a wide export shows.</summary>
    public static readonly Column Quantity = new(QuantityRows.Title);

    public static readonly Column Power =
        new("PowerMW", "Power, Output, Generation, MW, Dispatch, Potência, Geração, Despacho", Dimension.MeanPower);

    /// <summary>An export may hold several cases.</summary>
    public static Func<TableRow, bool> IsOfCase(Table table, Case owner)
    {
        StringComparer names = StringComparer.OrdinalIgnoreCase;
        string[] cases = [.. table.Rows.Select(row => row.Text(CaseName)).OfType<string>().Distinct(names)];
        if (cases.Length > 1 && !cases.Contains(owner.Name, names))
        {
            const string Rename = "Set-PredispatchHorizon -Name";
            string foreign = $"The rows are of the cases {Wording.List(cases)}, and none is '{owner.Name}'";
            throw table.Fault("InvalidTable", $"{foreign}. Pick one by giving the case its name, with {Rename}.");
        }

        return row => cases.Length < 2 || names.Equals(owner.Name, row.Text(CaseName) ?? owner.Name);
    }
}
