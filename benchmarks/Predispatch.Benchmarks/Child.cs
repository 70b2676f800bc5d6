using System.ComponentModel;
using System.Diagnostics;

namespace Predispatch.Benchmarks;

/// <summary>Starts other processes, with their output handed to this one.</summary>
internal static class Child
{
    /// <summary>The command that runs this program.</summary>
    public static IReadOnlyList<string> Self { get; } = ["dotnet", typeof(Child).Assembly.Location];

    public static Process Start(IReadOnlyList<string> command)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(command[0], command.Skip(1)) { RedirectStandardOutput = true })!;
        }
        catch (Win32Exception fault)
        {
            throw new UsageException($"'{command[0]}' could not be started: {fault.Message}");
        }
    }

    /// <summary>Runs a command to its end and returns its last line.</summary>
    public static string Run(IReadOnlyList<string> command)
    {
        using Process process = Start(command);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output.TrimEnd().Split('\n')[^1] : throw new InvalidOperationException($"A measuring process ended with code {process.ExitCode}.");
    }
}
