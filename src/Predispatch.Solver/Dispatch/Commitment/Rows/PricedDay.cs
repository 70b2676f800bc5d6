using Predispatch.Days;
using Predispatch.Decomposition;
using Predispatch.Families;
using Predispatch.Formulation;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>
/// A day as the search sees it: committed units, which choose whole days, and the program that the families wrote,
/// whose rows are priced and whose other variables stay as they are.
/// </summary>
internal sealed class PricedDay
{
    private readonly Dictionary<int, int> _subproblemOf;

    public PricedDay(DayProgram program, SearchSettings settings)
    {
        (Program, Settings) = (program, settings);
        double weight = program.Relaxation.CountsCosts ? Day.Case.CostWeight : 0;
        ILookup<int, int> reservesOf = Day.Case.Reserves
            .SelectMany((reserve, i) => Day.UnitsOf(reserve.Generators).Select(unit => (unit, i)))
            .ToLookup(pair => pair.unit, pair => pair.i);
        int[] undecided = [.. Day.Case.Generators.Index().Where(unit => unit.Item.IsUndecided).Select(u => u.Index)];
        Units = new CommittedUnit[undecided.Length];
        _subproblemOf = undecided.Index().ToDictionary(unit => unit.Item, unit => unit.Index);
        double[][] surcharges = Surcharges();
        program.Core.Workers.Run(Units.Length, i =>
            Units[i] = new CommittedUnit(Day, undecided[i], reservesOf[undecided[i]], weight, surcharges[i]));
        Load = Math.Max(Scale.Power, Enumerable.Range(0, Day.Periods).Average(t => Day.Loads(t).Sum(Math.Abs)));
        Scale = program.Core.Scale with { Price = MedianCost() is > 0 and var cost ? cost : program.Core.Scale.Price };
    }

    /// <summary>Some of a day's units.</summary>
    public PricedDay(PricedDay whole, CommittedUnit[] units)
    {
        (Program, Settings, Scale, Load, Units) = (whole.Program, whole.Settings, whole.Scale, whole.Load, units);
        _subproblemOf = units.Index().ToDictionary(unit => unit.Item.Index, unit => unit.Index);
    }

    public DayProgram Program { get; }

    public SearchSettings Settings { get; }

    public Day Day => Program.Day;

    public Scale Scale { get; }

    /// <summary>The subproblems.</summary>
    public CommittedUnit[] Units { get; }

    /// <summary>MW in a mean period.</summary>
    public double Load { get; }

    /// <summary>Roughly the most that a schedule could cost, with all units on and all load at a penalty.</summary>
    public double HighestCost => (Day.Periods * Load * Program.TypicalPenalty)
        + Program.Periods.Sum(period => Math.Abs(period.FixedCost))
        + Units.Sum(unit => unit.HighestCost);

    /// <summary>No schedule costs more, so a higher bound proves that there is none.</summary>
    public double MostCost => HighestCost + Program.Periods.Sum(MostCostOf);

    public int? SubproblemOf(int unit) => _subproblemOf.TryGetValue(unit, out int subproblem) ? subproblem : null;

    /// <summary>Whether a variable is the output or an offer of an undecided unit.</summary>
    public static bool IsFigure(Day day, in Variable variable) =>
        (variable.Key.Is(Families.Units.Output) || SideOf(variable.Key) is not null)
        && day.Case.Generators[variable.Key.Element].IsUndecided;

    /// <summary>The figure that a variable of the program stands for, if it does.</summary>
    public FigureTerm? FigureOf(int t, in Variable variable)
    {
        if (!IsFigure(Day, variable))
        {
            return null;
        }

        (Key key, Reserves.Side? side) = (variable.Key, SideOf(variable.Key));
        int subproblem = _subproblemOf[key.Element];
        CommittedUnit unit = Units[subproblem];
        int offer = Array.FindIndex(unit.Offers, offer => offer.Reserve == key.Other && offer.Side == side);
        int place = side is null ? unit.PlaceOf(Figure.Power, t) : unit.PlaceOfOffer(offer, t);
        return new FigureTerm(subproblem, place, 1);
    }

    /// <summary>Where a period's supply, in the order of its costs, meets the load.</summary>
    public double MeritPrice(int t)
    {
        PeriodProgram period = Program.Periods[t];
        var supply = new List<Piece>();
        foreach (Variable variable in period.Variables)
        {
            supply.AddRange(variable.Key.Is(Families.Units.Output) ? period.PiecesOf(variable) : []);
        }

        double lacking = period.Load.Sum() - period.FixedInjections.Sum(injection => injection.Gain);
        return CostAt(supply, lacking - supply.Sum(piece => piece.Lower));
    }

    /// <summary>By subproblem and period, what other families charge for a MW, as for its water.</summary>
    private double[][] Surcharges()
    {
        double[][] surcharges = [.. Units.Select(_ => new double[Day.Periods])];
        foreach (PeriodProgram period in Program.Periods)
        {
            foreach (Variable variable in period.Variables)
            {
                if (variable.Key.Is(Families.Units.Output) && SubproblemOf(variable.Key.Element) is { } subproblem)
                {
                    double own = Families.Units.MeanCost(Program, period.Index, variable.Key.Element);
                    surcharges[subproblem][period.Index] = period.Pieces[variable.FirstPiece].Cost - own;
                }
            }
        }

        return surcharges;
    }

    /// <summary>Every piece at its dearer end, and what may yet join: all load shed, all ratings passed.</summary>
    private double MostCostOf(PeriodProgram period)
    {
        double shed = (Day.Case.DeficitCost ?? 0) * period.Load.Sum(Math.Abs);
        double overloads = 2 * period.FlowBox * Day.Case.Branches.Sum(branch => branch.OverloadCost ?? 0);
        double most = Day.HoursOf(period.Index) * (shed + overloads);
        foreach (Piece piece in period.Pieces)
        {
            most += Math.Max(0, Math.Max(piece.CostAt(piece.Lower), piece.CostAt(piece.Upper)));
        }

        return most;
    }

    private static Reserves.Side? SideOf(Key offer) => offer.Is(Reserves.Upward.Offer) ? Reserves.Upward
        : offer.Is(Reserves.Downward.Offer) ? Reserves.Downward
        : null;

    private static double CostAt(List<Piece> supply, double power)
    {
        static double Middle(Piece piece) => piece.Cost + (piece.Curvature * (piece.Lower + piece.Upper) / 2);
        double cost = 0;
        foreach (Piece piece in supply.OrderBy(Middle).TakeWhile(_ => power > 0))
        {
            (cost, power) = (Middle(piece), power - piece.Width);
        }

        return cost;
    }

    /// <summary>A mean would follow the few units that are there only for an emergency.</summary>
    private double MedianCost()
    {
        List<Piece> supply = [.. Units.Select(unit => (Unit: unit, Period: Array.IndexOf(unit.Max, unit.Size)))
            .Select(best => (Power: best.Unit.Max[best.Period], Cost: best.Unit.Cost[best.Period]))
            .Where(full => full.Cost.At(full.Power) > 0 && full.Power > 0)
            .Select(full => new Piece(0, full.Power, full.Cost.At(full.Power) / full.Power))];
        return CostAt(supply, supply.Sum(piece => piece.Width) / 2);
    }
}
