using System.Text.RegularExpressions;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Matpower;

/// <summary>Turns the tables of a MATPOWER case, version 1 or 2, into a case of one period.</summary>
internal sealed partial class MatpowerReader(string path, Dictionary<string, MatpowerTable> fields)
{
    // Read, or without bearing on a DC dispatch.
    private static readonly string[] Known =
    [
        "version", "baseMVA", "bus", "gen", "branch", "gencost", "dcline", "bus_name", "genfuel",
        "area", "areas", "gentype", "gen_name", "branch_name", "name", "f", "et", "success",
    ];

    public static bool Recognises(string text) => BusTable().IsMatch(text);

    public static Case Read(string path, string text) => new MatpowerReader(path, new MatpowerScanner(path, text).Scan()).Read();

    [GeneratedRegex(@"^[ \t]*(\w+\.)?bus[ \t]*=[ \t]*\[", RegexOptions.Multiline)]
    private static partial Regex BusTable();

    private static Bus ReadBus(MatpowerRow row) => new()
    {
        Number = row.Whole(1),
        InService = row.Whole(2) is >= 1 and <= 4 and var type ? type != 4 : throw row.Fault(2, "a bus type from 1 to 4"),
        Load = row[3],
        Shunt = row[5],
        Area = row.Whole(7),
    };

    private static Generator ReadUnit(MatpowerRow row) => new() { Bus = row.Whole(1), InService = row[8] > 0, Max = row[9], Min = row[10] };

    private static Branch ReadBranch(MatpowerRow row) => new Branch
    {
        From = row.Whole(1),
        To = row.Whole(2),
        Resistance = row[3],
        Reactance = row[4],
        Tap = row[9] == 0 ? 1 : row[9],
        Shift = row[10],
        InService = row[11] > 0,
    }.WithRating(row[6] >= 0 ? row[6] : throw row.Fault(6, "a rating of zero or more")).WithAngles(row.Optional(12), row.Optional(13));

    private static DcLink ReadLink(MatpowerRow row) => new()
    {
        From = row.Whole(1),
        To = row.Whole(2),
        InService = row[3] > 0,
        MinFlow = row[10],
        MaxFlow = row[11],
        FixedLoss = row[16],
        LossFactor = row[17],
    };

    private static UnitCost ReadCost(MatpowerRow row, Generator unit)
    {
        int model = row.Whole(1) is (1 or 2) and var known ? known : throw row.Fault(1, "1 (piecewise) or 2 (polynomial)");
        int count = row.Whole(4);
        if (count < 0 || count > (row.Count - 4) / (model == 1 ? 2 : 1))
        {
            throw row.Fault(4, $"the number of {(model == 1 ? "points" : "coefficients")} that follow it");
        }

        if (model == 1)
        {
            // Some writers pad a curve by repeating its last point.
            ImmutableArray<CostPoint> points = [.. Enumerable.Range(0, count).Select(i => new CostPoint(row[5 + (2 * i)], row[6 + (2 * i)])).Distinct()];
            return points.Length == 1 ? new UnitCost { Constant = points[0].Cost } : new UnitCost { Points = points };
        }

        double Coefficient(int power) => power < count ? row[4 + count - power] : 0;
        return Enumerable.Range(0, count).LastOrDefault(power => Coefficient(power) != 0) is > 2 and var degree
            ? throw new PredispatchException("NonConvexCost", $"Unit {unit}: the cost has degree {degree}. Give a quadratic or a convex piecewise-linear cost.")
            : new UnitCost { Constant = Coefficient(0), Linear = Coefficient(1), Quadratic = Coefficient(2) };
    }

    private static string KindOf(string fuel) => fuel.ToLowerInvariant() switch
    {
        "hydro" or "hydrops" => "hydro",
        "wind" or "solar" or "renewable" => "renewable",
        "coal" or "ng" or "gas" or "oil" or "dfo" or "rfo" or "nuclear" or "biomass" or "geothermal" or "thermal" => "thermal",
        _ => "other",
    };

