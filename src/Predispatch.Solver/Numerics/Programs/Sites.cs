using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Programs;

/// <summary>The places where power enters the network: first the buses, then groups of them.</summary>
internal sealed class Sites(int buses)
{
    private readonly List<Entry[]> _spread = [];

    public int Count => buses + _spread.Count;

    public int Add(params Entry[] shares)
    {
        _spread.Add(shares);
        return Count - 1;
    }

    /// <summary>The buses of a site with their shares.</summary>
    /// <param name="room">Holds the answer for a plain bus.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Entry> Buses(int site, ref Entry room)
    {
        room = new Entry(site, 1);
        return site < 0 ? [] : site < buses ? new ReadOnlySpan<Entry>(ref room) : _spread[site - buses];
    }

    /// <summary>The net share of a site that lies in an island, or in any.</summary>
    [MethodImpl(Lane.Hot)]
    public double ShareIn(int site, int[]? islandOf = null, int island = 0)
    {
        double share = 0;
        Entry room = default;
        foreach (Entry part in Buses(site, ref room))
        {
            share += islandOf is null || islandOf[part.Index] == island ? part.Value : 0;
        }

        return share;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Inject(int site, double amount, Span<Lanes> injections, int lane)
    {
        Entry room = default;
        foreach (Entry part in Buses(site, ref room))
        {
            Lane.At(injections, part.Index, lane) += amount * part.Value;
        }
    }

    /// <summary>The transpose of <see cref="Inject"/>: a site's value, from its buses'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueAt(int site, Span<Lanes> values, int lane)
    {
        double sum = 0;
        Entry room = default;
        foreach (Entry part in Buses(site, ref room))
        {
            sum += Lane.At(values, part.Index, lane) * part.Value;
        }

        return sum;
    }
}
