using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Predispatch.Benchmarks.Peers;

/// <summary>The HiGHS that NuGet has, in this process.</summary>
internal static partial class Highs
{
    /// <summary>Its quickest way on these programs.</summary>
    public const string Fast = "solver=ipm run_crossover=off";

    /// <summary>Ends on a vertex, so the objective has all its digits.</summary>
    public const string Exact = "solver=ipm run_crossover=on threads=1";

    /// <summary>Another method at tighter tolerances, for a second opinion.</summary>
    public const string Strict = "solver=simplex presolve=off primal_feasibility_tolerance=1e-9 dual_feasibility_tolerance=1e-8 threads=1";

    private const string Library = "highs";

    static Highs() => NativeLibrary.SetDllImportResolver(typeof(Highs).Assembly, static (name, _, _) => name == Library ? Load() : 0);

    public static string Version => Marshal.PtrToStringUTF8(VersionText())!;

    /// <summary>Solves a linear day.</summary>
    public static Answer Solve(Case source, string options = Exact)
    {
        using var file = new ModelFile(source);
        return Solve(file.Path, options);
    }

    /// <param name="options">Pairs of <c>name=value</c>.</param>
    /// <param name="onRead">Called between reading and solving.</param>
    public static Answer Solve(string path, string options, double seconds = 1e9, Action? onRead = null)
    {
        nint highs = Create();
        try
        {
            foreach (string option in $"output_flag=false small_matrix_value=1e-12 {options}".Split(' '))
            {
                Check(SetOption(highs, option.Split('=')[0], option.Split('=')[1]), $"the option {option}");
            }

            Check(ReadModel(highs, path), $"the file {path}");
            Check(SetOption(highs, "time_limit", seconds.ToString(CultureInfo.InvariantCulture)), "the time limit");
            onRead?.Invoke();
            var clock = Stopwatch.StartNew();
            Outcome outcome = Run(highs) < 0 ? Outcome.GaveUp : ModelStatus(highs) switch
            {
                7 => Outcome.Optimal,
                8 => Outcome.Infeasible,
                13 => Outcome.Stopped,
                _ => Outcome.GaveUp,
            };
            return new Answer(outcome, ObjectiveValue(highs), clock.Elapsed.TotalSeconds);
        }
        finally
        {
            Destroy(highs);
        }
    }

    private static nint Load() => NativeLibrary.Load(
        Directory.EnumerateFiles(AppContext.BaseDirectory, "*highs*").FirstOrDefault()
        ?? throw new PlatformNotSupportedException($"NuGet has no HiGHS for {RuntimeInformation.RuntimeIdentifier}."));

    private static void Check(int status, string what)
    {
        if (status < 0)
        {
            throw new InvalidOperationException($"HiGHS refused {what}.");
        }
    }

    [LibraryImport(Library, EntryPoint = "Highs_version")]
    private static partial nint VersionText();

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    private static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    private static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetOption(nint highs, string name, string value);

    [LibraryImport(Library, EntryPoint = "Highs_readModel", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ReadModel(nint highs, string path);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    private static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    private static partial int ModelStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getObjectiveValue")]
    private static partial double ObjectiveValue(nint highs);
}
