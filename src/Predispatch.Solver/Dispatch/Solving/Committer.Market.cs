using Predispatch.Attempts;
using Predispatch.Commitment;
using Predispatch.Formulation;
using Predispatch.Kernels;

namespace Predispatch.Solving;

// Where water and the grid set the prices, a master that held them would be too dear. The units answer the prices of
// a dispatch instead.
internal sealed partial class Committer
{
    private Result DispatchRelaxed() => _held.Dispatch(ConvexDay.Relaxed(_grid.Day), _options with
    {
        Tolerance = Math.Max(_options.Tolerance, Settings.Market.DispatchGap * _options.CommitmentGap),
        Settings = _options.Settings with { MostTieIterations = 0 },
    });

    /// <returns>The dispatch of the first answer.</returns>
    private Result? TakePrices(Result relaxed)
    {
        Case? plain = Answer(relaxed, covers: false);
        Result? first = Try(plain);
        Case? covering = IsProven ? null : Answer(relaxed, covers: true);

        // The first leaves out some plants that are needed, and the second has some to spare. The first's prices tell.
        if (covering is not null && first is { HasSchedule: true })
        {
            Try(Answer(first, covers: false, between: (plain!, covering)));
        }

        Try(covering);
        Result? guide = null;
        for (int round = 0; round < Settings.Market.Rounds && !IsProven && _held.Best != guide; round++)
        {
            Try(Answer(guide = _held.Best!, covers: true));
        }

        return first;
    }

    private Result? Try(Case? held)
    {
        if (held is null || IsProven)
        {
            return null;
        }

        _options.OnSearch?.Invoke(new SearchProgress(_held.Best?.Objective, _bound, Spent: 0));
        Result result = _held.Dispatch(held, _options);
        _held.Keep(result);
        return result;
    }

    /// <param name="guide">The dispatch that sets the prices.</param>
    /// <param name="between">Two earlier answers. What they agree on stays.</param>
    /// <returns>The day with the units held as they would run at those prices; null if some find no way.</returns>
    private Case? Answer(Result guide, bool covers, (Case One, Case Other)? between = null)
    {
        using var arena = new Arena();
        using DayProgram program = new SolveContext(_workers).Write(_grid, Relaxation.None, _options.Settings);
        var market = new Market(program, guide.Solution!.Point, Settings.ForMarket(), arena);
        (double bound, List<Node?> answers) = (market.FixedCost, []);
        foreach ((PricedDay plant, PlantRows rows) in market.Plants(covers))
        {
            Node? best = null;
            var quest = new Quest(Settings.Market.Gap * _options.CommitmentGap, found => (best = found).Estimate);
            var search = new Search(plant, rows, quest, arena);
            if (between is var (one, other))
            {
                FixWhereAlike(search.Root, one, other);
            }

            bound += Run(search).Bound - market.FixedCost;
            answers.Add(best);
        }

        _bound = covers || between is not null ? _bound : Math.Max(_bound, bound);
        return answers.Contains(null) ? null : _held.Hold([.. answers.OfType<Node>()]);
    }

    private static void FixWhereAlike(Node node, Case one, Case other)
    {
        foreach ((int i, CommittedUnit unit) in node.Units.Index())
        {
            Series first = one.Generators[unit.Index].Committed!.Value;
            Series second = other.Generators[unit.Index].Committed!.Value;
            Fixing In(int t) => first[t] != second[t] ? Fixing.Free : first[t] != 0 ? Fixing.On : Fixing.Off;
            node.Fix(i, [.. Enumerable.Range(0, unit.Periods).Select(In)]);
        }
    }
}
