using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Predispatch.Bordered;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>A variable's weight in a row that has a position in a front, or a number in a period's block.</summary>
internal readonly record struct PatternTerm(int Block, int Position, double Weight)
{
    public const int InFront = -1;
}

/// <summary>A variable that coupling rows hold, with where its terms lie.</summary>
internal readonly record struct PatternColumn(int Period, int Variable, int FirstTerm, int Terms);

/// <summary>
/// A program's rows as a sparse matrix with a border. Each period has a block there: its wide coupling rows, such as
/// a reserve that all units serve, and then its network rows.
/// </summary>
internal sealed class BorderedPattern
{
    private readonly NetworkProgram _program;
    private readonly List<PatternTerm> _terms = [];

    private BorderedPattern(NetworkProgram program, SolverSettings settings)
    {
        (_program, WideRows) = (program, new int[program.Periods.Length]);
        Places = [.. program.Periods.Select(period => new int[period.CouplingRows])];
        int mostTerms = Math.Max(settings.WideRow, program.Periods.Length);
        foreach (PeriodProgram period in program.Periods)
        {
            for (int i = 0; i < period.CouplingRows; i++)
            {
                Places[period.Index][i] = period.Rows[i].Terms > mostTerms ? ~WideRows[period.Index]++ : NarrowRows++;
            }
        }
    }

    public AssemblyTree Tree { get; private set; } = null!;

    /// <summary>By period and coupling row: its place or, complemented, its number in the period's block.</summary>
    public int[][] Places { get; }

    /// <summary>By period.</summary>
    public int[] WideRows { get; }

    /// <summary>The variables of narrow rows, as the supernodes' cliques number them.</summary>
    public PatternColumn[] Narrow { get; private set; } = [];

    /// <summary>The variables of wide rows, with those terms alone.</summary>
    public List<PatternColumn> Wide { get; } = [];

    private int NarrowRows { get; set; }

    /// <param name="blockWeight">The rows that a period's block is expected to get.</param>
    /// <returns>Null if the factor would take more multiply-adds than are allowed.</returns>
    public static BorderedPattern? Of(NetworkProgram program, int blockWeight, double mostWork, SolverSettings settings)
    {
        var pattern = new BorderedPattern(program, settings);
        (var cliques, List<PatternColumn> narrow) = (new Cliques(pattern.NarrowRows, program.Periods.Length), []);
        Array.ForEach(program.Periods, period => pattern.ListVariables(period, cliques, narrow));
        if (AssemblyTree.Of(cliques, blockWeight, mostWork, settings) is not { } tree)
        {
            return null;
        }

        pattern.Place(tree, narrow);
        return pattern;
    }

    public ReadOnlySpan<PatternTerm> TermsOf(in PatternColumn column) =>
        CollectionsMarshal.AsSpan(_terms).Slice(column.FirstTerm, column.Terms);

    /// <summary>The columns that it finds point into the period's own terms.</summary>
    [MethodImpl(Lane.Hot)]
    private void ListVariables(PeriodProgram period, Cliques cliques, List<PatternColumn> narrow)
    {
        Span<ColumnTerm> terms = period.ColumnTerms.Span;
        bool[] isNamed = new bool[period.Variables.Length];
        foreach (ref Row row in period.NetworkRows)
        {
            foreach (RowTerm term in period.TermsOf(row))
            {
                isNamed[term.Variable] = true;
            }
        }

        for (int first = 0, end = 0; first < terms.Length; first = end)
        {
            (int variable, int firstWide) = (terms[first].Variable, _terms.Count);
            for (; end < terms.Length && terms[end].Variable == variable; end++)
            {
                if (Places[terms[end].RowPeriod][terms[end].Row] is < 0 and var wide)
                {
                    _terms.Add(new PatternTerm(terms[end].RowPeriod, ~wide, terms[end].Weight));
                }
            }

            if (_terms.Count > firstWide)
            {
                Wide.Add(new PatternColumn(period.Index, variable, firstWide, _terms.Count - firstWide));
            }

            if (_terms.Count - firstWide < end - first)
            {
                narrow.Add(new PatternColumn(period.Index, variable, first, end - first));
                foreach (ColumnTerm term in terms[first..end])
                {
                    int place = Places[term.RowPeriod][term.Row];
                    cliques.Add(place >= 0 ? place : NarrowRows + term.RowPeriod);
                }

                if (period.Variables[variable].Injects || isNamed[variable])
                {
                    cliques.Add(NarrowRows + period.Index);
                }

                cliques.Close();
            }
        }
    }

    [MethodImpl(Lane.Hot)]
    private void Place(AssemblyTree tree, List<PatternColumn> narrow)
    {
        (Tree, Narrow) = (tree, new PatternColumn[narrow.Count]);
        foreach (int[] places in Places)
        {
            foreach (ref int place in places.AsSpan())
            {
                place = place >= 0 ? tree.Places[place] : place;
            }
        }

        foreach (Supernode node in tree.Nodes)
        {
            for (int i = node.Cliques.Start.Value; i < node.Cliques.End.Value; i++)
            {
                PatternColumn column = narrow[tree.CliqueOrder[i]];
                Narrow[i] = column with { FirstTerm = _terms.Count };
                Span<ColumnTerm> terms = _program.Periods[column.Period].ColumnTerms.Span;
                foreach ((_, int t, int row, double weight) in terms.Slice(column.FirstTerm, column.Terms))
                {
                    _terms.Add(Places[t][row] is >= 0 and var place
                        ? new PatternTerm(PatternTerm.InFront, node.PositionOf(place), weight)
                        : new PatternTerm(t, ~Places[t][row], weight));
                }
            }
        }
    }
}
