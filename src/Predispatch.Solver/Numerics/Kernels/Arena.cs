using System.Runtime.InteropServices;

namespace Predispatch.Kernels;

/// <summary>Owns native memory and returns it all at once, so that a solve leaves little to the collector.</summary>
internal sealed class Arena : IDisposable
{
    private readonly List<IDisposable> _adopted = [];
    private NativeBlock? _newest;

    public NativeBuffer NewBuffer() => Own(new NativeBuffer());

    public NativeList<T> NewList<T>(int capacity = 0)
        where T : unmanaged => Own(new NativeList<T>(capacity));

    /// <summary>Disposes of something else with the arena.</summary>
    public T Adopt<T>(T owner)
        where T : IDisposable
    {
        _adopted.Add(owner);
        return owner;
    }

    public void Dispose()
    {
        _adopted.ForEach(owner => owner.Dispose());
        for (NativeBlock? block = _newest; block is not null; block = block.Older)
        {
            block.Release();
        }
    }

    private T Own<T>(T block)
        where T : NativeBlock
    {
        block.Older = Interlocked.Exchange(ref _newest, block);
        return block;
    }
}

/// <summary>Memory on a cache-line boundary. It grows on demand and keeps what it holds.</summary>
internal abstract unsafe class NativeBlock
{
    public NativeBlock? Older { get; set; }

    protected double* Data { get; private set; }

    /// <summary>In numbers of eight bytes.</summary>
    protected long Capacity { get; private set; }

    public virtual void Release()
    {
        MemoryPool.Return(Data, Capacity);
        Data = null;
        Capacity = 0;
    }

    protected void Grow(long count)
    {
        long size = MemoryPool.SizeFor(Capacity == 0 ? count : count + (count / 2));
        double* larger = MemoryPool.Take(size);
        NativeMemory.Copy(Data, larger, (nuint)Capacity * sizeof(double));
        MemoryPool.Return(Data, Capacity);
        Data = larger;
        Capacity = size;
    }
}

/// <summary>Room for a dense vector or matrix. New room is not cleared.</summary>
internal sealed unsafe class NativeBuffer : NativeBlock
{
    public double* Ensure(long count)
    {
        if (count > Capacity)
        {
            Grow(count);
        }

        return Data;
    }

    public Span<double> AsSpan(int count) => new(Ensure(count), count);

    public Span<Lanes> AsLanes(int count) => new(Ensure((long)count * Lane.Count), count);

    public Span<double> Zeros(int count)
    {
        Span<double> values = AsSpan(count);
        values.Clear();
        return values;
    }
}
