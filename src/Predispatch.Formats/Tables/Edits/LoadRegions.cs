using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>One curve of a load table. One that is not used is never read, so it may have gaps.</summary>
internal sealed record LoadCurve(string Label, Func<LoadChange> Read);

/// <summary>
/// Finds what each curve of a load table stands for, when it goes by a label such as SE, 3 or Bus 21.
/// </summary>
internal static partial class LoadRegions
{
    private static readonly Column Subsystem = Column.Option("Subsystem");
    private static readonly Column AreaMap = Column.Option("AreaMap");

    private static readonly string[] Subsystems = ["n", "ne", "s", "se", "seco", "norte", "nordeste", "sul", "sudeste"];

    public static bool IsLabel(string header) =>
        Header.Fold(Header.Name(header)) is var key && (Numbered().IsMatch(key) || Subsystems.Contains(key));

    /// <param name="aimed">-Bus or -Area says where the load goes, so the labels do not.</param>
    public static IEnumerable<LoadChange> Assign(Case source, Table table, List<LoadCurve> curves, bool aimed)
    {
        if (table.Options[Subsystem] is { } picked)
        {
            IEnumerable<string> names = Cells.Items(picked).Select(Cells.Text);
            return [Sum(table, names.SelectMany(name => Find(table, curves, name)).Distinct())];
        }

        if (table.Options[AreaMap] is IDictionary map)
        {
            return Mapped(table, curves, map);
        }

        Match[] numbered = [.. curves.Select(curve => Numbered().Match(Header.Fold(curve.Label)))];
        if (curves.Count == 0 || (!aimed && numbered.All(match => match.Success)))
        {
            bool Says(Match label, string word) => label.Groups[word].Success;
            int[] bare = [.. numbered.Where(label => !Says(label, "area") && !Says(label, "bus")).Select(Number)];
            bool areas = AreAreas(source, table, bare);
            return curves.Zip(numbered, (curve, label) => Says(label, "area") || (areas && !Says(label, "bus"))
                ? curve.Read() with { Areas = [Number(label)] }
                : curve.Read() with { Bus = Number(label) });
        }

        string example = curves[^1].Label;
        return curves is [var only] ? [only.Read()] : throw table.Fault(
            "AmbiguousElement",
            $"The table has a curve for each of {Labels(curves)}. Pick with -Subsystem {example} (or * for their sum), "
            + $"or give each its areas with -AreaMap @{{ {example} = 1 }}.");
    }

    private static string Labels(IEnumerable<LoadCurve> curves) =>
        Wording.List(curves.Select(curve => curve.Label).DefaultIfEmpty("none"), 12);

    private static List<LoadCurve> Find(Table table, List<LoadCurve> curves, string name)
    {
        Func<string, bool> matches = Selection.Matcher(name);
        return curves.FindAll(curve => matches(curve.Label)) is [_, ..] found
            ? found
            : throw table.Fault("UnknownElement", $"The table has no subsystem '{name}'. It has {Labels(curves)}.");
    }

    private static LoadChange[] Mapped(Table table, List<LoadCurve> curves, IDictionary map)
    {
        IEnumerable<(LoadCurve, int[])> Of(object name) =>
            Find(table, curves, $"{name}").Select(curve => (curve, Areas(table, map[name])));
        (LoadCurve Curve, int[] Areas)[] mapped = [.. map.Keys.Cast<object>().SelectMany(Of)];
        if (curves.Except(mapped.Select(item => item.Curve)).ToArray() is [_, ..] left)
        {
            table.Warn($"-AreaMap leaves out {Labels(left)}, which is not read.");
        }

        // Subsystems that are given the same areas add up.
        LoadChange[] changes = [.. mapped
            .GroupBy(item => string.Join(',', item.Areas))
            .Select(same => Sum(table, same.Select(item => item.Curve)) with { Areas = same.First().Areas })];
        const string Shared =
            "An area stands in two different lists. Give subsystems the same areas, or none in common.";
        return changes.SelectMany(change => change.Areas).CountBy(area => area).All(area => area.Value == 1)
            ? changes
            : throw table.Options.Fault(AreaMap, "InvalidValue", Shared);
    }

    private static int Number(Match label) => int.Parse(label.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);

    private static int[] Areas(Table table, object? cell)
    {
        int Area(string name) => int.TryParse(name, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw table.Options.Fault(AreaMap, "InvalidNumber", $"'{name}' is not the number of an area.");
        return [.. Cells.Names(cell ?? "?", _ => false).Select(Area).Distinct().Order()];
    }

    private static bool AreAreas(Case source, Table table, int[] numbers)
    {
        HashSet<int> areas = [.. source.Buses.Select(bus => bus.Area)];
        bool asAreas = numbers.All(areas.Contains), asBuses = numbers.All(source.Index.HasBus);
        if (numbers.Length == 0 || (asAreas && (!asBuses || areas.SetEquals(numbers))))
        {
            return true;
        }

        string list = Wording.List(numbers.Select(number => $"{number}"));
        if (asAreas == asBuses)
        {
            throw table.Fault(
                asAreas ? "AmbiguousElement" : "UnknownElement",
                $"{list} are {(asAreas ? "both areas and" : "neither all areas nor all")} buses of case "
                + $"'{source.Name}'. Head the columns 'Area {numbers[0]}' or 'Bus {numbers[0]}', "
                + "or give -AreaMap or -Subsystem.");
        }

        table.Warn(
            $"{list} are not areas of case '{source.Name}', so they are read as buses. "
            + $"Head the columns 'Bus {numbers[0]}' to say so, or give -AreaMap or -Subsystem.");
        return false;
    }

    private static LoadChange Sum(Table table, IEnumerable<LoadCurve> picked)
    {
        LoadChange[] curves = [.. picked.Select(curve => curve.Read())];
        if (curves.Length > 1 && curves.Any(curve => curve.MW is null))
        {
            throw table.Fault("InvalidValue", "Only curves in MW can be added up. Pick one subsystem.");
        }

        return curves.Aggregate((sum, next) => sum with { MW = sum.MW!.Value.Zip(next.MW!.Value, Add) });
    }

    private static double Add(double one, double other) => double.IsNaN(one) == double.IsNaN(other)
        ? one + other
        : throw new PredispatchException(
            "SeriesLength",
            "One subsystem has a blank where another has load, so they cannot be added up. Fill it in.");

    [GeneratedRegex("^((?<area>area|zone|zona|region|regiao)|(?<bus>bus|barra|b))?(?<number>[0-9]{1,9})$")]
    private static partial Regex Numbered();
}
