using Predispatch.Days;

namespace Predispatch.Planning;

/// <summary>The buses, units and DC links that some requests take out, by index. An open bus takes its own with it.</summary>
internal sealed class SwitchedElements
{
    public SwitchedElements(Day day, IEnumerable<Request> requests)
    {
        CaseIndex index = day.Case.Index;
        ILookup<ElementKind, string> named = requests.SelectMany(request => request.Elements).ToLookup(element => element.Kind, element => element.Name);
        HashSet<int> buses = [.. named[ElementKind.Bus].Select(name => index.Bus(new Maneuver { Element = name }.BusNumber))];
        Buses = [.. buses];
        Units = [.. named[ElementKind.Generator].Select(index.Generator).Union(Enumerable.Range(0, day.UnitBus.Length).Where(unit => buses.Contains(day.UnitBus[unit])))];
        Links =
        [
            .. named[ElementKind.Branch].Select(index.Branch).Where(match => match.IsLink).Select(match => match.Index)
                .Union(Enumerable.Range(0, day.LinkFrom.Length).Where(link => buses.Contains(day.LinkFrom[link]) || buses.Contains(day.LinkTo[link]))),
        ];
    }

    public int[] Buses { get; }

    public int[] Units { get; }

    public int[] Links { get; }
}
