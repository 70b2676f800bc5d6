using System.Globalization;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Pwf;

/// <summary>What a record does to the element it names.</summary>
internal enum PwfOperation
{
    Add,
    Remove,
    Change,
}

/// <summary>The one-letter fields that many blocks share.</summary>
internal static class PwfFlags
{
    public static PwfOperation Operation(this Card card, int column) => card.Flag(column, "A0E1M2", "operation") switch
    {
        'E' or '1' => PwfOperation.Remove,
        'M' or '2' => PwfOperation.Change,
        _ => PwfOperation.Add,
    };

    /// <summary>On, off, or null where it is blank.</summary>
    public static bool? IsOn(this Card card, int column) =>
        card.Flag(column, "LD", "status") switch { 'L' => true, 'D' => false, _ => null };
}

/// <summary>A DBAR record. A new one holds the format's defaults.</summary>
internal sealed record PwfBus(int Number)
{
    // Read only to catch a line whose fields have slid, which could otherwise lose load unnoticed.
    private static readonly (int First, int Last, string What)[] Unused =
    [
        (25, 28, "voltage"), (29, 32, "angle"), (38, 42, "reactive generation"),
        (43, 47, "least reactive generation"), (48, 52, "greatest reactive generation"),
        (53, 58, "controlled bus"), (64, 68, "reactive load"), (69, 73, "shunt"), (77, 80, "load voltage"),
    ];

    public string Name { get; init; } = "";

    public bool InService { get; init; } = true;

    public BusRole Role { get; init; }

    public double Generation { get; init; }

    public double Load { get; init; }

    public int Area { get; init; } = 1;

    /// <summary>Its key in DGBT.</summary>
    public string VoltageGroup { get; init; } = "0";

    /// <summary>The sixth aggregator, which in ONS's decks numbers the subsystem.</summary>
    public int? Subsystem { get; init; }

    public SourceLine Line { get; init; }

    /// <summary>This bus with every field that the card fills in.</summary>
    public PwfBus With(Card card)
    {
        foreach ((int first, int last, string what) in Unused)
        {
            card.CheckUnused(first, last, what);
        }

        return this with
        {
            InService = card.IsOn(7) ?? InService,
            Role = card.Flag(8, "01234", "bus type") switch
            {
                ' ' => Role,
                '1' => BusRole.VoltageControl,
                '2' => BusRole.Reference,
                _ => BusRole.Load,
            },
            Name = card.Field(11, 22).IsEmpty ? Name : card.Field(11, 22).ToString(),
            Generation = card.Number(33, 37, "generation") ?? Generation,
            Load = card.Number(59, 63, "load") ?? Load,
            Area = card.Integer(74, 76, "area") ?? Area,
            VoltageGroup = card.Field(9, 10).IsEmpty ? VoltageGroup : card.Field(9, 10).ToString(),
            Subsystem = int.TryParse(card.Field(97, 99), CultureInfo.InvariantCulture, out int code) ? code : Subsystem,
            Line = card.Line,
        };
    }
}

/// <summary>A branch's identity: its buses in either order, and its circuit.</summary>
/// <param name="Repeat">Keeps apart the records that share the rest.</param>
internal readonly record struct CircuitKey(int Low, int High, int Circuit, int Repeat = 0)
{
    public static CircuitKey Of(int from, int to, int? circuit) =>
        new(Math.Min(from, to), Math.Max(from, to), circuit ?? 1);

    public override string ToString() => $"{Low}-{High}:{Circuit}";
}

/// <summary>
/// A DLIN or DCSC record, in per unit and with the case's sign of the shift. A new one holds the format's defaults.
/// </summary>
internal sealed record PwfBranch(int From, int To, int? Circuit)
{
    private const double NoLimit = 9999;

    private static readonly (int First, int Last, string What)[] Unused =
    [
        (33, 38, "line charging"), (44, 48, "least tap"), (49, 53, "greatest tap"), (59, 64, "controlled bus"),
        (69, 72, "emergency rating"), (73, 74, "number of taps"), (75, 78, "equipment rating"),
    ];

    public double Resistance { get; init; }

    public double? Reactance { get; init; }

    public double Tap { get; init; } = 1;

    public double Shift { get; init; }

    public double Rating { get; init; } = NoLimit;

    public (bool From, bool To, bool Whole) Closed { get; init; } = (true, true, true);

    public SourceLine Line { get; init; }

    public CircuitKey Key => CircuitKey.Of(From, To, Circuit);

    public bool InService => Closed is (true, true, true);

    /// <summary>MW; infinity for no limit.</summary>
    public double Limit => Rating is 0 or NoLimit ? double.PositiveInfinity : Rating;

    /// <summary>
    /// This branch with every field that a DLIN card fills in. The card may name the ends the other way round.
    /// </summary>
    public PwfBranch WithLine(Card card)
    {
        foreach ((int first, int last, string what) in Unused)
        {
            card.CheckUnused(first, last, what);
        }

        bool reversed = card.Key(1, 5, "from bus") != From;
        (int fromEnd, int toEnd) = reversed ? (10, 6) : (6, 10);
        return this with
        {
            Closed = (card.IsOn(fromEnd) ?? Closed.From, card.IsOn(toEnd) ?? Closed.To, card.IsOn(18) ?? Closed.Whole),
            Resistance = PerUnit(card.Number(21, 26, "resistance", 100)) ?? Resistance,
            Reactance = PerUnit(card.Number(27, 32, "reactance", 100)) ?? Reactance,
            Tap = card.Number(39, 43, "tap", 1000) is double tap and not 0 ? tap : Tap,
            Shift = card.Number(54, 58, "phase shift", 100) is double shift ? (reversed ? shift : 0 - shift) : Shift,
            Rating = card.Number(65, 68, "rating") ?? Rating,
            Line = card.Line,
        };
    }

    /// <summary>This branch with every field that a DCSC card fills in.</summary>
    public PwfBranch WithCompensator(Card card, bool rated) => this with
    {
        Closed = (true, true, card.IsOn(17) ?? Closed.Whole),
        Reactance = card.IsOn(19) == true ? 0 : PerUnit(card.Number(38, 43, "reactance")) ?? Reactance,
        Rating = (rated ? card.Number(61, 64, "rating") : null) ?? Rating,
        Line = card.Line,
    };

    public Branch ToBranch() => new Branch
    {
        From = From,
        To = To,
        Circuit = Circuit?.ToString(CultureInfo.InvariantCulture),
        Resistance = Resistance,
        Reactance = Reactance ?? 0,
        Tap = Tap,
        Shift = Shift,
        InService = InService,
    }.WithRating(Limit);

    // In decimal, so that 17.4 % is 0.174 and not 0.17399999999999999.
    private static double? PerUnit(double? percent) => percent is { } value ? (double)((decimal)value / 100) : null;
}
