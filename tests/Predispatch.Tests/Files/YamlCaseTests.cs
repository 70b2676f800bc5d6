using System.Globalization;

namespace Predispatch.Tests.Files;

public class YamlCaseTests
{
    private const string Head = "format: 1\nnetwork: grid.m\nhorizon: {periods: 3}\n";

    [Theory]
    [InlineData("generators:\n  G3: {rampUpp: 2}", "UnknownKey", 5, "(at generators.G3). Did you mean 'rampUp'?")]
    [InlineData("manoeuvers: []", "UnknownKey", 4, "Did you mean 'maneuvers'?")]
    [InlineData("generators:\n  G3: {max: 1,5}", "UnknownKey", 5, "decimal comma")]
    [InlineData("generators:\n  G3: {max:15}", "UnknownKey", 5, "space after the colon")]
    [InlineData("generators:\n  G3:\n    max: 1,5", "InvalidCaseFile", 6, "decimal point")]
    [InlineData("generators:\n  G3:\n    max:", "InvalidCaseFile", 6, "(at generators.G3.max), but found nothing")]
    [InlineData("generators:\n  G3: {max: .nan}", "InvalidCaseFile", 5, "Expected a number")]
    [InlineData("generators:\n  G33: {max: 1}", "UnknownElement", 5, "Did you mean 'G3'?")]
    [InlineData("generators:\n  G3: {max: 1}\n  g3: {min: 0}", "DuplicateKey", 6, "line 5")]
    [InlineData("generators:\n\tG3: {max: 1}", "InvalidYaml", 5, "not tabs")]
    [InlineData("generators:\n  G3: {min: [0, 80, 0]}", "InvalidValue", 5, "Unit G3: min (80) is above max (70) in period 2")]
    [InlineData("generators:\n  G3: {min: -.inf}", "InvalidValue", 5, "finite")]
    [InlineData("generators:\n  G3: {rampUp: -1}", "InvalidValue", 5, "rampUp is -1")]
    [InlineData("generators:\n  G3: {availability: 40}", "InvalidValue", 5, "0.4")]
    [InlineData("generators:\n  G3: {cost: {quadratic: -1}}", "NonConvexCost", 5, "Unit G3")]
    [InlineData("generators:\n  G3: {cost: {points: [[0, 0], [1, 10], [2, 15]]}}", "NonConvexCost", 5, "from 10 to 5 at 1 MW")]
    [InlineData("generators:\n  G3: {cost: {points: [[1, 0], [1, 10]]}}", "InvalidValue", 5, "rising output")]
    [InlineData("generators:\n  G3: {cost: {linear: 1, points: [[0, 0], [1, 10]]}}", "InvalidCaseFile", 5, "either points")]
    [InlineData("branches:\n  7-3: {limit: 5}", "AmbiguousElement", 5, "L7-3 and L3-7_2")]
    [InlineData("branches:\n  L3-12: {tap: 0}", "InvalidValue", 5, "Branch L3-12: tap is 0")]
    [InlineData("branches:\n  L3-12: {limit: -5}", "InvalidCaseFile", 5, "zero or more")]
    [InlineData("branches:\n  L3-12: {limit: 5}\n  12-3: {tap: 1}", "DuplicateKey", 6, "L3-12 was already edited")]
    [InlineData("branches:\n  DC7-12: {maxFlow: .inf}", "InvalidValue", 5, "Link DC7-12")]
    [InlineData("load:\n  factors: [1, 1]", "SeriesLength", 5, "2 values, but the horizon has 3")]
    [InlineData("load:\n  factors: [0,9, 0,8, 0,7]", "SeriesLength", 5, "not commas")]
    [InlineData("load:\n  areas:\n    1: 1\n    5: 1", "UnknownElement", 7, "1 and 2")]
    [InlineData("load:\n  buses: {44: 1}", "UnknownElement", 5, "no bus '44'")]
    [InlineData("maneuvers:\n- {bus: 3, periods: [0]}", "OutsideHorizon", 5, "count from 1")]
    [InlineData("maneuvers:\n- {bus: 3, periods: []}", "OutsideHorizon", 5, "no period")]
    [InlineData("maneuvers:\n- {bus: 3}", "InvalidCaseFile", 5, "either periods")]
    [InlineData("maneuvers:\n- {bus: 3, generator: G3, periods: 1}", "InvalidCaseFile", 5, "exactly one")]
    [InlineData("maneuvers:\n- {bus: 3, action: shut, periods: 1}", "InvalidCaseFile", 5, "open or close")]
    [InlineData("maneuvers:\n- {bus: 3, start: 1}", "InvalidTime", 5, "03:00")]
    [InlineData("objective: {lossWeight: -1}", "InvalidValue", 4, "lossWeight")]
    [InlineData("limits:\n- {name: A, max: 1}", "InvalidValue", 5, "sums nothing")]
    [InlineData("limits:\n- {name: A, buses: {3: 1}}\n- {name: a, buses: {3: 1}}", "DuplicateElement", 6, "'a'")]
    [InlineData("reserves:\n- {name: A, generators: [G3]}", "MissingKey", 5, "'up' or 'down' is missing from a reserve (at reserves[A])")]
    [InlineData("reserves:\n- {name: A, generators: [G3, g3], up: 1}", "DuplicateElement", 5, "twice")]
    [InlineData("storage:\n- {name: A, bus: 3, power: 1, energy: 1, chargeEfficiency: 95}", "InvalidValue", 5, "0.95")]
    [InlineData("storage:\n- {name: A, bus: 3, power: 1, energy: 1, initial: 2}", "InvalidValue", 5, "above energy")]
    [InlineData("reservoirs:\n- {name: A, initialVolume: 0, productivity: 0}", "InvalidValue", 5, "productivity")]
    [InlineData("reservoirs:\n- {name: A, initialVolume: 0, downstream: B}\n- {name: B, initialVolume: 0, downstream: A}", "InvalidValue", 5, "comes back")]
    [InlineData("reservoirs:\n- {name: A, initialVolume: 0, downstream: B}\n- {name: B, initialVolume: 0, downstream: Sea}", "UnknownElement", 6, "'Sea'")]
    [InlineData("reservoirs:\n- {name: A, initialVolume: 0, generators: G3}\n- {name: B, initialVolume: 0, generators: G3}", "InvalidValue", 6, "already draws from A")]
    [InlineData("contingencies: {branches: [DC7-12]}", "InvalidValue", 4, "DC link")]
    [InlineData("notes: *nothing", "InvalidYaml", 4, "&nothing")]
    [InlineData("notes: &self [*self]", "InvalidYaml", 4, "*self")]
    [InlineData("---\nname: other", "InvalidCaseFile", 5, "second document")]
    public void A_mistake_is_named_with_its_line(string rest, string errorId, int line, string words)
    {
        var fault = Assert.Throws<PredispatchException>(() => Cases.Yaml(Head + rest));
        Assert.Contains($"day.yaml, line {line}: ", fault.Message);
        Assert.Contains(words, fault.Message);
        Assert.Equal(errorId, fault.ErrorId);
    }

