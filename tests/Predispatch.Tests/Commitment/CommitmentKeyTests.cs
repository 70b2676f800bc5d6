using Predispatch.Formats;
using Predispatch.Tests.Files;

namespace Predispatch.Tests.Commitment;

public class CommitmentKeyTests
{
    private static Case Frozen => CaseFile.Read(Cases.Frozen("commitment.yaml"));

    [Fact]
    public void Every_key_keeps_its_meaning_through_an_export()
    {
        (Generator steam, Generator open, Generator combined) = (Frozen.Generators[0], Frozen.Generators[1], Frozen.Generators[2]);
        Assert.Equal((true, 4, 2, -6, 100), (steam.Commit, steam.MinUpHours, steam.MinDownHours, steam.InitialHours, steam.StopCost));
        Assert.Equal([new(2, 800), new(8, 1400)], steam.StartCost.ToArray());
        Assert.Equal([new(0.5, 40), new(1, 90), new(0.5, 30), new(1, 0)], steam.StartTrajectory.Concat(steam.StopTrajectory));
        Assert.Equal(new StartCostStep(0, 500), Assert.Single(open.StartCost));
        Assert.Equal([1, 0, 0, 0, 1, 1, 0, 0], open.MustRun.Values.Concat(open.Committed.Value.Values));
        Assert.Equal((null, "Plant 7", true), (combined.Committed, combined.Group, combined.Handover));
        Cases.AssertSurvivesExport(Frozen);
    }

    [Theory]
    [InlineData("mustRun: 2", "Expected true or false")]
    [InlineData("committed: [1, 0]", "committed has 2 values")]
    [InlineData("startCost: [2, 800]", "Expected a step as [hours off, cost]")]
    [InlineData("startCost: [[8, 900], [2, 800]]", "from hot to cold")]
    [InlineData("startTrajectory: [[1, 95]]", "above the min of 90")]
    public void A_wrong_value_is_refused_at_its_line(string key, string message)
    {
        string text = $"format: 1\nnetwork: commitment.yaml\ngenerators:\n  Steam: {{{key}}}";
        Assert.Matches($"line 4: .*{System.Text.RegularExpressions.Regex.Escape(message)}", Assert.Throws<PredispatchException>(() => Cases.Yaml(text)).Message);
    }

    [Fact]
    public void A_damaged_file_gives_a_valid_case_or_a_located_error() => Fuzzer.Run(TextFile.Read(Cases.Frozen("commitment.yaml")), Cases.Yaml, Fuzzer.DamageOrOddFigure, 1000);
}
