using System.Numerics;

namespace Predispatch.Formats.Report;

/// <summary>
/// Places buses so that distances on the page follow the number of branches between them (stress majorisation).
/// The chart library's force layout neither repeats nor fits its frame, which a printed page needs.
/// </summary>
internal static class GraphLayout
{
    private const int Starts = 6;
    private const int Sweeps = 120;

    // Between parts, in branch lengths.
    private const double Margin = 1.2;

    // Page width over height, which the finished drawing is stretched towards.
    private const double Aspect = 1.9;

    /// <summary>Parts with no path between them are drawn apart, the largest first, on shelves.</summary>
    public static (double X, double Y)[] Place(int count, (int From, int To)[] edges)
    {
        var bothWays = edges.Concat(edges.Select(edge => (From: edge.To, To: edge.From)));
        ILookup<int, int> neighbours = bothWays.ToLookup(edge => edge.From, edge => edge.To);
        Dictionary<int, int>[] hops = [.. Enumerable.Range(0, count).Select(start => Reach(start, neighbours))];
        var islands = Enumerable.Range(0, count).GroupBy(bus => hops[bus].Keys.Min());
        int[][] parts = [.. islands.Select(part => part.ToArray()).OrderByDescending(part => part.Length)];
        double[][] Distances(int[] part) => [.. part.Select(from => part.Select(to => 1.0 * hops[from][to]).ToArray())];
        Complex[][] drawings = [.. parts.Select(Distances).Select(Draw)];
        static (double, double) Size(Complex[] points) =>
            (points.Max(point => point.Real) + Margin, points.Max(point => point.Imaginary) + Margin);
        (double Width, double Height)[] sizes = [.. drawings.Select(Size)];
        double area = sizes.Sum(size => size.Width * size.Height);
        double shelf = Math.Max(sizes.Max(size => size.Width), Math.Sqrt(Aspect * area)) * 1.25;
        var placed = new (double X, double Y)[count];
        (double left, double top, double bottom) = (0, 0, 0);
        foreach ((int[] part, Complex[] points, (double width, double height)) in parts.Zip(drawings, sizes))
        {
            (left, top) = left + width > shelf ? (0, bottom) : (left, top);
            foreach ((int bus, Complex point) in part.Zip(points))
            {
                placed[bus] = (left + point.Real, top + point.Imaginary);
            }

            (left, bottom) = (left + width, Math.Max(bottom, top + height));
        }

        return placed;
    }

    /// <summary>One connected part, lying on its long side with its corner at the origin.</summary>
    private static Complex[] Draw(double[][] hops)
    {
        if (hops.Length == 1)
        {
            return [0];
        }

        var trials = Enumerable.Range(0, Starts).Select(seed => Settle(hops, hops.Length, new Random(seed)));
        Complex[] points = trials.MinBy(found => found.Stress).Points;

        // The mean of the squares points along twice the angle of the longest axis.
        Complex centre = points.Aggregate(Complex.Add) / points.Length;
        Complex squares = points.Select(point => (point - centre) * (point - centre)).Aggregate(Complex.Add);
        Complex turn = Complex.FromPolarCoordinates(1, -squares.Phase / 2);
        points = Array.ConvertAll(points, point => point * turn);
        var corner = new Complex(points.Min(point => point.Real), points.Min(point => point.Imaginary));
        points = Array.ConvertAll(points, point => point - corner);
        double width = points.Max(point => point.Real), height = points.Max(point => point.Imaginary);
        double stretch = Math.Clamp(Aspect * height / width, 1, Aspect);
        return Array.ConvertAll(points, point => new Complex(point.Real * stretch, point.Imaginary));
    }

    private static (Complex[] Points, double Stress) Settle(double[][] hops, int count, Random random)
    {
        Complex Anywhere(int _) => new(random.NextDouble(), random.NextDouble());
        Complex[] points = [.. Enumerable.Range(0, count).Select(Anywhere)];
        double stress = 0;
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            stress = 0;
            for (int i = 0; i < count; i++)
            {
                (Complex sum, double weights) = (0, 0);
                for (int j = 0; j < count; j++)
                {
                    // Equal weights at first unfold the whole; later, near buses count most.
                    Complex apart = points[i] - points[j];
                    double wanted = hops[i][j], distance = apart.Magnitude + 1e-9;
                    double weight = i == j ? 0 : sweep < Sweeps / 3 ? 1 : 1 / (wanted * wanted);
                    sum += weight * (points[j] + (apart * (wanted / distance)));
                    weights += weight;
                    stress += weight * (distance - wanted) * (distance - wanted);
                }

                points[i] = sum / weights;
            }
        }

        return (points, stress);
    }

    private static Dictionary<int, int> Reach(int start, ILookup<int, int> neighbours)
    {
        var hops = new Dictionary<int, int> { [start] = 0 };
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out int bus))
        {
            foreach (int next in neighbours[bus].Where(next => hops.TryAdd(next, hops[bus] + 1)))
            {
                queue.Enqueue(next);
            }
        }

        return hops;
    }
}
