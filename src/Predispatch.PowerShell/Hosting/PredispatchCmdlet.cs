using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>
/// What every command shares: Ctrl+C as a token, and bad input as an error record with a stable identifier.
/// </summary>
public abstract class PredispatchCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    private protected PredispatchCmdlet()
    {
    }

    private protected CancellationToken Cancellation => _stop.Token;

    private protected UserPaths Paths => new(SessionState.Path);

    public void Dispose()
    {
        Release();
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void StopProcessing() => _stop.Cancel();

    /// <summary>Ends what the command still has running, however the pipeline ended.</summary>
    private protected virtual void Release()
    {
    }

    /// <summary>
    /// Does one input's work. If the input is bad, writes the error and returns false, so that the pipeline goes on.
    /// </summary>
    private protected bool Attempt(object? target, Action work)
    {
        StopIfMisplaced(target);
        try
        {
            work();
            return true;
        }
        catch (PredispatchException fault)
        {
            WriteError(new ErrorRecord(fault, fault.ErrorId, Category(fault), target));
            return false;
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }

    /// <summary>Ends the pipeline, with one error, if an input stands in for something of the wrong kind.</summary>
    private protected void StopIfMisplaced(object? input)
    {
        if (ExpectsAttribute.AdviceFor(input) is { } advice)
        {
            var fault = new PredispatchException("WrongInput", advice);
            ThrowTerminatingError(new ErrorRecord(fault, fault.ErrorId, ErrorCategory.InvalidArgument, null));
        }
    }

    /// <summary>
    /// Emits files as Get-Item does, since a bare FileInfo does not bind to Get-Content or Remove-Item.
    /// </summary>
    private protected void WriteFiles(params string[] paths) =>
        WriteObject(InvokeProvider.Item.Get(paths, force: true, literalPath: true), enumerateCollection: true);

    /// <summary>The one file to read that a path names, as typed, escaped or by a pattern.</summary>
    private protected string FullPath(string path) => Paths.Single(path);

    /// <summary>The path of a table that Get-Item piped in, or null for rows. A second path is an error.</summary>
    private protected string? PipedFile(PSObject?[]? input, string? earlier)
    {
        if (input is not [{ BaseObject: FileInfo file }])
        {
            return null;
        }

        if (earlier is not null)
        {
            string message = $"Rows came both from {earlier} and from {file.FullName}. Give one table at a time.";
            var fault = new PredispatchException("InvalidValue", message);
            ThrowTerminatingError(new ErrorRecord(fault, fault.ErrorId, Category(fault), file));
        }

        return file.FullName;
    }

    // Faults of the file system get the categories that PowerShell's own commands give them.
    private static ErrorCategory Category(PredispatchException fault) => fault.ErrorId switch
    {
        "FileNotFound" => ErrorCategory.ObjectNotFound,
        "FileNotReadable" or "FileNotWritable" when IsDenied(fault) => ErrorCategory.PermissionDenied,
        "FileNotReadable" => ErrorCategory.ReadError,
        "FileNotWritable" => ErrorCategory.WriteError,
        _ => ErrorCategory.InvalidData,
    };

    private static bool IsDenied(Exception? fault) =>
        fault is not null && (fault is UnauthorizedAccessException || IsDenied(fault.InnerException));
}
