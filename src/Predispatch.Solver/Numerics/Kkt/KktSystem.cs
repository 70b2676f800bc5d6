using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>How well a Newton step must be found.</summary>
/// <param name="Rows">MW by which it may miss a row.</param>
/// <param name="Energy">The square of its error, in the system's own norm. That is a cost, like mu.</param>
internal readonly record struct Accuracy(double Rows, double Energy);

/// <summary>Factors the Newton system of its <see cref="KktSystem"/>, and solves it.</summary>
internal interface IKktSolver
{
    /// <summary>MW by which the last step that was checked missed the rows.</summary>
    double Miss { get; }

    /// <summary>Whether the networks are factored in bus angles, at a cost that their limits do not raise.</summary>
    bool IsSparse { get; }

    RowCost RowCost { get; }

    /// <summary>Whether steps come from conjugate gradients, and are only as exact as is asked.</summary>
    bool Folds { get; }

    /// <summary>Reads theta.</summary>
    void Factor();

    /// <summary>Reads p and r, and writes dq and dy.</summary>
    void Solve(Accuracy accuracy);

    /// <summary>Makes later factorisations allow for more rounding, if they still may.</summary>
    bool TryRegularisingMore();

    /// <summary>Whether it holds a period's network rows as a matrix, which is quicker than the network.</summary>
    bool HasNetworkMatrix(int t);

    /// <summary>Adds <c>N'y</c>, by that matrix.</summary>
    void AddNetworkPrices(int t, ReadOnlySpan<double> y, Span<double> price);
}

/// <summary>
/// The Newton system once the bounds' duals are eliminated, with A the rows and L the curvature of the losses:
/// <code>
/// dq = p + theta * (A'dy - L dq)
/// A dq = r
/// </code>
/// docs/method.md derives it.
/// </summary>
internal sealed class KktSystem(NetworkProgram program, Arena arena)
{
    public NetworkProgram Program { get; } = program;

    /// <summary>By variable, how far it moves for each unit of change in its price.</summary>
    public ByPeriod<double> Theta { get; } = new(program.Periods.Length, arena);

    /// <summary>By variable, its step if no price changed.</summary>
    public ByPeriod<double> P { get; } = new(program.Periods.Length, arena);

    /// <summary>By row, its residual.</summary>
    public ByPeriod<double> R { get; } = new(program.Periods.Length, arena);

    public ByPeriod<double> Dq { get; } = new(program.Periods.Length, arena);

    public ByPeriod<double> Dy { get; } = new(program.Periods.Length, arena);

    /// <summary>Makes room for what a period has gained.</summary>
    public void Fit(PeriodProgram period)
    {
        (int t, int variables, int rows) = (period.Index, period.Variables.Length, period.Rows.Length);
        Theta.Resize(t, variables);
        P.Resize(t, variables);
        Dq.Resize(t, variables);
        R.Resize(t, rows);
        Dy.Resize(t, rows);
    }
}
