using System.Text.Json;
using Predispatch.Benchmarks.Timing;

namespace Predispatch.Benchmarks.Sections;

/// <summary>What PowerShell, the import and Export-Csv add to the solve.</summary>
internal sealed class PipelineSection : Section
{
    public override void Run(Bench bench)
    {
        Child.Run([.. bench.PowerShell, Path.Combine(Folders.Repository, "build", "Build.ps1")]);
        Table table = bench.Table(
            "From file to CSV in a new PowerShell", "File", "Import (s)", "Solve (s)", "Rows", "Export-Csv (s)", "Added (s)", "Added / solve", "Whole pipeline again (s)");
        foreach (Study study in bench.Studies("brazil-48"))
        {
            Dictionary<string, double> took = Measure(bench, study.Path);
            double added = took["Import"] + took["Invoke"] + took["Export"] - took["Solve"];
            table.Add(study.Name, took["Import"], took["Solve"], (int)took["Rows"], took["Export"], added, added / took["Solve"], took["Again"]);
        }

        string deck = Folders.Shared("formats", "ons-deck", "desselet.dat");
        if (File.Exists(deck))
        {
            table.Add("ONS deck", Measure(bench, deck, "-ImportOnly")["Import"], null, null, null, null, null, null);
        }
    }

    private static Dictionary<string, double> Measure(Bench bench, params string[] arguments) => JsonSerializer.Deserialize<Dictionary<string, double>>(Child.Run(
        [.. bench.PowerShell, Path.Combine(Folders.Repository, "benchmarks", "Measure-Pipeline.ps1"), Path.Combine(Folders.Repository, "out", "Predispatch"), .. arguments]))!;
}
