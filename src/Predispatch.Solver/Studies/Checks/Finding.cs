namespace Predispatch;

/// <summary>How much a finding matters, in rising order.</summary>
public enum Severity
{
    Information,

    /// <summary>The day may solve, but probably not as it was meant.</summary>
    Warning,

    /// <summary>The day cannot solve.</summary>
    Error,
}

/// <summary>Something about a case that can be told without solving it.</summary>
public sealed record Finding
{
    internal Finding(Severity severity, string kind, string element, string message) =>
        (Severity, Kind, Element, Message) = (severity, kind, element, message);

    public string Case { get; internal init; } = "";

    public Severity Severity { get; internal init; }

    public string Kind { get; }

    /// <summary>Empty for the case as a whole; the first, where the message lists several.</summary>
    public string Element { get; }

    /// <summary>Counted from 1; empty where time does not matter.</summary>
    public PeriodList Periods { get; internal init; } = [];

    public string Message { get; }

    public override string ToString() => Message;

    internal static Finding Of(Cause cause) =>
        new(Severity.Error, $"{cause.Kind}", cause.Element, cause.Message) { Periods = cause.Periods };
}
