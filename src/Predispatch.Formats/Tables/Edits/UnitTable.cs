using Predispatch.Editing;
using static Predispatch.Formats.Tables.UnitColumns;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of unit data, ramps and energy targets.</summary>
internal static class UnitTable
{
    private const string Sheets = "Generators, Units, Geradores, Unidades, Usinas";

    /// <summary>Marks the rows of a schedule, whose Cost and InService are outcomes and not data.</summary>
    private static readonly Column Binding = new("Binding");
    private static readonly Column Clear = Column.Option("Clear");
    private static readonly Column Add = Column.Option("Add");

    private static readonly Column[] Figures =
    [
        Max, Min, .. CostColumns.All, Availability, AvailableMW, Kind, Ramp, RampUp, RampDown, Initial, EnergyTarget,
        AverageMW, StartupLimit, ShutdownLimit, StartsUp, InService, Id, Productivity, .. CommitmentColumns.All,
    ];

    public static Case SetUnits(Case source, TableSource rows)
    {
        var layout = new Layout([Name, Columns.Bus, .. Figures, .. Columns.Times, Binding], Sheets);
        Table table = rows.Read(layout with { Wide = Wide(source, Availability) }, source.Horizon);
        table.Require(Name, Columns.Bus);
        Column[] moves = table.IsTyped && table.Has(Name) ? [Columns.Bus] : [];
        table.RequireFigures([.. Figures, Clear, .. moves]);
        bool isOutcome = table.Has(Binding), add = table.Options.Flag(Add) ?? false;
        bool hasCost = table.Has(CostColumns.Cost) && (!isOutcome || table.Options.Has(CostColumns.Cost));
        return Apply(source, table, (entry, change) => change.WithCost(entry, hasCost) with
        {
            Add = add && IsOneUnit(entry),
            Clear = table.Options[Clear] as UnitSettings? ?? 0,
            Bus = entry.Holder(Columns.Bus).BusNumber(Columns.Bus, source),
            Id = entry.Text(Id),
            Kind = entry.Text(Kind),
            Min = entry.Series(Min),
            Max = entry.Series(Max),
            Availability = entry.Series(Availability),
            AvailableMW = entry.Series(AvailableMW),
            RampUp = Overlay(entry.Series(Ramp), entry.Series(RampUp)),
            RampDown = Overlay(entry.Series(Ramp), entry.Series(RampDown)),
            EnergyTarget = TargetOf(table, entry, EnergyTarget),
            Productivity = entry.Number(Productivity),
            StartsUp = entry.Flag(StartsUp),
            InService = isOutcome ? null : entry.AllDayFlag(InService),
            Commitment = CommitmentColumns.Read(table, entry, isOutcome),
        });
    }

    public static Case SetRamps(Case source, TableSource rows)
    {
        Column[] figures = [Limit, Up, Down, Initial, StartupLimit, ShutdownLimit];
        var layout = new Layout([Name, Columns.Bus, Kind, .. figures, .. Columns.Times], "Ramps, Rampas");
        Table table = rows.Read(layout with { Wide = Wide(source, Limit) }, source.Horizon);
        table.Require(Name, Kind, Columns.Bus);
        table.RequireFigures([.. figures, Clear]);
        bool clear = table.Options.Flag(Clear) == true;
        return Apply(source, table, (entry, change) =>
        {
            Series? lifted = clear ? entry.Series(Clear, (_, _) => [double.PositiveInfinity]) : null;
            Series? both = Overlay(lifted, entry.Series(Limit));
            (Series? up, Series? down) = (entry.Series(Up), entry.Series(Down));
            return change with { RampUp = Overlay(both, up), RampDown = Overlay(both, down) };
        }, picksByKind: true);
    }

    public static Case SetTargets(Case source, TableSource rows)
    {
        var layout = new Layout([Name, Columns.Bus, Kind, Target, AverageMW], "Targets, Metas");
        Table table = rows.Read(layout, source.Horizon);
        table.Require(Name, Kind, Columns.Bus);
        table.RequireFigures(Target, AverageMW, Clear);
        bool clear = table.Options.Flag(Clear) == true;
        UnitChange Read(ElementRows entry, UnitChange change) => clear
            ? change with { Clear = UnitSettings.EnergyTarget }
            : change with { EnergyTarget = TargetOf(table, entry, Target) };
        return Apply(source, table, Read, picksByKind: true);
    }

