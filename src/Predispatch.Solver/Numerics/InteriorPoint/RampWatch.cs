using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Predispatch.Formulation;
using Predispatch.Kernels;

namespace Predispatch.InteriorPoint;

/// <summary>A warm start knows which ramps mattered, and leaves out the rest. This takes them in as the iteration meets them.</summary>
internal sealed class RampWatch(DayProgram program)
{
    // A ramp is watched from this share of its limit away.
    private const double Close = 0.4;

    private readonly List<(int Unit, bool IsBroken)>[] _due = [.. program.Periods.Select(_ => new List<(int, bool)>())];

    /// <summary>Notes the ramps into a period that need a row. No period may grow meanwhile.</summary>
    [MethodImpl(Lane.Hot)]
    public void Look(PeriodProgram period)
    {
        List<(int, bool)> due = _due[period.Index];
        due.Clear();
        Span<Quantity> now = period.Quantities, before = program.Periods[Math.Max(0, period.Index - 1)].Quantities;
        foreach (ref Ramp ramp in CollectionsMarshal.AsSpan(period.Ramps))
        {
            if (!ramp.HasRow && now[ramp.Now].Value - before[ramp.Before].Value is var change && (change <= (1 - Close) * ramp.Min || change >= (1 - Close) * ramp.Max))
            {
                due.Add((ramp.Unit, change < ramp.Min || change > ramp.Max));
            }
        }
    }

    /// <summary>Gives them rows, with slacks centred for <paramref name="mu"/>. A jump that one ramp refuses spills into the periods beside it, so those get rows too.</summary>
    public void Admit(double mu)
    {
        // Each round of new rows has the link system laid out again, so those that are only close wait for one that is broken.
        if (!Array.Exists(_due, ramps => ramps.Exists(ramp => ramp.IsBroken)))
        {
            return;
        }

        for (int t = 0; t < _due.Length; t++)
        {
            foreach ((int unit, bool isBroken) in _due[t])
            {
                for (int spill = isBroken ? 1 : 0, near = t - spill; near <= t + spill; near++)
                {
                    Place(Ramps.Admit(program, near, unit), mu);
                }
            }
        }
    }

    private void Place(LinkRow? row, double mu)
    {
        if (row is { Slack: >= 0 })
        {
            PeriodProgram period = program.Periods[row.Period];
            Handle slack = period.HandleOf(row.Slack);
            row.Activity = Barrier.Activity(program, row);
            StartingPoint.PlaceSlack(period, row, Math.Max(Math.Max(row.Activity - slack.Max, slack.Min - row.Activity) / 2, program.Scale.Distance(mu)), mu);
        }
    }
}
