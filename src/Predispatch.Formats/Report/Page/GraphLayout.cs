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

    // Page width over height, which the finished drawing is stretched towards.
    private const double Aspect = 1.9;

    public static (double X, double Y)[] Place(int count, (int From, int To)[] edges)
    {
        double[,] hops = Hops(count, edges);
        Complex[] points = Enumerable.Range(0, Starts).Select(seed => Settle(hops, count, new Random(seed))).MinBy(found => found.Stress).Points;

        // The mean of the squares points along twice the angle of the longest axis.
        Complex centre = points.Aggregate(Complex.Add) / count;
        Complex turn = Complex.FromPolarCoordinates(1, -points.Select(point => (point - centre) * (point - centre)).Aggregate(Complex.Add).Phase / 2);
        points = Array.ConvertAll(points, point => (point - centre) * turn);
        double width = points.Max(point => point.Real) - points.Min(point => point.Real), height = points.Max(point => point.Imaginary) - points.Min(point => point.Imaginary);
        double stretch = Math.Clamp(Aspect * height / width, 1, Aspect);
        return Array.ConvertAll(points, point => (point.Real * stretch, point.Imaginary));
    }

    private static (Complex[] Points, double Stress) Settle(double[,] hops, int count, Random random)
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
                    double wanted = hops[i, j], distance = apart.Magnitude + 1e-9, weight = i == j ? 0 : sweep < Sweeps / 3 ? 1 : 1 / (wanted * wanted);
                    sum += weight * (points[j] + (apart * (wanted / distance)));
                    weights += weight;
                    stress += weight * (distance - wanted) * (distance - wanted);
                }

                points[i] = sum / weights;
            }
        }

        return (points, stress);
    }

    /// <summary>Parts with no path between them are kept a little further apart than any that have one.</summary>
    private static double[,] Hops(int count, (int From, int To)[] edges)
    {
        double[,] hops = new double[count, count];
        ILookup<int, int> neighbours = edges.Concat(edges.Select(edge => (From: edge.To, To: edge.From))).ToLookup(edge => edge.From, edge => edge.To);
        Dictionary<int, int>[] reach = [.. Enumerable.Range(0, count).Select(start => Reach(start, neighbours))];
        int beyond = reach.Max(found => found.Values.Max()) + 1;
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
            {
                hops[i, j] = reach[i].GetValueOrDefault(j, beyond);
            }
        }

        return hops;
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
