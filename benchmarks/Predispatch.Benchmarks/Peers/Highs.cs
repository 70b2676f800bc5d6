namespace Predispatch.Benchmarks.Peers;

/// <summary>The HiGHS that NuGet has, in this process.</summary>
internal static class Highs
{
    /// <summary>Its quickest way on these programs.</summary>
    public const string Fast = "solver=ipm run_crossover=off";

    /// <summary>Ends on a vertex, so the objective has all its digits.</summary>
    public const string Exact = "solver=ipm run_crossover=on threads=1";

    /// <summary>Another method at tighter tolerances, for a second opinion. It can cycle, hence the limit.</summary>
    public const string Strict = "solver=simplex presolve=off primal_feasibility_tolerance=1e-9 dual_feasibility_tolerance=1e-8 threads=1"
        + " simplex_iteration_limit=200000";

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
        using var model = new HighsModel(options);
        model.Read(path);
        onRead?.Invoke();
        return model.Run(seconds);
    }
}
