namespace Predispatch;

/// <summary>Input that cannot be used. The message says what is wrong, where, and what to do.</summary>
public sealed class PredispatchException : Exception
{
    internal PredispatchException(string errorId, string message, Exception? inner = null)
        : base(message, inner) => ErrorId = errorId;

    /// <summary>A stable name for the kind of fault; docs/errors.md lists them.</summary>
    public string ErrorId { get; }

    /// <summary>The same fault, with the place (a file and line, or a row) in front.</summary>
    internal PredispatchException At(string place) => new(ErrorId, $"{place}: {Message}", this);
}
