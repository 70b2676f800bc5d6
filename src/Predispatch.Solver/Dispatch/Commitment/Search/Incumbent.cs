namespace Predispatch.Commitment;

/// <summary>
/// The best schedules so far. The master only estimates a schedule's cost; a dispatch with on and off held confirms
/// it, and is dear enough to be put off until it matters.
/// </summary>
/// <param name="confirm">The exact cost of a node with all units fixed, or null if it has no schedule.</param>
internal sealed class Incumbent(Func<Node, double?> confirm)
{
    // Each better than the one before.
    private readonly Stack<(Node Schedule, double Cost)> _unconfirmed = new();
    private readonly HashSet<Fixing[]?[]> _seen = new(EqualityComparer<Fixing[]?[]>.Create(AreEqual, HashOf));
    private (Node? Schedule, double Cost) _confirmed = (null, double.PositiveInfinity);

    public Node? Schedule => IsConfirmed ? _confirmed.Schedule : _unconfirmed.Peek().Schedule;

    /// <summary>Infinity while there is no schedule.</summary>
    public double Cost => IsConfirmed ? _confirmed.Cost : _unconfirmed.Peek().Cost;

    public bool IsConfirmed => _unconfirmed.Count == 0;

    public bool HasConfirmed => _confirmed.Schedule is not null;

    /// <returns>Whether it is the new best.</returns>
    public bool Offer(Node? schedule)
    {
        double cost = schedule?.Estimate ?? double.PositiveInfinity;
        if (!(cost < Cost) || !_seen.Add(schedule!.Fixings))
        {
            return false;
        }

        _unconfirmed.Push((schedule, cost));
        return true;
    }

    /// <summary>Dispatches the best, and falls back on earlier ones while they may be better.</summary>
    public void Confirm()
    {
        while (_unconfirmed.TryPop(out (Node Schedule, double Cost) next))
        {
            if (next.Cost < _confirmed.Cost && confirm(next.Schedule) is { } cost && cost < _confirmed.Cost)
            {
                _confirmed = (next.Schedule, cost);
            }
        }
    }

    private static bool AreEqual(Fixing[]?[]? one, Fixing[]?[]? other) =>
        one!.Zip(other!).All(unit => unit.First.AsSpan().SequenceEqual(unit.Second));

    private static int HashOf(Fixing[]?[] fixings) => fixings.Sum(unit => unit.AsSpan().Count(Fixing.On));
}
