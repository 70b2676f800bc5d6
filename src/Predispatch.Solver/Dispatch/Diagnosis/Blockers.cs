using Predispatch.Families;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Diagnosis;

/// <summary>
/// Finds the limits that hold a cause in place: those that the least relief leaves whole, but has a price on.
/// </summary>
internal sealed class Blockers(Case source, Snapshot point, IEnumerable<Shortfall> shortfalls)
{
    private const int MostNamed = 3;

    // Of relief saved for each MW, where the cheapest relief weighs 1.
    private const double LeastPrice = 0.05;

    private readonly HashSet<Key> _relieved = [.. shortfalls.Select(shortfall => shortfall.Row)];

    /// <summary>Phrases such as "FNS at its limit", the dearest first.</summary>
    public string[] Of(RowKind kind, Shortfall[] own)
    {
        IEnumerable<int> periods = kind.Coupling switch
        {
            _ when kind.Role == RowRole.Conservation => Enumerable.Range(0, own[^1].Period + 1),
            TimeCoupling.Horizon or TimeCoupling.AtEnd => Enumerable.Range(0, point.Periods.Length),
            TimeCoupling.Neighbours => own.SelectMany(part => new[] { Math.Max(0, part.Period - 1), part.Period }),
            _ => own.Select(part => part.Period),
        };

        // A mean or a total stands in its last period, but holds all of them.
        IEnumerable<RowState> rows = periods.Distinct().SelectMany(t => point.Periods[t].Rows)
            .Union(point.Periods.SelectMany(period => period.Rows).Where(row => row.Key.Is(SumLimits.Whole)));
        return
        [
            .. rows.Where(row => Math.Abs(row.Dual) > LeastPrice && !_relieved.Contains(row.Key))
                .GroupBy(row => Phrase(row.Key), row => Math.Abs(row.Dual))
                .OrderByDescending(limit => Math.Round(limit.Sum(), 3))
                .Select(limit => limit.Key).OfType<string>().Take(MostNamed),
        ];
    }

    private string? Phrase(Key row) => Kind.Of(row) switch
    {
        var kind when kind == FlowLimits.Flow => $"{source.Branches[row.Element]} at its limit",
        var kind when kind == FlowLimits.Contingency =>
            $"{source.Branches[row.Element]} at its limit after losing {source.Branches[row.Other]}",
        var kind when kind == SumLimits.Sum || kind == SumLimits.Whole => $"{source.Limits[row.Element]} at its limit",
        var kind when kind == SumLimits.Ramp => $"{source.Limits[row.Element]} on its ramp limit",
        var kind when kind == Reserves.Upward.Requirement || kind == Reserves.Downward.Requirement =>
            $"the reserve '{source.Reserves[row.Element]}' held",
        var kind when kind == Reservoirs.MinOutflow => $"{source.Reservoirs[row.Element]} at its minimum outflow",
        var kind when kind == Reservoirs.MaxOutflow => $"{source.Reservoirs[row.Element]} at its maximum outflow",
        var kind when kind == Reservoirs.MaxSpill => $"{source.Reservoirs[row.Element]} at its maximum spill",
        var kind when kind == Transfers.TransferLimit => $"{source.Transfers[row.Element]} at its limit",
        _ => null,
    };
}
