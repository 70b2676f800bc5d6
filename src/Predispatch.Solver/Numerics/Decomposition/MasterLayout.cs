using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Decomposition;

/// <summary>A subproblem's figure in a row, with that row's place in the subproblem's block.</summary>
internal readonly record struct PlacedTerm(int Row, int Place, int Figure, double Weight);

/// <summary>The same for a plain variable or a slack.</summary>
internal readonly record struct PlacedEntry(int Row, int Place, double Weight);

/// <summary>Rows that are eliminated together, with the subproblems and variables that only they tie.</summary>
/// <param name="Rows">Its own, then those of the border that it touches. Both are padded with -1.</param>
internal sealed record Block(int[] Rows, int Pivots, int[] Subproblems, int[] Variables);

/// <summary>
/// Arranges the master's rows as independent blocks, such as a cascade or a plant, and a border that ties them.
/// The variables are the plain ones, and then a slack for each row.
/// </summary>
internal sealed class MasterLayout
{
    private const int Border = -1;

    private readonly int _subproblems;

    /// <param name="mostRows">Of one block. A row that would make it larger joins the border.</param>
    public MasterLayout(MasterRow[] rows, int subproblems, IReadOnlyList<Piece[]> plain, int mostRows)
    {
        (Rows, _subproblems) = (rows, subproblems);
        Pieces = [.. plain, .. rows.Select(row => row.Slack)];
        (Terms, Entries) = (new PlacedTerm[subproblems][], new PlacedEntry[Pieces.Length][]);
        Transpose(plain.Count);
        (int[] blockOfRow, int[] blockOfOwner) = Partition(plain.Count, mostRows);
        ILookup<int, int> own = Enumerable.Range(0, rows.Length).ToLookup(row => blockOfRow[row]);
        ILookup<int, int> owners = Enumerable.Range(0, blockOfOwner.Length).ToLookup(owner => blockOfOwner[owner]);
        int[] place = new int[rows.Length];
        IEnumerable<int> blocks = own.Select(block => block.Key).Where(block => block != Border).Append(Border);
        Blocks = [.. blocks.Select(block => Arrange([.. own[block]], [.. owners[block]], place))];
    }

    public MasterRow[] Rows { get; }

    /// <summary>By variable.</summary>
    public Piece[][] Pieces { get; }

    /// <summary>By subproblem.</summary>
    public PlacedTerm[][] Terms { get; }

    /// <summary>By variable.</summary>
    public PlacedEntry[][] Entries { get; }

    /// <summary>The border is the last.</summary>
    public Block[] Blocks { get; }

    /// <summary>The multiplications of one factorisation, whatever the columns.</summary>
    public double Work => Entries.Sum(entries => 4.0 * entries.Length * entries.Length)
        + Blocks.Sum(block => (Math.Pow(block.Rows.Length, 3) - Math.Pow(block.Rows.Length - block.Pivots, 3)) / 6);

