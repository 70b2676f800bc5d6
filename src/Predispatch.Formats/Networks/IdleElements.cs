namespace Predispatch.Formats.Networks;

/// <summary>
/// Resets the senseless figures of elements that are out of service, which play no part and so refuse no file.
/// The case stays valid if a maneuver closes one later, and each is counted in a note.
/// </summary>
internal sealed class IdleElements(Remarks remarks)
{
    private const string Reset = "out of service with figures that make no sense, reset until you give them anew";

    public Bus Mend(Bus bus)
    {
        Bus mended = bus with { Load = Or(bus.Load, Allowed.Finite, 0), Shunt = Or(bus.Shunt, Allowed.Finite, 0) };
        return Counted(bus, mended, $"Buses {Reset}");
    }

    public Generator Mend(Generator unit, Case owner)
    {
        Generator sound = unit with { Min = Or(unit.Min, Allowed.Finite, 0), Max = Or(unit.Max, Allowed.Ceiling, 0) };
        sound = Counted(unit, sound, $"Units {Reset}");
        Generator ordered = sound with { Min = Lesser(sound.Min, sound.Max) };
        ordered = Counted(sound, ordered, "Units out of service whose minimum was lowered to their maximum");
        try
        {
            Validation.CheckCost(ordered, owner);
            return ordered;
        }
        catch (PredispatchException)
        {
            return WithoutCost(ordered);
        }
    }

    /// <summary>A unit that had lost only its cost would run for free once a maneuver closed it.</summary>
    public Generator WithoutCost(Generator unit)
    {
        const string heading =
            "Units out of service whose cost cannot be used, which stay at 0 MW until given a cost and a maximum";
        remarks.Count(heading, unit.Name);
        return unit with { Cost = new UnitCost(), Min = 0, Max = 0 };
    }

    public Branch Mend(Branch branch)
    {
        Branch mended = branch with
        {
            Resistance = Or(branch.Resistance, Allowed.Finite, 0),
            Reactance = Or(branch.Reactance, Allowed.Finite, 0),
            Tap = Or(branch.Tap, Allowed.Positive, 1),
            Shift = Or(branch.Shift, Allowed.Finite, 0),
        };
        mended = IsRange(branch.MinFlow, branch.MaxFlow) ? mended : mended.WithRating(0);
        mended = IsRange(branch.MinAngle, branch.MaxAngle) ? mended : mended.WithAngles(0, 0);
        return Counted(branch, mended, $"Branches {Reset}");
    }

    public DcLink Mend(DcLink link)
    {
        Series most = Or(link.MaxFlow, Allowed.Finite, 0);
        DcLink mended = link with
        {
            MinFlow = Lesser(Or(link.MinFlow, Allowed.Finite, 0), most),
            MaxFlow = most,
            FixedLoss = Or(link.FixedLoss, Allowed.Finite, 0),
            LossFactor = Or(link.LossFactor, Allowed.Fraction, 0),
        };
        return Counted(link, mended, $"DC links {Reset}");
    }

    /// <summary>Whether a record is left out because it is out of service and has no place in the network.</summary>
    public bool SkipsStray(bool inService, bool placed, SourceLine line)
    {
        if (inService || placed)
        {
            return false;
        }

        remarks.Count("Records out of service skipped because their buses are not in the network", line.Brief);
        return true;
    }

    private static double Or(double value, Allowed allowed, double standard) => allowed.Has(value) ? value : standard;

    private static Series Or(Series series, Allowed allowed, double standard) =>
        series.Select(value => Or(value, allowed, standard));

    private static bool IsRange(Series low, Series high) =>
        low.Values.All(Allowed.Floor.Has) && high.Values.All(Allowed.Ceiling.Has) && Lesser(low, high) == low;

    // Series of different lengths are left for validation to explain.
    private static Series Lesser(Series low, Series high)
    {
        bool comparable = low.IsConstant || high.IsConstant || low.Count == high.Count;
        IEnumerable<int> periods = Enumerable.Range(0, Math.Max(low.Count, high.Count));
        bool crossed = comparable && periods.Any(t => low[t] > high[t]);
        return crossed ? Series.Compact(periods.Select(t => Math.Min(low[t], high[t]))) : low;
    }

    private T Counted<T>(T element, T mended, string heading)
        where T : IEquatable<T>
    {
        if (element.Equals(mended))
        {
            return element;
        }

        remarks.Count(heading, $"{element}");
        return mended;
    }
}
