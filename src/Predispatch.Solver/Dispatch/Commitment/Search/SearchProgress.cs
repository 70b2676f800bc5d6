namespace Predispatch;

/// <summary>Where the search for a commitment stands.</summary>
/// <param name="Cost">Of the best schedule so far, if there is one.</param>
/// <param name="Spent">The share of its time, or of the effort that it allows itself, that is used up.</param>
internal readonly record struct SearchProgress(double? Cost, double LowerBound, double Spent);
