using System.ComponentModel;
using System.Globalization;

namespace Predispatch;

/// <summary>A figure that is one number for the whole horizon, or one number for each period.</summary>
[TypeConverter(typeof(SeriesConverter))]
public readonly struct Series : IEquatable<Series>, IComparable, IFormattable
{
    private readonly double _constant;
    private readonly double[]? _values;

    private Series(double constant, double[]? values)
    {
        _constant = constant;
        _values = values;
    }

    /// <summary>Whether one number serves every period.</summary>
    public bool IsConstant => _values is null;

    /// <summary>The one number, or the number of each period.</summary>
    public ImmutableArray<double> Values => _values is null ? [_constant] : [.. _values];

    internal int Count => _values?.Length ?? 1;

    internal double Lowest => _values?.Min() ?? _constant;

    internal double Highest => _values?.Max() ?? _constant;

    /// <summary>The value in a period, counted from 0 as in any array.</summary>
    public double this[int index] => _values is null ? _constant : _values[index];

    public static implicit operator Series(double value) => new(value, null);

    public static explicit operator double(Series series) => series.IsConstant
        ? series._constant
        : throw new InvalidCastException("This figure varies by period; read its Values.");

    public static Series operator *(Series series, double factor) => series.Select(value => value * factor);

    public static Series operator /(Series series, double divisor) => series.Select(value => value / divisor);

    public static Series operator +(Series series, double amount) => series.Select(value => value + amount);

    public static Series operator -(Series series, double amount) => series.Select(value => value - amount);

    public static bool operator ==(Series left, Series right) => left.Equals(right);

    public static bool operator !=(Series left, Series right) => !left.Equals(right);

    public static bool operator <(Series left, Series right) => left.CompareTo(right) < 0;

    public static bool operator <=(Series left, Series right) => left.CompareTo(right) <= 0;

    public static bool operator >(Series left, Series right) => left.CompareTo(right) > 0;

    public static bool operator >=(Series left, Series right) => left.CompareTo(right) >= 0;

    public bool Equals(Series other) => IsConstant
        ? other.IsConstant && _constant.Equals(other._constant)
        : !other.IsConstant && _values.AsSpan().SequenceEqual(other._values);

    public override bool Equals(object? obj) => obj is Series other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(Count, this[0]);

    /// <summary>Orders by the highest value, so that scripts can sort and filter on a figure.</summary>
    public int CompareTo(object? obj) =>
        Highest.CompareTo(obj is Series other ? other.Highest : Convert.ToDouble(obj, CultureInfo.InvariantCulture));

    public override string ToString() => ToString(null, CultureInfo.CurrentCulture);

    public string ToString(string? format, IFormatProvider? formatProvider) =>
        string.Join(' ', Values.Select(value => value.ToString(format, formatProvider)));

    /// <summary>
    /// One value per period. The length is kept even if the values are equal, so that a wrong length is caught.
    /// </summary>
    internal static Series PerPeriod(IEnumerable<double> values) => new(0, [.. values]);

    /// <summary>One value per period, or a constant if they are all equal.</summary>
    internal static Series Compact(IEnumerable<double> values)
    {
        double[] all = [.. values];
        return all.Length > 0 && all.All(all[0].Equals) ? all[0] : new Series(0, all);
    }

    internal Series Select(Func<double, double> change) =>
        _values is null ? change(_constant) : PerPeriod(_values.Select(change));
}
