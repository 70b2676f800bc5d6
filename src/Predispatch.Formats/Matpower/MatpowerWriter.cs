using System.Globalization;
using Predispatch.Days;

namespace Predispatch.Formats.Matpower;

/// <summary>Writes one period as a MATPOWER case. The columns that a DC model does not have get flat values.</summary>
internal sealed class MatpowerWriter(Day day, int t, TextWriter writer)
{
    private const int LoadBus = 1, UnitBus = 2, ReferenceBus = 3, OpenBus = 4;

    private readonly Case _case = day.Case;
    private readonly ServiceState _service = day.Service[t];

    /// <param name="t">The period, counted from 0.</param>
    public static void Save(Case source, int t, string path, Action<string> warn)
    {
        var day = new Day(source);
        string name = Path.GetFileNameWithoutExtension(path);
        AtomicFile.WriteText(path, writer => new MatpowerWriter(day, t, writer).Write(name));
        if (LeftOut(source, t) is { Length: > 0 } parts)
        {
            string lost = Wording.List(parts, 20);
            warn($"MATPOWER's tables cannot hold these, so {Path.GetFileName(path)} is without them: {lost}.");
        }
    }

    private static string[] LeftOut(Case source, int t)
    {
        bool ramps = source.Generators.Any(unit => double.IsFinite(Math.Min(unit.RampUp[t], unit.RampDown[t])));
        bool edges = source.Generators.Any(unit => (unit.StartupLimit ?? unit.ShutdownLimit) is not null);
        bool lopsided = source.Branches.Any(branch => branch.MinFlow[t] != -branch.MaxFlow[t]);
        bool losesBackwards = source.Links.Any(link => link.LossFactor != 0 && link.MinFlow[t] < 0);
        (bool Present, string What)[] parts =
        [
            (ramps || edges, "ramp limits"),
            (source.Generators.Any(unit => unit.EnergyTarget is not null), "energy targets"),
            (source.Generators.Any(unit => unit.Commit), "commitment (a unit is in service unless it is held off)"),
            (lopsided, "flow limits that differ by direction (the wider one is written)"),
            (source.Branches.Any(branch => Rating(branch, t) == 0), "flow limits of zero"),
            (source.Branches.Any(branch => branch.OverloadCost is not null), "overload costs (the ratings are hard)"),
            (source.Links.Any(link => link.Cost != 0), "the costs of DC links"),
            (losesBackwards, "the losses of DC links that run backwards (MATPOWER makes them gains)"),
            (source.DeficitCost is not null, "the deficit cost"),
            (source.CostWeight != 1 || source.LossWeight != 0, "the objective's weights"),
            (!source.Limits.IsEmpty, "limits on sums"),
            (!source.Reserves.IsEmpty, "reserves"),
            (!source.Storage.IsEmpty, "storage"),
            (!source.Reservoirs.IsEmpty, "reservoirs"),
            (!source.Transfers.IsEmpty, "transfers"),
            (source.Contingencies is not null, "contingencies"),
            (HasOwnNames(source), "the names of units and branches"),
        ];
        return [.. parts.Where(part => part.Present).Select(part => part.What)];
    }

    private static bool HasOwnNames(Case source) =>
        !Naming.Name(source.Generators.Select(unit => unit with { Name = "" })).SequenceEqual(source.Generators)
        || !Naming.Name(source.Branches.Select(branch => branch with { Name = "" })).SequenceEqual(source.Branches)
        || !Naming.Name(source.Links.Select(link => link with { Name = "" })).SequenceEqual(source.Links);

    private static double Rating(Branch branch, int t) =>
        Math.Max(Math.Abs(branch.MinFlow[t]), Math.Abs(branch.MaxFlow[t]));

    private static string Cell(double value) => value switch
    {
        double.PositiveInfinity => "Inf",
        double.NegativeInfinity => "-Inf",
        _ => (value + 0.0).ToString("R", CultureInfo.InvariantCulture),
    };

    // MATLAB runs this file, so a user's text must stay inside its quotes and on its line.
    private static string Quoted(string text)
    {
        string oneLine = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return $"'{oneLine.Replace("'", "''", StringComparison.Ordinal)}'";
    }

    private static double Flag(bool inService) => inService ? 1 : 0;

