using System.Runtime.InteropServices;

namespace Predispatch.Days;

/// <summary>Branch data as plain arrays, by period and branch. Periods with equal data share one array.</summary>
internal sealed class BranchFigures
{
    private readonly Day _day;
    private readonly int[] _varying;

    public BranchFigures(Day day)
    {
        _day = day;
        _varying = [.. Enumerable.Range(0, day.Case.Branches.Length).Where(i => Varies(day.Case.Branches[i]))];
        Reactance = ByPeriod(day.Reactance);
        Shift = ByPeriod((t, branch) => day.Shift(t, branch) * day.Case.BaseMVA);
        Loss = ByPeriod(day.LossCoefficient);
        MinFlow = ByPeriod((t, branch) => day.FlowRange(t, branch).Min);
        MaxFlow = ByPeriod((t, branch) => day.FlowRange(t, branch).Max);
        (MinEnforced, MaxEnforced) = (MinFlow, MaxFlow);
        if (day.Case.Branches.Any(branch => branch.OverloadCost == 0))
        {
            MinEnforced = ByPeriod((t, branch) => EnforcedRange(t, branch).Min);
            MaxEnforced = ByPeriod((t, branch) => EnforcedRange(t, branch).Max);
        }

        if (day.Case.Contingencies is not null)
        {
            MinAfterLoss = ByPeriod((t, branch) => day.RangeAfterLoss(t, branch).Min);
            MaxAfterLoss = ByPeriod((t, branch) => day.RangeAfterLoss(t, branch).Max);
        }
    }

    /// <summary>Whether the branch is in service or not.</summary>
    public double[][] Reactance { get; }

    /// <summary>Radians times the MVA base.</summary>
    public double[][] Shift { get; }

    /// <summary>MW lost per MW² of flow.</summary>
    public double[][] Loss { get; }

    public double[][] MinFlow { get; }

    public double[][] MaxFlow { get; }

    /// <summary>The same without the ratings that may be passed for nothing.</summary>
    public double[][] MinEnforced { get; }

    public double[][] MaxEnforced { get; }

    /// <summary>The limits after a contingency; empty if the case has none.</summary>
    public double[][] MinAfterLoss { get; } = [];

    public double[][] MaxAfterLoss { get; } = [];

    private static bool Varies(Branch branch)
    {
        bool steadyImpedance = branch.Reactance.IsConstant && branch.Resistance.IsConstant && branch.Tap.IsConstant;
        bool steadyLimits = branch.MinFlow.IsConstant && branch.MaxFlow.IsConstant;
        steadyLimits &= branch.EmergencyLimit?.IsConstant != false;
        return !(steadyImpedance && steadyLimits && branch.Shift.IsConstant);
    }

    private (double Min, double Max) EnforcedRange(int t, int branch) =>
        _day.Case.Branches[branch].OverloadCost == 0 ? _day.HardFlowRange(t, branch) : _day.FlowRange(t, branch);

    private double[][] ByPeriod(Func<int, int, double> figure)
    {
        double[] current = new double[_day.Case.Branches.Length];
        for (int branch = 0; branch < current.Length; branch++)
        {
            current[branch] = figure(0, branch);
        }

        var distinct = new HashSet<double[]>(SameNumbers.Comparer);
        double[][] periods = new double[_day.Periods][];
        for (int t = 0; t < periods.Length; t++)
        {
            if (t > 0 && _varying.All(branch => figure(t, branch) == current[branch]))
            {
                periods[t] = periods[t - 1];
                continue;
            }

            Array.ForEach(_varying, branch => current[branch] = figure(t, branch));
            if (!distinct.TryGetValue(current, out periods[t]!))
            {
                distinct.Add(periods[t] = [.. current]);
            }
        }

        return periods;
    }
}

internal sealed class SameNumbers : IEqualityComparer<double[]>
{
    public static SameNumbers Comparer { get; } = new();

    public bool Equals(double[]? x, double[]? y) => Bits(x).SequenceEqual(Bits(y));

    public int GetHashCode(double[] obj)
    {
        long hash = 0;
        foreach (long bits in Bits(obj))
        {
            hash = (hash * 31) + (bits ^ (bits >> 32));
        }

        return hash.GetHashCode();
    }

    private static Span<long> Bits(double[]? values) => MemoryMarshal.Cast<double, long>(values.AsSpan());
}
