using System.Runtime.CompilerServices;
using Predispatch.Decomposition;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>
/// The least cost of a day whose rows are priced and not enforced, so that each unit plans for itself. At any prices
/// it is a lower bound.
/// </summary>
internal sealed class Lagrangian(PricedDay day, WorkerPool workers)
{
    private const int UnitsAtOnce = 8;

    private readonly (UnitPricer Pricer, double[] Prices)[] _desks =
    [
        .. Enumerable.Range(0, workers.Size)
            .Select(_ => (new UnitPricer(day.Day.Periods), new double[day.Units.Max(unit => unit.Figures)])),
    ];

    public double Work => day.Settings.WorkOfUnitPeriod * _desks.Sum(desk => desk.Pricer.Steps);

    /// <summary>Without the fixed cost. A unit whose best day is new to the node gains it as a column.</summary>
    /// <param name="unitValues">By unit. Those that are not a number are found.</param>
    /// <param name="tolerance">The error that all units may add up to.</param>
    public double Evaluate(Node node, MasterLayout layout, double[] y, double[] unitValues, double tolerance)
    {
        double each = tolerance / unitValues.Length;
        workers.Plan((unitValues.Length + UnitsAtOnce - 1) / UnitsAtOnce, (batch, worker) =>
        {
            for (int unit = batch * UnitsAtOnce; unit < Math.Min(unitValues.Length, (batch + 1) * UnitsAtOnce); unit++)
            {
                if (double.IsNaN(unitValues[unit]))
                {
                    layout.FindPrices(unit, y, _desks[worker].Prices);
                    unitValues[unit] = Price(node, unit, _desks[worker].Pricer, _desks[worker].Prices, each);
                }
            }
        }).Run();
        return unitValues.Sum() + OfRows(layout, y);
    }

    [MethodImpl(Lane.Hot)]
    private static double OfRows(MasterLayout layout, double[] y)
    {
        double sum = 0;
        for (int row = 0; row < y.Length; row++)
        {
            sum += y[row] * layout.Rows[row].Rhs;
        }

        for (int variable = 0; variable < layout.Pieces.Length; variable++)
        {
            double price = layout.PriceOf(variable, y);
            foreach (Piece piece in layout.Pieces[variable])
            {
                sum += PlainVariables.Least(piece, price);
            }
        }

        return sum;
    }

    [MethodImpl(Lane.Hot)]
    private static double Price(Node node, int unit, UnitPricer pricer, double[] prices, double tolerance)
    {
        double least = pricer.Price(node.Units[unit], node.Fixings[unit], prices, tolerance);
        double known = double.PositiveInfinity;
        foreach (Share share in node.Shares[unit])
        {
            known = Math.Min(known, share.Column.Cost - Vectors.Dot(share.Column.Figures, prices));
        }

        if (double.IsFinite(least) && pricer.PlanValue < known - tolerance)
        {
            node.Shares[unit].Add(new Share(pricer.Plan(), 0, 0));
        }

        return least;
    }
}
