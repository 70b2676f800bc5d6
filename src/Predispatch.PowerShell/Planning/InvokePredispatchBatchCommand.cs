using System.Management.Automation;
using System.Management.Automation.Runspaces;
using Predispatch.Planning;

namespace Predispatch.PowerShell;

/// <summary>
/// Solves many cases side by side, here or on other machines, and emits their results in the order given.
/// </summary>
/// <remarks>
/// <para>
/// Each case gives one result, whatever its status; one without a schedule also writes a warning. A case that cannot be
/// solved at all writes an error, and the rest go on. Only a few cases for each worker are held at a time, so a
/// pipeline of any length fits in memory. Here, each case gets one thread unless -ThreadCount says otherwise.
/// </para>
/// <para>
/// With -Session, each session solves one case at a time, on all its processors. It needs the same version of the
/// module, installed or already imported. Cases need no file, and results come back whole and are audited here. If a
/// session is lost, its case goes to another.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $case = Import-PredispatchCase ./examples/hydrothermal.yaml
/// 200, 220, 240, 260 | ForEach-Object { $case | Set-PredispatchBranch -Branch L2-3_2 -Limit $_ } |
///     Invoke-PredispatchBatch -ThrottleLimit 2 |
///     Select-Object Status, Objective
/// </code>
/// <para>Prices four ratings of one circuit, two at a time.</para>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "PredispatchBatch")]
[OutputType(typeof(Result))]
public sealed class InvokePredispatchBatchCommand : SolvingCmdlet
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    private Batch? _batch;
    private ProgressBar _progress = null!;
    private int _received;

    /// <summary>The cases to solve.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Expects(typeof(Case))]
    public Case[] Case { get; set; } = [];

    /// <summary>
    /// The most cases that are solved at once; by default one for each processor, or for each session.
    /// </summary>
    [Parameter]
    [Number(Whole = true)]
    [ValidateRange(1, 1024)]
    public int? ThrottleLimit { get; set; }

    /// <summary>
    /// Open sessions, from New-PSSession, that solve the cases in place of this machine. They stay open.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    /// <summary>
    /// An earlier result on the same grid, whose work is reused where it fits. It is not sent to sessions.
    /// </summary>
    [Parameter]
    public Result? WarmStart { get; set; }

    protected override void BeginProcessing()
    {
        int? threads = MyInvocation.BoundParameters.ContainsKey(nameof(ThreadCount)) ? ThreadCount : null;
        _progress = new ProgressBar(this, "Solving cases");
        SolveOptions local = Options with { ThreadCount = threads ?? 1, WarmStart = WarmStart };
        Worker[] workers = Session is null
            ? Batch.Local(ThrottleLimit ?? Environment.ProcessorCount, local)
            : Connect(Session, Options with { ThreadCount = threads ?? 0 });
        _batch = new Batch(workers, Cancellation);
    }

    protected override void ProcessRecord()
    {
        StopIfMisplaced(Case);
        foreach (Case source in Case)
        {
            _batch!.Add(source);
            _received++;
            Emit(ending: false);
        }
    }

    protected override void EndProcessing()
    {
        Emit(ending: true);
        _progress.Dispose();
    }

    private protected override void Release() => Interlocked.Exchange(ref _batch, null)?.Dispose();

    private Worker[] Connect(PSSession[] sessions, SolveOptions options)
    {
        var turns = new SemaphoreSlim(ThrottleLimit ?? sessions.Length);
        var workers = new List<Worker>();
        foreach (PSSession session in sessions.Distinct())
        {
            Attempt(session, () => workers.Add(SessionWorker.Connect(session, options, turns, Cancellation).Solve));
        }

        if (workers.Count == 0)
        {
            var fault = new PredispatchException(
                "NoWorker", "None of the sessions can solve. Mend them as their errors say, or leave out -Session.");
            ThrowTerminatingError(new ErrorRecord(fault, fault.ErrorId, ErrorCategory.ResourceUnavailable, sessions));
        }

        return [.. workers];
    }

    /// <summary>Emits what is ready, and waits for more while the batch is full or the input has ended.</summary>
    private void Emit(bool ending)
    {
        for (bool more = true; more && _batch!.Held > 0;)
        {
            bool waits = ending || _batch.IsFull;
            (Case Case, Task<Result> Outcome)? done = null;
            Attempt(null, () => done = _batch.Take(waits ? Patience : TimeSpan.Zero));
            while (_batch.Losses.TryDequeue(out string? loss))
            {
                WriteWarning(loss);
            }

            int percent = ending ? 100 * _batch.Solved / _received : -1;
            _progress.Show($"{_batch.Solved} of {_received}{(ending ? "" : " so far")}", percent);
            if (done is var (source, outcome))
            {
                Attempt(source, () => Emit(outcome.GetAwaiter().GetResult()));
            }

            more = waits || done is not null;
        }
    }

    private void Emit(Result result)
    {
        foreach (string warning in result.Warnings)
        {
            WriteWarning($"{result.Case.Name}: {warning}");
        }

        if (!result.HasSchedule)
        {
            WriteWarning(Failure(result).Exception.Message);
        }

        WriteObject(result);
    }
}
