using Predispatch.Formulation;
using Predispatch.Programs;

namespace Predispatch.Planning;

/// <summary>One period's decisions with no row at all, each paid one price for what it injects.</summary>
internal sealed class SinglePrice
{
    private readonly double _fixedCost, _fixedPower;
    private readonly List<(Piece Piece, double Gain)> _pieces = [];

    /// <param name="paid">What else a variable is paid for each unit.</param>
    public SinglePrice(DayProgram program, PeriodProgram period, Func<Key, double> paid)
    {
        double NetPower(Injection injection) => injection.Gain * program.Core.Sites.ShareIn(injection.Site);
        (_fixedCost, _fixedPower) = (period.FixedCost, period.FixedInjections.Sum(NetPower));
        foreach (ref Variable variable in period.Variables)
        {
            foreach (Piece piece in variable.IsSlack ? [] : period.PiecesOf(variable))
            {
                // The caller prices the load, and so what is shed of it.
                if (!variable.Key.Is(Families.Deficits.Unserved))
                {
                    _pieces.Add((piece with { Cost = piece.Cost - paid(variable.Key) }, NetPower(variable.Injection)));
                }
            }
        }
    }

    /// <summary>The least of their cost less their pay.</summary>
    public double LeastCost(double price) => _fixedCost - (price * _fixedPower) + _pieces.Sum(each =>
        (each.Piece with { Cost = each.Piece.Cost - (price * each.Gain) }).LeastCost());
}
