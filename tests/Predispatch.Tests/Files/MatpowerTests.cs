using Predispatch.Days;
using Predispatch.Formats;
using Predispatch.Formats.Matpower;

namespace Predispatch.Tests.Files;

public class MatpowerTests
{
    private static readonly string Clean = TextFile.Read(Cases.Frozen("grid.m"));

    [Fact]
    public void The_columns_mean_what_the_manual_says()
    {
        Case read = Cases.Matpower(Clean);
        Assert.Equal(["G7", "G7_2", "G3"], read.Generators.Select(unit => unit.Name));
        Assert.Equal(["L7-3", "L3-7_2", "L3-12", "L12-7"], read.Branches.Select(branch => branch.Name));
        Assert.Equal([90, double.PositiveInfinity, 60, 40], read.Branches.Select(branch => branch.MaxFlow[0]));
        Assert.Equal([double.NegativeInfinity, double.NegativeInfinity, -20, -30], read.Branches.Select(branch => branch.MinAngle));
        Assert.Equal([1, 1, 0.98, 1], read.Branches.Select(branch => branch.Tap[0]));
        Assert.Equal([true, true, true, false], read.Buses.Select(bus => bus.InService));
        Assert.Equal([143, 212, 300], read.Generators.Select(unit => unit.Cost.At(0, 10)));
        Assert.Equal("Olho d'Água; 50% off", read.Buses[1].Name);
        Assert.Equal(("DC7-12", -5.0, 25.0, 0.5, 0.02), read.Links.Select(link => (link.Name, link.MinFlow[0], link.MaxFlow[0], link.FixedLoss, link.LossFactor)).Single());
    }

    [Theory]
    [InlineData("bus", "1;", CaseLimits.Buses)]
    [InlineData("branch", "1;", InputLimits.MatpowerRows)]
    [InlineData("branch", "1 ", InputLimits.MatpowerCells)]
    public void Tables_past_a_limit_are_refused(string table, string cell, int limit) =>
        Assert.Equal("InputTooLarge", Assert.Throws<PredispatchException>(() => Cases.Matpower($"mpc.{table} = [{string.Concat(Enumerable.Repeat(cell, limit + 1))}];")).ErrorId);

    [Theory]
    [InlineData("mpc", "network")]
    [InlineData(";\n", "\n")]
    [InlineData("0.9;\n", "0.9; ")]
    [InlineData("\t230\t", " ... % kV\n 135/sqrt(3) ")]
    [InlineData("0\t0", "0, 0")]
    [InlineData("45.5", "4.55d1")]
    [InlineData("= 200", "= [600/3]")]
    [InlineData("mpc.gen =", "%{\nmpc.bus(:, 3) = 0;\n%}\nmpc.gen =")]
    [InlineData("};\n", "};\nend\n")]
    public void Another_spelling_is_the_same_network(string written, string respelled)
    {
        Assert.Contains(written, Clean);
        Assert.Equal(Cases.Facts(Cases.Matpower(Clean)), Cases.Facts(Cases.Matpower(Clean.Replace(written, respelled))));
    }

    [Theory]
    [InlineData("};\n", "};\nmpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;", "MatlabCode", 36, "never run")]
    [InlineData("};\n", "};\nVbase = 12 * 1e3;\nmpc.branch(:, 4) = 1;", "MatlabCode", 36, "line 37 changes a table")]
    [InlineData("];\nmpc.gen =", "] / 1000;\nmpc.gen =", "MatlabCode", 10, "/ 1000")]
    [InlineData("];\nmpc.gen =", "\nmpc.gen =", "InvalidMatpower", 5, "not closed")]
    [InlineData("45.5", "45,5", "InvalidMatpower", 8, "decimal commas")]
    [InlineData("45.5\t", "", "InvalidMatpower", 8, "12 columns")]
    [InlineData("45.5", "NaN", "InvalidMatpower", 8, "Column 3 of mpc.bus is 'NaN'")]
    [InlineData("\t90\t4", "\t12\t4", "DuplicateElement", 9, "Bus 12")]
    [InlineData("\t3\t12\t-", "\t3\t13\t-", "UnknownElement", 19, "Branch L3-13")]
    [InlineData("4\t0\t0.02", "4\t1e-6\t0.02", "NonConvexCost", 24, "Unit G7_2: the cost has degree 3")]
    [InlineData("70\t2100", "70\t700", "NonConvexCost", 25, "Unit G3")]
    [InlineData("\t2\t500\t0\t2\t14\t3\t0\t0\t0\t0;\n", "", "InvalidMatpower", 22, "2 rows of costs for 3 units")]
    public void A_fault_is_named_with_its_line(string written, string broken, string errorId, int line, string words)
    {
        var fault = Assert.Throws<PredispatchException>(() => Cases.Matpower(Clean.Replace(written, broken)));
        Assert.StartsWith($"grid.m, line {line}: ", fault.Message);
        Assert.Contains(words, fault.Message);
        Assert.Equal(errorId, fault.ErrorId);
    }

    [Fact]
    public void A_slope_that_falls_by_rounding_is_accepted() =>
        Assert.Equal(1049.99, Cases.Matpower(Clean.Replace("70\t2100", "70\t1049.99")).Generators[2].Cost.Points[^1].Cost);

    [Fact]
    public void Missing_costs_and_unread_tables_are_noted() => Assert.Collection(
        Cases.Matpower(Clean.Replace("mpc.gencost", "mpc.reserves.cost")).Notes,
        note => Assert.Contains("costs nothing", note),
        note => Assert.Contains("mpc.reserves.cost", note));

    [Theory]
    [InlineData("edits.yaml", 2)]
    [InlineData("edits.yaml", 3)]
    [InlineData("grid.m", 0)]
    public void An_exported_period_is_that_period(string name, int t)
    {
        Case source = CaseFile.Read(Cases.Frozen(name));
        string path = Path.GetTempFileName();
        MatpowerWriter.Save(source, t, path, _ => { });
        Day before = new(source), after = new(CaseFile.Read(path));
        File.Delete(path);

        static IEnumerable<object> Figures(Day day, int t) =>
        [
            .. day.Case.Buses.Select((bus, i) => (object)(bus.Name, day.Service[t].Buses[i], Math.Round(day.Load(t, i), 9))),
            .. day.Case.Generators.Select((unit, i) => (object)(unit.Kind, day.UnitRange(t, i), unit.Cost.At(t, 17))),
            .. day.Case.Branches.Select((branch, i) => day.Conducts(t, i) ? (object)(day.Reactance(t, i), day.Shift(t, i), day.FlowRange(t, i)) : "open"),
            .. day.Case.Links.Select((link, i) => (object)(day.Service[t].Links[i], link.MinFlow[t], link.MaxFlow[t], link.FixedLoss, link.LossFactor)),
        ];
        Assert.Equal(Figures(before, t), Figures(after, 0));
    }
}
