using System.Globalization;

namespace Predispatch;

/// <summary>
/// The pieces that messages are made of. Messages are English, so their numbers have a decimal point.
/// </summary>
internal static class Wording
{
    public static string Number(double value) =>
        value.ToString(Math.Abs(value) is > 0 and < 0.1 ? "G2" : "0.##", CultureInfo.InvariantCulture);

    /// <summary>The next figure up that <see cref="Number"/> prints whole, unless only noise lies between.</summary>
    public static double Up(double value)
    {
        double size = Math.Abs(value);
        int digits = size is > 0 and < 0.1 ? Math.Min(12, 1 - (int)Math.Floor(Math.Log10(size))) : 2;
        double scale = Math.Pow(10, digits);
        return Math.Ceiling(Math.Round(value * scale, 4)) / scale;
    }

    /// <summary>"period 3" or "periods 3-5, 8", from rising period numbers.</summary>
    public static string Periods(IReadOnlyList<int> periods) =>
        (periods.Count == 1 ? "period " : "periods ") + Ranges(periods);

    /// <summary>"3-5, 8", from rising numbers.</summary>
    public static string Ranges(IReadOnlyList<int> numbers)
    {
        var runs = new List<string>();
        for (int first = 0, last = 0; first < numbers.Count; first = ++last)
        {
            while (last + 1 < numbers.Count && numbers[last + 1] == numbers[last] + 1)
            {
                last++;
            }

            runs.Add(first == last ? $"{numbers[first]}" : $"{numbers[first]}-{numbers[last]}");
        }

        return string.Join(", ", runs);
    }

    /// <summary>"a, b and c", or "a, b and 7 more" past <paramref name="most"/> items.</summary>
    public static string List(IEnumerable<string> items, int most = 6)
    {
        List<string> all = [.. items];
        if (all.Count > most)
        {
            all = [.. all.Take(most - 1), $"{all.Count - most + 1} more"];
        }

        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>" Did you mean 'x'?" for the nearest candidate, or nothing if none is near.</summary>
    public static string Suggestion(string typed, IEnumerable<string> candidates)
    {
        int reach = Math.Clamp(typed.Length / 2, 2, 4);
        return Nearest(typed, candidates, reach) is { } nearest ? $" Did you mean '{nearest}'?" : "";
    }

    /// <summary>The nearest candidate within <paramref name="reach"/> changes of a letter.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates, int reach)
    {
        string? nearest = typed.Length > 100 ? null : candidates
            .Where(candidate => Math.Abs(candidate.Length - typed.Length) <= reach)
            .MinBy(candidate => EditDistance(typed, candidate));
        return nearest is not null && EditDistance(typed, nearest) <= reach ? nearest : null;
    }

    private static int EditDistance(string left, string right)
    {
        int[] row = [.. Enumerable.Range(0, right.Length + 1)];
        foreach (char letter in left)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int replace = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(right[j - 1]) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replace, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
