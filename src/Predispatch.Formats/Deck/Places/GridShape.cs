using Predispatch.Days;

namespace Predispatch.Formats.Deck;

/// <summary>The islands of one period's network, and the branches that lie on no loop.</summary>
internal sealed class GridShape
{
    private GridShape(Day day, bool[] closed, (int Branch, int Far)[][] ends)
    {
        (IsBridge, Island) = (new bool[closed.Length], new int[ends.Length]);
        int[] order = new int[ends.Length], low = new int[ends.Length], next = new int[ends.Length];
        var path = new Stack<(int Bus, int Entry)>();
        for (int root = 0, visited = 0; root < ends.Length; root++)
        {
            if (order[root] == 0)
            {
                Visit(root, -1);
            }

            while (path.TryPeek(out (int Bus, int Entry) at))
            {
                if (next[at.Bus] == ends[at.Bus].Length)
                {
                    Leave();
                }
                else if (ends[at.Bus][next[at.Bus]++] is var (branch, far) && closed[branch] && branch != at.Entry)
                {
                    low[at.Bus] = order[far] == 0 ? low[at.Bus] : Math.Min(low[at.Bus], order[far]);
                    if (order[far] == 0)
                    {
                        Visit(far, branch);
                    }
                }
            }

            void Visit(int bus, int entry)
            {
                (order[bus], low[bus], Island[bus]) = (++visited, visited, root);
                path.Push((bus, entry));
            }
        }

        // Nothing beyond a bridge reaches back past it.
        void Leave()
        {
            (int bus, int entry) = path.Pop();
            if (entry >= 0)
            {
                int parent = day.BranchFrom[entry] + day.BranchTo[entry] - bus;
                (IsBridge[entry], low[parent]) = (low[bus] > order[parent], Math.Min(low[parent], low[bus]));
            }
        }
    }

    /// <summary>By branch.</summary>
    public bool[] IsBridge { get; }

    /// <summary>By bus, a number that its island's buses share.</summary>
    public int[] Island { get; }

    public static GridShape[] ByPeriod(Day day)
    {
        List<(int, int)>[] lists = [.. day.Case.Buses.Select(_ => new List<(int, int)>())];
        for (int branch = 0; branch < day.BranchFrom.Length; branch++)
        {
            lists[day.BranchFrom[branch]].Add((branch, day.BranchTo[branch]));
            lists[day.BranchTo[branch]].Add((branch, day.BranchFrom[branch]));
        }

        (int, int)[][] ends = Array.ConvertAll(lists, list => list.ToArray());
        var shapes = day.Service.Distinct()
            .ToDictionary(state => state, state => new GridShape(day, state.Branches, ends));
        return Array.ConvertAll(day.Service, state => shapes[state]);
    }
}
