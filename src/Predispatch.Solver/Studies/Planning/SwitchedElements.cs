using Predispatch.Days;

namespace Predispatch.Planning;

/// <summary>The buses, units and DC links that some requests take out. An open bus takes its own with it.</summary>
internal sealed class SwitchedElements
{
    public SwitchedElements(Day day, IEnumerable<Request> requests)
    {
        CaseIndex index = day.Case.Index;
        ILookup<ElementKind, string> named = requests.SelectMany(request => request.Elements)
            .ToLookup(element => element.Kind, element => element.Name);
        int BusOf(string name) => index.Bus(new Maneuver { Element = name }.BusNumber);
        HashSet<int> buses = [.. named[ElementKind.Bus].Select(BusOf)];
        IEnumerable<int> AtOpenBus(int[] bus) => Enumerable.Range(0, bus.Length).Where(i => buses.Contains(bus[i]));
        IEnumerable<int> links = named[ElementKind.Branch].Select(index.Branch)
            .Where(match => match.IsLink).Select(match => match.Index);
        Buses = [.. buses];
        Units = [.. named[ElementKind.Generator].Select(index.Generator).Union(AtOpenBus(day.UnitBus))];
        HashSet<int> sharing = [.. day.Case.Reserves.Where(reserve => reserve.SharesRamp)
            .SelectMany(reserve => day.UnitsOf(reserve.Generators))];
        bool stopsPump = day.River.PumpBus.Any(bus => bus is { } own && buses.Contains(own));
        ChangesSpells = Units.Any(unit => day.Rules[unit] is not null);
        ChangesTyingRows = ChangesSpells || stopsPump || Units.Any(sharing.Contains);
        Links = [.. links.Union(AtOpenBus(day.LinkFrom)).Union(AtOpenBus(day.LinkTo))];
    }

    public int[] Buses { get; }

    public int[] Units { get; }

    public int[] Links { get; }

    /// <summary>Whether they stop a committed unit, whose starts and trajectories change in other periods.</summary>
    public bool ChangesSpells { get; }

    /// <summary>Whether they change rows that tie periods in a way that those rows' prices do not cover.</summary>
    public bool ChangesTyingRows { get; }
}
