using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Predispatch.Benchmarks.Peers;

/// <summary>A row for <see cref="HighsModel"/>.</summary>
internal sealed record LinearRow(double Min, double Max, IReadOnlyList<(int Column, double Value)> Terms);

/// <summary>One program inside NuGet's HiGHS, through its C interface. It keeps its basis from run to run.</summary>
internal sealed partial class HighsModel : IDisposable
{
    private const string Library = "highs";

    private readonly nint _highs = Create();
    private readonly Stopwatch _clock = new();
    private int _columns;

    static HighsModel() => NativeLibrary.SetDllImportResolver(
        typeof(HighsModel).Assembly, static (name, _, _) => name == Library ? Load() : 0);

    /// <param name="options">Pairs of <c>name=value</c>.</param>
    public HighsModel(string options)
    {
        foreach (string option in $"output_flag=false small_matrix_value=1e-12 {options}".Split(' '))
        {
            Check(SetOption(_highs, option.Split('=')[0], option.Split('=')[1]), $"the option {option}");
        }
    }

    public static string Version => Marshal.PtrToStringUTF8(VersionText())!;

    public void Dispose() => Destroy(_highs);

    public void Read(string path) => Check(ReadModel(_highs, path), $"the file {path}");

    public void AddColumns(double[] cost, double[] min, double[] max)
    {
        Check(AddColumns(_highs, cost.Length, cost, min, max, 0, null, null, null), "some columns");
        _columns += cost.Length;
    }

    public void AddRows(IReadOnlyList<LinearRow> rows)
    {
        int[] starts = new int[rows.Count];
        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] = starts[i - 1] + rows[i - 1].Terms.Count;
        }

        int[] columns = [.. rows.SelectMany(row => row.Terms, (_, term) => term.Column)];
        double[] values = [.. rows.SelectMany(row => row.Terms, (_, term) => term.Value)];
        double[] min = [.. rows.Select(row => row.Min)], max = [.. rows.Select(row => row.Max)];
        Check(AddRows(_highs, rows.Count, min, max, columns.Length, starts, columns, values), "some rows");
    }

    /// <param name="seconds">For all runs together, as the answer's time is.</param>
    public Answer Run(double seconds)
    {
        Check(SetOption(_highs, "time_limit", seconds.ToString(CultureInfo.InvariantCulture)), "the time limit");
        _clock.Start();
        Outcome outcome = Run(_highs) < 0 ? Outcome.GaveUp : ModelStatus(_highs) switch
        {
            7 => Outcome.Optimal,
            8 => Outcome.Infeasible,
            13 => Outcome.Stopped,
            _ => Outcome.GaveUp,
        };
        _clock.Stop();
        return new Answer(outcome, ObjectiveValue(_highs), _clock.Elapsed.TotalSeconds);
    }

    /// <summary>Of the columns that were added.</summary>
    public double[] Values()
    {
        double[] values = new double[_columns];
        Check(GetSolution(_highs, values, null, null, null), "to give its solution");
        return values;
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

    [LibraryImport(Library, EntryPoint = "Highs_addCols")]
    private static partial int AddColumns(
        nint highs, int count, double[] cost, double[] min, double[] max,
        int entries, int[]? starts, int[]? rows, double[]? values);

    [LibraryImport(Library, EntryPoint = "Highs_addRows")]
    private static partial int AddRows(
        nint highs, int count, double[] min, double[] max, int entries, int[] starts, int[] columns, double[] values);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    private static partial int GetSolution(
        nint highs, [Out] double[] values, double[]? reducedCosts, double[]? activities, double[]? duals);
}
