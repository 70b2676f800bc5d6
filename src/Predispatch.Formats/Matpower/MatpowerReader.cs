using System.Text.RegularExpressions;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Matpower;

/// <summary>Turns the tables of a MATPOWER case, version 1 or 2, into a case of one period.</summary>
internal sealed partial class MatpowerReader(string path, Dictionary<string, MatpowerTable> fields, Remarks remarks)
{
    private const int UnitColumnsOfVersion2 = 21;

    private static readonly HashSet<string> Used = new(StringComparer.OrdinalIgnoreCase)
    {
        "version", "baseMVA", "bus", "gen", "branch", "gencost", "dcline", "bus_name", "genfuel",
    };

    // Without bearing on a DC dispatch.
    private static readonly HashSet<string> Harmless = new(StringComparer.OrdinalIgnoreCase)
    {
        "area", "areas", "gentype", "gen_name", "branch_name", "name", "f", "et", "success",
    };

    private readonly IdleElements _idle = new(remarks);
    private readonly Dictionary<int, Bus> _buses = [];

    public static bool Recognises(string text) => BusTable().IsMatch(text);

    public static bool Reads(string field) => Used.Contains(field);

    public static Case Read(string path, string text, bool tablesOnly = false)
    {
        var remarks = new Remarks();
        return new MatpowerReader(path, new MatpowerScanner(path, text, remarks, tablesOnly).Scan(), remarks).Read();
    }

    [GeneratedRegex(@"^[ \t]*(\w+\.)?bus[ \t]*=[ \t]*\[", RegexOptions.Multiline)]
    private static partial Regex BusTable();

    private static double ReadBase(MatpowerRow row) =>
        row[1] is > 1e-9 and < 1e9 ? row[1] : throw row.Fault(1, "a positive number of MVA");

    private Case Read()
    {
        bool Lacks(string field) => field is "gen" or "branch" ? !fields.ContainsKey(field) : Rows(field).Count == 0;
        if (Array.Find(["bus", "gen", "branch", "baseMVA"], Lacks) is { } missing)
        {
            string message = $"There is no mpc.{missing}. A MATPOWER case sets baseMVA, bus, gen and branch.";
            throw new PredispatchException("InvalidMatpower", message).At(path);
        }

        var network = new Case { Name = Path.GetFileNameWithoutExtension(path), Buses = ReadBuses() };
        return network with
        {
            BaseMVA = Each("baseMVA", (row, _) => ReadBase(row))[0],
            Branches = ReadBranches(network),
            Links = ReadLinks(network),
            Generators = ReadUnits(network),
            Notes = [.. Notes(), .. remarks.ToNotes()],
        };
    }

    private ImmutableArray<Bus> ReadBuses()
    {
        string[]? names = Labels("bus_name", Rows("bus").Count);
        return Each("bus", (row, i) =>
        {
            Bus bus = MatpowerRecords.ReadBus(row);
            bus = names is null ? bus : bus with { Name = names[i] };
            bus = bus.InService ? bus : _idle.Mend(bus);
            Validation.Check(bus);
            return _buses.TryAdd(bus.Number, bus)
                ? bus
                : throw new PredispatchException(
                    "DuplicateElement", $"Bus {bus} is listed twice. Give each bus its own number.");
        });
    }

    private ImmutableArray<Branch> ReadBranches(Case network)
    {
        bool hasAngles = HasAngleLimits();
        Branch ReadOne(MatpowerRow row, int _) => MatpowerRecords.ReadBranch(Marked(row, 11, 1, 2), hasAngles);
        return Kept("branch", Naming.Name(Each("branch", ReadOne)), (branch, i) =>
        {
            SourceLine line = Line("branch", i);
            bool placed = _buses.ContainsKey(branch.From) && _buses.ContainsKey(branch.To);
            if (remarks.SkipsSelfLoop(branch.From, branch.To, line) || _idle.SkipsStray(branch.InService, placed, line))
            {
                return null;
            }

            branch = IsIdle(branch.InService, branch.From, branch.To) ? _idle.Mend(branch) : branch;
            Validation.Check(branch, network);
            return branch;
        });
    }

    private ImmutableArray<DcLink> ReadLinks(Case network)
    {
        DcLink ReadOne(MatpowerRow row, int _) => MatpowerRecords.ReadLink(Marked(row, 3, 1, 2));
        return Kept("dcline", Naming.Name(Each("dcline", ReadOne)), (link, i) =>
        {
            bool placed = _buses.ContainsKey(link.From) && _buses.ContainsKey(link.To) && link.From != link.To;
            if (_idle.SkipsStray(link.InService, placed, Line("dcline", i)))
            {
                return null;
            }

            link = IsIdle(link.InService, link.From, link.To) ? _idle.Mend(link) : link;
            Validation.Check(link, network);
            return link;
        });
    }

