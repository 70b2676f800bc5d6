using Predispatch.Days;
using Predispatch.Formulation;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Families;

/// <summary>
/// Bounds on a weighted sum of flows, outputs and water. A sum with ramps, a mean or a total is a variable of its own,
/// so that only sparse rows reach across periods.
/// </summary>
internal sealed class SumLimits(DayProgram program, Units units, DcLinks links, Reservoirs reservoirs) : Family(program)
{
    private static readonly Owner Limit = Owner.In(source => source.Limits);
    private static readonly Dimension OwnUnit = Dimension.Power with { SymbolOf = (owner, i) => owner.Limits[i].Unit };
    private static readonly Dimension PerHour = new("MW/h", (day, t, _) => 1 / day.HoursOf(t))
    {
        SymbolOf = (source, i) => source.Limits[i].Unit == "MW" ? "MW/h" : $"{source.Limits[i].Unit} per hour",
    };

    private static readonly Dimension OverTime = Dimension.Energy with
    {
        PerProgramUnit = (day, _, i) => day.Hours / new Aggregate(day, day.Case.Limits[i]).Hours,
        SymbolOf = (source, i) => source.Limits[i].BoundUnit,
    };

    private LazySums? _lazy;

    public static RowKind Sum { get; } = new("SumLimit", Limit, OwnUnit)
    {
        Role = RowRole.Transmission,
        Coupling = TimeCoupling.None,
        ReliefWeight = 3,
        Cause = miss => Beyond(miss, "the sum"),
    };

