using Predispatch.Days;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Formulation;

/// <summary>The sizes that the method's constants are relative to.</summary>
/// <param name="Power">A typical unit's range, in MW.</param>
/// <param name="Price">A typical marginal cost.</param>
internal readonly record struct Scale(double Power, double Price)
{
    /// <summary>The MW from a bound at which a distance and its dual are equally large, in this scale, when their product is <paramref name="mu"/>.</summary>
    public double Distance(double mu) => Math.Sqrt(mu * Power / Price);
}

/// <summary>
/// A day as the method sees it: boxed quantities, dense rows within each period, and sparse rows that link periods.
/// Flows are no variables; they follow from injections. The objective is per hour, so that duals are per MWh.
/// </summary>
internal sealed class DayProgram : IDisposable
{
    /// <summary>MW by which a row that nothing can move may be missed.</summary>
    public const double Rounding = 1e-5;

    // Bounds closer than this leave the method no room, and count as equal.
    private const double Narrow = 1e-8;

    private readonly List<Entry[]> _sites = [];
    private readonly Team _team;
    private readonly Shelves<Quantity> _quantities;
    private readonly Shelves<Piece> _pieces;

    public DayProgram(Grid grid, Stance stance, Team team)
    {
        (Grid, Stance, _team) = (grid, stance, team);
        Case source = grid.Day.Case;

        // Room for outputs, ramps and the usual number of watched limits.
        int capacity = 32 + (source.Generators.Length / 8) + source.Generators.Sum(unit => !unit.InService ? 0 : double.IsFinite(Math.Min(unit.RampUp.Lowest, unit.RampDown.Lowest)) ? 2 : 1);
        int segments = source.Generators.Sum(unit => Math.Max(0, unit.Cost.Points.Length - 2));
        (_quantities, _pieces) = (new Shelves<Quantity>(Day.Periods, capacity), new Shelves<Piece>(Day.Periods, capacity + segments));
        Periods = [.. Enumerable.Range(0, Day.Periods).Select(t => new PeriodProgram(t, capacity, _quantities[t], _pieces[t]))];
    }

    public Grid Grid { get; }

    public Day Day => Grid.Day;

    public Stance Stance { get; }

    public PeriodProgram[] Periods { get; }

    public Scale Scale { get; set; } = new(1, 1);

    public double LossWeight => Stance.CountsCosts ? Day.Case.LossWeight : 0;

    public bool IsCurved => LossWeight > 0 || Array.Exists(Periods, period => period.IsCurved);

    /// <summary>Null where all load must be served.</summary>
    public double? DeficitCost => Day.Case.DeficitCost * (Stance.CountsCosts ? 1 : 0);

    /// <summary>Hands the periods' memory to the next program. Snapshots stay valid.</summary>
    public void Dispose()
    {
        _quantities.Dispose();
        _pieces.Dispose();
    }

    /// <summary>Side by side, for work that changes only its own period.</summary>
    public void EachPeriod(Action<PeriodProgram> work) => _team.Run(Periods.Length, t => work(Periods[t]));

    /// <summary>The even periods and then the odd ones, for work that changes the period before too.</summary>
    public void EachPeriodApart(Action<PeriodProgram> work)
    {
        _team.Run((Periods.Length + 1) / 2, i => work(Periods[2 * i]));
        _team.Run(Periods.Length / 2, i => work(Periods[(2 * i) + 1]));
    }

    /// <summary>A site that spreads an injection over several buses. A site below the bus count is that bus.</summary>
    public int AddSite(params Entry[] buses)
    {
        _sites.Add(buses);
        return Grid.Graph.Buses + _sites.Count - 1;
    }

    public void Inject(int site, double amount, Span<Lanes> buses, int lane)
    {
        if (site < buses.Length)
        {
            Lane.At(buses, site, lane) += amount;
            return;
        }

        foreach (Entry part in _sites[site - buses.Length])
        {
            Lane.At(buses, part.Index, lane) += amount * part.Value;
        }
    }

    /// <summary>The transpose of <see cref="Inject"/>: a site's value, from its buses'.</summary>
    public Lanes ValueAt(int site, ReadOnlySpan<Lanes> buses)
    {
        if (site < buses.Length)
        {
            return buses[site];
        }

        Lanes sum = default;
        foreach (Entry part in _sites[site - buses.Length])
        {
            sum += buses[part.Index] * part.Value;
        }

        return sum;
    }

    /// <summary>The buses of a site with their shares.</summary>
    public Entry[] BusesOf(int site) => site < Grid.Graph.Buses ? [new Entry(site, 1)] : _sites[site - Grid.Graph.Buses];

    /// <summary>The net share of a site that lies in an island.</summary>
    public double ShareIn(int site, int island, int t)
    {
        int[] islands = Grid.Topologies[t].Tree.Island;
        double share = 0;
        foreach (Entry part in site < islands.Length ? [new Entry(site, 1)] : (ReadOnlySpan<Entry>)_sites[site - islands.Length])
        {
            share += islands[part.Index] == island ? part.Value : 0;
        }

        return share;
    }

