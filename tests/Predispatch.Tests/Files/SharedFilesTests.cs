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
}
