using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of reserves, contingencies and removals. Rows with the same name are one constraint.</summary>
internal static class ConstraintTable
{
    private static readonly Column Generator = new("Generator", Columns.GeneratorAliases);
    private static readonly Column UnitKind = new("Kind", "Type, Tipo, Fonte");
    private static readonly Column Minutes = new("Minutes", "Minutos, Tempo", Dimension.Minutes);
    private static readonly Column Up = new(
        "Up",
        "Reserve MW, Reserva MW, Required, Requirement, MW, Requisito, Montante, Subida, Reserva de subida",
        Dimension.Power);

    private static readonly Column Down =
        new("Down", "Down required, Descida, Reserva de descida, Requisito de descida", Dimension.Power);

    private static readonly Column SharesRamp = new("SharesRamp", "Compartilha rampa, Compartilha a rampa");
    private static readonly Column Penalty = new("Penalty", Columns.PenaltyAliases, Dimension.Price);

    private static readonly Column Lost = new("Branch", $"{Columns.BranchAliases}, Contingency, Contingência");
    private static readonly Column All = new("All");
    private static readonly Column Factor = new("RatingFactor", "Factor, Fator, Fator de sobrecarga", Dimension.Ratio);

    public static Case AddReserves(Case source, TableSource rows)
    {
        Column name = Name("Reserve, Reserva");
        Column[] columns = [name, Generator, UnitKind, Up, Down, Minutes, SharesRamp, Penalty, .. Columns.Times];
        Table table = rows.Read(new Layout(columns, "Reserves, Reservas"), source.Horizon);
        table.Require(Up, Down);
        if (!table.IsTyped)
        {
            table.Require(Generator, UnitKind);
        }

        Reserve Reserve(ElementRows entry) => new()
        {
            Name = entry.Text(name) ?? "",
            Generators = [.. Members(table, entry, source).Distinct()],
            Up = ((Series)0).Patched(entry.Series(Down) is null ? entry.Required(Up) : entry.Series(Up)),
            Down = ((Series)0).Patched(entry.Series(Down)),
            Minutes = entry.Number(Minutes),
            SharesRamp = entry.Flag(SharesRamp) ?? false,
            Penalty = entry.Number(Penalty),
        };
        return Add(table, name, [Up, Down], Reserve, reserves => ConstraintEdits.Add(source, reserves));
    }

    public static Case AddContingencies(Case source, TableSource rows)
    {
        var layout = new Layout([Lost, Columns.Circuit, All, Factor], "Contingencies, Contingências");
        Table table = rows.Read(layout, source.Horizon);
        table.Require(source.Contingencies is null ? [Lost, All] : [Lost, All, Factor]);
        IEnumerable<TableRow> rated = table.Rows.Where(row => row.Has(Factor));
        TableRow[] factors = [.. rated.DistinctBy(row => row.Number(Factor)).Take(2)];
        if (factors is [_, var other])
        {
            const string Conflict =
                "An earlier row has another rating factor. A case has one for all its contingencies.";
            throw other.Fault(Factor, "InvalidValue", Conflict);
        }

        double? factor = factors is [var only] ? only.Number(Factor) : null;
        return RowFaults.ReadThen(
            table.Rows,
            row => new Addition<Contingencies>(Losses(row, source)) { Place = row.Place },
            additions => ConstraintEdits.Add(source, [.. additions], factor));
    }

    public static Case Remove(Case source, TableSource rows)
    {
        Column name = Name("Constraint, Restrição"), kind = new("Kind", "Family, Type, Tipo");
        Table table = rows.Read(new Layout([name, kind]) { KeepsCancelled = true }, source.Horizon);
        table.Require(table.IsTyped ? [name, kind] : [name]);
        ConstraintRemoval[] Removals(TableRow row)
        {
            ConstraintKind? family = row.Choice<ConstraintKind>(
                kind,
                "Limit, limite",
                "Reserve, reserva",
                "Storage, armazenamento",
                "Reservoir, reservatorio",
                "Contingency, contingencia",
                "Transfer, transferencia");
            string[] names = row.Has(name) ? row.NewNames(name)
                : table.IsTyped ? ["*"]
                : throw row.Fault("MissingValue", "The row names no constraint. Name one, or delete the row.");
            return [.. names.Select(item => new ConstraintRemoval(family, item) { Place = row.Place })];
        }

        Case Apply(IEnumerable<ConstraintRemoval[]> byRow) =>
            ConstraintEdits.Remove(source, byRow.SelectMany(row => row));
        return RowFaults.ReadThen(table.Rows, Removals, Apply);
    }

    public static Column Name(string aliases) => new("Name", $"Nome, {aliases}");

    /// <param name="bounds">If one is typed, nameless rows are the members of one constraint, and not one each.</param>
    public static Case Add<T>(
        Table table, Column name, Column[] bounds, Func<ElementRows, T> read, Func<IEnumerable<Addition<T>>, Case> add)
    {
        bool isShared = bounds.Any(table.Options.Has);
        List<ElementRows> entries = ElementRows.Gather(table, [name], apart: row => !row.Has(name) && !isShared);
        return RowFaults.ReadThen(entries, entry => new Addition<T>(read(entry)) { Place = entry.First.Place }, add);
    }

    private static IEnumerable<string> Members(Table table, ElementRows entry, Case source)
    {
        IEnumerable<string> Matching(TableRow row, string unit) =>
            row.Locate(() => Selection.Units(source, unit, row.Text(UnitKind))).Select(i => source.Generators[i].Name);
        IEnumerable<string> Named(TableRow row) =>
            row.Names(Generator, source, ElementKind.Generator).SelectMany(unit => Matching(row, unit));
        bool areNamed = entry.Rows.Any(row => row.Has(Generator)) || (!table.IsTyped && entry.Text(UnitKind) is null);
        return areNamed ? entry.Rows.SelectMany(Named) : Matching(entry.Holder(UnitKind), "*");
    }

    private static Contingencies Losses(TableRow row, Case source)
    {
        if (row.Flag(All) == true || row.Text(Lost)?.ToLowerInvariant() is "*" or "all" or "todas" or "todos")
        {
            return new() { All = true };
        }

        // A wildcard passes over DC links, whose loss is never a contingency.
        IEnumerable<string> Branches(string name) => row.Locate(() => Selection.Branches(source, name))
            .Where(match => !match.IsLink || !Selection.IsWildcard(name))
            .Select(match => match.Name);
        return new() { Branches = [.. row.Names(Lost, source, ElementKind.Branch).SelectMany(Branches)] };
    }
}