    private void Write(string fileName)
    {
        string function = string.Concat(fileName.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        string prefix = function.Length > 0 && char.IsAsciiLetter(function[0]) ? "" : "case_";
        string subject = $"Period {t + 1} of case {Quoted(_case.Name)}";
        writer.WriteLine($"function mpc = {prefix}{function}");
        writer.WriteLine($"% {subject}, for DC studies: voltages and reactive figures are placeholders.");
        writer.WriteLine("mpc.version = '2';");
        writer.WriteLine($"mpc.baseMVA = {Cell(_case.BaseMVA)};");
        int[] types = BusTypes();
        IEnumerable<double[]> buses = _case.Buses.Select((bus, i) => BusRow(bus, i, types[i]));
        Table("bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin", buses);
        Table("gen", "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin", _case.Generators.Select(UnitRow));
        IEnumerable<double[]> branches = _case.Branches.Select(BranchRow);
        Table("branch", "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax", branches);
        double[][] costs = [.. _case.Generators.Select(unit => CostRow(unit.Cost))];
        int width = costs.Select(row => row.Length).DefaultIfEmpty().Max();
        double[] Padded(double[] row) => [.. row, .. new double[width - row.Length]];
        Table("gencost", "model startup shutdown n coefficients_or_points", costs.Select(Padded));
        if (!_case.Links.IsEmpty)
        {
            const string columns = "fbus tbus status Pf Pt Qf Qt Vf Vt Pmin Pmax QminF QmaxF QminT QmaxT loss0 loss1";
            Table("dcline", columns, _case.Links.Select(LinkRow));
        }

        Labels("bus_name", [.. _case.Buses.Select(bus => bus.Name)], "");
        Labels("genfuel", [.. _case.Generators.Select(unit => unit.Kind)], new Generator().Kind);
    }

    private double[] BusRow(Bus bus, int i, int type)
    {
        double load = _service.Buses[i] ? day.Load(t, i) - bus.Shunt : 0;
        return [bus.Number, type, load, 0, bus.Shunt, 0, bus.Area, 1, 0, 0, 1, 1.1, 0.9];
    }

    private double[] UnitRow(Generator unit, int i)
    {
        (double min, double max) = !_service.Units[i] ? (unit.Min[t], unit.Max[t])
            : unit.IsUndecided ? day.RunningRange(t, i)
            : day.UnitRange(t, i);
        return [unit.Bus, 0, 0, 0, 0, 1, _case.BaseMVA, Flag(_service.Units[i]), max, min];
    }

    private double[] BranchRow(Branch branch, int i)
    {
        static double ZeroIfNone(double limit) => double.IsFinite(limit) ? limit : 0;
        double rating = ZeroIfNone(Rating(branch, t)), emergency = ZeroIfNone(branch.EmergencyLimit?[t] ?? rating);
        (double x, double tap, double shift) = _case.BranchModel == BranchModel.Reactance
            ? (branch.Reactance[t], branch.Tap[t] == 1 ? 0 : branch.Tap[t], branch.Shift[t])
            : (double.IsFinite(day.Reactance(t, i)) ? day.Reactance(t, i) : 0, 0, 0);
        double status = Flag(day.Conducts(t, i));
        return
        [
            branch.From, branch.To, branch.Resistance[t], x, 0, rating, rating, emergency, tap, shift, status,
            Math.Max(branch.MinAngle, -360), Math.Min(branch.MaxAngle, 360),
        ];
    }

    private double[] CostRow(UnitCost cost) => cost.Points.IsEmpty
        ? [2, 0, 0, 3, cost.Quadratic[t], cost.Linear[t], cost.Constant[t]]
        : [1, 0, 0, cost.Points.Length, .. cost.Points.SelectMany(point => new[] { point.PowerMW, point.Cost })];

    private double[] LinkRow(DcLink link, int i)
    {
        double status = Flag(_service.Links[i]), min = link.MinFlow[t], max = link.MaxFlow[t];
        return [link.From, link.To, status, 0, 0, 0, 0, 1, 1, min, max, 0, 0, 0, 0, link.FixedLoss, link.LossFactor];
    }

    // MATPOWER wants a reference bus in each island: here, that of its first unit.
    private int[] BusTypes()
    {
        int[] types = [.. _service.Buses.Select(inService => inService ? LoadBus : OpenBus)];
        (int Near, int Far)[] BothWays(int line) =>
            [(day.BranchFrom[line], day.BranchTo[line]), (day.BranchTo[line], day.BranchFrom[line])];
        IEnumerable<int> closed = Enumerable.Range(0, _case.Branches.Length).Where(branch => day.Conducts(t, branch));
        ILookup<int, int> neighbours = closed.SelectMany(BothWays).ToLookup(ends => ends.Near, ends => ends.Far);
        var reached = new HashSet<int>();
        foreach (int bus in day.UnitBus.Where((_, unit) => _service.Units[unit]).Distinct())
        {
            types[bus] = reached.Add(bus) ? ReferenceBus : UnitBus;
            for (var open = new Stack<int>([bus]); open.TryPop(out int at);)
            {
                foreach (int next in neighbours[at].Where(reached.Add))
                {
                    open.Push(next);
                }
            }
        }

        return types;
    }

    private void Table(string name, string columns, IEnumerable<double[]> rows)
    {
        string opening = $"%\t{columns.Replace(' ', '\t')}\nmpc.{name} = [";
        Field(opening, rows.Select(row => string.Join('\t', row.Select(Cell))), "];");
    }

    private void Labels(string name, string[] labels, string blank)
    {
        if (labels.Any(label => label != blank))
        {
            Field($"mpc.{name} = {{", labels.Select(Quoted), "};");
        }
    }

    private void Field(string opening, IEnumerable<string> rows, string closing)
    {
        writer.WriteLine($"\n{opening}");
        foreach (string row in rows)
        {
            writer.WriteLine($"\t{row};");
        }

        writer.WriteLine(closing);
    }
}
