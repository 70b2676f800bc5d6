using System.Collections.Concurrent;

namespace Predispatch.Planning;

/// <summary>Something that solves one case at a time: a thread here, or another machine.</summary>
/// <exception cref="WorkerLostException">It can solve nothing more, through no known fault of the case.</exception>
internal delegate Result Worker(Case source, CancellationToken cancellation);

/// <summary>A worker is gone. The message names it and says why.</summary>
internal sealed class WorkerLostException(string message, Exception? inner = null) : Exception(message, inner);

/// <summary>
/// Solves cases side by side and hands them back in the order given. The caller bounds memory by taking one whenever
/// it <see cref="IsFull"/>.
/// </summary>
internal sealed class Batch : IDisposable
{
    // A case that is there whenever a worker dies may be what kills them.
    private const int MostLosses = 3;

    // Finished cases wait behind a slow one, and workers idle once so many for each are held.
    private const int HeldPerWorker = 4;

    private readonly Queue<Job> _order = [];
    private readonly LinkedList<Job> _waiting = [];
    private readonly CancellationTokenSource _stop;
    private readonly Thread[] _threads;
    private int _alive;
    private int _solved;

    public Batch(IReadOnlyList<Worker> workers, CancellationToken cancellation = default)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _alive = workers.Count;
        Thread ThreadFor(Worker worker) => new(() => Serve(worker)) { IsBackground = true, Name = "Predispatch batch" };
        _threads = [.. workers.Select(ThreadFor)];
        Array.ForEach(_threads, thread => thread.Start());
    }

    /// <summary>A sentence for each worker that was lost, for the caller to take.</summary>
    public ConcurrentQueue<string> Losses { get; } = [];

    /// <summary>The cases that were added and not yet taken.</summary>
    public int Held => _order.Count;

    public int Solved => _solved;

    public bool IsFull => Held >= HeldPerWorker * _threads.Length;

    public static Worker[] Local(int count, SolveOptions options) =>
        [.. Enumerable.Range(0, count).Select(_ => LocalWorker(options))];

    public void Add(Case source)
    {
        var job = new Job(source);
        _order.Enqueue(job);
        Offer(job, first: false);
    }

    /// <summary>The oldest case with its finished task, if it ends in time. The task holds any fault.</summary>
    public (Case Case, Task<Result> Outcome)? Take(TimeSpan patience) =>
        _order.TryPeek(out Job? job) && Task.WaitAny([job.Task], (int)patience.TotalMilliseconds, _stop.Token) == 0
            ? (_order.Dequeue().Case, job.Task)
            : null;

    public void Dispose()
    {
        _stop.Cancel();
        lock (_waiting)
        {
            Monitor.PulseAll(_waiting);
        }

        Array.ForEach(_threads, thread => thread.Join());
        _stop.Dispose();
    }

    /// <summary>Scenarios mostly share a network, so each solve is offered the last one's factorisations.</summary>
    private static Worker LocalWorker(SolveOptions options) => (source, cancellation) =>
    {
        Result result = Dispatcher.Solve(source, options, cancellation);
        options = result.Solution is { } solution ? options with { Factored = [solution.Grid] } : options;
        return result;
    };

    private void Offer(Job job, bool first)
    {
        lock (_waiting)
        {
            _ = first ? _waiting.AddFirst(job) : _waiting.AddLast(job);
            Monitor.Pulse(_waiting);
            FailIfAbandoned();
        }
    }

    private void FailIfAbandoned()
    {
        for (; _alive == 0 && _waiting.First?.Value is { } job; _waiting.RemoveFirst())
        {
            job.SetException(new PredispatchException(
                "NoWorker",
                $"Case '{job.Case}' was not solved, since no worker is left. Open new sessions, and send it again."));
        }
    }

    private Job? Next()
    {
        lock (_waiting)
        {
            while (_waiting.Count == 0 && !_stop.IsCancellationRequested)
            {
                Monitor.Wait(_waiting);
            }

            Job? job = _stop.IsCancellationRequested ? null : _waiting.First!.Value;
            _waiting.Remove(job!);
            return job;
        }
    }

    private void Serve(Worker worker)
    {
        while (Next() is { } job)
        {
            try
            {
                job.SetResult(worker(job.Case, _stop.Token));
            }
            catch (WorkerLostException lost)
            {
                Retire(job, lost);
                return;
            }
            catch (Exception fault)
            {
                string message = $"Case '{job.Case}' was not solved: {fault.Message}";
                bool isExplained = fault is PredispatchException or OperationCanceledException;
                job.SetException(isExplained ? fault : new PredispatchException("CaseFailed", message, fault));
            }

            Interlocked.Increment(ref _solved);
        }
    }

    private void Retire(Job job, WorkerLostException lost)
    {
        Losses.Enqueue(lost.Message);
        if (++job.Losses < MostLosses)
        {
            Offer(job, first: true);
        }
        else
        {
            job.SetException(new PredispatchException(
                "CaseFailed",
                $"Case '{job.Case}' was given up after {MostLosses} workers were lost while solving it. "
                + "Solve it by itself."));
        }

        lock (_waiting)
        {
            _alive--;
            FailIfAbandoned();
        }
    }

    private sealed class Job(Case source) : TaskCompletionSource<Result>
    {
        public Case Case => source;

        public int Losses { get; set; }
    }
}