    /// <summary>A mean or a total. The row is the total, and belongs to the last of its periods.</summary>
    public static RowKind Whole { get; } = new("SumOverTime", Limit, OverTime)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.Horizon,
        PeriodsOf = (day, i) => day.Case.Limits[i].BoundedPeriods(day.Periods),
        ReliefWeight = 3,
        Cause = miss => Beyond(miss, $"the {miss.Case.Limits[miss.Element].Over}".ToLowerInvariant()),
    };

    public static RowKind Ramp { get; } = new("SumRamp", Limit, PerHour)
    {
        Role = RowRole.Requirement,
        Coupling = TimeCoupling.Neighbours,
        ReliefWeight = 3,
        Cause = miss => miss.Says(
            CauseKind.SumLimit,
            $"the sum '{miss.Owner}' must {miss.Pick("rise", "fall")} {miss.Amount} faster than its ramp "
                + $"into {miss.When}"),
    };

    public static DayKind Value { get; } = new("SumValue", Limit, OwnUnit);

    /// <summary><c>terms - value = 0</c>.</summary>
    public static DayKind Definition { get; } = new("SumDefinition", Limit, OwnUnit);

    /// <summary>The kind of the row that holds a limit's terms.</summary>
    public static DayKind RowOfTerms(SumLimit limit) => limit.TiesPeriods ? Definition : Sum;

    public override void Write()
    {
        WeightedSum[] sums = [.. Case.Limits.Select(limit => new WeightedSum(Day, limit))];
        if (sums.Count(sum => sum.Branches.Count > 0) > Program.Settings.FewSums)
        {
            Program.Core.LazyRows.Add(_lazy = new LazySums(Program.Core, Program.Settings));
        }

        Handle[][] values = Each(sums.Length, (period, i) => Add(period, i, sums[i]));
        foreach ((int i, SumLimit limit) in Case.Limits.Index())
        {
            for (int t = limit.Initial is null ? 1 : 0; t < Day.Periods && limit.HasRamps; t++)
            {
                double up = limit.RampUp[t] * Day.HoursOf(t), down = limit.RampDown[t] * Day.HoursOf(t);
                Handle before = t == 0 ? Handle.Fixed(limit.Initial!.Value) : values[t - 1][i];
                if (!Program.Relaxation.Omits(Ramp))
                {
                    Constraint step = Program.Constraint(Ramp, Ramp.For(i), t, -down, up, limit.RampPenalty);
                    Program.Periods[t].AddCouplingRow(step, (values[t][i], 1), (before, -1));
                }
            }

            if (Aggregate.Of(Day, limit) is { } whole && !Program.Relaxation.Omits(Whole))
            {
                (double scale, double? price) = (whole.Hours / Day.Hours, limit.Penalty * Day.Hours);
                (double min, double max) = (scale * whole.Min, scale * whole.Max);
                Constraint row = Program.Constraint(Whole, Whole.For(i), whole.Last, min, max, price);
                (Handle, double)[] terms = [.. whole.Periods.Select(t => (values[t][i], Day.LengthOf(t)))];
                Program.Periods[whole.Last].AddCouplingRow(row, terms);
            }
        }
    }

    private static (CauseKind, string) Beyond(Miss miss, string what) => miss.Says(
        CauseKind.SumLimit,
        $"{what} '{miss.Owner}' must go {miss.Amount} {miss.Pick("over its maximum", "under its minimum")} "
            + $"{miss.During}");

    /// <summary>Without flows, a row is sparse, and leaves the network free to be factored in bus angles.</summary>
    private void AddRow(PeriodProgram period, Constraint row, Entry[] flows, params (Handle, double)[] terms)
    {
        if (flows.Length == 0)
        {
            period.AddCouplingRow(row, terms);
        }
        else if (row.Binds && _lazy?.TryDefer(period, row, flows, terms) != true)
        {
            period.AddNetworkRow(row, Row.None, flows, terms);
        }
    }

    /// <returns>The variable for the sum, if it needs one.</returns>
    private Handle Add(PeriodProgram period, int i, WeightedSum sum)
    {
        (int t, SumLimit limit) = (period.Index, Case.Limits[i]);
        var closed = sum.Branches.Where(term => Grid.Topologies[t].Conducts(term.Index));
        Entry[] flows = [.. closed.Select(term => new Entry(term.Index, term.Weight))];
        (Handle Of, double)[] terms = TermsOf(t, sum);

        // Water and sums have such wide ranges that their theta would drown the other terms in rounding.
        Array.ForEach(terms, term => period.MakeFirm(term.Of));
        Handle value = Handle.Fixed(0);
        if (limit.HasRamps || (limit.TiesPeriods && (double.IsFinite(limit.Min[t]) || double.IsFinite(limit.Max[t]))))
        {
            value = AddValue(period, i, flows, new TermSum(terms));
            AddRow(period, new Constraint(Definition.For(i), 0, 0), flows, [.. terms, (value, -1)]);
            (flows, terms) = ([], [(value, 1)]);
        }

        if (limit.Over == Aggregation.Each)
        {
            double? price = limit.Penalty * Day.HoursOf(t);
            AddRow(period, Program.Constraint(Sum, Sum.For(i), t, limit.Min[t], limit.Max[t], price), flows, terms);
        }

        return value;
    }

    private (Handle, double)[] TermsOf(int t, WeightedSum sum) =>
    [
        .. sum.Units.Select(term => (units.Power[t][term.Index], term.Weight)),
        .. sum.Links.Select(term => (links.Forward[t][term.Index], term.Weight)),
        .. sum.Links.Select(term => (links.Backward[t][term.Index], -term.Weight)),
        .. sum.Spills.Select(term => reservoirs.SpillTerm(t, term.Index, term.Weight)),
        .. sum.Volumes.SelectMany(term => reservoirs.VolumeTerms(t, term.Index, term.Weight)),
    ];

    /// <summary>Its bounds lie beyond all that its terms can reach.</summary>
    private Handle AddValue(PeriodProgram period, int i, Entry[] flows, TermSum terms)
    {
        double ofFlows = period.FlowBox * flows.Sum(flow => Math.Abs(flow.Value));
        double margin = ofFlows + terms.Most - terms.Least + 1;
        (double least, double most) = (terms.Fixed + terms.Least - margin, terms.Fixed + terms.Most + margin);
        Piece range = Piece.Boxed(double.NegativeInfinity, double.PositiveInfinity, least, most);
        Handle value = period.AddVariable(Value.For(i), Injection.None, range with { IsFirm = true });
        Program.Core.Guess(value, Case.Limits[i].Initial ?? terms.Fixed + Math.Clamp(0, terms.Least, terms.Most));
        return value;
    }
}