    private ImmutableArray<Generator> ReadUnits(Case network)
    {
        string[]? fuels = Labels("genfuel", Rows("gen").Count);
        ImmutableArray<Generator> units = Naming.Name(Each("gen", (row, i) =>
        {
            Generator unit = MatpowerRecords.ReadUnit(Marked(row, 8, 1, 1));
            return fuels is null ? unit : unit with { Kind = MatpowerRecords.KindOf(fuels[i]) };
        }));
        Generator?[] ranged = [.. units.Select((unit, i) => At("gen", i, () => Ranged(unit, i, network)))];

        // A second set of rows prices reactive power.
        int costs = Rows("gencost").Count;
        if (costs != 0 && costs != units.Length && costs != 2 * units.Length)
        {
            string message = $"There are {costs} rows of costs for {units.Length} units. Give one row for each unit.";
            throw new SourceLine(path, fields["gencost"].Line).Fault(message, "InvalidMatpower");
        }

        return costs == 0
            ? [.. ranged.OfType<Generator>()]
            : Kept("gencost", units, (_, i) => ranged[i] is { } unit ? Priced(unit, i, network) : null);
    }

    private Generator? Ranged(Generator unit, int i, Case network)
    {
        if (_idle.SkipsStray(unit.InService, _buses.ContainsKey(unit.Bus), Line("gen", i)))
        {
            return null;
        }

        if (IsIdle(unit.InService, unit.Bus, unit.Bus))
        {
            unit = _idle.Mend(unit, network);
        }
        else if (double.IsNegativeInfinity(unit.Min[0]))
        {
            const string heading =
                "Units with a minimum of -Inf, which go down to 0 MW, or to their output in the file if it is negative";
            remarks.Count(heading, unit.Name);
            unit = unit with { Min = Math.Min(Math.Min(0, unit.Max[0]), Rows("gen")[i][2]) };
        }

        Validation.Check(unit, network);
        return unit;
    }

    private Generator Priced(Generator unit, int i, Case network)
    {
        try
        {
            Generator priced = unit with { Cost = MatpowerRecords.ReadCost(Rows("gencost")[i], unit) };
            Validation.CheckCost(priced, network);
            return priced;
        }
        catch (PredispatchException) when (IsIdle(unit.InService, unit.Bus, unit.Bus))
        {
            return _idle.WithoutCost(unit);
        }
    }

    // MATPOWER's loadcase tells the version so. In version 1 a branch's status is followed by its solved flows.
    private bool HasAngleLimits()
    {
        if (Rows("version") is [var version, ..])
        {
            return version.Text(1) != "1";
        }

        bool isStructure = fields["branch"].Name.Contains('.', StringComparison.Ordinal);
        if (isStructure && Rows("gen") is [{ Count: >= UnitColumnsOfVersion2 }, ..])
        {
            return true;
        }

        // Solved flows take four columns, so two may have been meant as limits.
        if (Rows("branch") is [{ Count: > 11 and var columns }, ..] && (isStructure || columns < 15))
        {
            remarks.Say(
                "The file does not state its version, and MATPOWER reads it as version 1, which has no angle limits. "
                + "If columns 12 and 13 of the branches are such limits, add mpc.version = '2'.");
        }

        return false;
    }

    private bool IsIdle(bool inService, int from, int to) => !inService || IsIsolated(from) || IsIsolated(to);

    private bool IsIsolated(int bus) => _buses.GetValueOrDefault(bus) is { InService: false };

    /// <summary>The row, marked if the columns of its status and buses say that it is idle.</summary>
    private MatpowerRow Marked(MatpowerRow row, int status, int from, int to) =>
        row with { IsIdle = IsIdle(row[status] > 0, row.Whole(from), row.Whole(to)) };

    private IEnumerable<string> Notes()
    {
        if (Rows("gencost").Count == 0)
        {
            yield return "The MATPOWER file has no gencost, so every unit costs nothing. "
                + "Give costs with Set-PredispatchGenerator.";
        }

        IEnumerable<string> unknown = fields.Keys.Where(field => !Used.Contains(field) && !Harmless.Contains(field));
        string[] skipped = [.. unknown.Where(field => Rows(field).Count > 0).Select(field => fields[field].Name)];
        if (skipped.Length > 0)
        {
            yield return "Not read from the MATPOWER file, so without effect on the dispatch: "
                + $"{Wording.List(skipped, 12)}.";
        }
    }

    private List<MatpowerRow> Rows(string field) => fields.GetValueOrDefault(field)?.Rows ?? [];

    private SourceLine Line(string field, int row) => new(path, Rows(field)[row].Line);

    private string[]? Labels(string field, int count) =>
        Rows(field).Count == count ? [.. Rows(field).Select(row => row.Text(1))] : null;

    // A row of another length than the first has lost or gained a cell, which would shift every column after it.
    private ImmutableArray<T> Each<T>(string field, Func<MatpowerRow, int, T> read)
    {
        List<MatpowerRow> rows = Rows(field);
        T Even(MatpowerRow row, int i) => row.Count == rows[0].Count
            ? read(row, i)
            : throw new PredispatchException(
                "InvalidMatpower",
                $"This row of {row.Table.Name} has {row.Count} columns, "
                + $"but the row on line {rows[0].Line} has {rows[0].Count}.");
        return [.. rows.Select((row, i) => At(field, i, () => Even(row, i)))];
    }

    /// <summary>What a step makes of each element at its row's line, but for those that it leaves out.</summary>
    private ImmutableArray<T> Kept<T>(string field, ImmutableArray<T> elements, Func<T, int, T?> step)
        where T : class => [.. elements.Select((element, i) => At(field, i, () => step(element, i))).OfType<T>()];

    private T At<T>(string field, int row, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (PredispatchException fault)
        {
            throw fault.At(Line(field, row).ToString());
        }
    }
}
