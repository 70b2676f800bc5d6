using System.Globalization;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of limits, reserves and contingencies. Rows with the same name are one constraint.</summary>
internal static class ConstraintTable
{
    private static readonly Column Branch = new("Branch", Columns.BranchAliases);
    private static readonly Column Generator = new("Generator", Columns.GeneratorAliases);

    public static Case AddLimits(Case source, TableSource rows)
    {
        Column name = Name("Restrição, Constraint"), min = new("Min", "Minimum, Mínimo, Limite inferior, Limite mínimo"), max = new("Max", "Maximum, Máximo, Limite superior, Limite máximo");
        Table table = rows.Read(new Layout([name, Branch, Generator, Columns.Bus, TermColumns.Weight, min, max, .. Columns.Times], "Limits, Limites, Restrições"));
        table.Require(Branch, Generator, Columns.Bus);
        table.Require(min, max);
        return ConstraintEdits.Add(source, Read(table, source, name, [min, max], entry => new SumLimit
        {
            Name = entry.Text(name) ?? "",
            Branches = entry.Terms(Branch, source, ElementKind.Branch),
            Generators = entry.Terms(Generator, source, ElementKind.Generator),
            Buses = [.. entry.Terms(Columns.Bus, source, ElementKind.Bus).Select(term => new BusTerm(int.Parse(term.Element, CultureInfo.InvariantCulture), term.Weight))],
            Min = ((Series)double.NegativeInfinity).Patched(entry.Series(min)),
            Max = ((Series)double.PositiveInfinity).Patched(entry.Series(min) is null ? entry.Required(max) : entry.Series(max)),
        }));
    }

    public static Case AddReserves(Case source, TableSource rows)
    {
        Column name = Name("Reserve, Reserva"), kind = new("Kind", "Type, Tipo, Fonte"), minutes = new("Minutes", "Minutos, Tempo");
        Column up = new("Up", "Reserve MW, Reserva MW, Required, Requirement, MW, Requisito, Montante, Subida");
        Table table = rows.Read(new Layout([name, Generator, kind, up, minutes, .. Columns.Times], "Reserves, Reservas"));
        table.Require(up);
        if (!table.IsTyped)
        {
            table.Require(Generator, kind);
        }

        string[] Units(Entry entry) => entry.Rows.Any(row => row.Has(Generator)) || (!table.IsTyped && entry.Text(kind) is null)
            ? [.. entry.Rows.SelectMany(row => row.Names(Generator, source, ElementKind.Generator).SelectMany(unit => Select(row, unit)))]
            : Select(entry.Holder(kind), "*");
        string[] Select(Row row, string unit) => row.Locate(() => Selection.Units(source, unit, row.Text(kind)).Select(i => source.Generators[i].Name).ToArray());
        return ConstraintEdits.Add(source, Read(table, source, name, [up], entry => new Reserve
        {
            Name = entry.Text(name) ?? "",
            Generators = [.. Units(entry).Distinct()],
            Up = ((Series)0).Patched(entry.Required(up)),
            Minutes = entry.Number(minutes),
        }));
    }

    public static Case AddContingencies(Case source, TableSource rows)
    {
        Column branch = new("Branch", $"{Columns.BranchAliases}, Contingency, Contingência"), all = new("All"), factor = new("RatingFactor", "Factor, Fator, Fator de sobrecarga");
        Table table = rows.Read(new Layout([branch, all, factor], "Contingencies, Contingências"));
        table.Require(source.Contingencies is null ? [branch, all] : [branch, all, factor]);
        foreach (Row row in table.Rows.Where(row => row.Has(factor)).DistinctBy(row => row.Number(factor)).Skip(1))
        {
            throw row.Fault(factor, "InvalidValue", "An earlier row has another rating factor. A case has one for all its contingencies.");
        }

        // A wildcard passes over DC links, whose loss is never a contingency.
        IEnumerable<string> Lost(string name) => Selection.Branches(source, name).Where(match => !match.IsLink || !Selection.IsWildcard(name)).Select(match => match.Name);
        Contingencies Of(Row row) => row.Flag(all) == true || row.Text(branch)?.ToLowerInvariant() is "*" or "all" or "todas" or "todos"
            ? new Contingencies { All = true }
            : new Contingencies { Branches = [.. row.Names(branch, source, ElementKind.Branch).SelectMany(name => row.Locate(() => Lost(name)))] };
        return ConstraintEdits.Add(
            source, [.. table.Rows.Select(row => new Addition<Contingencies>(Of(row)) { Place = row.Place })], table.Rows.Select(row => row.Number(factor)).FirstOrDefault(value => value is not null));
    }

    public static Case Remove(Case source, TableSource rows)
    {
        Column name = Name("Constraint, Restrição"), kind = new("Kind", "Family, Type, Tipo");
        Table table = rows.Read(new Layout([name, kind]));
        table.Require(table.IsTyped ? [name, kind] : [name]);
        return ConstraintEdits.Remove(source, [.. table.Rows.SelectMany(row =>
        {
            ConstraintKind? family = row.Choice<ConstraintKind>(kind, "Limit, limite", "Reserve, reserva", "Storage, armazenamento", "Reservoir, reservatorio", "Contingency, contingencia");
            return Cells.Items(row[name] ?? (table.IsTyped ? "*" : throw row.Fault("MissingValue", "The row names no constraint. Name one, or delete the row.")))
                .Select(item => new ConstraintRemoval(family, Cells.Text(item)) { Place = row.Place });
        })]);
    }

    public static Column Name(string aliases) => new("Name", $"Nome, {aliases}");

    /// <param name="bounds">If one of these is typed, nameless rows are the members of one constraint, and not a constraint each.</param>
    public static List<Addition<T>> Read<T>(Table table, Case source, Column name, Column[] bounds, Func<Entry, T> read) =>
        [.. Entry.Gather(table, source.Horizon, [name], apart: row => !row.Has(name) && !bounds.Any(table.Options.Has))
            .Select(entry => new Addition<T>(read(entry)) { Place = entry.First.Place })];
}
