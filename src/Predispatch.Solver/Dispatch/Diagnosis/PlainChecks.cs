using Predispatch.Days;
using Predispatch.Formulation;

namespace Predispatch.Diagnosis;

/// <summary>The causes that need no solve: an island that cannot balance, a target out of its unit's reach, targets that do not add up to the load.</summary>
internal sealed class PlainChecks
{
    // Smaller misses are left to the method, which may find them within tolerance.
    private const double Power = 1e-3;
    private const double Energy = 5e-3;

    private readonly DayProgram _program;
    private readonly Day _day;

    public PlainChecks(DayProgram program)
    {
        (_program, _day) = (program, program.Day);
        var shortfalls = new List<Shortfall>();
        (double least, double most) = (0, 0);
        foreach (PeriodProgram period in program.Periods)
        {
            List<int> roots = program.Grid.Topologies[period.Index].Tree.Roots;
            foreach ((int root, IslandRange island) in roots.Zip(period.Islands))
            {
                (least, most) = (least + island.Least, most + island.Most);
                if (island.Least > Power || (island.Most < -Power && program.DeficitCost is null))
                {
                    shortfalls.Add(new Shortfall(new Key(Part.Imbalance, root), period.Index, island.Least > Power ? -island.Least : -island.Most));
                }
            }
        }

        CheckTargets(least * _day.Hours, most * _day.Hours);
        shortfalls.AddRange(Reachable.Select(target => new Shortfall(new Key(Part.Target, target.Key), 0, Change(target.Key) / _day.Hours)));
        if (shortfalls.Count > 0)
        {
            Causes.AddRange(new Sentences(program.Grid, this, new Suspects(program.Grid, null)).Explain(shortfalls));
        }
        else if (TargetExcess != 0)
        {
            Causes.Add(Sentences.TargetSum(_day, TargetExcess));
        }
    }

    public List<Cause> Causes { get; } = [];

    /// <summary>By unit whose target is out of reach, the nearest energy that it can make.</summary>
    public Dictionary<int, double> Reachable { get; } = [];

    /// <summary>MWh by which the targets together exceed what the load can take; negative if they fall short of what it needs.</summary>
    public double TargetExcess { get; private set; }

    /// <summary>MWh from a unit's target to the nearest that it can make.</summary>
    public double Change(int unit) => Reachable.TryGetValue(unit, out double energy) ? energy - _day.Case.Generators[unit].EnergyTarget!.Value : 0;

    /// <param name="least">The least MWh by which all injections can exceed the load, were there no targets.</param>
    private void CheckTargets(double least, double most)
    {
        bool balances = least <= Energy && most >= -Energy;
        double[] low = new double[_day.Periods], high = new double[_day.Periods];
        foreach ((int unit, Generator generator) in _day.Case.Generators.Index())
        {
            if (generator.EnergyTarget is not { } target)
            {
                continue;
            }

            for (int t = 0; t < low.Length; t++)
            {
                (low[t], high[t]) = _day.UnitRange(t, unit);
                high[t] = Math.Min(high[t], Sizes.MostOutput(_program.Periods[t]));
            }

            least += target - (_day.Hours * low.Sum());
            most += target - (_day.Hours * high.Sum());
            if (Narrow(unit, low, high) && Math.Clamp(target, _day.Hours * low.Sum(), _day.Hours * Math.Max(low.Sum(), high.Sum())) is var energy && Math.Abs(energy - target) > Energy)
            {
                Reachable[unit] = energy;
            }
        }

        TargetExcess = !balances || Reachable.Count > 0 ? 0 : least > Energy ? least : most < -Energy && _program.DeficitCost is null ? most : 0;
    }

    /// <summary>Cuts a unit's ranges down to what its ramps let it reach, forwards and backwards.</summary>
    /// <returns>False if its ramps and ranges contradict one another whatever its target.</returns>
    private bool Narrow(int unit, double[] low, double[] high)
    {
        Generator generator = _day.Case.Generators[unit];
        for (int t = 0; t < low.Length; t++)
        {
            high[t] = _day.Service[t].Units[unit] ? Math.Min(high[t], _day.EdgeLimit(t, unit)) : 0;
            if (_day.Ramps(t, unit))
            {
                low[t] = Math.Max(low[t], (t == 0 ? generator.Initial!.Value : low[t - 1]) - (generator.RampDown[t] * _day.Hours));
                high[t] = Math.Min(high[t], (t == 0 ? generator.Initial!.Value : high[t - 1]) + (generator.RampUp[t] * _day.Hours));
            }
        }

        for (int t = low.Length - 1; t > 0; t--)
        {
            if (_day.Ramps(t, unit))
            {
                low[t - 1] = Math.Max(low[t - 1], low[t] - (generator.RampUp[t] * _day.Hours));
                high[t - 1] = Math.Min(high[t - 1], high[t] + (generator.RampDown[t] * _day.Hours));
            }
        }

        return low.Zip(high).All(range => range.First <= range.Second + 1e-9);
    }
}
