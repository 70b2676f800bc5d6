namespace Predispatch.Benchmarks.Peers;

internal enum Outcome
{
    Optimal,
    Infeasible,

    /// <summary>Stopped at its time limit.</summary>
    Stopped,

    /// <summary>It takes no quadratic program.</summary>
    Unsupported,
    GaveUp,
}

/// <summary>What another solver made of a program.</summary>
internal sealed record Answer(Outcome Outcome, double Objective = double.NaN, double Seconds = 0)
{
    private const double Agreement = 1e-6;

    public bool IsConclusive => Outcome is Outcome.Optimal or Outcome.Infeasible;

    public static bool Agree(double one, double other) => Math.Abs(one - other) <= Agreement * Math.Max(1, Math.Max(Math.Abs(one), Math.Abs(other)));

    public bool Confirms(SolveStatus status, double? objective) => Outcome switch
    {
        Outcome.Optimal => status == SolveStatus.Optimal && Agree(Objective, objective!.Value),
        Outcome.Infeasible => status == SolveStatus.Infeasible,
        _ => false,
    };

    public override string ToString() => Outcome == Outcome.Optimal ? $"Optimal {Objective:G12}" : $"{Outcome}";
}
