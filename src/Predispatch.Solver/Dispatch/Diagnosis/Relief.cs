using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Network;
using Predispatch.Results;

namespace Predispatch.Diagnosis;

/// <summary>How far one row must give way in one period, in the program's units; positive past its upper bound.</summary>
internal readonly record struct Shortfall(Key Row, int Period, double Amount);

/// <summary>The least relief that gives a day a schedule. That problem always has a solution, and a lower bound above zero proves the day impossible.</summary>
internal sealed class Relief
{
    // MW; less is the method's distance from the optimum.
    private const double Noise = 2e-6;

    // MW over one period; about what figures typed to three decimals can leave.
    private const double Rounding = 2e-3;

    private readonly DayProgram _program;
    private readonly Decisions _decisions;
    private readonly Snapshot _point;
    private readonly PlainChecks _plain;
    private readonly Shortfall[] _shortfalls;
    private readonly Workshop _workshop;

    private Relief(DayProgram program, Decisions decisions, Snapshot point, PlainChecks plain, Workshop workshop)
    {
        (_program, _decisions, _point, _plain, _workshop) = (program, decisions, point, plain, workshop);
        _shortfalls = [.. point.Periods.SelectMany((period, t) => period.Quantities
            .Select(quantity => new Shortfall(quantity.Key, t, quantity.Relief + Reach(quantity.Key)))
            .Where(shortfall => Math.Abs(shortfall.Amount) > Noise))];

        double Reach(Key key) => key.Part == Part.Target ? plain.Change(key.Element) / program.Day.Hours : 0;
    }

    public bool IsProven => _point.Measures.LowerBound > 0 && _shortfalls.Length > 0;

    /// <summary>Whether the day needs more than the tolerances of an optimal schedule could hide.</summary>
    public bool IsBeyondRounding => IsProven && _shortfalls.Sum(shortfall => Math.Abs(shortfall.Amount)) > Rounding;

    /// <returns>Null if the method did not converge.</returns>
    public static Relief? Find(Grid grid, PlainChecks plain, Workshop workshop)
    {
        (DayProgram program, Decisions decisions) = Formulator.Write(grid, new ReliefStance(plain), workshop.Team);
        Snapshot? point = workshop.Run(program, 1e-7, new IterationLog(new SolveOptions(), workshop.Team));
        return point is null ? null : new Relief(program, decisions, point, plain, workshop);
    }

    public ImmutableArray<Cause> Explain()
    {
        Schedule schedule = Solution.ScheduleOf(_program.Day, _decisions, _point);
        foreach (Shortfall shortfall in _shortfalls.Where(shortfall => shortfall.Row.Part == Part.Imbalance))
        {
            int t = shortfall.Period;
            foreach (Entry share in ReliefStance.Shares(_program.Grid, t, _program.Grid.Topologies[t].Tree.Island[shortfall.Row.Element]))
            {
                schedule.Unserved[t][share.Index] += shortfall.Amount * share.Value;
            }
        }

        double[][] flow = Auditing.NetworkAudit.Check(schedule, _program.Grid, _workshop.Team, new Auditing.Findings(double.PositiveInfinity)).Flow;
        var suspects = new Suspects(_program.Grid, new Evidence(schedule, flow, _point));
        return [.. new Sentences(_program.Grid, _plain, suspects).Explain(_shortfalls)];
    }
}
