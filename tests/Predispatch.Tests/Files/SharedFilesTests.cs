using Predispatch.Formats;

namespace Predispatch.Tests.Files;

public class SharedFilesTests
{
    [SharedFact]
    public void Every_network_opens_without_notes()
    {
        string[] files = Directory.GetFiles(Shared.PathTo("cases", "networks"));
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Empty(CaseFile.Read(file).Notes));
    }

    [SharedFact]
    public void Every_study_opens_and_survives_export()
    {
        string[] files = Directory.GetFiles(Shared.PathTo("cases", "studies"));
        Assert.NotEmpty(files);
        Assert.All(files, file => Cases.AssertSurvivesExport(CaseFile.Read(file)));
    }

    // Which of these files open, and with what totals, is for the tests of each format.
    [SharedTheory]
    [InlineData("pwf", "*")]
    [InlineData("raw", "*")]
    [InlineData("cdf", "*")]
    [InlineData("ons-deck", "desselet.dat")]
    public void A_case_from_any_format_survives_export(string folder, string pattern)
    {
        var opened = new List<Case>();
        foreach (string file in Directory.GetFiles(Shared.PathTo("formats", folder), pattern, SearchOption.AllDirectories))
        {
            Assert.True(Record.Exception(() => opened.Add(CaseFile.Read(file))) is null or PredispatchException, file);
        }

        Assert.NotEmpty(opened);
        Assert.All(opened, Cases.AssertSurvivesExport);
    }
}
