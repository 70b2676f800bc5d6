using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Predispatch.Kernels;

/// <summary>
/// A view of a dense matrix stored in strips of eight columns, each strip row after row. Kernels then read straight
/// through memory and never repack. An upper triangle stores only the rows down to each strip's diagonal.
/// A debug build checks every access against the matrix's size.
/// </summary>
internal readonly unsafe struct Panel
{
    private const int Triangle = -1;

    private readonly double* _data;
    private readonly int _height;
    private readonly int _strips;
    private readonly int _firstRow;
    private readonly int _firstStrip;

    private Panel(double* data, int height, int strips, int firstRow = 0, int firstStrip = 0)
    {
        _data = data;
        (_height, _strips, _firstRow, _firstStrip) = (height, strips, firstRow, firstStrip);
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref ((double*)At(row, column & ~7, 1))[column & 7];
    }

    public static Panel Rectangle(NativeBuffer buffer, int rows, int columns) =>
        new(buffer.Ensure((long)rows * columns), rows, columns / Lane.Count);

    public static Panel Zeros(NativeBuffer buffer, int rows, int columns) =>
        Rectangle(buffer, rows, columns).Cleared();

    /// <summary>One of several that share a buffer, which must have room for it already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Panel Within(NativeBuffer buffer, long offset, int rows, int columns) =>
        new(buffer.Ensure(offset + ((long)rows * columns)) + offset, rows, columns / Lane.Count);

    public static Panel Upper(NativeBuffer buffer, int size) =>
        new(buffer.Ensure(UpperLength(size)), Triangle, size / Lane.Count);

    public static Panel UpperZeros(NativeBuffer buffer, int size) => Upper(buffer, size).Cleared();

    /// <summary>Some rows of the strip that begins at a column, one after another in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes* At(int row, int column, int rows)
    {
        Require(row, column, rows, Lane.Count);
        return Address(row, column);
    }

    /// <summary>The same as a span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Lanes> Strip(int column, int rows) => new(At(0, column, rows), rows);

    /// <summary>For a kernel that has called <see cref="Require"/> itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes* Address(int row, int column)
    {
        long strip = _firstStrip + (column >> 3);
        long stripStart = _height == Triangle ? 4 * strip * (strip + 1) : strip * _height;
        return (Lanes*)_data + stripStart + _firstRow + row;
    }

    /// <summary>The part from a row and a column on; the column is a multiple of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Panel From(int row, int column) =>
        new(_data, _height, _strips, _firstRow + row, _firstStrip + (column >> 3));

    [Conditional("DEBUG")]
    public void Require(int row, int column, int rows, int columns)
    {
        int top = _firstRow + row, strip = _firstStrip + (column >> 3);
        int height = _height == Triangle ? (strip + 1) * Lane.Count : _height;
        bool inside = top >= 0 && strip >= 0 && top + rows <= height && strip + (columns >> 3) <= _strips;
        if (!inside && rows > 0 && columns > 0)
        {
            throw new ArgumentOutOfRangeException(nameof(row), $"{rows} by {columns} at ({row}, {column}) is outside.");
        }
    }

    /// <summary>Sets the whole matrix to zero.</summary>
    public Panel Cleared()
    {
        long length = _height == Triangle ? UpperLength(_strips * Lane.Count) : (long)_height * _strips * Lane.Count;
        NativeMemory.Clear(_data, (nuint)length * sizeof(double));
        return this;
    }

    private static long UpperLength(int size) => (long)size * (size + Lane.Count) / 2;
}
