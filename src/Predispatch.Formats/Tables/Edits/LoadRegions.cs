using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Finds what each curve of a load table stands for, when it goes by a label such as SE, 3 or Bus 21.</summary>
internal static partial class LoadRegions
{
    private static readonly Column Subsystem = Column.Option("Subsystem");
    private static readonly Column AreaMap = Column.Option("AreaMap");

    public static bool IsLabel(string header) =>
        Numbered().IsMatch(Header.Fold(Header.WithoutUnit(header))) || Header.Keys(header)[1] is "n" or "ne" or "s" or "se" or "seco" or "norte" or "nordeste" or "sul" or "sudeste";

    /// <param name="curves">A curve that is not used is never read, so it may have gaps.</param>
    /// <param name="aimed">-Bus or -Area says where the load goes, so the labels do not.</param>
    public static IEnumerable<LoadChange> Assign(Case source, Table table, List<(string Region, Func<LoadChange> Read)> curves, bool aimed)
    {
        string[] labels = [.. curves.Select(curve => curve.Region)];
        IEnumerable<int> Find(string name) => labels.Select(Selection.Matcher(name)).Index().Where(label => label.Item).Select(label => label.Index).ToArray() is [_, ..] found
            ? found
            : throw table.Fault("UnknownElement", $"The table has no subsystem '{name}'. It has {(labels.Length == 0 ? "none" : Wording.List(labels, 12))}.");

        if (table.Options[Subsystem] is { } picked)
        {
            return [Sum(table, [.. Cells.Items(picked).Select(Cells.Text).SelectMany(Find).Distinct().Select(i => curves[i].Read())])];
        }

        if (table.Options[AreaMap] is IDictionary map)
        {
            (int Curve, int[] Areas)[] mapped = [.. map.Keys.Cast<object>().SelectMany(name => Find($"{name}").Select(i => (i, Areas(table, map[name]))))];
            if (labels.Where((_, i) => mapped.All(item => item.Curve != i)).ToArray() is [_, ..] left)
            {
                table.Warn($"-AreaMap leaves out {Wording.List(left)}, which is not read.");
            }

            // Subsystems that are given the same areas add up.
            LoadChange[] changes = [.. mapped.GroupBy(item => string.Join(',', item.Areas)).Select(same => Sum(table, [.. same.Select(item => curves[item.Curve].Read())]) with { Areas = same.First().Areas })];
            return changes.SelectMany(change => change.Areas).CountBy(area => area).All(area => area.Value == 1)
                ? changes
                : throw table.Options.Fault(AreaMap, "InvalidValue", "An area stands in two different lists. Give subsystems the same areas, or none in common.");
        }

        Match[] numbered = [.. labels.Select(label => Numbered().Match(Header.Fold(label)))];
        if (curves.Count == 0 || (!aimed && numbered.All(match => match.Success)))
        {
            int[] bare = [.. numbered.Where(match => !match.Groups["area"].Success && !match.Groups["bus"].Success).Select(Number)];
            bool areas = AreAreas(source, table, bare);
            return curves.Zip(numbered, (curve, match) =>
                match.Groups["area"].Success || (areas && !match.Groups["bus"].Success) ? curve.Read() with { Areas = [Number(match)] } : curve.Read() with { Bus = Number(match) });
        }

        return curves is [var only] ? [only.Read()] : throw table.Fault(
            "AmbiguousElement",
            $"The table has a curve for each of {Wording.List(labels, 12)}. Pick with -Subsystem {labels[^1]} (or * for their sum), or give each its areas with -AreaMap @{{ {labels[^1]} = 1 }}.");
    }

    private static int Number(Match label) => int.Parse(label.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);

    private static int[] Areas(Table table, object? cell) => [.. Cells.Names(cell ?? "?", _ => false).Select(area => int.TryParse(area, CultureInfo.InvariantCulture, out int number)
        ? number
        : throw table.Options.Fault(AreaMap, "InvalidNumber", $"'{area}' is not the number of an area.")).Distinct().Order()];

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
                $"{list} are {(asAreas ? "both areas and" : "neither all areas nor all")} buses of case '{source.Name}'. Head the columns 'Area {numbers[0]}' or 'Bus {numbers[0]}', or give -AreaMap or -Subsystem.");
        }

        table.Warn($"{list} are not areas of case '{source.Name}', so they are read as buses. Head the columns 'Bus {numbers[0]}' to say so, or give -AreaMap or -Subsystem.");
        return false;
    }

    private static LoadChange Sum(Table table, LoadChange[] curves) => curves is [var only] ? only
        : curves.All(curve => curve.MW is not null) ? curves[0] with { MW = curves.Select(curve => curve.MW!.Value).Aggregate((sum, next) => sum.Zip(next, Add)) }
        : throw table.Fault("InvalidValue", "Only curves in MW can be added up. Pick one subsystem.");

    private static double Add(double one, double other) => double.IsNaN(one) == double.IsNaN(other)
        ? one + other
        : throw new PredispatchException("SeriesLength", "One subsystem has a blank where another has load, so they cannot be added up. Fill it in.");

    [GeneratedRegex("^((?<area>area|zone|zona|region|regiao)|(?<bus>bus|barra|b))?(?<number>[0-9]{1,9})$")]
    private static partial Regex Numbered();
}
