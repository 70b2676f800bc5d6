using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary><c>sum of offers &gt;= required</c>. A unit offers its headroom, as far as it can ramp in time.</summary>
internal sealed class Reserves(DayProgram program, Units units) : Family(program)
{
    public static RowKind Requirement { get; } = new("Reserve", Owner.In(source => source.Reserves), Dimension.Power)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.None,
        ReliefWeight = 1,
        Cause = miss => miss.Says(
            CauseKind.Reserve, $"the reserve '{miss.Owner}' falls {miss.Amount} short in {miss.When}"),
    };

    /// <summary>The key's other number is the reserve, here and in <see cref="Headroom"/>.</summary>
    public static DayKind Offer { get; } = new(nameof(Offer), Owner.Unit, Dimension.Power);

    /// <summary><c>output + offer &lt;= max</c>.</summary>
    public static DayKind Headroom { get; } = new(nameof(Headroom), Owner.Unit, Dimension.Power);

    public override void Write()
    {
        int[][] listed = [.. Case.Reserves.Select(reserve => Day.UnitsOf(reserve.Generators))];
        Program.Core.EachPeriod(period =>
        {
            int t = period.Index;
            foreach ((int i, Reserve reserve) in Case.Reserves.Index().Where(each => each.Item.Up[t] > 0))
            {
                IEnumerable<int> running = listed[i].Where(unit => Day.Service[t].Units[unit]);
                (Handle, double)[] offers = [.. running.SelectMany(unit => OfferOf(period, unit, i))];
                Program.AddRow(Requirement, i, t, reserve.Up[t], double.PositiveInfinity, offers);
            }
        });
    }

    /// <summary>It takes a variable only where either of its two limits may be the lower.</summary>
    private (Handle, double)[] OfferOf(PeriodProgram period, int unit, int i)
    {
        (int t, Reserve reserve) = (period.Index, Case.Reserves[i]);
        Handle power = units.Power[t][unit];
        double max = Day.UnitRange(t, unit).Max;

        // Twice the requirement is as good as no limit, and keeps every bound finite.
        double cap = Math.Min(Day.DeliverableReserve(t, unit, reserve), 2 * reserve.Up[t]);
        if (max - power.Max >= cap)
        {
            return [(Handle.Fixed(cap), 1)];
        }

        if (max - power.Min <= cap)
        {
            return [(Handle.Fixed(max), 1), (power, -1)];
        }

        Handle offer = period.AddVariable(Offer.For(unit, i), Injection.None, new Piece(0, cap));
        var headroom = new Constraint(Headroom.For(unit, i), double.NegativeInfinity, max);
        period.AddCouplingRow(headroom, (power, 1), (offer, 1));
        return [(offer, 1)];
    }
}
