namespace Predispatch.Days;

/// <summary>What is in service after a period's maneuvers. An open bus takes its elements with it.</summary>
internal sealed class ServiceState
{
    private ServiceState(Day day, List<int> maneuvers)
    {
        Case source = day.Case;
        Buses = [.. source.Buses.Select(bus => bus.InService)];
        Branches = [.. source.Branches.Select(branch => branch.InService)];
        Units = [.. source.Generators.Select(unit => unit.InService)];
        Links = [.. source.Links.Select(link => link.InService)];
        foreach (int maneuver in maneuvers)
        {
            Apply(source.Maneuvers[maneuver], source.Index);
        }

        FollowBuses(Branches, day.BranchFrom, day.BranchTo);
        FollowBuses(Links, day.LinkFrom, day.LinkTo);
        FollowBuses(Units, day.UnitBus, day.UnitBus);
        Available = Units;
    }

    private ServiceState(ServiceState state, bool[] units) =>
        (Buses, Branches, Links, Available, Units) = (state.Buses, state.Branches, state.Links, state.Units, units);

    public bool[] Buses { get; }

    public bool[] Branches { get; }

    /// <summary>Those that are available and not held off.</summary>
    public bool[] Units { get; }

    /// <summary>The units that the maneuvers leave in service.</summary>
    public bool[] Available { get; }

    public bool[] Links { get; }

    public static ServiceState[] ByPeriod(Day day)
    {
        List<int>[] active = [.. Enumerable.Range(0, day.Periods).Select(_ => new List<int>())];
        foreach ((int i, Maneuver maneuver) in day.Case.Maneuvers.Index())
        {
            foreach (int period in maneuver.Periods)
            {
                active[period - 1].Add(i);
            }
        }

        var distinct = new Dictionary<string, ServiceState>();
        ImmutableArray<Generator> units = day.Case.Generators;
        bool isHeld = units.Any(unit => unit.Committed is not null);
        return [.. active.Select((maneuvers, t) =>
        {
            string key = string.Join(',', maneuvers);
            ServiceState state = distinct.GetValueOrDefault(key) ?? (distinct[key] = new ServiceState(day, maneuvers));
            return isHeld ? state.Holding(units, t) : state;
        })];
    }

    private ServiceState Holding(ImmutableArray<Generator> units, int t) =>
        new(this, [.. Units.Select((isAvailable, unit) => isAvailable && units[unit].Committed?[t] != 0)]);

    private void Apply(Maneuver maneuver, CaseIndex index)
    {
        bool closed = maneuver.Action == ManeuverAction.Close;
        switch (maneuver.Kind)
        {
            case ElementKind.Bus:
                Buses[index.Bus(maneuver.BusNumber)] = closed;
                break;
            case ElementKind.Generator:
                Units[index.Generator(maneuver.Element)] = closed;
                break;
            default:
                BranchMatch match = index.Branch(maneuver.Element);
                (match.IsLink ? Links : Branches)[match.Index] = closed;
                break;
        }
    }

    private void FollowBuses(bool[] elements, int[] from, int[] to)
    {
        for (int i = 0; i < elements.Length; i++)
        {
            elements[i] &= Buses[from[i]] && Buses[to[i]];
        }
    }
}
