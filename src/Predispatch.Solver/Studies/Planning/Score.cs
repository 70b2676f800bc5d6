namespace Predispatch.Planning;

/// <summary>What outages are ranked by: first the interrupted load that has no price, then the extra cost.</summary>
/// <param name="Unpriced">In Wh, so that equal sums are equal in whatever order they are added.</param>
internal readonly record struct Score(long Unpriced, double Cost) : IComparable<Score>
{
    public static Score operator +(Score one, Score other) => new(one.Unpriced + other.Unpriced, one.Cost + other.Cost);

    public static Score operator -(Score one, Score other) => new(one.Unpriced - other.Unpriced, one.Cost - other.Cost);

    public static Score operator +(Score score, double cost) => score with { Cost = score.Cost + cost };

    public static bool operator <(Score one, Score other) => one.CompareTo(other) < 0;

    public static bool operator >(Score one, Score other) => one.CompareTo(other) > 0;

    public static Score Sum(IEnumerable<Score> scores) => scores.Aggregate(default(Score), (sum, each) => sum + each);

    /// <summary>Best first. Items that tie with the best of their run keep the order given.</summary>
    public static List<T> Rank<T>(IEnumerable<T> items, Func<T, Score> scoreOf, double tie)
    {
        (int Index, T Item)[] sorted = [.. items.Index().OrderBy(entry => scoreOf(entry.Item))];
        var ranked = new List<T>();
        while (ranked.Count < sorted.Length)
        {
            Score limit = scoreOf(sorted[ranked.Count].Item) + tie;
            int count = sorted.Skip(ranked.Count).TakeWhile(entry => !(scoreOf(entry.Item) > limit)).Count();
            (int Index, T Item)[] tied = sorted[ranked.Count..(ranked.Count + count)];
            ranked.AddRange(tied.OrderBy(entry => entry.Index).Select(entry => entry.Item));
        }

        return ranked;
    }

    public int CompareTo(Score other) => (Unpriced, Cost).CompareTo((other.Unpriced, other.Cost));
}
