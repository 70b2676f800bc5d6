namespace Predispatch.Programs;

internal enum PieceRole : byte
{
    /// <summary>Part of a decision, or the room between a row's bounds.</summary>
    Cost,

    /// <summary>Goes beyond a limit at a penalty that the user set, and that belongs to the objective.</summary>
    SoftLimit,

    /// <summary>Goes beyond a hard limit, in a relaxation.</summary>
    Relief,
}

/// <summary>The bounds of a piece that are there only because each needs two. None may bind in a result.</summary>
[Flags]
internal enum Artificial : byte
{
    None = 0,
    Lower = 1,
    Upper = 2,
}

/// <summary>An unknown x between finite bounds, which costs <c>Cost * x + Curvature * x² / 2</c>.</summary>
internal readonly record struct Piece(double Lower, double Upper, double Cost = 0, double Curvature = 0)
{
    public PieceRole Role { get; init; }

    public Artificial Artificial { get; init; }

    /// <summary>Whether it is regularised as a piece of typical width, however wide it is.</summary>
    public bool IsFirm { get; init; }

    public double Width => Upper - Lower;

    /// <summary>Whether it normally rests at zero.</summary>
    public bool IsPenalised => Role != PieceRole.Cost;

    /// <summary>The range from a minimum to a maximum, cut off artificially where that is beyond a box.</summary>
    public static Piece Boxed(double min, double max, double least, double most) =>
        new(Math.Max(min, least), Math.Min(max, most))
        {
            Artificial = (min < least ? Artificial.Lower : 0) | (max > most ? Artificial.Upper : 0),
        };

    /// <summary>What is left of it between two further bounds.</summary>
    public Piece Within(double min, double max) => this with
    {
        Lower = Math.Clamp(min, Lower, Upper),
        Upper = Math.Clamp(max, Lower, Upper),
        Artificial = Artificial & ((min < Lower ? Artificial.Lower : 0) | (max > Upper ? Artificial.Upper : 0)),
    };

    public double CostAt(double x) => x * (Cost + (Curvature * x / 2));

    /// <summary>Within its bounds.</summary>
    public double LeastCost() =>
        CostAt(Curvature > 0 ? Math.Clamp(-Cost / Curvature, Lower, Upper) : Cost > 0 ? Lower : Upper);
}

/// <summary>Where a variable enters the network: at a site, which is a bus or stands for several.</summary>
/// <param name="Gain">MW injected per unit of the variable.</param>
internal readonly record struct Injection(int Site, double Gain = 1)
{
    public const int Nowhere = -1;

    public static Injection None => new(Nowhere, 0);
}

/// <summary>What rows see, q: an output, a volume, a row's slack. It is the sum of one or more pieces.</summary>
internal record struct Variable(Key Key, Injection Injection, int FirstPiece, int Pieces, bool IsSlack)
{
    /// <summary>Where the method starts it; NaN for a share of its range.</summary>
    public double Guess { get; set; } = double.NaN;

    public readonly bool Injects => Injection.Site != Injection.Nowhere;
}

/// <summary>A variable as rows refer to it. One that cannot move is only its value.</summary>
internal readonly record struct Handle(int Period, int Index, double Min, double Max)
{
    public bool IsFixed => Index < 0;

    public double Width => Max - Min;

    public static Handle Fixed(double value) => new(0, -1, value, value);
}
