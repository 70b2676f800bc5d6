namespace Predispatch.Formats.Tables;

/// <summary>A column that gives the unit of each row's figure, as in "Hora; Carga; Unidade".</summary>
internal static class MeasureColumn
{
    private static readonly Column Known =
        new("Unit", "Units, UoM, Unit of measure, Unidade, Unidades, Unidade de medida, Unid, Un, Medida");

    /// <summary>Moves the units into the figures' cells, in place.</summary>
    public static void Apply(RawTable raw, Layout layout)
    {
        int index = Enumerable.Range(0, raw.Headers.Length).FirstOrDefault(i => HoldsUnits(raw, i), -1);
        if (index < 0)
        {
            return;
        }

        Column?[] matches = [.. raw.Headers.Select(header => layout.Match(header)?.Column)];
        int[] all = [.. Enumerable.Range(0, matches.Length)];
        int[] known = [.. all.Where(i => matches[i]?.Dimension is not null)];
        bool IsElement(int i) => matches[i] is null && raw.Filled(i).Any(Cells.IsFigure);
        int[] figures = known is [] ? [.. all.Where(IsElement)] : known;
        if (known.Select(i => matches[i]!.Dimension!.ToString()).Distinct().Count() > 1)
        {
            string which = $"The column '{raw.Headers[index]}' holds units, but does not say for which figures.";
            throw raw.Fault("InvalidTable", $"{which} Put each unit in its header, in brackets.");
        }

        foreach (RawLine line in raw.Lines.Where(line => line[index] is not null))
        {
            UnitOfMeasure unit = UnitOfMeasure.Parse((string)line[index]!)!;
            foreach (int i in figures.Where(i => line[i] is not null))
            {
                line.Cells[i] = new FigureInUnit(line[i]!, unit);
            }
        }

        raw.Erase(index);
    }

    // "Unit" also heads the names of generating units, which may be single letters.
    private static bool HoldsUnits(RawTable raw, int index) => Known.Keys.Contains(Header.Fold(raw.Headers[index]))
        && raw.Filled(index).Distinct().All(cell => cell is string text && UnitOfMeasure.Parse(text) is not null)
        && raw.Filled(index).Any(cell => cell is "%" or "h" or "d" or string { Length: > 1 });
}
