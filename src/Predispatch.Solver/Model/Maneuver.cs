using System.Globalization;

namespace Predispatch;

/// <summary>What a maneuver switches. A DC link counts as a branch.</summary>
public enum ElementKind
{
    Branch,
    Bus,
    Generator,
}

public enum ManeuverAction
{
    Open,
    Close,
}

/// <summary>One element switched for some periods.</summary>
public sealed record Maneuver
{
    internal Maneuver()
    {
    }

    public ElementKind Kind { get; internal init; }

    /// <summary>The element's name as the case spells it, or a bus's number.</summary>
    public string Element { get; internal init; } = "";

    public ManeuverAction Action { get; internal init; }

    /// <summary>Counted from 1, in rising order.</summary>
    public PeriodList Periods { get; internal init; } = [];

    internal int BusNumber => int.Parse(Element, CultureInfo.InvariantCulture);

    /// <summary>The element as a sentence names it.</summary>
    internal string Subject => Kind == ElementKind.Bus ? $"bus {Element}" : Element;

    public override string ToString() => $"{Action} {Subject} {Periods.During}";
}
