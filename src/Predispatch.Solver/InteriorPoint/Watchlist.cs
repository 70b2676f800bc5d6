using Predispatch.Formulation;
using Predispatch.Kernels;
using Predispatch.Network;
using Predispatch.Newton;

namespace Predispatch.InteriorPoint;

/// <summary>A flow that might need a row.</summary>
/// <param name="Factor">For a contingency, the share of the lost branch's flow.</param>
internal readonly record struct Candidate(Key Key, double Factor, double Flow, double Min, double Max) : IComparable<Candidate>
{
    public double Excess => Math.Max(Flow - Max, Min - Flow);

    private double Rank => Excess / (Math.Abs(Flow - Max > Min - Flow ? Max : Min) + 1);

    /// <summary>The most overloaded comes first.</summary>
    public int CompareTo(Candidate other) => other.Rank.CompareTo(Rank);

    public NetworkRow AddRow(Program program, int t)
    {
        program.Periods[t].Admitted.Add(Key);
        return program.AddNetworkRow(t, Key, Min, Max, Key.Part == Part.Flow ? [new Entry(Key.Element, 1)] : [new Entry(Key.Element, 1), new Entry(Key.Other, Factor)]);
    }
}

/// <summary>Few limits bind and few buses shed, so the program starts with none and takes them in as the iteration meets them.</summary>
internal sealed class Watchlist(Program program)
{
    private static readonly int RowsAtOnce = (int)Knob.Get("ATONCE", 24);
    private static readonly int DeficitsAtOnce = (int)Knob.Get("DEFICITS", 48);
    private static readonly double Room = Knob.Get("ROOM", 1);

    private readonly List<Candidate>[] _flows = [.. program.Periods.Select(_ => new List<Candidate>())];
    private readonly List<(double Loss, int Bus)>[] _deficits = [.. program.Periods.Select(_ => new List<(double, int)>())];

    public bool WantsDeficits => Array.Exists(_deficits, buses => buses.Count > 0);

    public void Propose(int t, Candidate candidate) => _flows[t].Add(candidate);

    public void ProposeDeficit(int t, int bus, double gain) => _deficits[t].Add((-gain, bus));

    public void Forget()
    {
        Array.ForEach(_flows, flows => flows.Clear());
        Array.ForEach(_deficits, buses => buses.Clear());
    }

    /// <summary>Gives the worst flows rows, with slacks centred for <paramref name="mu"/>.</summary>
    /// <returns>MW: the most by which a flow that came in is past its limit.</returns>
    public double AdmitFlows(PeriodProgram period, double mu)
    {
        List<Candidate> candidates = _flows[period.Index];
        candidates.Sort();
        int room = RowsAtOnce + (period.NetworkRows.Count / 2);
        double worst = 0;
        for (int i = 0; i < candidates.Count && room > 0; i++)
        {
            if (!HasTwin(period, candidates[i]))
            {
                NetworkRow row = candidates[i].AddRow(program, period.Index);
                row.Activity = candidates[i].Flow;
                StartingPoint.PlaceSlack(period, row, Room * Math.Sqrt(mu * program.Scale.Power / program.Scale.Price), mu);
                worst = Math.Max(worst, row.Excess);
                room--;
            }
        }

        candidates.Clear();
        return worst;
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
            StartingPoint.Centre(ref piece, Math.Min(piece.Width / 2, Math.Sqrt(mu * program.Scale.Power / program.Scale.Price)), mu);
            period.Quantities[index].Value = piece.Value;
        }
    }

    /// <summary>Equal circuits in parallel or in series carry the same flow against the same limit, and one row holds them all.</summary>
    private static bool HasTwin(PeriodProgram period, Candidate candidate)
    {
        foreach (NetworkRow row in period.NetworkRows)
        {
            if (row.Key.Part is Part.Flow or Part.Contingency && Math.Abs(row.Excess - candidate.Excess) < 1e-9 && (row.Slack < 0 || period.Quantities[row.Slack].Count == 1))
            {
                return true;
            }
        }

        return false;
    }
}
