namespace Predispatch.Formats.Mps;

/// <summary>
/// The nodal equations of a graph with weights of either sign, factored by taking out the node of least degree until
/// one is left in each part.
/// </summary>
internal sealed class Laplacian
{
    private const double SmallPivot = 1e-3;
    private const double ZeroPivot = 1e-12;

    private readonly List<(int Node, double Pivot, KeyValuePair<int, double>[] Links)> _steps = [];

    /// <exception cref="PredispatchException">The weights cancel, so the equations have no single solution.</exception>
    public Laplacian(int nodes, IEnumerable<(int From, int To, double Weight)> edges)
    {
        Dictionary<int, double>[] links = [.. Enumerable.Range(0, nodes).Select(_ => new Dictionary<int, double>())];
        foreach ((int from, int to, double weight) in edges.Where(edge => edge.From != edge.To))
        {
            links[from][to] = links[to][from] = links[from].GetValueOrDefault(to) + weight;
        }

        // A node whose weights nearly cancel waits until its neighbours are gone.
        int Rank(int node) => links[node].Count + (Steadiness(links[node]) > SmallPivot ? 0 : nodes);
        IEnumerable<int> linked = Enumerable.Range(0, nodes).Where(node => links[node].Count > 0);
        var queue = new PriorityQueue<int, int>(linked.Select(node => (node, Rank(node))));
        while (queue.TryDequeue(out int node, out int rank))
        {
            if (links[node].Count > 0 && rank == Rank(node))
            {
                queue.EnqueueRange(Eliminate(node, links).Select(link => (link.Key, Rank(link.Key))));
            }
        }
    }

    /// <summary>The potentials that carry injections which sum to zero in each part.</summary>
    public double[] Solve(double[] injection)
    {
        double[] rest = [.. injection], potential = new double[rest.Length];
        foreach ((int node, double pivot, KeyValuePair<int, double>[] links) in _steps)
        {
            foreach ((int other, double weight) in links)
            {
                rest[other] += rest[node] * weight / pivot;
            }
        }

        for (int step = _steps.Count - 1; step >= 0; step--)
        {
            (int node, double pivot, KeyValuePair<int, double>[] links) = _steps[step];
            foreach ((int other, double weight) in links)
            {
                rest[node] += weight * potential[other];
            }

            potential[node] = rest[node] / pivot;
        }

        return potential;
    }

    private static double Steadiness(Dictionary<int, double> links) =>
        Math.Abs(links.Values.Sum()) / links.Values.Sum(Math.Abs);

    private KeyValuePair<int, double>[] Eliminate(int node, Dictionary<int, double>[] links)
    {
        if (!(Steadiness(links[node]) > ZeroPivot))
        {
            throw new PredispatchException(
                "InvalidValue",
                "Positive and negative reactances cancel around a loop, so the flows after a contingency have no "
                + "single value. Correct those reactances, or list other contingencies.");
        }

        KeyValuePair<int, double>[] star = [.. links[node]];
        double pivot = star.Sum(link => link.Value);
        _steps.Add((node, pivot, star));
        links[node].Clear();
        foreach ((int i, (int one, double weight)) in star.Index())
        {
            links[one].Remove(node);
            foreach ((int other, double otherWeight) in star.AsSpan(0, i))
            {
                double fill = weight * otherWeight / pivot;
                links[one][other] = links[other][one] = links[one].GetValueOrDefault(other) + fill;
            }
        }

        return star;
    }
}