    private Case Read()
    {
        if (Array.Find(["bus", "gen", "branch", "baseMVA"], field => field is "gen" or "branch" ? !fields.ContainsKey(field) : Rows(field).Count == 0) is { } missing)
        {
            throw new PredispatchException("InvalidMatpower", $"There is no mpc.{missing}. A MATPOWER case sets baseMVA, bus, gen and branch.").At(path);
        }

        var network = new Case { Name = Path.GetFileNameWithoutExtension(path), Buses = ReadBuses() };
        var remarks = new Remarks();
        ImmutableArray<Branch> branches = Naming.Name(Each("branch", (row, _) => ReadBranch(row)));
        ImmutableArray<DcLink> links = Naming.Name(Each("dcline", (row, _) => ReadLink(row)));
        return network with
        {
            BaseMVA = Each("baseMVA", (row, _) => row[1] is > 1e-9 and < 1e9 ? row[1] : throw row.Fault(1, "a positive number of MVA"))[0],
            Branches = [.. branches.Where((branch, i) => Joins(branch, Rows("branch")[i]))],
            Links = Checked("dcline", links, link => Validation.Check(link, network)),
            Generators = ReadUnits(network),
            Notes = [.. Notes(), .. remarks.ToNotes()],
        };

        bool Joins(Branch branch, MatpowerRow row)
        {
            var line = new SourceLine(path, row.Line);
            if (remarks.SkipsSelfLoop(branch.From, branch.To, line))
            {
                return false;
            }

            PredispatchException.Locate(line, () => Validation.Check(branch, network));
            return true;
        }
    }

    private ImmutableArray<Bus> ReadBuses()
    {
        var seen = new HashSet<int>();
        string[]? names = Labels("bus_name", Rows("bus").Count);
        return Checked("bus", Each("bus", (row, i) => names is null ? ReadBus(row) : ReadBus(row) with { Name = names[i] }), bus =>
        {
            Validation.Check(bus);
            if (!seen.Add(bus.Number))
            {
                throw new PredispatchException("DuplicateElement", $"Bus {bus} is listed twice. Give each bus its own number.");
            }
        });
    }

    private ImmutableArray<Generator> ReadUnits(Case network)
    {
        string[]? fuels = Labels("genfuel", Rows("gen").Count);
        ImmutableArray<Generator> units = Naming.Name(Each("gen", (row, i) => fuels is null ? ReadUnit(row) : ReadUnit(row) with { Kind = KindOf(fuels[i]) }));
        Checked("gen", units, unit => Validation.Check(unit, network));
        int costs = Rows("gencost").Count;
        if (costs == 0)
        {
            return units;
        }

        // A second set of rows prices reactive power.
        if (costs != units.Length && costs != 2 * units.Length)
        {
            throw new PredispatchException("InvalidMatpower", $"There are {costs} rows of costs for {units.Length} units. Give one row for each unit.")
                .At(TextFile.Place(path, fields["gencost"].Line));
        }

        ImmutableArray<Generator> priced = [.. units.Select((unit, i) => At(Rows("gencost")[i], i, (row, _) => unit with { Cost = ReadCost(row, unit) }))];
        return Checked("gencost", priced, unit => Validation.Check(unit, network));
    }

    private IEnumerable<string> Notes()
    {
        if (Rows("gencost").Count == 0)
        {
            yield return "The MATPOWER file has no gencost, so every unit costs nothing. Give costs with Set-PredispatchGenerator.";
        }

        string[] skipped = [.. fields.Where(field => field.Value.Rows.Count > 0 && !Known.Contains(field.Key, StringComparer.OrdinalIgnoreCase)).Select(field => field.Value.Name)];
        if (skipped.Length > 0)
        {
            yield return $"Not read from the MATPOWER file, so without effect on the dispatch: {Wording.List(skipped, 12)}.";
        }
    }

    private List<MatpowerRow> Rows(string field) => fields.GetValueOrDefault(field)?.Rows ?? [];

    private string[]? Labels(string field, int count) => Rows(field).Count == count ? [.. Rows(field).Select(row => row.Text(1))] : null;

    // A row that is shorter or longer than the first has lost or gained a cell, which would shift every column after it.
    private ImmutableArray<T> Each<T>(string field, Func<MatpowerRow, int, T> read)
    {
        List<MatpowerRow> rows = Rows(field);
        T Even(MatpowerRow row, int i) => row.Count == rows[0].Count ? read(row, i)
            : throw new PredispatchException("InvalidMatpower", $"This row of {row.Table.Name} has {row.Count} columns, but the row on line {rows[0].Line} has {rows[0].Count}.");
        return [.. rows.Select((row, i) => At(row, i, Even))];
    }

    private ImmutableArray<T> Checked<T>(string field, ImmutableArray<T> elements, Action<T> check)
    {
        List<MatpowerRow> rows = Rows(field);
        return [.. elements.Select((element, i) => At(rows[i], i, (_, _) =>
        {
            check(element);
            return element;
        }))];
    }

    private T At<T>(MatpowerRow row, int index, Func<MatpowerRow, int, T> read)
    {
        try
        {
            return read(row, index);
        }
        catch (PredispatchException fault)
        {
            throw fault.At(TextFile.Place(path, row.Line));
        }
    }
}
