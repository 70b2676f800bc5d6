namespace Predispatch.Benchmarks;

/// <summary>An argument that cannot be used. Its message is all that the user sees.</summary>
internal sealed class UsageException(string message) : Exception(message);
