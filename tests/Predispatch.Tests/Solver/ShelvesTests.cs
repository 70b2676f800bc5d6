using Predispatch.Kernels;

namespace Predispatch.Tests.Solver;

public class ShelvesTests
{
    [Fact]
    public void A_shelf_that_overflows_keeps_its_items_and_leaves_its_neighbour_alone()
    {
        using var shelves = new Shelves<int>(2, 3);
        (Shelf<int> first, Shelf<int> second) = (shelves[0], shelves[1]);
        second.Add(-1);
        foreach (int item in Enumerable.Range(0, 20))
        {
            first.Add(item);
        }

        Assert.Equal(Enumerable.Range(0, 20), first.Items.ToArray());
        Assert.Equal([-1], second.Items.ToArray());
    }
}
