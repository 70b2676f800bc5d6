using MathNet.Numerics.LinearAlgebra;
using Predispatch.Days;
using Predispatch.Formats;

namespace Predispatch.Tests.Networks;

/// <summary>What the tests of the network formats share. The samples in tests/Networks are one five-bus grid in each format, and a small deck.</summary>
internal static class Samples
{
    public static string PathTo(params string[] parts) => Path.Combine([Shared.Repository, "tests", "Networks", .. parts]);

    public static string Text(string name) => TextFile.Read(PathTo(name));

    /// <summary>The text with one passage replaced, which must be there.</summary>
    public static string Edit(this string text, string passage, string replacement)
    {
        Assert.Contains(passage, text);
        int at = text.IndexOf(passage, StringComparison.Ordinal);
        return text.Remove(at, passage.Length).Insert(at, replacement);
    }

    /// <summary>A line with each text ending in its column.</summary>
    public static string Columns(params (int Last, string Text)[] fields) => fields.Aggregate("", (line, field) => line + field.Text.PadLeft(field.Last - line.Length));

    public static Branch Branch(this Case source, string name) => source.Branches[source.Index.Branch(name).Index];

    public static Generator Unit(this Case source, string name) => source.Generators[source.Index.Generator(name)];

    public static void AssertNoted(this Case source, string words) => Assert.Contains(source.Notes, note => note.Contains(words, StringComparison.Ordinal));

    public static void AssertRefused(Func<Case> read, string errorId, params string[] words)
    {
        PredispatchException fault = Assert.Throws<PredispatchException>(read);
        Assert.All(words, word => Assert.Contains(word, fault.Message));
        Assert.Equal(errorId, fault.ErrorId);
    }

    /// <summary>MW between each pair of buses, from the lower number, when the lowest-numbered bus serves all the load. Shunts are left out, as PWF has none.</summary>
    public static SortedDictionary<(int, int), double> Flows(Case source)
    {
        var day = new Day(source);
        int[] lines = [.. Enumerable.Range(0, source.Branches.Length).Where(line => day.Conducts(0, line))];
        Matrix<double> susceptance = Matrix<double>.Build.Dense(source.Buses.Length, source.Buses.Length);
        Vector<double> injection = Vector<double>.Build.Dense(source.Buses.Length, bus => -source.Buses[bus].Load);
        foreach (int line in lines)
        {
            double b = source.BaseMVA / day.Reactance(0, line);
            foreach ((int near, int far, int sign) in new[] { (day.BranchFrom[line], day.BranchTo[line], 1), (day.BranchTo[line], day.BranchFrom[line], -1) })
            {
                susceptance[near, near] += b;
                susceptance[near, far] -= b;
                injection[near] += sign * b * day.Shift(0, line);
            }
        }

        int reference = source.Buses.Min(bus => bus.Number);
        foreach ((int i, _) in source.Buses.Index().Where(bus => bus.Item.Number == reference || !bus.Item.InService))
        {
            susceptance.ClearRow(i);
            (susceptance[i, i], injection[i]) = (1, 0);
        }

        Vector<double> angles = susceptance.Solve(injection);
        SortedDictionary<(int, int), double> flows = [];
        foreach (int line in lines)
        {
            Branch branch = source.Branches[line];
            double flow = source.BaseMVA * (angles[day.BranchFrom[line]] - angles[day.BranchTo[line]] - day.Shift(0, line)) / day.Reactance(0, line);
            flows[Naming.Pair(branch.From, branch.To)] = flows.GetValueOrDefault(Naming.Pair(branch.From, branch.To)) + (branch.From < branch.To ? flow : -flow);
        }

        return flows;
    }

    public static void AssertSameFlows(Case one, Case other, double tolerance)
    {
        SortedDictionary<(int, int), double> expected = Flows(one), actual = Flows(other);
        Assert.Equal(expected.Keys, actual.Keys);
        Assert.Contains(expected.Values, flow => Math.Abs(flow) > 1);
        Assert.All(expected, flow => Assert.Equal(flow.Value, actual[flow.Key], tolerance));
    }
}
