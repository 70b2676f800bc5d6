using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Benchmarks.Peers;

/// <summary>A command that solves an MPS file in a process of its own. docs/benchmarks.md gives what it must print.</summary>
internal sealed partial class Peer(string name, IReadOnlyList<string> command)
{
    public const string NuGetCommand = "highs";

    private const string Placeholder = "{}";

    // A slow reader's pace, so that reading is never counted against a peer.
    private const double BytesReadPerSecond = 4e6;
    private const double StartSeconds = 2;

    /// <summary>NuGet's HiGHS, run by another copy of this program.</summary>
    public static Peer NuGet { get; } = new("HiGHS (NuGet)", [.. Child.Self, NuGetCommand, Highs.Fast]) { TakesQuadratic = false };

    public string Name { get; } = name;

    /// <summary>True until the peer has said otherwise.</summary>
    public bool TakesQuadratic { get; private set; } = true;

    /// <summary>NuGet's HiGHS on a mixed-integer program, until it has proven a relative gap.</summary>
    public static Peer NuGetTo(double gap) => new(NuGet.Name, [.. Child.Self, NuGetCommand, $"mip_rel_gap={gap}"]);

    /// <summary>Reads <c>name=command</c>, several of them separated by commas. Double quotes keep a word with spaces whole.</summary>
    public static Peer[] Parse(IEnumerable<string> texts) => [.. texts.SelectMany(text => NextPeer().Split(text)).Select(text =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } command]
            ? new Peer(name, [.. Word().Matches(command).Select(word => word.Value.Trim('"'))])
            : throw new UsageException($"Write the peer '{text}' as name=command."))];

    /// <summary>The other side of <see cref="NuGet"/>.</summary>
    public static int AnswerAsNuGet(string options, string path)
    {
        Answer answer = Highs.Solve(path, options, onRead: () => Console.WriteLine("solving"));
        Console.WriteLine($"status {answer.Outcome}\nobjective {answer.Objective:R}\nseconds {answer.Seconds:R}");
        return 0;
    }

    /// <param name="seconds">The solve time after which the process is ended.</param>
    public Answer Solve(ModelFile file, double seconds)
    {
        if (file.IsQuadratic && !TakesQuadratic)
        {
            return new Answer(Outcome.Unsupported);
        }

        using Process process = Child.Start(
            command.Any(word => word.Contains(Placeholder)) ? [.. command.Select(word => word.Replace(Placeholder, file.Path))] : [.. command, file.Path]);
        var clock = Stopwatch.StartNew();
        var said = new ConcurrentDictionary<string, (string Value, double At)>(StringComparer.OrdinalIgnoreCase);
        var listener = new Thread(() => Listen(process.StandardOutput, clock, said)) { IsBackground = true };
        listener.Start();

        double reading = StartSeconds + (new FileInfo(file.Path).Length / BytesReadPerSecond);
        double Began(double otherwise) => said.TryGetValue("solving", out var line) ? line.At : otherwise;
        while (!process.WaitForExit(20))
        {
            // One that has answered may take a while to free its memory.
            if (clock.Elapsed.TotalSeconds > Began(reading) + seconds + (said.ContainsKey("status") ? reading : 0))
            {
                process.Kill(entireProcessTree: true);
                process.WaitForExit();
                return new Answer(Outcome.Stopped, Seconds: seconds);
            }
        }

        double wall = clock.Elapsed.TotalSeconds;
        listener.Join(TimeSpan.FromSeconds(StartSeconds));
        Answer answer = Interpret(key => said.GetValueOrDefault(key).Value, wall - Began(0));
        TakesQuadratic &= answer.Outcome != Outcome.Unsupported;
        return answer;
    }

    private static void Listen(StreamReader output, Stopwatch clock, ConcurrentDictionary<string, (string, double)> said)
    {
        while (output.ReadLine() is { } line)
        {
            if (ProtocolLine().Match(line) is { Success: true } match)
            {
                said[match.Groups["key"].Value] = (match.Groups["value"].Value, clock.Elapsed.TotalSeconds);
            }
        }
    }

    private static Answer Interpret(Func<string, string?> said, double wall)
    {
        double? Number(string key) => double.TryParse(said(key), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
        Outcome outcome = said("status")?.ToUpperInvariant() switch
        {
            "OPTIMAL" when Number("objective") is not null => Outcome.Optimal,
            "INFEASIBLE" => Outcome.Infeasible,
            "UNSUPPORTED" => Outcome.Unsupported,
            _ => Outcome.GaveUp,
        };
        return new Answer(outcome, Number("objective") ?? double.NaN, Number("seconds") ?? wall);
    }

    [GeneratedRegex(@",(?=\s*[\w.-]+=)")]
    private static partial Regex NextPeer();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^\s*((?<key>solving)|(?<key>status|objective|seconds)\s+(?<value>\S+))\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex ProtocolLine();
}
