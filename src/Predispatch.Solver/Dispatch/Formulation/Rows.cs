using Predispatch.Network;

namespace Predispatch.Formulation;

/// <summary>An equation <c>activity - slack = Target</c>. The slack's bounds are the row's; a plain equality has none.</summary>
internal abstract class Row(Key key, int period)
{
    public Key Key { get; } = key;

    /// <summary>The period that holds its slack.</summary>
    public int Period { get; } = period;

    public double Target { get; set; }

    /// <summary>The index of its slack among the period's quantities, or -1.</summary>
    public int Slack { get; set; } = -1;

    /// <summary>The rise in the hourly objective per unit more of its bound.</summary>
    public double Dual { get; set; }

    public double Activity { get; set; }

    /// <summary>What the activity lacks.</summary>
    public double Residual { get; set; }

    /// <summary>The right-hand side of one pass of the linear solver, and its answer; <see cref="DualStep"/> sums the passes.</summary>
    public double Demand { get; set; }

    public double Response { get; set; }

    public double DualStep { get; set; }
}

/// <summary>A row that reaches every injection of its period through the network: an island's balance, or a weighted sum of flows and quantities.</summary>
internal sealed class NetworkRow(Key key, int period, Entry[] flows, Entry[] terms) : Row(key, period)
{
    /// <summary>Branches and weights.</summary>
    public Entry[] Flows { get; } = flows;

    /// <summary>Quantities of the period and weights.</summary>
    public Entry[] Terms { get; } = terms;

    /// <summary>MW by which a watched flow is past its limit; negative within it.</summary>
    public double Excess => Math.Max(Activity - Max, Min - Activity);

    public double Min { get; init; }

    public double Max { get; init; }

    public bool IsBalance => Key.Part == Part.Balance;

    /// <summary>Puts a row's dual where the network turns it into prices: on its island's root, or on its branches.</summary>
    public static void AddDual(Key key, Entry[] flows, double dual, NetworkScratch scratch, int lane)
    {
        if (key.Part == Part.Balance)
        {
            Kernels.Lane.At(scratch.Buses, key.Element, lane) = dual;
        }

        foreach (Entry flow in flows)
        {
            Kernels.Lane.At(scratch.Weight, flow.Index, lane) += flow.Value * dual;
        }
    }
}

internal readonly record struct LinkTerm(int Period, int Quantity, double Weight);

/// <summary>A sparse row over quantities of any periods: a ramp, a target, a water balance.</summary>
internal sealed class LinkRow(Key key, int period, LinkTerm[] terms) : Row(key, period)
{
    private readonly (int First, int Last) _span = SpanOf(terms, period);

    public LinkTerm[] Terms { get; } = terms;

    /// <summary>Its place among all link rows, in the order of elimination.</summary>
    public int Place { get; set; }

    /// <summary>The first period that it touches.</summary>
    public int First => _span.First;

    public int Last => _span.Last;

    private static (int, int) SpanOf(LinkTerm[] terms, int period)
    {
        (int first, int last) = terms.Length == 0 ? (period, period) : (int.MaxValue, 0);
        foreach (LinkTerm term in terms)
        {
            (first, last) = (Math.Min(first, term.Period), Math.Max(last, term.Period));
        }

        return (first, last);
    }
}

/// <summary>A link row as one period sees it.</summary>
internal readonly record struct Port(int Quantity, LinkRow Row, double Weight);
