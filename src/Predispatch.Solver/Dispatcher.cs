namespace Predispatch;

/// <summary>The way in: from a case to its result.</summary>
internal static class Dispatcher
{
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Result Solve(Case source, SolveOptions? options = null, CancellationToken cancellation = default) =>
        throw new NotImplementedException();
}
