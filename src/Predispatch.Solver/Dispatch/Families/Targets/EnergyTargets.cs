using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary><c>sum of h * p = target</c>. The row belongs to the last period.</summary>
internal sealed class EnergyTargets(DayProgram program, Units units) : Family(program)
{
    public static RowKind Target { get; } = new(nameof(Target), Owner.Unit, Dimension.Energy)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.Horizon,
        ReliefWeight = 1,
        Cause = miss => miss.Says(CauseKind.EnergyTarget, Clause(miss)),
    };

    private IEnumerable<(int Unit, double Energy)> Targets => Case.Generators.Index()
        .Where(unit => unit.Item.EnergyTarget is not null)
        .Select(unit => (unit.Index, unit.Item.EnergyTarget!.Value));

    public override void Write()
    {
        var terms = new (Handle Of, double Weight)[Day.Periods];
        foreach ((int unit, double energy) in Targets)
        {
            double sum = energy / Day.Hours, least = 0, range = 0;
            for (int t = 0; t < terms.Length; t++)
            {
                terms[t] = (units.Power[t][unit], Day.LengthOf(t));
                least += terms[t].Weight * terms[t].Of.Min;
                range += terms[t].Weight * terms[t].Of.Width;
            }

            double share = (sum - least) / range;
            Array.ForEach(terms, term => Program.Core.Guess(term.Of, term.Of.Min + (share * term.Of.Width)));
            if (!Program.Relaxation.Omits(Target))
            {
                Constraint constraint = Program.Constraint(Target, Target.For(unit), Day.Periods - 1, sum, sum);
                Program.Periods[^1].AddCouplingRow(constraint with { FirstDual = FirstDual(unit, share) }, terms);
            }
        }
    }

    /// <summary>A target may be out of its unit's reach, or the targets together out of the load's.</summary>
    public override void FindPlainCauses(PlainFindings plain)
    {
        // The least and the most MWh by which all injections can exceed the load, and the rounding in that.
        double least = 0, most = 0, rounding = 0;
        foreach ((int t, IslandRange[] islands) in Program.Islands.Index())
        {
            least += Day.HoursOf(t) * islands.Sum(island => island.Least);
            most += Day.HoursOf(t) * islands.Sum(island => island.Most);
            rounding += Day.HoursOf(t) * islands.Length * Tolerances.Power;
        }

        bool othersFit = least <= rounding && most >= -rounding;
        foreach ((int unit, double energy) in Targets)
        {
            var reach = new ReachableEnergy(Program, unit);
            (least, most) = (least + energy - reach.ByRange.Least, most + energy - reach.ByRange.Most);
            rounding += Tolerances.Energy;
            double change = reach.Nearest(energy) - energy;
            if (Math.Abs(change) > Tolerances.EnergyPerPower * Tolerances.Plain)
            {
                plain.Grant(new Shortfall(Target.For(unit), Day.Periods - 1, change / Day.Hours), isEquality: true);
                othersFit = false;
            }
        }

        double excess = least > rounding ? least : most < -rounding && Case.DeficitCost is null ? most : 0;
        if (othersFit && excess != 0)
        {
            plain.JointExcess[Target] = excess;
            plain.Causes.Add(new Cause
            {
                Kind = CauseKind.EnergyTarget,
                Element = "all targets",
                Periods = new PeriodList(Enumerable.Range(1, Day.Periods)).On(Case.Horizon),
                Amount = Math.Abs(excess),
                Unit = "MWh",
                Message = $"The {SumFact(excess)}.",
            });
        }
    }

    public override void SettleDuals(Snapshot point)
    {
        if (Targets.Any())
        {
            new FreeWaterValues(Program, point).Centre();
        }
    }

    private static string SumFact(double excess) => excess > 0
        ? $"targets add up to {Wording.Number(excess)} MWh more than the load can take"
        : $"targets add up to {Wording.Number(-excess)} MWh less than the load needs";

    private static string Clause(Miss miss)
    {
        double target = miss.Case.Generators[miss.Element].EnergyTarget!.Value;
        string possible = $"{Possible(miss, target + (miss.Worst.Amount * miss.Grid.Day.Hours))} MWh";
        double excess = miss.Plain.JointExcess.GetValueOrDefault(Target);
        return excess * miss.Worst.Amount < 0
            ? $"the {SumFact(excess)}: {miss.Pick("raise", "lower")} that of {miss.Owner} by {miss.Amount}, "
                + $"to {possible}"
            : $"{miss.Owner} {miss.Pick("must", "can")} make {possible}, "
                + $"{miss.Amount} {miss.Pick("over", "short of")} its target of {Wording.Number(target)} MWh";
    }

    /// <summary>Rounded towards the side that solves. Where every unit has a target, neither side does.</summary>
    private static string Possible(Miss miss, double energy) =>
        miss.Case.Generators.All(unit => unit.EnergyTarget is not null || unit.Min == unit.Max)
            ? FormattableString.Invariant($"{energy:0.####}")
            : Wording.Number(miss.IsOver ? Wording.Up(energy) : 0 - Wording.Up(-energy));

    /// <summary>The dual that leaves the unit indifferent at the first price.</summary>
    private double FirstDual(int unit, double share)
    {
        IEnumerable<Handle> outputs = units.Power.Select(period => period[unit]);
        Handle output = outputs.FirstOrDefault(power => !power.IsFixed, Handle.Fixed(0));
        if (output.IsFixed || !Program.Relaxation.CountsCosts)
        {
            return 0;
        }

        PeriodProgram period = Program.Periods[output.Period];
        Span<Piece> pieces = period.PiecesOf(period.Variables[output.Index]);
        Piece middle = pieces[pieces.Length / 2];
        double power = middle.Lower + (Math.Clamp(share, 0, 1) * middle.Width);
        return middle.Cost + (middle.Curvature * power) - Program.Core.Scale.Price;
    }
}
