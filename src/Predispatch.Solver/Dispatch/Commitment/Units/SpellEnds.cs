using System.Runtime.CompilerServices;
using Predispatch.Days;
using Predispatch.Kernels;

namespace Predispatch.Commitment;

internal enum Entrance : byte
{
    Start,
    TakeOver,

    /// <summary>It was on before the horizon.</summary>
    Initial,
}

/// <summary>How a spell begins. Its run is the part at or above the minimum, which ramps govern.</summary>
/// <param name="Steps">The trajectory before the run.</param>
/// <param name="Cap">On the run's first period.</param>
/// <param name="Before">The output that the run ramps from, if it does.</param>
/// <param name="Earliest">The first period in which it may choose to be off again.</param>
internal readonly record struct Opening(
    Entrance Entrance, int First, double[] Steps, double Cap, double? Before, int Earliest)
{
    public int RunFrom => First + Steps.Length;
}

/// <summary>How a spell ends.</summary>
/// <param name="Last">The last period of its run.</param>
/// <param name="IsCapped">Whether that period has a cap.</param>
/// <param name="IsForced">Whether a maneuver or the horizon ends it, whatever its length.</param>
/// <param name="Value">Of the trajectory after the run, and of the stop.</param>
/// <param name="LastValue">Of the run's last period under its cap, less its value without.</param>
internal readonly record struct Closing(int Last, bool IsCapped, bool IsForced, double Value, double LastValue);

/// <summary>The ways in which a unit's spells can begin and end, at some prices.</summary>
internal sealed class SpellEnds(PeriodValues values, int periods)
{
    /// <summary>By the first period off, or the horizon's end.</summary>
    public Closing[] Stops { get; } = new Closing[periods + 1];

    /// <summary>The same where another unit takes over.</summary>
    public Closing[] HandOvers { get; } = new Closing[periods + 1];

    /// <summary>By period, the cap if it is the last of a run that ends in a stop.</summary>
    public double[] LastCap { get; } = new double[periods];

    [MethodImpl(Lane.Hot)]
    public void Set(bool[] isBarred)
    {
        (CommittedUnit unit, double[] steps) = (values.Unit, values.Unit.Rules.StopSteps);
        double stop = unit.StopCost;
        for (int t = 0; t < periods; t++)
        {
            bool isCutShort = t + 1 < periods && !unit.IsAvailable[t + 1];
            double limit = unit.Generator.ShutdownLimit ?? double.PositiveInfinity;
            LastCap[t] = isCutShort ? limit : unit.Rules.StopCap(unit.Min[t]);
        }

        for (int end = 0; end < periods; end++)
        {
            bool isForced = !unit.IsAvailable[end];
            int last = end - 1 - (isForced ? 0 : steps.Length);
            double ofSteps = isForced ? 0 : last < -1 ? double.PositiveInfinity : values.OfSteps(last + 1, steps);
            bool runs = last >= 0 && !isBarred[last];
            double loss = runs ? values.BestUnder(last, LastCap[last]).Value - values.Best[last].Value : 0;
            Stops[end] = new Closing(last, IsCapped: true, isForced, stop + ofSteps, loss);
            if (unit.HasHandovers)
            {
                HandOvers[end] = new Closing(end - 1, false, isForced, stop - values.Price(Figure.HandOver, end), 0);
            }
        }

        Stops[periods] = new Closing(periods - 1, IsCapped: false, IsForced: true, 0, 0);
        HandOvers[periods] = Stops[periods] with { Value = double.PositiveInfinity };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Opening Open(Entrance entrance, int first)
    {
        (CommittedUnit unit, CommitmentRules rules) = (values.Unit, values.Unit.Rules);
        bool isInitial = entrance == Entrance.Initial;
        bool isStarting = isInitial ? rules.InitialStage == Stage.Starting : entrance == Entrance.Start;
        double[] steps = isInitial ? rules.InitialSteps : isStarting ? rules.StartSteps : [];
        int run = first + steps.Length;
        double cap = isStarting && run < periods ? rules.StartCap(unit.Min[run]) : double.PositiveInfinity;
        double? before = isInitial && !isStarting ? unit.Generator.Initial : null;
        return new Opening(entrance, first, steps, cap, before, isInitial ? rules.Owed : first + rules.MinUp);
    }
}
