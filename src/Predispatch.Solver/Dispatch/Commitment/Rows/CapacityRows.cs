using Predispatch.Decomposition;
using Predispatch.Families;
using Predispatch.Network;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>
/// Adds a period's balances to a reserve that most units serve. The sum says the same, but is about capacity: its
/// price may leap without moving any unit's output, while that of energy must creep.
/// </summary>
internal static class CapacityRows
{
    /// <summary>Whether a row of the program is such a reserve.</summary>
    public static bool Suits(PricedDay day, PeriodProgram period, int index)
    {
        Row row = period.Rows[index];
        return row.Key.Is(Reserves.Upward.Requirement) && 2 * row.Terms > day.Units.Length;
    }

    /// <param name="written">A period's standing rows, by their index.</param>
    public static void AddBalances(PricedDay day, PeriodProgram period, IDictionary<int, MasterRow> written)
    {
        MasterRow[] balances = [.. written.Keys.Where(i => period.Rows[i].Root != Row.None).Select(i => written[i])];
        foreach ((_, MasterRow reserve) in written.Where(row => Suits(day, period, row.Key)))
        {
            IEnumerable<Entry> plain = reserve.Plain.Concat(balances.SelectMany(balance => balance.Plain));
            reserve.Plain = [.. plain.GroupBy(entry => entry.Index, entry => entry.Value, Sum)];
            reserve.Figures = [.. reserve.Figures, .. balances.SelectMany(balance => balance.Figures)];
            reserve.Rhs += balances.Sum(balance => balance.Rhs);
        }

        static Entry Sum(int variable, IEnumerable<double> weights) => new(variable, weights.Sum());
    }
}
