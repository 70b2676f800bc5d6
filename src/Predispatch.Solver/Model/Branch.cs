namespace Predispatch;

/// <summary>An AC line or transformer. Flow is positive from <see cref="From"/> to <see cref="To"/>.</summary>
public sealed record Branch
{
    internal Branch()
    {
    }

    public string Name { get; internal init; } = "";

    public int From { get; internal init; }

    public int To { get; internal init; }

    /// <summary>The source format's own circuit identifier, if it has one.</summary>
    public string? Circuit { get; internal init; }

    /// <summary>Per unit.</summary>
    public Series Resistance { get; internal init; }

    /// <summary>Per unit.</summary>
    public Series Reactance { get; internal init; }

    public Series Tap { get; internal init; } = 1;

    /// <summary>Degrees.</summary>
    public Series Shift { get; internal init; }

    /// <summary>MW; minus infinity means no limit.</summary>
    public Series MinFlow { get; internal init; } = double.NegativeInfinity;

    /// <summary>MW; infinity means no limit.</summary>
    public Series MaxFlow { get; internal init; } = double.PositiveInfinity;

    /// <summary>The price of a MWh beyond the rating before any loss; without it, the rating is hard.</summary>
    public double? OverloadCost { get; internal init; }

    /// <summary>MW either way after a contingency, in place of the rating times the rating factor.</summary>
    public Series? EmergencyLimit { get; internal init; }

    /// <summary>The least angle difference, in degrees; minus infinity means no limit.</summary>
    public double MinAngle { get; internal init; } = double.NegativeInfinity;

    /// <summary>The greatest angle difference, in degrees; infinity means no limit.</summary>
    public double MaxAngle { get; internal init; } = double.PositiveInfinity;

    /// <summary>The state before any maneuver.</summary>
    public bool InService { get; internal init; } = true;

    public override string ToString() => Name;

    /// <summary>The same limit in both directions; 0 means none.</summary>
    internal Branch WithRating(Series rating)
    {
        Series limit = rating.Select(UnlimitedIfZero);
        return this with { MinFlow = limit * -1, MaxFlow = limit };
    }

    /// <summary>As with a rating, 0 means no limit.</summary>
    internal Branch WithEmergencyLimit(Series? limit) => this with { EmergencyLimit = limit?.Select(UnlimitedIfZero) };

    /// <summary>Angle limits as files give them: 0 and 0, or 360 and beyond, mean none.</summary>
    internal Branch WithAngles(double min, double max) => this with
    {
        MinAngle = min <= -360 || (min == 0 && max == 0) ? double.NegativeInfinity : min,
        MaxAngle = max >= 360 || (min == 0 && max == 0) ? double.PositiveInfinity : max,
    };

    private static double UnlimitedIfZero(double rating) => rating == 0 ? double.PositiveInfinity : rating;
}
