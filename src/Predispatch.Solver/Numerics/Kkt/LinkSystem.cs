using Predispatch.Formulation;
using Predispatch.Kernels;

namespace Predispatch.Newton;

/// <summary>
/// What is left once every period is eliminated: the link rows. Two sweeps walk in from the ends of the horizon and
/// meet in the middle, where the rows that span it are eliminated. The work grows in step with the horizon, and
/// the order is the same on any number of threads.
/// </summary>
internal sealed unsafe class LinkSystem
{
    private readonly PeriodBlock[] _blocks;
    private readonly DenseScratch[] _scratch;
    private readonly Damping _damping;
    private readonly LinkRow?[] _rows;
    private readonly Sweep[] _sweeps;
    private readonly int[] _ownPlaces;
    private readonly int _count;
    private readonly Front _middle;
    private readonly Team.Job _factor;
    private readonly Team.Job _forward;
    private readonly Team.Job _backward;

    public LinkSystem(PeriodBlock[] blocks, Damping damping, DenseScratch[] scratch, Team team, Arena arena)
    {
        (_blocks, _damping, _scratch) = (blocks, damping, scratch);
        int last = blocks.Length - 1, half = (blocks.Length + 1) / 2;
        LinkRow[] all = [.. blocks.SelectMany(block => block.Period.LinkRows)];
        _count = all.Length;
        var rows = new List<LinkRow?>();
        Dictionary<int, (int, int)> early = [], late = [];

        foreach (LinkRow[] bundle in Bundles(all.Where(row => row.Last < half), row => row.Last, row => row.First))
        {
            early[Place(bundle, rows)] = (bundle[0].First, bundle[0].Last);
        }

        int earlyPlaces = rows.Count;
        foreach (LinkRow[] bundle in Bundles(all.Where(row => row.First >= half), row => -row.First, row => -row.Last))
        {
            late[Place(bundle, rows)] = (last - bundle[0].Last, last - bundle[0].First);
        }

        _ownPlaces = [0, earlyPlaces, rows.Count];
        var spanning = new List<int>();
        foreach (LinkRow[] bundle in Bundles(all.Where(row => row.First < half && row.Last >= half), _ => 0, row => row.First))
        {
            spanning.Add(Place(bundle, rows));
            early[spanning[^1]] = (bundle[0].First, int.MaxValue);
            late[spanning[^1]] = (last - bundle.Max(row => row.Last), int.MaxValue);
        }

        _rows = [.. rows];
        _sweeps = [new Sweep(blocks[..half], early, _rows, arena), new Sweep([.. blocks[half..].Reverse()], late, _rows, arena)];
        _middle = new Front([.. spanning], spanning.Count, arena);
        _factor = team.Plan(2, (side, member) => _sweeps[side].Factor(_blocks, _damping, _scratch[member], team));
        _forward = team.Plan(2, Forward);
        _backward = team.Plan(2, Backward);
    }

    /// <summary>False once the program has gained a link row.</summary>
    public bool IsWhole => _blocks.Sum(block => block.Period.LinkRows.Count) == _count;

    public void Factor()
    {
        _factor.Run();
        Panel matrix = _sweeps[0].Remainder, other = _sweeps[1].Remainder;
        for (int j = 0; j < _middle.Size; j += Lane.Count)
        {
            Products.Add(matrix.At(0, j), other.At(0, j), j + Lane.Count);
        }

        _middle.Eliminate(matrix, _rows, _blocks, _damping, _scratch[0]);
    }

    /// <summary>From the rows' demands and the quantities' unpushed responses, finds the rows' responses and the quantities' pushes.</summary>
    public void Solve()
    {
        _forward.Run();
        double* early = (double*)_sweeps[0].Vector, late = (double*)_sweeps[1].Vector;
        for (int place = _ownPlaces[2]; place < _rows.Length; place++)
        {
            early[place] += late[place] + (_rows[place]?.Demand ?? 0);
        }

        _middle.Forward((Lanes*)early, _scratch[0]);
        _middle.Backward((Lanes*)early, _scratch[0]);
        for (int place = _ownPlaces[2]; place < _rows.Length; place++)
        {
            late[place] = early[place];
            _rows[place]?.Response = early[place];
        }

        _backward.Run();
    }

    /// <summary>Rows that end together, in eights, those that open first going first.</summary>
    private static IEnumerable<LinkRow[]> Bundles(IEnumerable<LinkRow> rows, Func<LinkRow, int> ends, Func<LinkRow, int> opens) =>
        rows.GroupBy(ends).OrderBy(group => group.Key).SelectMany(group => group.OrderBy(opens).Chunk(Lane.Count));

    private static int Place(LinkRow[] bundle, List<LinkRow?> rows)
    {
        for (int i = 0; i < Lane.Count; i++)
        {
            rows.Add(i < bundle.Length ? bundle[i] : null);
            rows[^1]?.Place = rows.Count - 1;
        }

        return (rows.Count / Lane.Count) - 1;
    }

    private void Forward(int side, int member)
    {
        double* demands = (double*)_sweeps[side].Vector;
        new Span<double>(demands + _ownPlaces[2], _rows.Length - _ownPlaces[2]).Clear();
        for (int place = _ownPlaces[side]; place < _ownPlaces[side + 1]; place++)
        {
            demands[place] = _rows[place]?.Demand ?? 0;
        }

        _sweeps[side].Forward(_scratch[member]);
    }

    private void Backward(int side, int member)
    {
        _sweeps[side].Backward(_scratch[member]);
        double* responses = (double*)_sweeps[side].Vector;
        for (int place = _ownPlaces[side]; place < _ownPlaces[side + 1]; place++)
        {
            _rows[place]?.Response = responses[place];
        }
    }
}
