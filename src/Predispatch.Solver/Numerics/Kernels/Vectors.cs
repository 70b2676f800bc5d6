using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Predispatch.Kernels;

/// <summary>Sums and products of vectors of any length. The first argument sets that length.</summary>
internal static class Vectors
{
    /// <summary><c>y += factor * x</c>.</summary>
    [MethodImpl(Lane.Hot)]
    public static void AddScaled(Span<double> y, double factor, Span<double> x)
    {
        Span<Lanes> sums = Lane.Of(y), terms = Lane.Of(x);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = Lane.MultiplyAdd(factor, terms[i], sums[i]);
        }

        for (int i = sums.Length * Lane.Count; i < y.Length; i++)
        {
            y[i] += factor * x[i];
        }
    }

    /// <summary><c>y = factor * y + x</c>. With a factor of zero, y may hold anything.</summary>
    [MethodImpl(Lane.Hot)]
    public static void ScaleAndAdd(Span<double> y, double factor, Span<double> x)
    {
        if (factor == 0)
        {
            x[..y.Length].CopyTo(y);
            return;
        }

        Span<Lanes> sums = Lane.Of(y), terms = Lane.Of(x);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = Lane.MultiplyAdd(factor, sums[i], terms[i]);
        }

        for (int i = sums.Length * Lane.Count; i < y.Length; i++)
        {
            y[i] = (factor * y[i]) + x[i];
        }
    }

    /// <summary>Entry by entry.</summary>
    [MethodImpl(Lane.Hot)]
    public static void Multiply(Span<double> product, Span<double> a, Span<double> b)
    {
        Span<Lanes> products = Lane.Of(product), left = Lane.Of(a), right = Lane.Of(b);
        for (int i = 0; i < products.Length; i++)
        {
            products[i] = left[i] * right[i];
        }

        for (int i = products.Length * Lane.Count; i < product.Length; i++)
        {
            product[i] = a[i] * b[i];
        }
    }

    /// <summary>The largest size of an entry; not a number if any is not.</summary>
    [MethodImpl(Lane.Hot)]
    public static double Largest(Span<double> x)
    {
        Lanes most = default;
        foreach (Lanes part in Lane.Of(x))
        {
            most = Vector512.Max(most, Vector512.Abs(part));
        }

        double largest = 0;
        for (int lane = 0; lane < Lane.Count; lane++)
        {
            largest = Math.Max(largest, most[lane]);
        }

        foreach (double entry in x[(x.Length / Lane.Count * Lane.Count)..])
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }

    [MethodImpl(Lane.Hot)]
    public static double Dot(Span<double> a, Span<double> b)
    {
        Span<Lanes> left = Lane.Of(a), right = Lane.Of(b);
        Lanes sums = default;
        for (int i = 0; i < left.Length; i++)
        {
            sums = Vector512.MultiplyAddEstimate(left[i], right[i], sums);
        }

        double sum = Vector512.Sum(sums);
        for (int i = left.Length * Lane.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
