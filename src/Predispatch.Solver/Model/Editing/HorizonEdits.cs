namespace Predispatch.Editing;

/// <summary>Puts a case on another horizon, with its maneuvers at their times and its series at their energy.</summary>
internal static class HorizonEdits
{
    /// <summary>Fills in what was not given. A new period length alone keeps the length of the day.</summary>
    public static Horizon Complete(Horizon old, DateTimeOffset? start, int? periods, double? minutes)
    {
        var horizon = new Horizon
        {
            Start = start ?? old.Start,
            Clock = start is null ? old.Clock : default,
            PastHours = start is null || start == old.Start ? old.PastHours : 0,
            Periods = periods ?? 1,
            Minutes = minutes ?? old.Minutes,
        };
        Validation.Check(horizon);
        if (periods is null)
        {
            double count = old.Periods * old.Minutes / horizon.Minutes;
            CaseLimits.Check((long)count);
            bool isWhole = Math.Abs(count - Math.Round(count)) < Overlap.Slack && count > 0.5;
            horizon = isWhole ? horizon with { Periods = (int)Math.Round(count) } : throw new PredispatchException(
                "CannotResample",
                $"A horizon of {old} is no whole number of {Wording.Number(horizon.Minutes)}-minute periods. "
                + "Give -Periods as well.");
        }

        return horizon;
    }

    /// <param name="force">Widens maneuvers to whole periods and drops those outside, instead of refusing.</param>
    public static Case Apply(Case source, Horizon horizon, bool force, Action<string> warn)
    {
        Validation.Check(horizon);
        CaseLimits.Check(source with { Horizon = horizon });
        TimeSpan shift = Shift(source, horizon, warn);
        Overlap[] Under(int t) =>
            [.. Overlap.Of(source.Horizon, shift + horizon.Elapsed(t), shift + horizon.Elapsed(t + 1))];
        Overlap[][] sources = [.. Enumerable.Range(0, horizon.Periods).Select(Under)];
        double lengthRatio = source.Horizon.Minutes / horizon.Minutes;
        bool covered = sources.All(parts => Overlap.Fill(parts.Sum(part => part.Share) * lengthRatio));
        Maneuver Moved(Maneuver maneuver) => Move(maneuver, source.Horizon, horizon, shift, force ? warn : Refuse);

        Case changed = CaseSeries.Map(source, Resample) with
        {
            Horizon = horizon,
            Maneuvers = [.. source.Maneuvers.Select(Moved).Where(maneuver => !maneuver.Periods.IsEmpty)],
        };
        WarnOfWhatStays(source, horizon, shift, warn);
        WarnOfLimits(source, changed, warn);
        WarnOfOpenEnds(source, horizon, shift, warn);
        Generator Whole(Generator unit) => CommitmentEdits.InWholePeriods(unit, horizon, force ? warn : RefuseFlags);
        IEnumerable<Generator> units = changed.Generators.Zip(source.Generators, KeepAvailableEnergy);
        return changed with { Generators = [.. units.Select(Whole)] };

        Series Resample(Series series) => series.Lowest == series.Highest ? series[0]
            : covered ? Series.Compact(sources.Select(parts => Mean(series, parts)))
            : throw new PredispatchException(
                "CannotResample",
                $"The values are known for {source.Horizon}, and {horizon} goes beyond that. "
                + "Give -Minutes alone to divide the same day anew, or make them one number first.");

        // The mean of a product is not the product of the means.
        Generator KeepAvailableEnergy(Generator unit, Generator old)
        {
            bool bothVary = !old.Max.IsConstant && !old.Availability.IsConstant;
            if (!bothVary || !double.IsFinite(old.Max.Highest) || old.Max.Lowest < 0)
            {
                return unit;
            }

            Series available = Resample(old.Max.Zip(old.Availability, (max, share) => max * share));
            static double Share(double power, double max) => max > 0 ? Math.Min(1, power / max) : 1;
            return unit with { Availability = available.Zip(unit.Max, Share) };
        }
    }

    private static void Refuse(string reason) =>
        throw new PredispatchException(
            "CannotResample", $"{reason} Change the maneuver first, or accept this with -Force.");

    private static void RefuseFlags(string reason) =>
        throw new PredispatchException("CannotResample", $"{reason} Change that first, or accept this with -Force.");

    private static double Mean(Series series, Overlap[] parts)
    {
        double mean = 0, share = 0;
        foreach (Overlap part in parts)
        {
            mean = Overlap.Mean(mean, share, series[part.Period], part.Share);
            share += part.Share;
        }

        return mean;
    }