    /// <summary><c>A'y</c> for one subproblem's figures.</summary>
    [MethodImpl(Lane.Hot)]
    public void FindPrices(int subproblem, double[] y, Span<double> prices)
    {
        prices.Clear();
        foreach (PlacedTerm term in Terms[subproblem])
        {
            prices[term.Figure] += term.Weight * y[term.Row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PriceOf(int variable, double[] y)
    {
        double price = 0;
        foreach (PlacedEntry entry in Entries[variable])
        {
            price += entry.Weight * y[entry.Row];
        }

        return price;
    }

    private static int[] Padded(int[] rows) => [.. rows, .. Enumerable.Repeat(-1, -rows.Length & (Lane.Count - 1))];

    [MethodImpl(Lane.Hot)]
    private void Transpose(int plain)
    {
        int[] terms = new int[Terms.Length], entries = new int[Entries.Length];
        for (int row = 0; row < Rows.Length; row++)
        {
            Array.ForEach(Rows[row].Figures, term => terms[term.Subproblem]++);
            Array.ForEach(Rows[row].Plain, entry => entries[entry.Index]++);
            entries[plain + row] = 1;
        }

        for (int subproblem = 0; subproblem < terms.Length; subproblem++)
        {
            Terms[subproblem] = new PlacedTerm[terms[subproblem]];
        }

        for (int variable = 0; variable < entries.Length; variable++)
        {
            Entries[variable] = new PlacedEntry[entries[variable]];
        }

        for (int row = Rows.Length - 1; row >= 0; row--)
        {
            foreach ((int subproblem, int figure, double weight) in Rows[row].Figures)
            {
                Terms[subproblem][--terms[subproblem]] = new PlacedTerm(row, 0, figure, weight);
            }

            foreach (Entry entry in Rows[row].Plain)
            {
                Entries[entry.Index][--entries[entry.Index]] = new PlacedEntry(row, 0, entry.Value);
            }

            Entries[plain + row][0] = new PlacedEntry(row, 0, -1);
        }
    }

    /// <summary>Joins subproblems and variables, the owners, through the narrowest rows first.</summary>
    private (int[] OfRow, int[] OfOwner) Partition(int plain, int mostRows)
    {
        int[] parent = [.. Enumerable.Range(0, _subproblems + Entries.Length)], size = new int[parent.Length];
        int Root(int owner)
        {
            while (parent[owner] != owner)
            {
                owner = parent[owner] = parent[parent[owner]];
            }

            return owner;
        }

        int SlackOf(int row) => _subproblems + plain + row;
        IEnumerable<int> narrow = Enumerable.Range(0, Rows.Length).Where(row => !Rows[row].IsWide);
        foreach (int row in narrow.OrderBy(row => Rows[row].Figures.Length + Rows[row].Plain.Length))
        {
            IEnumerable<int> variables = Rows[row].Plain.Select(entry => _subproblems + entry.Index);
            IEnumerable<int> owners = Rows[row].Figures.Select(term => term.Subproblem).Concat(variables);
            int[] joined = [.. owners.Select(Root).Distinct()];
            int total = 1 + joined.Sum(root => size[root]);
            if (total <= mostRows)
            {
                size[SlackOf(row)] = total;
                Array.ForEach(joined, root => parent[root] = SlackOf(row));
            }
        }

        int[] ofOwner = [.. parent.Select((_, owner) => Root(owner) is var root && size[root] > 0 ? root : Border)];
        return (ofOwner[SlackOf(0)..], ofOwner);
    }

    /// <param name="place">Room for each row's place in the block.</param>
    [MethodImpl(Lane.Hot)]
    private Block Arrange(int[] own, int[] owners, int[] place)
    {
        int[] subproblems = Array.FindAll(owners, owner => owner < _subproblems);
        int[] variables = [.. owners[subproblems.Length..].Select(owner => owner - _subproblems)];
        bool[] touches = new bool[Rows.Length];
        Array.ForEach(subproblems, subproblem => Array.ForEach(Terms[subproblem], term => touches[term.Row] = true));
        Array.ForEach(variables, variable => Array.ForEach(Entries[variable], entry => touches[entry.Row] = true));
        Array.ForEach(own, row => touches[row] = false);
        int[] border = [.. Enumerable.Range(0, Rows.Length).Where(row => touches[row])];
        int[] pivots = Padded(own), rows = [.. pivots, .. Padded(border)];
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i] >= 0)
            {
                place[rows[i]] = i;
            }
        }

        foreach (int subproblem in subproblems)
        {
            foreach (ref PlacedTerm term in Terms[subproblem].AsSpan())
            {
                term = term with { Place = place[term.Row] };
            }
        }

        foreach (int variable in variables)
        {
            foreach (ref PlacedEntry entry in Entries[variable].AsSpan())
            {
                entry = entry with { Place = place[entry.Row] };
            }
        }

        return new Block(rows, pivots.Length, subproblems, variables);
    }
}
