using System.Diagnostics;

namespace Predispatch.Kernels;

internal enum Phase
{
    Topologies,
    Formulation,
    Flows,
    Chains,
    Ptdf,
    FactorPeriods,
    FactorCoupling,
    Solves,
    Steps,
    Ties,
    Audit,
    Causes,
}

/// <summary>Shares the time of a solve among its phases.</summary>
internal sealed class PhaseClock
{
    private readonly TimeSpan[] _spent = new TimeSpan[Enum.GetValues<Phase>().Length];
    private long _mark = Stopwatch.GetTimestamp();

    public ImmutableArray<(string Phase, TimeSpan Time)> Totals =>
        [.. Enum.GetValues<Phase>().Select(phase => (phase.ToString(), _spent[(int)phase]))];

    /// <summary>Puts the time since the last call down to a phase.</summary>
    public void Charge(Phase phase)
    {
        long now = Stopwatch.GetTimestamp();
        _spent[(int)phase] += Stopwatch.GetElapsedTime(_mark, now);
        _mark = now;
    }
}
