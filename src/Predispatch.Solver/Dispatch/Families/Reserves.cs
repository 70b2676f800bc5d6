using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary><c>sum of offers &gt;= required</c>, each way. A unit offers the room it can ramp through.</summary>
internal sealed class Reserves(DayProgram program, Units units) : Family(program)
{
    public static Side Upward { get; } = new("Reserve", "", 1);

    public static Side Downward { get; } = new("DownReserve", "downward ", -1);

    /// <summary><c>output + offer - output before &lt;= ramp</c>.</summary>
    public static DayKind SharedRamp { get; } = new SpanningKind(nameof(SharedRamp), Owner.Unit, Dimension.Power);

    public override void Write()
    {
        int[][] listed = [.. Case.Reserves.Select(reserve => Day.UnitsOf(reserve.Generators))];
        Program.Core.EachPeriod(period =>
        {
            for (int i = 0; i < listed.Length; i++)
            {
                int[] running = Array.FindAll(listed[i], unit => Day.Service[period.Index].Units[unit]);
                Require(period, i, Upward, running);
                Require(period, i, Downward, running);
            }
        });
    }

    private void Require(PeriodProgram period, int i, Side side, int[] running)
    {
        (int t, Reserve reserve, RowKind kind) = (period.Index, Case.Reserves[i], side.Requirement);
        double required = side.RequiredOf(reserve)[t];
        double? price = reserve.Penalty * Day.HoursOf(t);
        Constraint row = Program.Constraint(kind, kind.For(i), t, required, double.PositiveInfinity, price);
        if (required > 0 && row.Binds)
        {
            period.AddCouplingRow(row, [.. running.SelectMany(unit => OfferOf(period, unit, i, side))]);
        }
    }

    /// <summary>It takes a variable only where either of its limits may be the lower.</summary>
    private (Handle, double)[] OfferOf(PeriodProgram period, int unit, int i, Side side)
    {
        (int t, Reserve reserve, Generator generator) = (period.Index, Case.Reserves[i], Case.Generators[unit]);
        (Handle power, bool sharesRamp) = (units.Power[t][unit], side.IsUp && reserve.SharesRamp);
        if (generator.IsUndecided)
        {
            // The search finds its offer together with its output.
            return [(period.AddVariable(side.Offer.For(unit, i), Injection.None, new Piece(0, power.Max)), 1)];
        }

        // The room is the edge, less the output, as seen from this side.
        double edge = side.IsUp ? Day.Ceiling(t, unit) : -Day.UnitRange(t, unit).Min;
        double leastRoom = edge - (side.IsUp ? power.Max : -power.Min), mostRoom = leastRoom + power.Width;
        double ramp = (side.IsUp ? generator.RampUp : generator.RampDown)[t];

        // Twice the requirement is as good as no limit, and keeps every bound finite.
        double ample = 2 * side.RequiredOf(reserve)[t];
        double cap = sharesRamp ? ample : Math.Min(ample, ramp * Day.ReserveHours(t, reserve));
        bool hasStep = sharesRamp && Day.Ramps(t, unit) && double.IsFinite(ramp);

        // A revision narrows the outputs, but its rows count on the offer that they had.
        bool needsVariable = hasStep || period.Revision?.PiecesOf(side.Offer.For(unit, i)) is not null;
        if (!needsVariable && (leastRoom >= cap || mostRoom <= cap))
        {
            return leastRoom >= cap ? [(Handle.Fixed(cap), 1)] : [(Handle.Fixed(edge), 1), (power, -side.Sign)];
        }

        // A relaxation may let an output past its ramp or edge limit. The floor lies lower still, to take no price.
        Handle before = !hasStep ? power : t == 0 ? Handle.Fixed(generator.Initial!.Value) : units.Power[t - 1][unit];
        double step = hasStep ? ramp * Day.HoursOf(t) : double.PositiveInfinity;
        double least = Math.Min(Math.Min(0, leastRoom), step + before.Min - power.Max) - 1;
        Handle offer = period.AddVariable(side.Offer.For(unit, i), Injection.None, new Piece(least, cap));
        var room = new Constraint(side.Room.For(unit, i), double.NegativeInfinity, edge);
        period.AddCouplingRow(room, (power, side.Sign), (offer, 1));
        if (hasStep && !Program.Relaxation.Omits(SharedRamp))
        {
            var shared = new Constraint(SharedRamp.For(unit, i), double.NegativeInfinity, step);
            period.AddCouplingRow(shared, (power, 1), (before, -1), (offer, 1));
        }

        return [(offer, 1)];
    }

    /// <summary>The kinds of one direction. A key of a unit has the reserve as its other number.</summary>
    internal sealed class Side(string name, string adjective, int sign)
    {
        public int Sign => sign;

        public bool IsUp => sign > 0;

        public RowKind Requirement { get; } = new(name, Owner.In(source => source.Reserves), Dimension.Power)
        {
            Role = RowRole.Requirement,
            Coupling = TimeCoupling.None,
            ReliefWeight = 1,
            Cause = miss => miss.Says(
                CauseKind.Reserve, $"the {adjective}reserve '{miss.Owner}' falls {miss.Amount} short {miss.During}"),
        };

        public DayKind Offer { get; } = new($"{name}Offer", Owner.Unit, Dimension.Power);

        /// <summary>Output and offer together stay within the unit's range.</summary>
        public DayKind Room { get; } = new($"{name}Room", Owner.Unit, Dimension.Power);

        public Series RequiredOf(Reserve reserve) => IsUp ? reserve.Up : reserve.Down;
    }
}
