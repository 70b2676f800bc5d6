using System.Numerics;
using System.Runtime.InteropServices;

namespace Predispatch.Kernels;

/// <summary>
/// Aligned native memory. The system takes longer to hand out fresh pages than a kernel takes to fill them,
/// so blocks that a solve returns wait a few seconds for the next one before they are freed.
/// </summary>
internal static unsafe class MemoryPool
{
    private const int CacheLine = 64;

    // Sizes are counts of numbers. Smaller blocks share pages that the C allocator keeps by itself.
    private const long Smallest = 512;
    private const long MostIdle = 32 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly Dictionary<long, Stack<nint>> Idle = [];
    private static readonly Timer Sweeper = new(_ => FreeIdle());
    private static long _idle;

    /// <summary>The size to ask for: at most an eighth more, so that similar solves use the same sizes.</summary>
    public static long SizeFor(long count)
    {
        long step = Math.Max(1, (1L << BitOperations.Log2((ulong)count)) / 8);
        return (count + step - 1) / step * step;
    }

    public static double* Take(long size)
    {
        if (size >= Smallest)
        {
            lock (Idle)
            {
                if (Idle.TryGetValue(size, out Stack<nint>? blocks) && blocks.TryPop(out nint block))
                {
                    _idle -= size;
                    return (double*)block;
                }
            }
        }

        return (double*)NativeMemory.AlignedAlloc((nuint)size * sizeof(double), CacheLine);
    }

    public static void Return(double* block, long size)
    {
        if (size >= Smallest)
        {
            lock (Idle)
            {
                if (_idle + size <= MostIdle)
                {
                    (CollectionsMarshal.GetValueRefOrAddDefault(Idle, size, out _) ??= []).Push((nint)block);
                    _idle += size;
                    Sweeper.Change(Patience, Timeout.InfiniteTimeSpan);
                    return;
                }
            }
        }

        NativeMemory.AlignedFree(block);
    }

    private static void FreeIdle()
    {
        lock (Idle)
        {
            foreach (nint block in Idle.Values.SelectMany(blocks => blocks))
            {
                NativeMemory.AlignedFree((void*)block);
            }

            Idle.Clear();
            _idle = 0;
        }
    }
}
