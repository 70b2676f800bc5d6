using System.Runtime.Intrinsics;

namespace Predispatch.Kernels;

/// <summary>One register width, so that a kernel is written once and compiled for each.</summary>
internal unsafe interface IWidth<TVector>
    where TVector : unmanaged
{
    static abstract int Count { get; }

    static abstract TVector Load(double* source);

    static abstract void Store(TVector value, double* target);

    static abstract TVector Repeat(double value);

    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector sum);
}

internal readonly unsafe struct Width512 : IWidth<Vector512<double>>
{
    public static int Count => Vector512<double>.Count;

    public static Vector512<double> Load(double* source) => Vector512.Load(source);

    public static void Store(Vector512<double> value, double* target) => value.Store(target);

    public static Vector512<double> Repeat(double value) => Vector512.Create(value);

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> sum) =>
        Vector512.MultiplyAddEstimate(a, b, sum);
}

internal readonly unsafe struct Width256 : IWidth<Vector256<double>>
{
    public static int Count => Vector256<double>.Count;

    public static Vector256<double> Load(double* source) => Vector256.Load(source);

    public static void Store(Vector256<double> value, double* target) => value.Store(target);

    public static Vector256<double> Repeat(double value) => Vector256.Create(value);

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> sum) =>
        Vector256.MultiplyAddEstimate(a, b, sum);
}

internal readonly unsafe struct Width128 : IWidth<Vector128<double>>
{
    public static int Count => Vector128<double>.Count;

    public static Vector128<double> Load(double* source) => Vector128.Load(source);

    public static void Store(Vector128<double> value, double* target) => value.Store(target);

    public static Vector128<double> Repeat(double value) => Vector128.Create(value);

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> sum) =>
        Vector128.MultiplyAddEstimate(a, b, sum);
}
