using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Planning;

/// <summary>
/// Applies causes to their case. A limit moves by the rounded figure of its message, since more room does no harm. A
/// target, a load or an inflow must be met exactly, so it moves by the exact one.
/// </summary>
internal sealed class CaseRepair
{
    /// <summary>Begins the note that each cause leaves in the case.</summary>
    public const string NoteLead = "Repaired: ";

    private readonly Day _day;
    private Case _case;
    private Grid? _grid;

    private CaseRepair(Case source) => (_day, _case) = (new Day(source), source);

    public static Case Apply(Case source, IReadOnlyList<Cause> causes)
    {
        var repair = new CaseRepair(source);

        // An emergency limit starts from the rating, so that is settled first.
        foreach (Cause cause in causes.OrderBy(cause => cause.Kind == CauseKind.Contingency))
        {
            repair._case = cause.Amounts.IsEmpty ? throw Refusal(cause) : repair.Relieve(cause);
        }

        return repair._case with { Notes = [.. source.Notes, .. causes.Select(cause => NoteLead + cause.Message)] };
    }

    private static PredispatchException Refusal(Cause cause, string why = "No change of one figure mends this") => new(
        "CannotRepair",
        $"{why}: {cause.Message} Change the case yourself, or pick the other causes with -Kind or -Element.");

    private static ImmutableArray<T> With<T>(ImmutableArray<T> all, Cause cause, Func<T, T> change) =>
        all.SetItem(cause.Row.Element, change(all[cause.Row.Element]));

    private Case Relieve(Cause cause)
    {
        var kind = RowKind.Of(cause.Row);
        var relief = new Relief(cause, _day.Periods);
        return kind == Balances.Balance ? Rebalance(cause)
            : kind.Owner == Owner.Unit ? _case with { Generators = With(_case.Generators, cause, relief.Unit) }
            : kind.Owner == Owner.Branch
                ? _case with { Branches = With(_case.Branches, cause, line => relief.Branch(line, _day)) }
            : cause.Kind switch
            {
                CauseKind.SumLimit => _case with { Limits = With(_case.Limits, cause, relief.Limit) },
                CauseKind.Reserve => _case with { Reserves = With(_case.Reserves, cause, relief.Reserve) },
                CauseKind.Storage => _case with { Storage = With(_case.Storage, cause, relief.Store) },
                CauseKind.Reservoir => _case with { Reservoirs = With(_case.Reservoirs, cause, relief.Lake) },
                CauseKind.Transfer => _case with { Transfers = With(_case.Transfers, cause, relief.Transfer) },
                _ => throw Refusal(cause),
            };
    }

    /// <summary>Takes load off an island, or adds it, at all its buses in proportion.</summary>
    private Case Rebalance(Cause cause)
    {
        if (_case.DeficitCost is not null && cause.Amounts[0] > 0)
        {
            throw Refusal(cause, "All load may be shed already, so only more supply mends this");
        }

        using var workers = new WorkerPool(1);
        Grid grid = _grid ??= new Grid(new Day(_day.Case with { Contingencies = null }), workers);
        var loads = new Dictionary<int, double[]>();
        foreach ((int t, double amount) in cause.Periods.Select(period => period - 1).Zip(cause.Amounts))
        {
            bool IsNamed(int root) => grid.Day.IslandName(grid.IslandAround(t, root)) == cause.Element;
            foreach (Entry share in Balances.Shares(grid, t, grid.Topologies[t].Tree.Roots.First(IsNamed)))
            {
                Bus bus = _case.Buses[share.Index];
                double[] load = loads.GetValueOrDefault(bus.Number) ?? (loads[bus.Number] = LoadOf(bus));
                load[t] -= amount * share.Value;
            }
        }

        var changed = loads.Select(bus => KeyValuePair.Create(bus.Key, Series.Compact(bus.Value)));
        return _case with { Load = _case.Load with { Buses = _case.Load.Buses.SetItems(changed) } };
    }

    private double[] LoadOf(Bus bus)
    {
        Series factors = _case.Load.Areas.GetValueOrDefault(bus.Area, _case.Load.Factors);
        Series load = _case.Load.Buses.GetValueOrDefault(bus.Number, factors * bus.Load);
        return [.. Enumerable.Range(0, _day.Periods).Select(t => load[t])];
    }
}
