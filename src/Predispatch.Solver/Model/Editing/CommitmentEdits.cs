using Predispatch.Days;

namespace Predispatch.Editing;

/// <summary>Holds committed units on and off, and frees them again.</summary>
internal static class CommitmentEdits
{
    /// <summary>The committed units that names or wildcards pick; without any, all of them.</summary>
    public static int[] Pick(Case source, IEnumerable<string>? names)
    {
        int[] Committed(string name) =>
            Selection.Units(source, name).Where(unit => source.Generators[unit].Commit).ToArray() is [_, ..] found
            ? found
            : throw new PredispatchException(
                "NotCommitted",
                (Selection.IsWildcard(name) ? $"Case '{source}' commits no unit '{name}'" : $"{name} is not committed")
                + ". Let the solver decide when a unit runs with Set-PredispatchGenerator -Commit.");
        return [.. (names ?? ["*"]).SelectMany(Committed).Distinct()];
    }

    public static Case Free(Case source, IEnumerable<int> units) =>
        Holding(source, units.Select(unit => (unit, (Series?)null)));

    /// <summary>A copy with these units' on and off replaced.</summary>
    public static Case Holding(Case source, IEnumerable<(int Unit, Series? Flags)> holds)
    {
        Generator[] units = [.. source.Generators];
        foreach ((int unit, Series? flags) in holds)
        {
            units[unit] = units[unit] with { Committed = flags };
        }

        return source with { Generators = [.. units] };
    }

    /// <summary>A unit's on and off under a patch, which must leave no period open.</summary>
    public static Series Patched(Generator unit, Series patch)
    {
        Series held = (unit.Committed ?? double.NaN).Patched(patch);
        int[] open = [.. Enumerable.Range(1, held.Count).Where(period => double.IsNaN(held[period - 1]))];
        return open.Length == 0 ? held : throw new PredispatchException(
            "SeriesLength",
            $"{unit} would be neither on nor off in {Wording.Periods(open)}. Hold it in every period. To leave the "
            + "rest to the solver, use Set-PredispatchGenerator -MustRun or Add-Maneuver.");
    }

    /// <summary>Holds units as they run in another day, by name and by time. Those that it lacks stay free.</summary>
    public static Case HoldAsIn(Case source, Day other, IEnumerable<int> units)
    {
        int[][] under = PeriodsUnder(source, other.Case);
        Series Flags(Generator unit, int own) => Series.Compact(under.Select((periods, t) =>
            periods.Select(period => other.Service[period].Units[own]).Distinct().ToArray() is [bool isOn]
            ? (isOn ? 1.0 : 0)
            : throw new PredispatchException(
                "CannotResample",
                $"In '{other.Case}', {unit} starts or stops inside period {t + 1} of '{source}'. "
                + "Give both the same periods with Set-PredispatchHorizon.")));
        return Holding(source, units
            .Select(unit => (Index: unit, Unit: source.Generators[unit]))
            .Where(own => other.Case.Index.Has(ElementKind.Generator, own.Unit.Name))
            .Select(own => (own.Index, (Series?)Flags(own.Unit, other.Case.Index.Generator(own.Unit.Name)))));
    }

    /// <summary>Mends the flags that a new horizon left between 0 and 1.</summary>
    /// <param name="inexact">Refuses, or warns.</param>
    public static Generator InWholePeriods(Generator unit, Horizon horizon, Action<string> inexact)
    {
        Series Whole(Series flags, string key, string outcome, Func<double, double> round)
        {
            if (!flags.Values.All(double.IsInteger))
            {
                inexact($"The {key} of {unit} changes inside a period of {horizon}, so {outcome}.");
            }

            return flags.Select(round);
        }

        static double Mostly(double share) => share >= 0.5 ? 1 : 0;
        return unit with
        {
            MustRun = Whole(unit.MustRun, "mustRun", "it grows to whole periods", Math.Ceiling),
            Committed = unit.Committed is { } held
                ? Whole(held, "held commitment", "it is on in the periods that it ran for half or more", Mostly)
                : null,
        };
    }

    /// <summary>The other case's periods under each of a case's own. On another date, the clock times count.</summary>
    private static int[][] PeriodsUnder(Case source, Case other)
    {
        (Horizon own, Horizon theirs) = (source.Horizon, other.Horizon);
        TimeSpan shift = own.Start - theirs.Start is { } apart && apart < theirs.Length && -apart < own.Length
            ? apart
            : own.Opening - theirs.Opening;
        int[] Under(int t)
        {
            Overlap[] parts = [.. Overlap.Of(theirs, shift + own.Elapsed(t), shift + own.Elapsed(t + 1))];
            return Overlap.Fill(parts.Sum(part => part.Share) * theirs.Minutes / own.Minutes)
                ? [.. parts.Select(part => part.Period)]
                : throw new PredispatchException(
                    "DifferentHorizon",
                    $"The result of '{other}' has the horizon {theirs}, which does not cover that of '{source}', "
                    + $"{own}. Give a result for all of its periods.");
        }

        return [.. Enumerable.Range(0, own.Periods).Select(Under)];
    }
}