    /// <summary>Adds the sum of some pieces. Only the first may be too narrow to move, and only if it is alone.</summary>
    public Handle Add(int t, Key key, Injection injection, params ReadOnlySpan<Piece> pieces)
    {
        PeriodProgram period = Periods[t];
        if (pieces.Length == 1 && pieces[0].Width < Narrow)
        {
            double value = pieces[0].Lower;
            period.FixedCost += value * (pieces[0].Cost + (pieces[0].Curvature * value / 2));
            if (injection.Site >= 0 && value != 0)
            {
                period.FixedInjections.Add(injection with { Gain = injection.Gain * value });
            }

            return Handle.Fixed(value);
        }

        return period.HandleOf(period.Add(key, injection, pieces));
    }

    /// <summary>Tells the method where to start a quantity.</summary>
    public void Guess(Handle handle, double value)
    {
        if (!handle.IsFixed)
        {
            Periods[handle.Period].Quantities[handle.Index].Value = value;
        }
    }

    /// <summary>Requires <c>min &lt;= sum of the terms &lt;= max</c>, unless the quantities' own bounds already do.</summary>
    /// <returns>Null if they do.</returns>
    public LinkRow? AddLinkRow(int t, Key key, double min, double max, params ReadOnlySpan<(Handle Of, double Weight)> terms)
    {
        double fixedPart = 0, least = 0, most = 0;
        int moving = 0;
        foreach ((Handle of, double weight) in terms)
        {
            fixedPart += of.IsFixed ? weight * of.Min : 0;
            moving += of.IsFixed ? 0 : 1;
            least += Math.Min(weight * of.Min, weight * of.Max);
            most += Math.Max(weight * of.Min, weight * of.Max);
        }

        double allowance = moving == 0 ? Rounding : 0;
        if (least >= min - allowance && most <= max + allowance)
        {
            return null;
        }

        var kept = new LinkTerm[moving];
        var count = 0;
        foreach ((Handle of, double weight) in terms)
        {
            if (!of.IsFixed)
            {
                kept[count++] = new LinkTerm(of.Period, of.Index, weight);
            }
        }

        var row = new LinkRow(key, t, kept);
        Bound(row, min - fixedPart, max - fixedPart, least - fixedPart, most - fixedPart);
        Periods[t].LinkRows.Add(row);
        foreach (LinkTerm term in kept)
        {
            Periods[term.Period].Ports.Add(new Port(term.Quantity, row, term.Weight));
            Periods[term.Period].Quantities[term.Quantity].IsLinked = true;
        }

        return row;
    }

    /// <summary>Requires <c>min &lt;= weighted flows + terms &lt;= max</c> within one period.</summary>
    public NetworkRow AddNetworkRow(int t, Key key, double min, double max, Entry[] flows, params ReadOnlySpan<(Handle Of, double Weight)> terms)
    {
        double fixedPart = 0, weights = flows.Sum(flow => Math.Abs(flow.Value));
        var kept = new List<Entry>(terms.Length);
        foreach ((Handle of, double weight) in terms)
        {
            fixedPart += of.IsFixed ? weight * of.Min : 0;
            weights += Math.Abs(weight);
            if (!of.IsFixed)
            {
                kept.Add(new Entry(of.Index, weight));
            }
        }

        var row = new NetworkRow(key, t, flows, [.. kept]) { Min = min - fixedPart, Max = max - fixedPart };
        double reach = Math.Max(1, weights) * Periods[t].Reach;
        Bound(row, row.Min, row.Max, -reach, reach);
        Periods[t].NetworkRows.Add(row);
        return row;
    }

    /// <summary>Gives a row its slack: the room between its bounds, and any relief that the stance sells beyond them.</summary>
    private void Bound(Row row, double min, double max, double least, double most)
    {
        // Every piece needs two bounds. One that the activity cannot reach is moved to where it does no harm.
        double span = Math.Max(most, double.IsFinite(min) ? min : most) - Math.Min(least, double.IsFinite(max) ? max : least) + 1;
        (min, max) = (Math.Max(min, Math.Min(least, max) - span), Math.Min(max, Math.Max(most, min) + span));

        Span<Piece> pieces = stackalloc Piece[3];
        int count = 0;
        if (max - min < Narrow)
        {
            row.Target = (min + max) / 2;
        }
        else
        {
            pieces[count++] = new Piece(min, max);
        }

        if (Stance.Relief(row, this) is (double price, double amount))
        {
            pieces[count++] = new Piece(0, Math.Min(amount, 2 * span), price);
            pieces[count++] = new Piece(-Math.Min(amount, 2 * span), 0, -price);
        }

        PeriodProgram period = Periods[row.Period];
        row.Slack = count == 0 ? -1 : period.Add(row.Key, Injection.None, pieces[..count]);
        period.Rows.Add(row);
    }
}
