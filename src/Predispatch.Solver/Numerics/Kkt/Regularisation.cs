using System.Runtime.CompilerServices;
using Predispatch.Programs;

namespace Predispatch.Kkt;

/// <summary>
/// The small terms that keep the Newton system solvable when units tie, circuits bind together or targets depend on
/// one another. They damp the step only; residuals are always those of the true program.
/// </summary>
internal sealed class Regularisation(Scale scale, SolverSettings settings)
{
    private readonly double _primal = settings.PrimalRegularisation * scale.Price;
    private readonly double _power = scale.Power;
    private readonly double _widthCounts = settings.RegularisesByWidth ? 1 : 0;
    private readonly double _dual = settings.DualRegularisation * scale.Power / scale.Price;
    private readonly double _lost = settings.LostPivot;
    private double _rounding = settings.PivotRounding;
    private int _raises;

    /// <summary>The curvature that a piece has at least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rho(double width) => _primal / double.MaxNative(_power, _widthCounts * width);

    /// <summary>What is added to a row's pivot, given its size before elimination.</summary>
    public double Delta(double size) => _dual + (_rounding * size);

    /// <summary>A pivot this low has lost even its regularisation to rounding.</summary>
    public double LostPivot(double size) => _lost * Delta(size);

    /// <summary>Allows for more rounding, unless it has done so too often.</summary>
    public bool TryRaise()
    {
        bool may = _raises++ < settings.RoundingRaises.Most;
        _rounding *= may ? settings.RoundingRaises.Factor : 1;
        return may;
    }
}
