using Predispatch.Formats.Matpower;
using static Predispatch.Tests.Networks.Samples;

namespace Predispatch.Tests.Files;

/// <summary>What surrounds the tables of a MATPOWER file: its version and its code.</summary>
public class MatpowerCodeTests
{
    private const string Tables = """
        mpc.baseMVA = 100;
        mpc.bus = [1 3 0 0 0 0 1; 2 1 70 0 0 0 1];
        mpc.gen = [1 -3 0 0 0 1 100 1 90 0];
        mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1 -7 4 7 -4];

        """;

    private const string Costs = "\nmpc.gencost = [2 0 0 2 12 0];";

    [Theory]
    [InlineData("mpc.", "", double.PositiveInfinity)]
    [InlineData("mpc.baseMVA", "mpc.version = '1'; mpc.baseMVA", double.PositiveInfinity)]
    [InlineData("mpc.baseMVA", "mpc.version = '2'; mpc.baseMVA", 4)]
    [InlineData("90 0]", "90 0 0 0 0 0 0 0 0 0 0 0 0]", 4)]
    public void Only_version_2_has_angle_limits(string written, string respelled, double most)
    {
        Case read = Cases.Matpower((Tables + Costs).Replace(written, respelled));
        Assert.Equal(most, read.Branches[0].MaxAngle);
        Assert.Empty(read.Notes);
    }

    [Fact]
    public void A_structure_of_no_stated_version_is_warned_of()
    {
        Case read = Cases.Matpower(Tables);
        Assert.Equal(double.PositiveInfinity, read.Branches[0].MaxAngle);
        read.AssertNoted("add mpc.version = '2'");
    }

    [Fact]
    public void An_endless_minimum_becomes_the_stored_consumption()
    {
        Case read = Cases.Matpower(Tables.Edit("90 0]", "Inf -Inf]"));
        Assert.Equal(-3, read.Generators[0].Min[0]);
        read.AssertNoted("minimum of -Inf");
    }

    [Theory]
    [InlineData("scale = 1e3;")]
    [InlineData("fix = 0;\nif fix\n  mpc.gen(1:end, 9) = 0;\nend")]
    [InlineData("fix = false; if (fix), for k = 1:2, x = mpc.bus(k, :)'; end, disp('end'); end % end")]
    [InlineData("if 0\n  if 1\n  else\n  end\n  mpc.baseMVA = 10;\n%{\nend\n%}\nend")]
    public void Code_that_cannot_change_the_tables_is_counted(string code)
    {
        Case read = Cases.Matpower(Tables + code + Costs);
        Assert.Equal((100, 90, 12), (read.BaseMVA, read.Generators[0].Max[0], read.Generators[0].Cost.Linear[0]));
        read.AssertNoted("cannot change the tables");
    }

    [Theory]
    [InlineData("fix = 1;\nif fix\n  mpc.gen(:, 9) = 0;\nend")]
    [InlineData("fix = 0; fix = 2;\nif fix\n  mpc.gen(:, 9) = 0;\nend")]
    [InlineData("fix = 0;\nif fix\nelse\n  mpc.gen(:, 9) = 0;\nend")]
    [InlineData("fix = 0;\nif fix == 0\n  mpc.gen(:, 9) = 0;\nend")]
    [InlineData("[PQ, PV, ...\n REF] = idx_bus;\nmpc.bus(:, [3 4]) = mpc.bus(:, [3 4]) / 1e3;")]
    [InlineData("mpc.extra = zeros(2, 1); mpc.other = [1 2]' * 3;")]
    public void Other_code_is_passed_only_on_request(string code)
    {
        AssertRefused(() => Cases.Matpower(Tables + code + Costs), "MatlabCode", "-TablesOnly");
        Case read = MatpowerReader.Read("grid.m", Tables + code + Costs, tablesOnly: true);
        Assert.Equal((70, 90, 12), (read.Buses[1].Load, read.Generators[0].Max[0], read.Generators[0].Cost.Linear[0]));
        read.AssertNoted("were not run");
    }

    [Theory]
    [InlineData("mpc.extra = {[1 2], {'a'}};")]
    [InlineData("mpc.extra = [1,5 2,5];")]
    [InlineData("mpc.extra = 1; mpc.extra = 2;")]
    public void A_field_that_is_not_read_may_hold_anything(string field)
    {
        Case read = Cases.Matpower(Tables + field + Costs);
        Assert.Equal(12, read.Generators[0].Cost.Linear[0]);
        read.AssertNoted("without effect on the dispatch: mpc.extra.");
    }

    [Fact]
    public void An_open_block_does_not_swallow_the_tables_after_it() => AssertRefused(
        () => MatpowerReader.Read("grid.m", $"{Tables}if 0{Costs}", tablesOnly: true), "InvalidMatpower", "line 5");
}
