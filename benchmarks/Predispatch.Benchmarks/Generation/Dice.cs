namespace Predispatch.Benchmarks.Generation;

/// <summary>Seeded chance.</summary>
internal sealed class Dice(int seed)
{
    // Neighbouring seeds give Random related first draws, so they are scattered first.
    private readonly Random _random = new((int)(unchecked((ulong)seed * 0x9E3779B97F4A7C15 * (((ulong)seed * 2) + 1)) >> 33));

    public bool Chance(double probability) => _random.NextDouble() < probability;

    public double Between(double least, double most) => least + (_random.NextDouble() * (most - least));

    /// <summary>With few decimals, as people write figures, so that ties occur.</summary>
    public double Figure(double least, double most, int decimals = 1) => Math.Round(Between(least, most), decimals);

    /// <summary>Both ends included.</summary>
    public int Whole(int least, int most) => _random.Next(least, most + 1);

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    /// <summary>From one to <paramref name="most"/> different items, if there are any.</summary>
    public T[] Some<T>(IEnumerable<T> items, int most)
    {
        T[] all = [.. items];
        _random.Shuffle(all);
        return all[..Math.Min(all.Length, Whole(1, Math.Max(1, most)))];
    }

    /// <summary>A random walk within bounds.</summary>
    public double[] Walk(int periods, double least, double most)
    {
        double value = Between(least, most);
        return [.. Enumerable.Range(0, periods).Select(_ => value = Math.Clamp(value + (Between(-0.25, 0.25) * (most - least)), least, most))];
    }
}
