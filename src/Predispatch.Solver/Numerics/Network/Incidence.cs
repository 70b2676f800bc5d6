namespace Predispatch.Network;

/// <summary>The branches at each bus, whether in service or not.</summary>
internal sealed class Incidence
{
    private readonly int[] _start;
    private readonly int[] _branches;

    public Incidence(int buses, int[] from, int[] to)
    {
        (Buses, From, To) = (buses, from, to);
        _start = new int[buses + 2];
        _branches = new int[2 * from.Length];
        for (int branch = 0; branch < from.Length; branch++)
        {
            _start[from[branch] + 2]++;
            _start[to[branch] + 2]++;
        }

        for (int bus = 0; bus < buses; bus++)
        {
            _start[bus + 2] += _start[bus + 1];
        }

        for (int branch = 0; branch < from.Length; branch++)
        {
            _branches[_start[from[branch] + 1]++] = branch;
            _branches[_start[to[branch] + 1]++] = branch;
        }
    }

    public int Buses { get; }

    public int Branches => From.Length;

    public int[] From { get; }

    public int[] To { get; }

    public ReadOnlySpan<int> At(int bus) => _branches.AsSpan(_start[bus].._start[bus + 1]);

    public int Across(int branch, int bus) => From[branch] + To[branch] - bus;
}
