using System.Runtime.CompilerServices;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// Makes the elimination a preconditioner. A step's row stays only where it ties two periods tightly and they are
/// free to move. Any other is folded into the thetas at its two ends, so that each variable moves as far under its
/// own price as it truly does, and only the effect on its neighbours is lost.
/// </summary>
internal sealed class Folding
{
    private readonly ChainSolver _chains;
    private readonly Elimination _elimination;
    private readonly SolverSettings _settings;
    private readonly Scale _scale;

    // By period: the score of each chain's step into it, and the score that a step must pass to stay.
    private readonly ByPeriod<double> _scores;
    private readonly double[] _bars;
    private readonly NativeList<double>[] _ranked;

    public Folding(ChainSolver chains, Elimination elimination, SolverSettings settings, Scale scale, Arena arena)
    {
        (_chains, _elimination, _settings, _scale) = (chains, elimination, settings, scale);
        (_scores, _bars) = (new ByPeriod<double>(Layout.Periods, arena), new double[Layout.Periods]);
        _ranked = [.. _bars.Select(_ => arena.NewList<double>())];
        for (int t = 0; t < Layout.Periods; t++)
        {
            _scores.Fill(t, Layout.Count);
        }
    }

    /// <summary>Whether some period had to fold a step that matters.</summary>
    public bool IsRationed => Array.Exists(_bars, bar => bar > 0);

    private ChainLayout Layout => _chains.Layout;

    /// <summary>A step matters by how far its ends move together, beyond how far they would move apart.</summary>
    [MethodImpl(Lane.Hot)]
    public void Score(int chain)
    {
        Span<ChainFactor> factors = _chains.FactorOf(chain);
        double typicalTheta = _scale.Power / _scale.Price;
        for (int t = 1; t < factors.Length; t++)
        {
            (double before, double after, double w) = (factors[t - 1].Forward, factors[t].Backward, factors[t].W);
            double together = w / ((before * after) + (w * (before + after))), tightness = w / (before + after);
            double freedom = together / typicalTheta;
            bool matters = tightness > (freedom > _settings.FreeStep ? _settings.TightStep : _settings.RigidStep);
            _scores[t][chain] = matters ? tightness * freedom : 0;
        }
    }

    /// <summary>Lets the highest scores of a period stay, as many as it can afford.</summary>
    [MethodImpl(Lane.Hot)]
    public void Choose(int t, int most)
    {
        NativeList<double> ranked = _ranked[t];
        ranked.Clear();
        foreach (double score in _scores[t])
        {
            if (score > 0)
            {
                ranked.Add(score);
            }
        }

        _bars[t] = 0;
        if (ranked.Count > most)
        {
            ranked.Span.Sort();
            _bars[t] = ranked[ranked.Count - 1 - most];
        }
    }

    /// <summary>Writes a chain's thetas and the uses of its rows.</summary>
    [MethodImpl(Lane.Hot)]
    public void Fold(int chain)
    {
        Span<ChainLink> links = Layout[chain];
        Span<ChainFactor> factors = _chains.FactorOf(chain);
        bool Stays(Span<ChainLink> links, int t) => links[t].StepSlack == Row.None || _scores[t][chain] > _bars[t];
        for (int t = 0; t < links.Length; t++)
        {
            ref ChainLink link = ref links[t];
            if (link.Variable == ChainLink.None)
            {
                continue;
            }

            double curvature = factors[t].Own;
            if (link.Step != ChainLink.None)
            {
                bool stays = Stays(links, t);
                _elimination.Uses[t][link.Step] = stays ? RowUse.Met : RowUse.Folded;
                curvature += stays ? 0 : CurvatureOf(factors[t].W, factors[t - 1].Forward);
            }

            if (t + 1 < links.Length && links[t + 1].Step != ChainLink.None && !Stays(links, t + 1))
            {
                curvature += CurvatureOf(factors[t + 1].W, factors[t + 1].Backward);
            }

            if (link.Single != ChainLink.None)
            {
                _elimination.Uses[t][link.Single] = RowUse.Folded;
            }

            _elimination.Theta[t][link.Variable] = 1 / curvature;
        }

        if (Layout.TotalOf(chain) is { } total)
        {
            _elimination.Uses[total.Period][total.Row] = RowUse.Met;
        }
    }

    /// <summary>What a folded step adds at one end, given the chain's curvature beyond the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CurvatureOf(double step, double beyond) =>
        double.MaxNative(ChainSolver.InSeries(step, beyond), step / _settings.MostMagnification);
}
