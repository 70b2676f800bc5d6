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
        ILookup<int, int> neighbours = edges.Concat(edges.Select(edge => (From: edge.To, To: edge.From))).ToLookup(edge => edge.From, edge => edge.To);
        Dictionary<int, int>[] hops = [.. Enumerable.Range(0, count).Select(start => Reach(start, neighbours))];
        int[][] parts = [.. Enumerable.Range(0, count).GroupBy(bus => hops[bus].Keys.Min()).Select(part => part.ToArray()).OrderByDescending(part => part.Length)];
        Complex[][] drawings = [.. parts.Select(part => Draw([.. part.Select(from => part.Select(to => (double)hops[from][to]).ToArray())]))];
        (double Width, double Height)[] sizes = [.. drawings.Select(points => (points.Max(point => point.Real) + Margin, points.Max(point => point.Imaginary) + Margin))];
        double shelf = Math.Max(sizes.Max(size => size.Width), Math.Sqrt(Aspect * sizes.Sum(size => size.Width * size.Height))) * 1.25;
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

        Complex[] points = Enumerable.Range(0, Starts).Select(seed => Settle(hops, hops.Length, new Random(seed))).MinBy(found => found.Stress).Points;

        // The mean of the squares points along twice the angle of the longest axis.
        Complex centre = points.Aggregate(Complex.Add) / points.Length;
        Complex turn = Complex.FromPolarCoordinates(1, -points.Select(point => (point - centre) * (point - centre)).Aggregate(Complex.Add).Phase / 2);
        points = Array.ConvertAll(points, point => point * turn);
        var corner = new Complex(points.Min(point => point.Real), points.Min(point => point.Imaginary));
        points = Array.ConvertAll(points, point => point - corner);
        double stretch = Math.Clamp(Aspect * points.Max(point => point.Imaginary) / points.Max(point => point.Real), 1, Aspect);
        return Array.ConvertAll(points, point => new Complex(point.Real * stretch, point.Imaginary));
    }

    private static (Complex[] Points, double Stress) Settle(double[][] hops, int count, Random random)
    {
        Complex[] points = [.. Enumerable.Range(0, count).Select(_ => new Complex(random.NextDouble(), random.NextDouble()))];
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
                    double wanted = hops[i][j], distance = apart.Magnitude + 1e-9, weight = i == j ? 0 : sweep < Sweeps / 3 ? 1 : 1 / (wanted * wanted);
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
