namespace Predispatch.Formulation;

/// <summary>A variable between two finite bounds, with its convex cost and its state in the method.</summary>
internal struct Piece(double lower, double upper, double cost = 0, double curvature = 0)
{
    public readonly double Lower = lower;
    public readonly double Upper = upper;

    /// <summary>The cost per hour is <c>Cost * x + Curvature * x² / 2</c>.</summary>
    public readonly double Cost = cost;
    public readonly double Curvature = curvature;

    /// <summary>The distances to the bounds are kept apart, so that a tiny one keeps all its digits.</summary>
    public double Low;
    public double High;
    public double LowDual;
    public double HighDual;

    /// <summary>The marginal cost less what the rows pay.</summary>
    public double Gradient;

    /// <summary>How far the piece moves per unit of force.</summary>
    public double Weight;

    /// <summary>The products of distance and dual that the step aims at.</summary>
    public double LowAim;
    public double HighAim;
    public double Step;
    public double LowDualStep;
    public double HighDualStep;

    public readonly double Value => Low <= High ? Lower + Low : Upper - High;

    public readonly double Width => Upper - Lower;

    /// <summary>Puts the value a given distance from one of the bounds.</summary>
    public void Place(double distance, bool fromLower = true) => (Low, High) = fromLower ? (distance, Width - distance) : (Width - distance, distance);

    /// <summary>Sets the duals so that both products of distance and dual are <paramref name="mu"/>.</summary>
    public void Centre(double mu) => (LowDual, HighDual) = (mu / Low, mu / High);
}

/// <summary>Where a quantity enters the network: a bus, or a site that stands for several.</summary>
/// <param name="Gain">MW injected per unit of the quantity.</param>
internal readonly record struct Injection(int Site, double Gain = 1)
{
    public static Injection None => new(-1, 0);
}

/// <summary>Something that rows can see: a unit's output, a stored volume, a row's slack. It is the sum of one or more pieces.</summary>
internal struct Quantity(Key key, Injection injection, int first, int count)
{
    public readonly Key Key = key;
    public readonly Injection Injection = injection;
    public readonly int First = first;
    public readonly int Count = count;

    /// <summary>Whether a link row holds it.</summary>
    public bool IsLinked;

    /// <summary>Before the first iteration, a guess or NaN.</summary>
    public double Value = double.NaN;

    /// <summary>What the rows pay per unit, less the marginal cost of losses.</summary>
    public double Force;

    /// <summary>The sum of its pieces' weights.</summary>
    public double Weight;

    /// <summary>The step that it would take if no force changed.</summary>
    public double Pull;

    /// <summary>The change in force from link rows.</summary>
    public double Push;

    /// <summary>Its step in one pass of the linear solver; <see cref="Step"/> sums the passes.</summary>
    public double Response;
    public double Step;

    public readonly bool Injects => Injection.Site >= 0;
}

/// <summary>A quantity as rows refer to it. One that cannot move is only its value.</summary>
internal readonly record struct Handle(int Period, int Index, double Min, double Max)
{
    public bool IsFixed => Index < 0;

    public static Handle Fixed(double value) => new(0, -1, value, value);
}
