using Predispatch.Editing;
using Element = (Predispatch.ElementKind Kind, string Name);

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

    private static readonly Column[] Details =
        [RowTimes.Duration, OutageTimes.Recurrence, Action, Kind, Columns.To, Columns.Circuit];

    private static readonly Layout Layout =
        new([.. Targets, .. Columns.Times, .. Details], "Maneuvers, Outages, Manobras, Desligamentos, Intervenções");

    public static Case Add(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout, source.Horizon);
        table.Require(Targets);
        if (!table.IsTyped && !table.Has(Columns.Period))
        {
            // Without these, a header that was not understood would leave the element out for the rest of the day.
            table.Require(Columns.Start, Columns.Period, Columns.StartDate, Columns.From);
            table.Require(Columns.End, Columns.Period, RowTimes.Duration, Columns.EndDate, Columns.To);
        }

        Case changed = RowFaults.ReadThen(
            table.Rows,
            row => Maneuvers(table, row, source),
            maneuvers => ManeuverEdits.Add(source, [.. maneuvers.SelectMany(ofRow => ofRow)]));
        table.TellOfRows();
        return Planning.TrippedTargets.Fit(source, changed, rows.Warn);
    }

    public static Case Remove(Case source, TableSource rows)
    {
        Table table = rows.Read(Layout with { KeepsCancelled = true }, source.Horizon);
        Column[] typed = [.. Targets[1..^1], Columns.Period, Columns.Start, Columns.End, Action, All];
        table.Require(table.IsTyped ? typed : Targets);
        if (table.Options.Flag(All) == false)
        {
            return source;
        }

        ManeuverRemoval? Removal(TableRow row)
        {
            int[]? periods = table.IsTyped ? row.When(source.Horizon) : OutageTimes.Of(table, row);
            List<Element>? elements = periods is [] ? [] : Elements(table, row, source);
            return elements is null && !table.IsTyped ? throw Nameless(row)
                : periods is [] ? null
                : new(elements, ActionOf(row), periods, Whole: !table.IsTyped) { Place = row.Place };
        }

        Case changed = RowFaults.ReadThen(
            table.Rows, Removal, removals => ManeuverEdits.Remove(source, removals.OfType<ManeuverRemoval>()));
        table.TellOfRows();
        return changed;
    }

    public static PredispatchException Nameless(TableRow row) =>
        row.Fault("MissingValue", "No branch, bus or generator is named. Name one.");

    /// <summary>Everything that a row switches, as the case spells it; null if it names nothing.</summary>
    public static List<Element>? Elements(Table table, TableRow row, Case source)
    {
        IEnumerable<Element> Under(Column column, ElementKind kind) =>
            row.Elements(column, source, kind).Select(name => (kind, name));
        List<Element> elements =
        [
            .. Under(Columns.Branch, ElementKind.Branch),
            .. Under(Columns.Bus, ElementKind.Bus),
            .. Under(Columns.Generator, ElementKind.Generator),
        ];
        if (EndsOf(row, source) is { } ends)
        {
            elements.AddRange(ends.Select(name => (ElementKind.Branch, name)));
        }

        if (row.Text(Element) is { } named)
        {
            // Beside another column that names something, this one may be a description.
            ElementKind kind = KindOf(row, named, source);
            bool isKnown = source.Index.Has(kind, named) && kind != ElementKind.Bus;
            if (elements.Count == 0 || (isKnown && !elements.Exists(element => element.Kind == kind)))
            {
                elements.AddRange(Under(Element, kind));
            }
            else if (!elements.Exists(element => element.Name.Equals(named, StringComparison.OrdinalIgnoreCase)))
            {
                string? title = table.BoundTo(Element)?.Title;
                table.WarnOfRow(row, $"Did not read '{title}' in {{0}} where another column names the element.");
            }
        }

        if (row.Place is not null)
        {
            RemoveLocation(elements, source);
        }

        return elements.Count > 0 ? elements : null;
    }

    private static Addition<Maneuver>[] Maneuvers(Table table, TableRow row, Case source)
    {
        int[]? listed = OutageTimes.Of(table, row);
        if (listed is [])
        {
            return [];
        }

        List<Element> elements = Elements(table, row, source) ?? throw Nameless(row);
        if (listed is null && !table.IsTyped)
        {
            throw row.Fault("MissingValue", "The row does not say when. Give Start and End, or Period.");
        }

        var maneuver = new Maneuver
        {
            Action = ActionOf(row) ?? ManeuverAction.Open,
            Periods = [.. listed ?? Enumerable.Range(1, source.Horizon.Periods)],
        };
        Addition<Maneuver> Of(Element element) =>
            new(maneuver with { Kind = element.Kind, Element = element.Name }) { Place = row.Place };
        return [.. elements.Select(Of)];
    }

    private static ManeuverAction? ActionOf(TableRow row) => row.Choice<ManeuverAction>(
        Action,
        "Open, out, off, abrir, abre, abertura, aberta, aberto, desligar, desliga, desligamento",
        "Close, closed, in, on, fechar, fecha, fechamento, fechada, fechado, ligar, liga, religar, religamento");

    /// <summary>In a row, a unit's own bus only says where the unit is.</summary>
    private static void RemoveLocation(List<Element> elements, Case source)
    {
        string BusOf(Element unit) => $"{source.Generators[source.Index.Generator(unit.Name)].Bus}";
        string[] sites = [.. elements.Where(element => element.Kind == ElementKind.Generator).Select(BusOf).Distinct()];
        if (sites is [var site] && elements.Count(element => element.Kind == ElementKind.Bus) == 1)
        {
            elements.Remove((ElementKind.Bus, site));
        }
    }

    /// <summary>The branches between the row's From and To, unless a name says what is switched.</summary>
    private static string[]? EndsOf(TableRow row, Case source)
    {
        bool isNamed = row.Has(Columns.Branch) || row.Has(Columns.Bus) || row.Has(Columns.Generator);
        if (isNamed || !row.Has(Columns.From) || !row.Has(Columns.To) || row.IsClock(Columns.From))
        {
            return null;
        }

        string pair = $"{row.BusNumber(Columns.From, source)}-{row.BusNumber(Columns.To, source)}";
        IEnumerable<string> Names() => row.Text(Columns.Circuit) is { } id ? Circuits.Of(source, pair, id) : [pair];
        return row.Locate(() => Names().Select(name => source.Index.Branch(name).Name).ToArray());
    }

    private static ElementKind KindOf(TableRow row, string element, Case source)
    {
        Column? said = row.Text(Kind) is { } kind ? Layout.Match(kind)?.Column : null;
        return Enum.TryParse(said?.Name, out ElementKind known) ? known
            : source.Index.Has(ElementKind.Generator, element) ? ElementKind.Generator
            : source.Index.Has(ElementKind.Branch, element) ? ElementKind.Branch
            : element.All(char.IsAsciiDigit) ? ElementKind.Bus
            : source.Index.Common.Units(element).Length > 0 ? ElementKind.Generator
            : source.Index.Common.ByBusNumbers(element).Any() ? ElementKind.Branch
            : element is ['G' or 'g', ..] || IsLikeUnit(element, source) ? ElementKind.Generator
            : ElementKind.Branch;
    }

    /// <summary>A misspelt unit is looked up among the units, so that the error suggests the right name.</summary>
    private static bool IsLikeUnit(string name, Case source) =>
        !name.Any(char.IsAsciiDigit) && !Selection.IsWildcard(name)
        && Wording.Nearest(name, source.Generators.Select(unit => unit.Name), 2) is not null;
}
