using Predispatch.Decomposition;
using Predispatch.Programs;

namespace Predispatch.Commitment;

/// <summary>Rows that count the units that are on. Each is scaled to MW, like all others.</summary>
internal static class GroupRows
{
    public static IEnumerable<MasterRow> Of(PricedDay day) => day.Day.Groups
        .Select(group => group.Select(day.SubproblemOf).OfType<int>().ToArray())
        .Where(members => members.Length > 1)
        .SelectMany(members => Enumerable.Range(0, day.Day.Periods).SelectMany(t => Of(day, members, t)));

    /// <summary><c>least &lt;= units on &lt;= most</c>, summed over some periods.</summary>
    public static MasterRow Count(PricedDay day, int[] members, IEnumerable<int> periods, int least, int most) =>
        Row(day, [.. periods.SelectMany(t => Terms(day, members, Figure.On, t))], least, most, isWide: true);

    /// <summary>MW of the largest unit in a row.</summary>
    public static double SizeOf(PricedDay day, FigureTerm[] terms) =>
        Math.Max(day.Scale.Power, terms.Max(term => day.Units[term.Subproblem].Size));

    /// <summary>Of a row that a few units of some size must meet by themselves.</summary>
    public static double LoosenessOf(PricedDay day, double size) =>
        Math.Max(1, day.Settings.CountLooseness * day.Load / size);

    private static IEnumerable<MasterRow> Of(PricedDay day, int[] members, int t)
    {
        // The lower bounds are out of reach, so that they take no price.
        yield return Relieved(day, Row(day, [.. Terms(day, members, Figure.On, t)], -1, 1));
        int[] partners = Array.FindAll(members, member => day.Units[member].HasHandovers);
        if (partners.Length > 0)
        {
            IEnumerable<FigureTerm> handOvers = Terms(day, partners, Figure.HandOver, t, -1);
            yield return Relieved(day, Row(day, [.. Terms(day, partners, Figure.TakeOver, t), .. handOvers], 0, 0));

            // A start just as another unit stops can only be a takeover.
            int wereOn = t > 0 ? 0 : partners.Count(member => day.Units[member].Rules.WasOn);
            IEnumerable<FigureTerm> before = t > 0 ? Terms(day, partners, Figure.On, t - 1) : [];
            FigureTerm[] terms = [.. Terms(day, partners, Figure.PlainStart, t), .. before];
            yield return Relieved(day, Row(day, terms, -1, wereOn > 0 ? 0 : 1));
        }
    }

    /// <summary>In the search for causes, a group gives way last of all.</summary>
    private static MasterRow Relieved(PricedDay day, MasterRow row)
    {
        (double most, double price) = (row.Figures.Sum(term => Math.Abs(term.Weight)), day.Settings.GroupReliefWeight);
        Piece over = new(0, most, price) { Role = PieceRole.Relief };
        Piece under = over with { Lower = -most, Upper = 0, Cost = -price };
        row.Slack = day.Program.Relaxation.CountsCosts ? row.Slack : [.. row.Slack, over, under];
        return row;
    }

    private static IEnumerable<FigureTerm> Terms(PricedDay day, int[] members, Figure figure, int t, int sign = 1) =>
        members.Select(member => new FigureTerm(member, day.Units[member].PlaceOf(figure, t), sign));

    private static MasterRow Row(PricedDay day, FigureTerm[] terms, int least, int most, bool isWide = false)
    {
        double size = SizeOf(day, terms);
        return new MasterRow
        {
            Figures = [.. terms.Select(term => term with { Weight = size * term.Weight })],
            Rhs = size * least,
            Slack = most > least ? [new Piece(0, size * (most - least))] : [],
            IsWide = isWide,
            Looseness = LoosenessOf(day, size),
        };
    }
}
