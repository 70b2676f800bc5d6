namespace Predispatch.Tests.Solver;

/// <summary>Small changes to a case, by name, as a user would make them.</summary>
internal static class Change
{
    public static Series Add(this Series series, Case source, int period, double amount) =>
        Series.PerPeriod(Enumerable.Range(0, source.Horizon.Periods).Select(t => series[t] + (t + 1 == period ? amount : 0)));

    public static Case Load(this Case source, int number, int period, double amount)
    {
        Bus bus = source.Buses[source.Index.Bus(number)];
        Series load = source.Load.Buses.GetValueOrDefault(number, source.Load.Areas.GetValueOrDefault(bus.Area, source.Load.Factors) * bus.Load);
        return source with { Load = source.Load with { Buses = source.Load.Buses.SetItem(number, load.Add(source, period, amount)) } };
    }

    public static Case Unit(this Case source, string name, Func<Generator, Generator> change) => source with { Generators = One(source.Generators, name, change) };

    public static Case Line(this Case source, string name, Func<Branch, Branch> change) => source with { Branches = One(source.Branches, name, change) };

    public static Case Link(this Case source, string name, Func<DcLink, DcLink> change) => source with { Links = One(source.Links, name, change) };

    public static Case Limit(this Case source, string name, Func<SumLimit, SumLimit> change) => source with { Limits = One(source.Limits, name, change) };

    public static Case Reserve(this Case source, string name, Func<Reserve, Reserve> change) => source with { Reserves = One(source.Reserves, name, change) };

    public static Case Store(this Case source, string name, Func<Storage, Storage> change) => source with { Storage = One(source.Storage, name, change) };

    public static Case Lake(this Case source, string name, Func<Reservoir, Reservoir> change) => source with { Reservoirs = One(source.Reservoirs, name, change) };

    public static Case Transfer(this Case source, string name, Func<Transfer, Transfer> change) => source with { Transfers = One(source.Transfers, name, change) };

    private static ImmutableArray<T> One<T>(ImmutableArray<T> elements, string name, Func<T, T> change) => [.. elements.Select(element => element.ToString() == name ? change(element) : element)];
}
