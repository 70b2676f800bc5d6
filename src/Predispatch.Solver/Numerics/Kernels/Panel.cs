using System.Runtime.CompilerServices;

namespace Predispatch.Kernels;

/// <summary>
/// A view of a dense matrix stored in strips of eight columns, each strip row after row. Kernels then read
/// straight through memory and never repack. An upper triangle stores only the rows down to each strip's diagonal.
/// </summary>
internal readonly unsafe struct Panel
{
    private const int Triangle = -1;

    private readonly double* _data;
    private readonly int _height;
    private readonly int _firstRow;
    private readonly int _firstStrip;

    private Panel(double* data, int height, int firstRow, int firstStrip)
    {
        _data = data;
        _height = height;
        _firstRow = firstRow;
        _firstStrip = firstStrip;
    }

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref ((double*)At(row, column & ~7))[column & 7];
    }

    public static Panel Rectangle(Buffer buffer, int rows, int columns) => new(buffer.Ensure((long)rows * columns), rows, 0, 0);

    public static Panel Zeros(Buffer buffer, int rows, int columns) => new(buffer.Zeros((long)rows * columns), rows, 0, 0);

    public static Panel Upper(Buffer buffer, int size) => new(buffer.Ensure(UpperLength(size)), Triangle, 0, 0);

    public static Panel UpperZeros(Buffer buffer, int size) => new(buffer.Zeros(UpperLength(size)), Triangle, 0, 0);

    /// <summary>Eight entries of a row, from a column that is a multiple of eight. The rows below follow in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes* At(int row, int column)
    {
        long strip = _firstStrip + (column >> 3);
        return (Lanes*)_data + (_height == Triangle ? 4 * strip * (strip + 1) : strip * _height) + _firstRow + row;
    }

    /// <summary>The part from a row and a column on; the column is a multiple of eight.</summary>
    public Panel From(int row, int column) => new(_data, _height, _firstRow + row, _firstStrip + (column >> 3));

    private static long UpperLength(int size) => (long)size * (size + Lane.Count) / 2;
}