    /// <summary>Two patches as one, the second on top.</summary>
    public static Series? Overlay(Series? under, Series? over) => under?.Patched(over) ?? over;

    private static WideLayout Wide(Case source, Column value) =>
        new([Name, Columns.Bus, Kind], value, header => source.Index.Has(ElementKind.Generator, Header.Name(header)));

    private static bool IsOneUnit(ElementRows entry) => entry.Rows.Skip(1).All(row => Columns.Times.Any(row.Has))
        ? true
        : throw entry.Rows.Last().Fault(
            "DuplicateElement", $"Two units are called '{entry.First.Text(Name)}'. Give each its own name.");

    private static double? TargetOf(Table table, ElementRows entry, Column energy)
    {
        double? stated = entry.Number(energy), fromMean = entry.Number(AverageMW) * table.Horizon.Length.TotalHours;

        // A mean beside its energy is usually rounded.
        if (stated - fromMean is { } gap && Math.Abs(gap) > 0.01 * Math.Abs(stated!.Value))
        {
            table.WarnOfRow(entry.First, "Followed the energy in {0} whose average power says otherwise.");
        }

        return stated ?? fromMean;
    }

    private static Case Apply(
        Case source, Table table, Func<ElementRows, UnitChange, UnitChange> read, bool picksByKind = false)
    {
        Column[] keys = table.Has(Name) ? [Name] : [Columns.Bus, Id, Kind];
        Column[] shares = [.. table.FigureColumns.Where(column => column.Dimension!.HasWhole)];
        UnitChange Read(ElementRows entry, UnitChange picked) => read(entry, picked with
        {
            Initial = entry.Number(Initial),
            StartupLimit = entry.Number(StartupLimit),
            ShutdownLimit = entry.Number(ShutdownLimit),
        });

        UnitChange[] Changes(ElementRows entry)
        {
            UnitChange picked = Pick(entry, source, picksByKind);
            bool hasShares = entry.Rows.Any(row => shares.Any(row.IsPercent));
            IEnumerable<UnitChange> targets = hasShares ? ForEachMaximum(entry, picked, source) : [picked];
            return [.. targets.Select(target => Read(entry, target))];
        }

        Case changed = RowFaults.ReadThen(
            ElementRows.Gather(table, keys, apart: row => !row.Has(Name)),
            Changes,
            changes => UnitEdits.Apply(source, changes.SelectMany(ofEntry => ofEntry)));
        table.TellOfRows();
        return changed;
    }

    /// <summary>A change that says which units are meant, and nothing else.</summary>
    private static UnitChange Pick(ElementRows entry, Case source, bool byKind)
    {
        TableRow row = entry.First;
        bool mayBeNew = row.Has(Max) && row.Has(Columns.Bus);
        string[] names = mayBeNew ? row.NewNames(Name) : row.Names(Name, source, ElementKind.Generator);
        int? bus = row.Has(Name) ? null : row.BusNumber(Columns.Bus, source);
        return new()
        {
            Place = row.Place,
            Names = byKind && names is [] && bus is null && row.Has(Kind) ? ["*"] : names,
            Bus = bus,
            OfKind = byKind ? entry.Text(Kind) : null,
        };
    }

    /// <summary>
    /// A per cent is of each unit's own maximum. Each change is to be read before the next is asked for.
    /// </summary>
    private static IEnumerable<UnitChange> ForEachMaximum(ElementRows entry, UnitChange picked, Case source)
    {
        if (entry.Series(Max) is { } given && !given.Values.Any(double.IsNaN))
        {
            entry.FullScale = () => FullScale.Of(given);
            yield return picked;
            yield break;
        }

        UnitChange located = picked with { Bus = entry.First.BusNumber(Columns.Bus, source), Id = entry.Text(Id) };
        foreach (Generator unit in entry.First.Locate(() => UnitEdits.Find(source, located)))
        {
            entry.FullScale = () => FullScale.Of(unit.Max.Patched(entry.Series(Max)));
            yield return picked with { Names = [unit.Name], Bus = null };
        }
    }
}
