using System.Management.Automation;
using System.Management.Automation.Runspaces;
using Predispatch.Planning;
using Shell = System.Management.Automation.PowerShell;

namespace Predispatch.PowerShell;

/// <summary>
/// Solves cases in a remoting session. All sessions share the turns, which keep them to the throttle limit.
/// </summary>
internal sealed class SessionWorker(PSSession session, SolveOptions options, SemaphoreSlim turns)
{
    private const string Greeting = """
        if (-not (Get-Module Predispatch)) { Import-Module Predispatch -ErrorAction Stop }
        [Predispatch.PowerShell.RemoteSolve]::Version
        """;

    private const string Solving = ", [Predispatch.PowerShell.RemoteSolve]::Answer($args[0])";

    private string Name => $"Session '{session.Name}' on {session.ComputerName}";

    private bool IsOpen => session.Runspace.RunspaceStateInfo.State == RunspaceState.Opened;

    /// <exception cref="PredispatchException">The session cannot solve.</exception>
    public static SessionWorker Connect(
        PSSession session, SolveOptions options, SemaphoreSlim turns, CancellationToken cancellation)
    {
        var worker = new SessionWorker(session, options, turns);
        try
        {
            object version = worker.Run(Greeting, null, cancellation);
            return RemoteSolve.Version.Equals(version) ? worker : throw new PredispatchException(
                "WorkerNotReady",
                $"{worker.Name} has Predispatch {version}, but this is {RemoteSolve.Version}. "
                + "Install the same version there.");
        }
        catch (Exception fault) when (fault is RuntimeException or WorkerLostException)
        {
            throw new PredispatchException(
                "WorkerNotReady",
                fault is WorkerLostException
                    ? $"{worker.Name} is closed or busy. Open a new one with New-PSSession."
                    : $"{worker.Name} cannot load the Predispatch module. "
                        + $"Install it there, or import it in the session first. {fault.Message}",
                fault);
        }
    }

    public Result Solve(Case source, CancellationToken cancellation)
    {
        turns.Wait(cancellation);
        try
        {
            var answer = (byte[])Run(Solving, RemoteSolve.Question(source, options), cancellation);
            return RemoteSolve.Read(source, answer, options);
        }
        finally
        {
            turns.Release();
        }
    }

    /// <exception cref="RuntimeException">The script failed, and the session lives on.</exception>
    private object Run(string script, object? argument, CancellationToken cancellation)
    {
        Shell shell = Shell.Create();
        try
        {
            shell.Runspace = session.Runspace;
            IAsyncResult call = shell.AddScript(script, useLocalScope: true).AddArgument(argument).BeginInvoke();

            // A broken connection does not always end the call.
            while (!call.AsyncWaitHandle.WaitOne(100))
            {
                if (cancellation.IsCancellationRequested || !IsOpen)
                {
                    shell.BeginStop(null, null);
                    cancellation.ThrowIfCancellationRequested();
                    throw new InvalidRunspaceStateException();
                }
            }

            using (shell)
            {
                return shell.EndInvoke(call) is [.., { } answer]
                    ? answer.BaseObject
                    : throw new RemoteException(shell.Streams.Error.FirstOrDefault()?.ToString());
            }
        }
        catch (Exception fault)
            when (fault is not OperationCanceledException && (fault is not RemoteException || !IsOpen))
        {
            throw new WorkerLostException(
                $"{Name} was lost, so its case goes to another. "
                + $"{session.Runspace.RunspaceStateInfo.Reason?.Message ?? fault.Message}",
                fault);
        }
    }
}
