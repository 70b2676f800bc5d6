using System.Runtime.CompilerServices;
using Predispatch.Kernels;

namespace Predispatch.Decomposition;

/// <summary>A convex function on an interval, made of parabolas. The interval may be a point.</summary>
internal sealed class ConvexCurve
{
    private Segment[] _segments = new Segment[4];
    private int _count;

    // At From.
    private double _value;

    public double From { get; private set; }

    public double To { get; private set; }

    private Span<Segment> Segments => _segments.AsSpan(0, _count);

    public void SetToPoint(double at, double value) => (From, To, _value, _count) = (at, at, value, 0);

    /// <summary>Extends it to the right.</summary>
    /// <param name="slope">Where the new part begins.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(double length, double slope, double curvature = 0)
    {
        if (length > Tolerances.Equal)
        {
            Reserve(_count + 1);
            _segments[_count++] = new Segment(length, slope, curvature);
            To += length;
        }
    }

    /// <summary>Becomes <c>other(x) + constant + slope * x</c>, for x up to some end.</summary>
    [MethodImpl(Lane.Hot)]
    public void SetTo(ConvexCurve other, double end, double constant = 0, double slope = 0)
    {
        SetToPoint(other.From, other._value + constant + (slope * other.From));
        foreach (Segment part in other.Segments)
        {
            if (To >= end)
            {
                break;
            }

            Append(Math.Min(part.Length, end - To), part.Slope + slope, part.Curvature);
        }
    }

    /// <summary>Becomes the sum of two others, where both are defined.</summary>
    /// <returns>False if that is nowhere.</returns>
    [MethodImpl(Lane.Hot)]
    public bool SetToSum(ConvexCurve one, ConvexCurve other)
    {
        double from = Math.Max(one.From, other.From), to = Math.Min(one.To, other.To);
        if (from > to + Tolerances.Segment)
        {
            return false;
        }

        (int i, Segment left, double leftValue) = one.Seek(from);
        (int j, Segment right, double rightValue) = other.Seek(from);
        SetToPoint(from, leftValue + rightValue);
        while (i < one._count && j < other._count)
        {
            double length = Math.Min(left.Length, right.Length);
            Append(length, left.Slope + right.Slope, left.Curvature + right.Curvature);
            left = left.Length > length ? left.After(length) : ++i < one._count ? one._segments[i] : default;
            right = right.Length > length ? right.After(length) : ++j < other._count ? other._segments[j] : default;
        }

        return true;
    }

    [MethodImpl(Lane.Hot)]
    public double At(double x) => Seek(x).Value;

    /// <summary>Its least value, and the first place that has it.</summary>
    [MethodImpl(Lane.Hot)]
    public (double At, double Value) Least()
    {
        double x = From, value = _value;
        foreach (Segment part in Segments)
        {
            if (part.Slope >= 0)
            {
                break;
            }

            double length = part.Curvature > 0 ? Math.Min(part.Length, -part.Slope / part.Curvature) : part.Length;
            (x, value) = (x + length, value + part.Rise(length));
        }

        return (x, value);
    }

    /// <summary>Adds a function that is zero at a place, with one slope before it and a greater one after.</summary>
    [MethodImpl(Lane.Hot)]
    public void AddBend(double at, double before, double after)
    {
        _value += (From - at) * (From < at ? before : after);
        int bend = Split(at);
        for (int i = 0; i < _count; i++)
        {
            _segments[i] = _segments[i] with { Slope = _segments[i].Slope + (i < bend ? before : after) };
        }
    }

    /// <summary>
    /// Becomes, at each x, its least over the places from which a step of at most <paramref name="down"/> or
    /// <paramref name="up"/> reaches x: its halves slide apart.
    /// </summary>
    /// <returns>Where it was least. The best place to step from is the one nearest to that.</returns>
    [MethodImpl(Lane.Hot)]
    public double Spread(double down, double up)
    {
        double least = Least().At;
        Insert(Split(least), new Segment(down + up, 0, 0));
        (From, To) = (From - down, To + up);
        return least;
    }

    /// <returns>The segment that a place lies in, what is left of it from there, and the value there.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Index, Segment Remainder, double Value) Seek(double x)
    {
        double ahead = x - From, value = _value;
        Span<Segment> parts = Segments;
        for (int i = 0; i < parts.Length; i++)
        {
            if (ahead < parts[i].Length)
            {
                return (i, parts[i].After(ahead), value + parts[i].Rise(ahead));
            }

            (ahead, value) = (ahead - parts[i].Length, value + parts[i].Rise(parts[i].Length));
        }

        return (parts.Length, default, value);
    }

    /// <returns>How many segments then lie before the place.</returns>
    [MethodImpl(Lane.Hot)]
    private int Split(double x)
    {
        double ahead = x - From;
        for (int i = 0; i < _count; i++)
        {
            Segment part = _segments[i];
            if (ahead <= Tolerances.Equal)
            {
                return i;
            }

            if (ahead < part.Length - Tolerances.Equal)
            {
                _segments[i] = part with { Length = ahead };
                Insert(i + 1, part.After(ahead));
                return i + 1;
            }

            ahead -= part.Length;
        }

        return _count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(int index, Segment part)
    {
        Reserve(_count + 1);
        for (int i = _count++; i > index; i--)
        {
            _segments[i] = _segments[i - 1];
        }

        _segments[index] = part;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count > _segments.Length)
        {
            Array.Resize(ref _segments, 2 * count);
        }
    }

    private readonly record struct Segment(double Length, double Slope, double Curvature)
    {
        public double Rise(double length) => length * (Slope + (Curvature * length / 2));

        public Segment After(double length) => new(Length - length, Slope + (Curvature * length), Curvature);
    }
}
