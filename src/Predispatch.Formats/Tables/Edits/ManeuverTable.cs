using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Outage lists.</summary>
internal static class ManeuverTable
{
    public static readonly Column Element = new("Element", "Equipment, Equipamento, Elemento");
    public static readonly Column Kind = new("Kind", "Type, Tipo");
    public static readonly Column Action = new("Action", "Ação, Operação");
    public static readonly Column All = Column.Option("All");

    /// <summary>The columns that name what is switched.</summary>
    public static readonly Column[] Targets = [Element, Columns.Branch, Columns.Bus, Columns.Generator, Columns.From];

    public static readonly Layout Layout = new(
        [.. Targets, .. Columns.Times, RowTimes.Duration, Action, Kind, Columns.To, Columns.Circuit], "Maneuvers, Outages, Manobras, Desligamentos, Intervenções");

    public static Case Add(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout);
        table.Require(Targets);
        if (!table.IsTyped && !table.Has(Columns.Period))
        {
            // Without these, a header that was not understood would leave the element out for the rest of the day.
            table.Require(Columns.Start, Columns.Period, Columns.StartDate, Columns.From);
            table.Require(Columns.End, Columns.Period, RowTimes.Duration, Columns.EndDate, Columns.To);
        }

        var additions = new List<Addition<Maneuver>>();
        foreach (Row row in table.Rows)
        {
            List<(ElementKind Kind, string Name)> elements = Elements(row, source) ?? throw row.Fault("MissingValue", "No branch, bus or generator is named. Name one.");
            ImmutableArray<int> periods = [.. row.When(source.Horizon)
                ?? (table.IsTyped ? Enumerable.Range(1, source.Horizon.Periods) : throw row.Fault("MissingValue", "The row does not say when. Give Start and End, or Period."))];
            ManeuverAction action = ActionOf(row) ?? ManeuverAction.Open;
            additions.AddRange(elements.Select(element =>
                new Addition<Maneuver>(new Maneuver { Kind = element.Kind, Element = element.Name, Action = action, Periods = periods }) { Place = row.Place }));
        }

        return ManeuverEdits.Add(source, additions);
    }

    public static Case Remove(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout);
        table.Require(table.IsTyped ? [.. Targets[1..^1], Columns.Period, Columns.Start, Columns.End, Action, All] : Targets);
        return table.Options.Flag(All) == false ? source : ManeuverEdits.Remove(source, [.. table.Rows.Select(row => new ManeuverRemoval(
            Elements(row, source) ?? (table.IsTyped ? null : throw row.Fault("MissingValue", "No branch, bus or generator is named. Name one, or delete the row.")),
            ActionOf(row),
            row.When(source.Horizon),
            Whole: !table.IsTyped) { Place = row.Place })]);
    }

    public static ManeuverAction? ActionOf(Row row) =>
        row.Choice<ManeuverAction>(Action, "Open, out, off, abrir, abre, abertura, aberta, aberto, desligar, desliga, desligamento", "Close, closed, in, on, fechar, fecha, fechamento, fechada, fechado, ligar, liga, religar");

    /// <summary>Everything that a row switches, as the case spells it; null if it names nothing.</summary>
    public static List<(ElementKind Kind, string Name)>? Elements(Row row, Case source)
    {
        string[] units = row.Elements(Columns.Generator, source, ElementKind.Generator), buses = row.Elements(Columns.Bus, source, ElementKind.Bus);

        // In a row, a unit's own bus only says where the unit is.
        bool locates = row.Place is not null && units.Length > 0 && buses is [var bus] && units.All(unit => $"{source.Generators[source.Index.Generator(unit)].Bus}" == bus);
        List<(ElementKind, string)> elements =
        [
            .. row.Elements(Columns.Branch, source, ElementKind.Branch).Select(name => (ElementKind.Branch, name)),
            .. locates ? [] : buses.Select(name => (ElementKind.Bus, name)),
            .. units.Select(name => (ElementKind.Generator, name)),
        ];
        if (elements.Count == 0 && row.Has(Columns.From) && row.Has(Columns.To) && !row.IsClock(Columns.From))
        {
            string ends = $"{row.Whole(Columns.From)}-{row.Whole(Columns.To)}{(row.Has(Columns.Circuit) ? ":" : "")}{row.Text(Columns.Circuit)}";
            elements.Add((ElementKind.Branch, row.Locate(() => source.Index.Branch(ends).Name)));
        }

        if (elements.Count == 0 && row.Text(Element) is { } element)
        {
            ElementKind kind = KindOf(row, element, source);
            elements.AddRange(row.Elements(Element, source, kind).Select(name => (kind, name)));
        }

        return elements.Count > 0 ? elements : null;
    }

    private static ElementKind KindOf(Row row, string element, Case source) => (row.Text(Kind) is { } kind ? Layout.Match(kind)?.Column : null) switch
    {
        { } column when Enum.TryParse(column.Name, out ElementKind said) => said,
        _ when source.Index.Has(ElementKind.Generator, element) => ElementKind.Generator,
        _ => element.All(char.IsAsciiDigit) ? ElementKind.Bus : element[0] is 'G' or 'g' ? ElementKind.Generator : ElementKind.Branch,
    };
}
