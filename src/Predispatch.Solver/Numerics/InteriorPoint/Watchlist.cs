using Predispatch.Formulation;
using Predispatch.Network;

namespace Predispatch.InteriorPoint;

/// <summary>A flow that might need a row.</summary>
/// <param name="Factor">For a contingency, the share of the lost branch's flow.</param>
internal readonly record struct Candidate(Key Key, double Factor, double Flow, double Min, double Max) : IComparable<Candidate>
{
    public double Excess => Math.Max(Flow - Max, Min - Flow);

    private double Rank => Excess / (Math.Abs(Flow - Max > Min - Flow ? Max : Min) + 1);

    /// <summary>The most overloaded comes first.</summary>
    public int CompareTo(Candidate other) => other.Rank.CompareTo(Rank);

    public NetworkRow AddRow(DayProgram program, int t)
    {
        program.Periods[t].Admitted.Add(Key);
        return program.AddNetworkRow(t, Key, Min, Max, Key.Part == Part.Flow ? [new Entry(Key.Element, 1)] : [new Entry(Key.Element, 1), new Entry(Key.Other, Factor)]);
    }
}

internal readonly record struct Nearness(double Low, double High);

/// <summary>Few limits bind and few buses shed, so the program starts with none and takes them in as the iteration meets them.</summary>
internal sealed class Watchlist(DayProgram program)
{
    // A flow is watched from this share of its limit away, and from much further once it has been overloaded.
    private const double Close = 0.03;
    private const double Wary = 0.5;
    private const double WaryAfterLoss = 0.3;

    // The worst few often cure the rest.
    private const int RowsAtOnce = 24;
    private const int DeficitsAtOnce = 48;

    // Up to this many, rows cost little beside the rest of an iteration. Past it, only overloads get one.
    private const int FreeRows = 96;

    private readonly int[] _seen = new int[program.Periods.Length];
    private readonly List<Candidate>[] _flows = [.. program.Periods.Select(_ => new List<Candidate>())];
    private readonly List<(double Loss, int Bus)>[] _deficits = [.. program.Periods.Select(_ => new List<(double, int)>())];

    /// <summary>By branch, the share of its limit from which a flow is watched.</summary>
    public Nearness[] Near { get; } = [.. Enumerable.Repeat(new Nearness(Close, Close), program.Grid.Graph.Branches)];

    public double[] NearAfterLoss { get; } = [.. Enumerable.Repeat(Close, program.Grid.Graph.Branches)];

    /// <summary>Energy that one period's limit turns away comes back in another, so a branch that was overloaded anywhere is watched from further off everywhere.</summary>
    public void Learn()
    {
        foreach (PeriodProgram period in program.Periods)
        {
            for (ref int i = ref _seen[period.Index]; i < period.NetworkRows.Count; i++)
            {
                NetworkRow row = period.NetworkRows[i];
                if (row.Excess > 0 && row.Key.Part == Part.Flow)
                {
                    ref Nearness near = ref Near[row.Key.Element];
                    near = row.Max - row.Activity < row.Activity - row.Min ? near with { High = Wary } : near with { Low = Wary };
                }
                else if (row.Excess > 0 && row.Key.Part == Part.Contingency)
                {
                    NearAfterLoss[row.Key.Element] = WaryAfterLoss;
                }
            }
        }
    }

    public bool WantsDeficits => Array.Exists(_deficits, buses => buses.Count > 0);

    public void Propose(int t, Candidate candidate) => _flows[t].Add(candidate);

    public void ProposeDeficit(int t, int bus, double gain) => _deficits[t].Add((-gain, bus));

    public void Forget()
    {
        Array.ForEach(_flows, flows => flows.Clear());
        Array.ForEach(_deficits, buses => buses.Clear());
    }

    /// <summary>Gives the worst flows rows, with slacks centred for <paramref name="mu"/>.</summary>
    public void AdmitFlows(PeriodProgram period, double mu)
    {
        CatchUpSlacks(period);
        List<Candidate> candidates = _flows[period.Index];
        candidates.Sort();
        int first = period.NetworkRows.Count, most = first + RowsAtOnce + (period.Admitted.Count / 4);
        foreach (Candidate candidate in candidates)
        {
            if (period.NetworkRows.Count == most || (candidate.Excess <= 0 && period.Admitted.Count >= FreeRows))
            {
                break;
            }

            if (!IsCovered(period, candidate, first))
            {
                NetworkRow row = candidate.AddRow(program, period.Index);
                row.Activity = candidate.Flow;
                StartingPoint.PlaceSlack(period, row, Math.Max(row.Excess / 2, program.Scale.Distance(mu)), mu);
            }
        }

        candidates.Clear();
    }

    /// <summary>Lets the dearest buses shed, from next to nothing.</summary>
    public void AdmitDeficits(PeriodProgram period, double mu)
    {
        List<(double Loss, int Bus)> buses = _deficits[period.Index];
        buses.Sort();
        foreach ((double loss, int bus) in buses.Take(DeficitsAtOnce + (period.Admitted.Count / 2)))
        {
            int index = Deficits.Offer(program, period, bus);
            ref Piece piece = ref period.PiecesOf(period.Quantities[index])[0];
            piece.Place(Math.Min(piece.Width / 2, program.Scale.Distance(mu)));
            piece.Centre(mu);
            period.Quantities[index].Value = piece.Value;
        }
    }

    /// <summary>A row that came in violated keeps a residual long after its flow is back within limits. Moving the slack to the flow ends that at once.</summary>
    private static void CatchUpSlacks(PeriodProgram period)
    {
        foreach (NetworkRow row in period.NetworkRows)
        {
            if (row.Slack >= 0 && period.Quantities[row.Slack].Count == 1)
            {
                ref Quantity slack = ref period.Quantities[row.Slack];
                ref Piece piece = ref period.Pieces[slack.First];
                double move = row.Activity - slack.Value;
                if (piece.Low + move > piece.Low / 10 && piece.High - move > piece.High / 10)
                {
                    (piece.Low, piece.High) = (piece.Low + move, piece.High - move);
                    slack.Value = piece.Value;
                }
            }
        }
    }

    /// <summary>Branches in series, and equal circuits in parallel, carry the same flow; a row on the tightest holds them all.</summary>
    /// <param name="firstNew">Where this round's rows begin.</param>
    private static bool IsCovered(PeriodProgram period, Candidate candidate, int firstNew)
    {
        for (int i = 0; i < period.NetworkRows.Count; i++)
        {
            // A row that may buy relief holds nothing else for good, but the others can wait a round for it.
            NetworkRow row = period.NetworkRows[i];
            bool holds = row.Key.Part is Part.Flow or Part.Contingency && (i >= firstNew || row.Slack < 0 || period.Quantities[row.Slack].Count == 1);
            if (holds && Math.Abs(Math.Abs(row.Activity) - Math.Abs(candidate.Flow)) < 1e-9 && row.Excess > candidate.Excess - 1e-9)
            {
                return true;
            }
        }

        return false;
    }
}
