using System.Runtime.InteropServices;

namespace Predispatch.Kernels;

/// <summary>Owns the aligned native memory of one solve, and returns it all at the end, so that large solves leave little to the collector.</summary>
internal sealed class Arena : IDisposable
{
    private readonly List<Buffer> _buffers = [];
    private Arena? _part;

    public Buffer NewBuffer()
    {
        var buffer = new Buffer();
        lock (_buffers)
        {
            _buffers.Add(buffer);
        }

        return buffer;
    }

    /// <summary>Room for something that is laid out again and again. Asking for it returns the last one's memory.</summary>
    public Arena Renew()
    {
        _part?.Dispose();
        return _part = new Arena();
    }

    public void Dispose()
    {
        _part?.Dispose();
        _buffers.ForEach(buffer => buffer.Release());
    }
}

/// <summary>Numbers on cache-line boundaries. It grows on demand and keeps what it holds; new room is not cleared.</summary>
internal sealed unsafe class Buffer
{
    private long _capacity;

    public double* Data { get; private set; }

    public double* Ensure(long count)
    {
        if (count > _capacity)
        {
            Grow(count);
        }

        return Data;
    }

    public double* Zeros(long count)
    {
        NativeMemory.Clear(Ensure(count), (nuint)count * sizeof(double));
        return Data;
    }

    public Span<Lanes> AsLanes(int count) => new(Ensure((long)count * Lane.Count), count);

    public Span<Lanes> ZeroLanes(int count) => new(Zeros((long)count * Lane.Count), count);

    internal void Release()
    {
        MemoryPool.Return(Data, _capacity);
        Data = null;
        _capacity = 0;
    }

    private void Grow(long count)
    {
        long size = MemoryPool.SizeFor(_capacity == 0 ? count : count + (count / 2));
        double* larger = MemoryPool.Take(size);
        NativeMemory.Copy(Data, larger, (nuint)_capacity * sizeof(double));
        MemoryPool.Return(Data, _capacity);
        Data = larger;
        _capacity = size;
    }
}
