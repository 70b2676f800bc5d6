using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.Network;
using Predispatch.Programs;
using static Predispatch.Wording;

namespace Predispatch.Diagnosis;

/// <summary>Turns shortfalls into causes, in the operator's units. Each kind of row has its own words.</summary>
internal sealed class Sentences(Grid grid, PlainFindings plain, Suspects suspects, Blockers? blockers = null)
{
    // Finding the maneuvers behind a cause takes passes through the network, and nobody reads further than this.
    private const int MostInvestigated = 20;
    private const int MostFigures = 4;

    private readonly HashSet<Key> _granted = [.. plain.Granted.Select(shortfall => shortfall.Row)];

    public static Cause Singular(Case source, SingularLoopException loop)
    {
        PeriodList periods = new PeriodList(loop.Periods.Select(t => t + 1)).On(source.Horizon);
        string branch = source.Branches[loop.Branch].Name;
        return new Cause
        {
            Kind = CauseKind.Network,
            Element = branch,
            Periods = periods,
            Message = $"The reactances around a loop through {branch} add up to zero {periods.During}, "
                + "so Kirchhoff's laws give it no single flow. Correct a reactance or phase shift on that loop.",
        };
    }

    /// <summary>Plain causes first, and then the dearest relief, since the rest often follows from it.</summary>
    public IEnumerable<Cause> Explain(IEnumerable<Shortfall> shortfalls) => shortfalls
        .GroupBy(shortfall => (Kind: RowKind.Of(shortfall.Row), Owner: OwnerOf(shortfall), shortfall.Amount > 0))
        .Select(group => (group.Key.Kind, group.Key.Owner, Periods: WorstByPeriod(group)))
        .OrderByDescending(group => group.Kind.Role == RowRole.Balance || _granted.Contains(group.Periods[0].Row))
        .ThenByDescending(group => group.Kind.ReliefWeight * group.Periods.Sum(shortfall => shortfall.Size))
        .Select((group, rank) => Describe(group.Kind, group.Owner, group.Periods, rank < MostInvestigated));

    private static Shortfall Worst(IEnumerable<Shortfall> shortfalls) => shortfalls.MaxBy(shortfall => shortfall.Size);

    private static Shortfall[] WorstByPeriod(IEnumerable<Shortfall> shortfalls) =>
        [.. shortfalls.GroupBy(shortfall => shortfall.Period).OrderBy(period => period.Key).Select(Worst)];

    private string OwnerOf(Shortfall shortfall) =>
        RowKind.Of(shortfall.Row).Owner.NameOf(grid, shortfall.Period, shortfall.Row.Element);

    private Cause Describe(RowKind kind, string owner, Shortfall[] shortfalls, bool investigate)
    {
        Dimension dimension = kind.Dimension;
        double InUnit(Shortfall part) =>
            part.Amount * dimension.PerProgramUnit(grid.Day, part.Period, part.Row.Element);
        Shortfall worst = Worst(shortfalls);
        double most = Math.Abs(InUnit(worst));

        // Rounded up, so that a figure typed back gives enough.
        string Figure(Shortfall part) => Number(Up(Math.Abs(InUnit(part))));
        string[] figures = [.. shortfalls.Select(Figure)];
        bool varies = figures.Distinct().Count() > 1;
        string amount = !varies ? figures[0]
            : figures.Length <= MostFigures ? List(figures)
            : $"up to {Number(Up(most))}";
        IEnumerable<int> spanned = kind.Coupling == TimeCoupling.Horizon
            ? kind.PeriodsOf?.Invoke(grid.Day, worst.Row.Element) ?? Enumerable.Range(0, grid.Day.Periods)
            : shortfalls.Select(shortfall => shortfall.Period);
        PeriodList periods = new PeriodList(spanned.Select(t => t + 1)).On(grid.Day.Case.Horizon);
        string symbol = dimension.SymbolOf?.Invoke(grid.Day.Case, worst.Row.Element) ?? dimension.Symbol;

        Maneuver[] behind = ManeuversBehind(kind, shortfalls, investigate);
        var miss = new Miss(grid, plain, worst, owner, periods, $"{amount} {symbol}", behind);
        string[] held = investigate && !_granted.Contains(worst.Row) ? blockers?.Of(kind, shortfalls) ?? [] : [];
        (CauseKind cause, string sentence) = kind.Cause(miss with { Varies = varies, Blockers = held });
        return new Cause
        {
            Kind = cause,
            Element = owner,
            Periods = periods,
            Amount = Math.Round(most, dimension.Decimals),
            Unit = symbol,
            Message = $"{sentence}.",
            Amounts = [.. shortfalls.Select(InUnit)],
            Row = worst.Row,
        };
    }

    private Maneuver[] ManeuversBehind(RowKind kind, Shortfall[] shortfalls, bool investigate)
    {
        Shortfall worst = Worst(shortfalls);
        if (kind.Owner == Owner.Island)
        {
            (int, int) IslandOf(Shortfall part) => (part.Period, grid.IslandOf(part.Period, part.Row.Element));
            return suspects.Around(shortfalls.Select(IslandOf));
        }

        if (_granted.Contains(worst.Row))
        {
            return kind.Owner == Owner.Unit ? suspects.Of(worst.Row.Element) : [];
        }

        return investigate ? suspects.Behind(worst) : [];
    }
}
