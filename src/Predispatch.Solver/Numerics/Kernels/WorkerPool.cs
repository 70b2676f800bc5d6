using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Predispatch.Kernels;

/// <summary>The time allowed for a solve has run out.</summary>
internal sealed class OutOfTimeException : Exception;

/// <summary>
/// The threads of one solve. An iteration forks some twenty times, for microseconds each, so the workers spin between
/// forks where the thread pool would sleep and allocate. Every item of work is also a chance to stop.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    private readonly Thread[] _workers;
    private readonly SemaphoreSlim _wake = new(0);
    private readonly CancellationToken _cancellation;
    private readonly TimeSpan? _timeLimit;
    private readonly long _began = Stopwatch.GetTimestamp();
    private volatile Job? _job;
    private volatile bool _closed;
    private int _sleepers;

    public WorkerPool(int threads, TimeSpan? timeLimit = null, CancellationToken cancellation = default)
    {
        _timeLimit = timeLimit;
        _cancellation = cancellation;
        _workers = [.. Enumerable.Range(1, threads - 1).Select(NewThread)];
        Array.ForEach(_workers, worker => worker.Start());

        Thread NewThread(int worker) => new(() => Serve(worker)) { IsBackground = true, Name = "Predispatch" };
    }

    public int Size => _workers.Length + 1;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_began);

    public void StopIfAsked()
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_timeLimit is { } limit && Elapsed > limit)
        {
            throw new OutOfTimeException();
        }
    }

    /// <summary>Work that will be run many times.</summary>
    /// <param name="work">Takes an item and the number of the worker that runs it.</param>
    public Job Plan(int count, Action<int, int> work) => new(this, count, work);

    public void Run(int count, Action<int> work) => Plan(count, (item, _) => work(item)).Run();

    public void Dispose()
    {
        _closed = true;
        _wake.Release(Size);
        Array.ForEach(_workers, worker => worker.Join());
        _wake.Dispose();
    }

    private void Serve(int worker)
    {
        long idleSince = Stopwatch.GetTimestamp();
        SpinWait wait = default;
        while (!_closed)
        {
            if (_job is { } job && job.Help(worker))
            {
                wait.Reset();
                idleSince = Stopwatch.GetTimestamp();
            }
            else if (Stopwatch.GetElapsedTime(idleSince).TotalMilliseconds < 1)
            {
                // It soon yields, in case the system has put this thread on the core of the one it waits for.
                wait.SpinOnce(sleep1Threshold: -1);
            }
            else
            {
                Interlocked.Increment(ref _sleepers);
                _wake.Wait();
                idleSince = Stopwatch.GetTimestamp();
            }
        }
    }

    private void Announce(Job job)
    {
        _job = job;
        if (Volatile.Read(ref _sleepers) > 0)
        {
            _wake.Release(Interlocked.Exchange(ref _sleepers, 0));
        }
    }

    internal sealed class Job(WorkerPool pool, int count, Action<int, int> work)
    {
        private readonly int[] _open = new int[count];
        private int _unclaimed;
        private int _unfinished;
        private volatile ExceptionDispatchInfo? _fault;

        /// <summary>Does every item. It never waits for a worker that has not begun.</summary>
        public void Run()
        {
            if (pool.Size == 1)
            {
                RunAlone();
                return;
            }

            _unfinished = count;
            Interlocked.Exchange(ref _unclaimed, count);
            for (int item = 0; item < count; item++)
            {
                Volatile.Write(ref _open[item], 1);
            }

            pool.Announce(this);
            Help(0);
            for (var wait = default(SpinWait); Volatile.Read(ref _unfinished) > 0;)
            {
                wait.SpinOnce(sleep1Threshold: -1);
            }

            _fault?.Throw();
        }

        public bool Help(int worker)
        {
            // Each worker starts on its own share, so that an item's data tends to stay in one core's cache.
            bool helped = false;
            int start = (worker + (worker % 2)) * count / pool.Size;
            for (int step = 0; step < count && Volatile.Read(ref _unclaimed) > 0; step++)
            {
                int item = (worker % 2 == 0 ? start + step : start - 1 - step + count) % count;
                if (_open[item] == 1 && Interlocked.Exchange(ref _open[item], 0) == 1)
                {
                    Interlocked.Decrement(ref _unclaimed);
                    Do(item, worker);
                    helped = true;
                }
            }

            return helped;
        }

        private void RunAlone()
        {
            for (int item = 0; item < count; item++)
            {
                pool.StopIfAsked();
                work(item, 0);
            }
        }

        private void Do(int item, int worker)
        {
            try
            {
                if (_fault is null)
                {
                    pool.StopIfAsked();
                    work(item, worker);
                }
            }
            catch (Exception fault)
            {
                _fault = ExceptionDispatchInfo.Capture(fault);
            }

            Interlocked.Decrement(ref _unfinished);
        }
    }
}