    [Theory]
    [InlineData("network: grid.m", "MissingKey")]
    [InlineData("format: 1", "MissingKey")]
    [InlineData("format: 2\nnewKey: 1", "UnknownFormat")]
    [InlineData("format: 1\nnetwork: absent.m", "FileNotFound")]
    [InlineData("format: 1\nnetwork: {buses: []}", "EmptyNetwork")]
    [InlineData("format: 1\nnetwork: edits.yaml\nhorizon: {minutes: 60}", "InvalidCaseFile")]
    [InlineData("format: 1\nnetwork: grid.m\nhorizon: {start: [6]}", "InvalidCaseFile")]
    [InlineData("format: 1\nnetwork: grid.m\nhorizon: {minutes: 0}", "InvalidValue")]
    [InlineData("format: 1\nnetwork: grid.m\nhorizon: {periods: 2000000000}", "InputTooLarge")]
    public void A_file_without_a_usable_frame_is_refused(string text, string errorId) =>
        Assert.Equal(errorId, Assert.Throws<PredispatchException>(() => Cases.Yaml(text)).ErrorId);

    [Fact]
    public void Too_many_buses_are_refused_before_the_file_is_parsed() =>
        Assert.Equal("InputTooLarge", Assert.Throws<PredispatchException>(() => Cases.Yaml($"]{string.Concat(Enumerable.Repeat("- number: 1\n", CaseLimits.Buses + 1))}")).ErrorId);

    [Fact]
    public void Deep_nesting_and_multiplying_aliases_are_refused()
    {
        string aliases = "a0: &a0 [1, 1]\n" + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.All([aliases, new string('[', 100_000)], text => Assert.Equal("InputTooLarge", Assert.Throws<PredispatchException>(() => Cases.Yaml(text)).ErrorId));
    }

    [Fact]
    public void The_size_limits_leave_room_for_large_studies()
    {
        CaseLimits.Check(96, 100_000, 170_000);
        CaseLimits.Check(8760, 2000, 4100);
        Assert.Throws<PredispatchException>(() => CaseLimits.Check(8760, 100_000));
    }

    [Fact]
    public void Only_format_and_network_are_required()
    {
        Case read = Cases.Yaml("Format: 1\nNETWORK:\u00a0.\\grid.m\nmaneuvers:\n");
        Assert.Equal(("day", 1, 60.0, null), (read.Name, read.Horizon.Periods, read.Horizon.Minutes, read.Horizon.Start));
    }

    [Fact]
    public void A_case_file_builds_on_another()
    {
        Case read = Cases.Yaml("format: 1\nnetwork: edits.yaml\nmaneuvers: [{bus: 12, start: '02:30'}]\nload: {factors: 1}");
        Assert.Equal((4, 4, "Corridor"), (read.Horizon.Periods, read.Maneuvers.Length, read.Limits.Single().Name));
        Assert.Equal([4], read.Maneuvers[^1].Periods.ToArray());
        Assert.Contains("do not scale", read.Notes[^1]);
    }

    [Fact]
    public void An_edit_to_a_branch_named_backwards_speaks_of_that_direction()
    {
        Branch edited = Cases.Yaml(Head + "branches: {12-3: {maxFlow: 10}}").Branches[2];
        Assert.Equal((-10.0, 60.0, -3.0), (edited.MinFlow[0], edited.MaxFlow[0], edited.Shift[0]));
    }

    [Theory]
    [InlineData("null")]
    [InlineData("007")]
    [InlineData(" a: [b], {c} #d \"e\" 'f' \\g ")]
    [InlineData("two\nlines\r\t\u0085\u2028:\u00a0\uFEFF")]
    [InlineData("São Simão 😀")]
    [InlineData("*alias")]
    [InlineData("<<")]
    public void Any_name_survives_export_in_any_culture(string name)
    {
        CultureInfo.CurrentCulture = new CultureInfo("pt-BR");
        Case plain = Cases.Yaml(Head);
        Cases.AssertSurvivesExport(plain with
        {
            Name = name,
            Notes = [name],
            Buses = plain.Buses.SetItem(0, plain.Buses[0] with { Name = name, Load = 1.0 / 3 }),
            Generators = plain.Generators.SetItem(0, plain.Generators[0] with { Name = name.Trim() }),
            Limits = [new SumLimit { Name = name, Generators = [new Term(name.Trim(), 1e-17)] }],
        });
    }
}
