using System.IO.Enumeration;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Predispatch.Benchmarks.Timing;

/// <summary>One run of the benchmark, and what its sections share.</summary>
internal sealed class Bench(BenchSettings settings)
{
    private const string MainSection = "studies";

    private readonly List<Table> _tables = [];
    private readonly List<string> _failures = [];
    private readonly Dictionary<Job, Measurement> _measured = [];
    private Study[] _studies = [];

    public BenchSettings Settings { get; } = settings;

    /// <summary>A folder that is removed after the run.</summary>
    public string Scratch { get; } = Directory.CreateTempSubdirectory("predispatch-").FullName;

    /// <summary>The command that runs a PowerShell script, whose path follows.</summary>
    public IReadOnlyList<string> PowerShell => ["dotnet", Settings.PowerShell, "-NoLogo", "-NoProfile", "-File"];

    public int Run()
    {
        try
        {
            _studies = Study.All(Scratch);
            string[] sections = Settings.Section.Length > 0 ? Settings.Section : Settings.Study.Length > 0 ? [MainSection] : [MainSection, "*"];
            foreach (Section section in Match(Section.All, section => section.Name, sections, "section"))
            {
                section.Run(this);
            }
        }
        finally
        {
            Directory.Delete(Scratch, recursive: true);
        }

        _tables.ForEach(table => table.Print());
        Console.WriteLine($"\n{Machine()}");
        _failures.ForEach(failure => Console.WriteLine($"FAILED: {failure}"));
        return _failures.Count == 0 ? 0 : 1;
    }

    /// <summary>What <c>-Study</c> picks; without it, a section's usual studies or, where those are absent, the largest.</summary>
    public Study[] Studies(params string[] usual) =>
        Settings.Study.Length > 0 ? Match(_studies, study => study.Name, Settings.Study, "study")
        : _studies.Where(study => usual.Any(pattern => Fits(pattern, study.Name))).ToArray() is { Length: > 0 } found ? found
        : [_studies[^1]];

    /// <summary>Whether <c>-Study</c>, if it is given, picks a day that is no study. Any part of its path may match.</summary>
    public bool Picks(string path) =>
        Settings.Study.Length == 0 || Settings.Study.SelectMany(list => list.Split(',')).Any(pattern => Fits($"*{pattern.Trim()}*", path));

    /// <summary>Starts a table that is printed at the end of the run.</summary>
    public Table Table(string title, params string[] columns)
    {
        Console.WriteLine($"== {title}");
        _tables.Add(new Table(title, columns));
        return _tables[^1];
    }

    /// <summary>Times a job, once in a run, and fails the run if it does not end as expected.</summary>
    public Measurement Measure(Job job, SolveStatus expected = SolveStatus.Optimal)
    {
        if (!_measured.TryGetValue(job, out Measurement? measured))
        {
            measured = _measured[job] = job.Measure();
            if (measured.Status != expected)
            {
                Fail($"{Path.GetFileNameWithoutExtension(job.Path)}{(job.Section is null ? "" : $" ({job.Section})")} ended {measured.Status}, not {expected}.");
            }
        }

        return measured;
    }

    /// <summary>Times a section's variant of a study against the plain study.</summary>
    public void Compare(Table table, Study study, Job variant)
    {
        var day = new Job(study.Path);
        Measurement plain = Measure(day with { Once = true }), varied = Measure(variant with { Once = true });
        Pace? pace = varied.Status == SolveStatus.Optimal ? new Duel(day, variant).Measure() : null;
        table.Add(
            study.Name, pace?.First, pace?.Second, pace?.Ratio, plain.PeakMB, varied.PeakMB, varied.PeakMB / plain.PeakMB,
            $"{plain.Iterations}, {varied.Iterations}", varied.Status == SolveStatus.Optimal ? varied.Remark : varied.Status);
    }

    /// <summary>Starts a table for <see cref="Compare"/>.</summary>
    public Table Comparison(string title, string remark) =>
        Table(title, "Study", "Plain (s)", "Varied (s)", "Time ratio", "Plain (MB)", "Varied (MB)", "Memory ratio", "Iterations", remark);

    public void Fail(string message)
    {
        Console.WriteLine($"FAILED: {message}");
        _failures.Add(message);
    }

    private static bool Fits(string pattern, string name) => FileSystemName.MatchesSimpleExpression(pattern, name);

    private static T[] Match<T>(IReadOnlyList<T> known, Func<T, string> name, string[] patterns, string what) =>
    [
        .. patterns.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).SelectMany(pattern =>
            known.Where(item => Fits(pattern, name(item))).ToArray() is { Length: > 0 } found
                ? found
                : throw new UsageException($"No {what} matches '{pattern}'. There are {Wording.List(known.Select(name), int.MaxValue)}.")).Distinct(),
    ];

    private static string Machine() =>
        $"{Environment.ProcessorCount} cores, {(Vector512.IsHardwareAccelerated ? 512 : Vector<byte>.Count * 8)}-bit vectors, {RuntimeInformation.RuntimeIdentifier}, {RuntimeInformation.FrameworkDescription}.";
}
