namespace Predispatch.Benchmarks.Commitment;

/// <summary>A public day of commitment, whose optimum lies between two known figures.</summary>
internal sealed record KnownDay(string Name, double LowerBound, double BestCost, bool IsPublished)
{
    // The figures are given to the cent.
    private const double Rounding = 0.01;

    public string Path => Folders.Shared("cases", "commitment", Name);

    public string Family => Name.Split('/')[^2];

    public string Title => Name.Split('/')[^1].Split('.')[0];

    /// <summary>None without the reference data.</summary>
    public static IEnumerable<KnownDay> All() =>
        Folders.Files(Folders.Shared("cases", "commitment"), "answers.csv").SelectMany(list => File.ReadLines(list).Skip(1))
            .Select(line => line.Split(','))
            .Select(fields => new KnownDay(fields[0], Figure(fields[1]), Figure(fields[2]), fields[3].StartsWith("published", StringComparison.Ordinal)));

    /// <summary>Whether a cost and a bound can both be true.</summary>
    public bool Admits(double cost, double bound) => cost >= LowerBound - Rounding && bound <= BestCost + Rounding;

    private static double Figure(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
}