    /// <summary>
    /// Where the new horizon starts, measured from the old start. On another date, the clock times stay.
    /// </summary>
    private static TimeSpan Shift(Case source, Horizon horizon, Action<string> warn)
    {
        if (horizon.Start is not { } start || source.Horizon.Start is not { } old)
        {
            // A date says nothing of how many days the clock had already counted.
            int counted = horizon.Start is null ? 0 : source.Horizon.Opening.Days;
            return horizon.Opening - source.Horizon.Opening + TimeSpan.FromDays(counted);
        }

        if (start - old < source.Horizon.Length && old - start < horizon.Length)
        {
            return start - old;
        }

        if (!source.Maneuvers.IsEmpty && start.Date != old.Date)
        {
            FormattableString move = $"from {old:yyyy-MM-dd} to the same clock times on {start:yyyy-MM-dd}";
            warn($"The maneuvers of case '{source.Name}' move {FormattableString.Invariant(move)}.");
        }

        return start.TimeOfDay - old.TimeOfDay;
    }

    private static Maneuver Move(
        Maneuver maneuver, Horizon old, Horizon horizon, TimeSpan shift, Action<string> inexact)
    {
        IEnumerable<Overlap> Over(int period) =>
            Overlap.Of(horizon, old.Elapsed(period - 1) - shift, old.Elapsed(period) - shift);
        IGrouping<int, Overlap>[] periods = [.. maneuver.Periods.SelectMany(Over).GroupBy(part => part.Period + 1)];
        if (periods.Length == 0)
        {
            inexact($"'{maneuver}' lies outside {horizon}, so it is dropped.");
        }
        else if (!periods.All(parts => Overlap.Fill(parts.Sum(part => part.Share))))
        {
            inexact($"'{maneuver}' begins or ends inside a period of {horizon}, so it grows to whole periods.");
        }

        return maneuver with { Periods = [.. periods.Select(parts => parts.Key)] };
    }

    /// <summary>A maneuver is kept as periods, so what it said of the time beyond the old horizon is lost.</summary>
    private static void WarnOfOpenEnds(Case source, Horizon horizon, TimeSpan shift, Action<string> warn)
    {
        IEnumerable<Maneuver> atEnd = source.Maneuvers.Where(each => each.Periods.Contains(source.Horizon.Periods));
        string[] names = [.. atEnd.Select(maneuver => maneuver.Subject).Distinct()];
        if (names.Length > 0 && shift + horizon.Length > source.Horizon.Length)
        {
            warn($"The maneuvers on {Wording.List(names)} ran to the end of the old horizon ({source.Horizon}), and "
                + "still end there, though the new one is longer. Set the horizon first, and then add them.");
        }
    }

    private static void WarnOfLimits(Case source, Case changed, Action<string> warn)
    {
        static TimeSpan Span(Case owner, int i) =>
            owner.Horizon.Elapsed(owner.Limits[i].BoundedPeriods(owner.Horizon.Periods).Length);
        bool IsLost(SumLimit limit, int i) => limit.HasBounds && !changed.Limits[i].HasBounds;
        if (source.Limits.Where(IsLost).Select(limit => limit.Name).ToArray() is [_, ..] lost)
        {
            warn($"The bounds of {Wording.List(lost)} lie outside {changed.Horizon}, so they are dropped.");
        }

        foreach (Aggregation over in new[] { Aggregation.Total, Aggregation.Mean })
        {
            string what = over == Aggregation.Total ? "totals" : "means";
            bool Changes(SumLimit limit, int i) => limit.Over == over && Span(source, i) != Span(changed, i);
            if (changed.Limits.Where(Changes).Select(limit => limit.Name).ToArray() is [_, ..] names)
            {
                warn($"The {what} of {Wording.List(names)} now cover other hours, but their bounds stay as they are.");
            }
        }
    }

    private static void WarnOfWhatStays(Case source, Horizon horizon, TimeSpan shift, Action<string> warn)
    {
        Generator[] targets = [.. source.Generators.Where(unit => unit.EnergyTarget is not null)];
        if (targets.Length > 0 && horizon.Length != source.Horizon.Length)
        {
            string from = Wording.Number(source.Horizon.Length.TotalHours);
            string units = Wording.List(targets.Select(unit => unit.Name));
            warn($"The horizon goes from {from} to {Wording.Number(horizon.Length.TotalHours)} hours, "
                + $"but the energy targets of {units} stay as they are. Change them with Set-EnergyTarget.");
        }

        bool hasLevels = !source.Storage.IsEmpty || !source.Reservoirs.IsEmpty;
        hasLevels |= source.Limits.Any(limit => limit.Initial is not null);
        bool hasStates = source.Generators.Any(unit => (unit.Initial ?? unit.InitialHours) is not null);
        if (shift != TimeSpan.Zero && (hasLevels || hasStates))
        {
            warn("The horizon starts at another time, but initial outputs and levels stay as they are.");
        }
    }
}
