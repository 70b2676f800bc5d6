namespace Predispatch.Results;

/// <summary>An audited schedule with its flows: the numbers behind a result's tables.</summary>
/// <param name="Flow">MW, by period and AC branch.</param>
internal sealed record Solution(Schedule Schedule, double[][] Flow);
