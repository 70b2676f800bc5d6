using System.Runtime.CompilerServices;
using Predispatch.Decomposition;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>Writes a program's variables and rows as the master takes them. Flows become their PTDFs.</summary>
internal sealed class Transcript(PricedDay day, Point point, NetworkWorkspace workspace)
{
    private const int Merged = -1;
    private const double Negligible = 1e-12;

    // By period and variable: its figure, or else its plain variable.
    private readonly List<(FigureTerm? Figure, int Plain)>[] _meaning =
        [.. day.Program.Periods.Select(_ => new List<(FigureTerm?, int)>())];

    /// <summary>The pieces of each plain variable.</summary>
    public List<Piece[]> Plain { get; } = [];

    private NetworkProgram Program => point.Program;

    public FigureTerm? FigureOf(int t, int variable) => _meaning[t][variable].Figure;

    /// <summary>Takes in a period's new variables. Those that only inject at one site become one.</summary>
    /// <returns>Whether any but slacks were new.</returns>
    public bool AddVariables(PeriodProgram period)
    {
        (int t, int known) = (period.Index, Plain.Count);
        HashSet<int> inRows = _meaning[t].Count > 0 ? [] : VariablesInRows(period);
        var alike = new Dictionary<Injection, int>();
        for (int i = _meaning[t].Count; i < period.Variables.Length; i++)
        {
            Variable variable = period.Variables[i];
            FigureTerm? figure = variable.IsSlack ? null : day.FigureOf(t, variable);
            int plain = Merged;
            if (figure is null && !variable.IsSlack)
            {
                bool onlyInjects = variable.Injects && !inRows.Contains(i);
                if (onlyInjects && alike.TryGetValue(variable.Injection, out int twin))
                {
                    Plain[twin] = Merge(Plain[twin], period.PiecesOf(variable));
                }
                else
                {
                    plain = alike[onlyInjects ? variable.Injection : Injection.None] = Plain.Count;
                    Plain.Add([.. period.PiecesOf(variable)]);
                }
            }

            _meaning[t].Add((figure, plain));
        }

        return Plain.Count > known;
    }

    /// <summary>Puts a mixture in the point.</summary>
    /// <param name="figures">By subproblem.</param>
    /// <param name="values">By plain variable, for as many as the master knew.</param>
    [MethodImpl(Lane.Hot)]
    public void Place(double[][] figures, ReadOnlySpan<double> values)
    {
        for (int t = 0; t < _meaning.Length; t++)
        {
            Span<double> q = point.Q[t];
            for (int i = 0; i < _meaning[t].Count; i++)
            {
                (FigureTerm? figure, int plain) = _meaning[t][i];
                q[i] = figure is { } own ? figures[own.Subproblem][own.Figure]
                    : plain != Merged && plain < values.Length ? values[plain]
                    : 0;
            }
        }
    }

    /// <summary>The values of a row's slack that cost nothing; null if it must be zero for that.</summary>
    public static Piece? RoomOf(PeriodProgram period, in Row row) =>
        row.Slack != Row.None && period.PiecesOf(period.Variables[row.Slack])[0] is { IsPenalised: false } room
            ? room
            : null;

    /// <summary>Whether it is a limit on flows that may have room to spare.</summary>
    public static bool IsLazy(PeriodProgram period, int index) =>
        period.Rows[index].Flows > 0 && RoomOf(period, period.Rows[index]) is not null;

    /// <summary>A row that has yet to be written.</summary>
    public MasterRow Blank(PeriodProgram period, int index)
    {
        Row row = period.Rows[index];
        bool isNetwork = index >= period.CouplingRows, holdsUnits = isNetwork;
        foreach (RowTerm term in period.TermsOf(row))
        {
            holdsUnits |= FigureOf(term.Period, term.Variable) is not null;
        }

        double looseness = row.Root != Row.None ? 1
            : isNetwork ? day.Settings.FlowLooseness
            : CapacityRows.Suits(day, period, index) ? day.Settings.CapacityLooseness
            : !holdsUnits ? day.Settings.PlainLooseness
            : Math.Max(1, day.Settings.NarrowLooseness * day.Units.Length / row.Terms);
        return new MasterRow
        {
            Slack = row.Slack == Row.None ? [] : [.. period.PiecesOf(period.Variables[row.Slack])],
            IsWide = isNetwork,
            IsLazy = IsLazy(period, index),
            Looseness = looseness,
            FirstPrice = row.Root == Row.None ? 0 : day.MeritPrice(period.Index),
        };
    }

