using System.IO.Enumeration;
using Predispatch.Benchmarks.Generation;
using Predispatch.Formats;

namespace Predispatch.Benchmarks.Timing;

/// <summary>A case file to time, with its known answer where it has one.</summary>
internal sealed record Study(string Name, string Path, SolveStatus Status = SolveStatus.Optimal, double? Objective = null)
{
    public const string Busy = "*-busy*";

    /// <summary>Wildcards for the reference days of 500 buses or more.</summary>
    public static string[] Large => ["goc*", "pegase*", "poland*", "rte*", "brazil*", Busy];

    public bool IsBusy => FileSystemName.MatchesSimpleExpression(Busy, Name);

    /// <summary>The reference studies or, without them, the examples and some generated days, with the largest last.</summary>
    public static Study[] All(string scratch)
    {
        string list = Folders.Shared("cases", "studies.csv");
        return File.Exists(list)
            ? [.. Listed(list, "studies"), .. Listed(Folders.Shared("cases", "busy", "answers.csv"), "busy")]
            : [
                .. Folders.Files(System.IO.Path.Combine(Folders.Repository, "examples"), "*.yaml").Select(path => new Study(System.IO.Path.GetFileNameWithoutExtension(path), path)),
                Generated(scratch, 120, linear: false),
                Generated(scratch, 500, linear: false),
                Generated(scratch, 1000, linear: true),
            ];
    }

    public Case Read() => CaseFile.Read(Path);

    private static IEnumerable<Study> Listed(string list, string folder) =>
        (File.Exists(list) ? File.ReadLines(list) : []).Skip(1).Where(line => line.Length > 0).Select(line => Reference(line.Split(','), folder));

    private static Study Reference(string[] fields, string folder) =>
        new(fields[0], Folders.Shared("cases", folder, $"{fields[0]}.yaml"), Enum.Parse<SolveStatus>(fields[1]), double.TryParse(fields[2], out double objective) ? objective : null);

    private static Study Generated(string scratch, int buses, bool linear)
    {
        Case day = OrdinaryDay.Create(buses, linear);
        var study = new Study(day.Name, System.IO.Path.Combine(scratch, $"{day.Name}.yaml"));
        CaseFile.Writer(day, study.Path, null, Console.WriteLine)();
        return study;
    }
}
