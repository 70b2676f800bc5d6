namespace Predispatch;

/// <summary>Input that cannot be used. The message says what is wrong, where, and what to do.</summary>
public sealed class PredispatchException : Exception
{
    internal PredispatchException(string errorId, string message, Exception? inner = null)
        : base(message, inner) => ErrorId = errorId;

    /// <summary>A stable name for the kind of fault; docs/errors.md lists them.</summary>
    public string ErrorId { get; }

    /// <summary>Does the work, and puts the place, if there is one, in front of any fault.</summary>
    internal static void Locate(object? place, Action work)
    {
        try
        {
            work();
        }
        catch (PredispatchException fault) when (place is not null)
        {
            throw fault.At($"{place}");
        }
    }

    /// <summary>The same fault, with the place (a file and line, or a row) in front.</summary>
    internal PredispatchException At(string place) => new(ErrorId, $"{place}: {Message}", this);
}