    /// <summary>Fills in some rows of a period. The point's activities must be those of its variables.</summary>
    public void Write(PeriodProgram period, IEnumerable<(int Index, MasterRow Row)> rows)
    {
        ILookup<bool, (int Index, MasterRow Row)> byKind = rows.ToLookup(row => row.Index >= period.CouplingRows);
        foreach ((int index, MasterRow row) in byKind[false])
        {
            Fill(row, period.TermsOf(period.Rows[index]), period.Rows[index].Rhs);
        }

        foreach ((int Index, MasterRow Row)[] batch in byKind[true].Chunk(Lane.Count))
        {
            workspace.Buses.Clear();
            workspace.Weight.Clear();
            foreach ((int lane, (int index, _)) in batch.Index())
            {
                workspace.AddDual(period.Rows[index].Root, period.FlowsOf(period.Rows[index]), 1, lane);
            }

            workspace.FindValues(Program.Networks.Topologies[period.Index]);
            foreach ((int lane, (int index, MasterRow row)) in batch.Index())
            {
                WriteNetworkRow(period, index, row, lane);
            }
        }
    }

    private static HashSet<int> VariablesInRows(PeriodProgram period)
    {
        HashSet<int> variables = [.. period.ColumnTerms.Span.ToArray().Select(term => term.Variable)];
        foreach (Row row in period.NetworkRows)
        {
            variables.UnionWith(period.TermsOf(row).ToArray().Select(term => term.Variable));
        }

        return variables;
    }

    /// <summary>Pieces of one price are one piece.</summary>
    private static Piece[] Merge(Piece[] pieces, ReadOnlySpan<Piece> more)
    {
        foreach (Piece piece in more)
        {
            int same = Array.FindIndex(pieces, other => other.Curvature == 0
                && other with { Lower = piece.Lower, Upper = piece.Upper } == piece);
            pieces = same < 0 ? [.. pieces, piece] : pieces;
            if (same >= 0)
            {
                (double lower, double upper, _, _) = pieces[same];
                pieces[same] = piece with { Lower = lower + piece.Lower, Upper = upper + piece.Upper };
            }
        }

        return pieces;
    }

    [MethodImpl(Lane.Hot)]
    private void WriteNetworkRow(PeriodProgram period, int index, MasterRow row, int lane)
    {
        int t = period.Index;
        var terms = new RowTerm[period.Variables.Length];
        Span<Lanes> factors = workspace.Buses;
        for (int i = 0; i < terms.Length; i++)
        {
            Injection injection = period.Variables[i].Injection;
            terms[i] = new RowTerm(t, i, injection.Gain * Program.Sites.ValueAt(injection.Site, factors, lane));
        }

        foreach (RowTerm term in period.TermsOf(period.Rows[index]))
        {
            terms[term.Variable] = term with { Weight = term.Weight + terms[term.Variable].Weight };
        }

        // What loads, shifts and fixed outputs add is whatever the variables do not.
        double given = point.Activity[t][index];
        foreach (RowTerm term in terms)
        {
            given -= term.Weight * point.Q[t][term.Variable];
        }

        Fill(row, terms, period.Rows[index].Rhs - given);
    }

    [MethodImpl(Lane.Hot)]
    private void Fill(MasterRow row, ReadOnlySpan<RowTerm> terms, double rhs)
    {
        (List<FigureTerm> figures, List<Entry> plain) = ([], []);
        foreach (RowTerm term in terms)
        {
            (FigureTerm? figure, int variable) = Math.Abs(term.Weight) > Negligible
                ? _meaning[term.Period][term.Variable]
                : (null, Merged);
            if (figure is { } own)
            {
                figures.Add(own with { Weight = term.Weight });
            }
            else if (variable != Merged)
            {
                plain.Add(new Entry(variable, term.Weight));
            }
        }

        (row.Figures, row.Plain, row.Rhs) = ([.. figures], [.. plain], rhs);
    }
}
