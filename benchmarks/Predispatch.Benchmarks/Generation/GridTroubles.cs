namespace Predispatch.Benchmarks.Generation;

/// <summary>What makes a network awkward, and the maneuvers that change it through the day.</summary>
internal static class GridTroubles
{
    public const string TinyReactances = "tiny reactances";
    public const string ParallelCircuits = "parallel circuits";

    public static void Add(Draft draft)
    {
        AddLoad(draft);
        ChangeReactances(draft);
        AddElements(draft);
        AddManeuvers(draft);
    }

    private static void AddLoad(Draft draft)
    {
        Dice dice = draft.Dice;
        var load = new LoadProfile { Factors = draft.Has("flat load", 0.1) ? 0.9 : draft.Varied(1, 0.6, 1) };
        if (draft.Has("load by area and bus", 0.3))
        {
            Bus bus = dice.Pick<Bus>(draft.Case.Buses);
            load = load with { Areas = load.Areas.Add(bus.Area, draft.Varied(1, 0.5, 1.1)), Buses = load.Buses.Add(bus.Number, draft.Varied(40, -0.5, 1)) };
        }

        draft.Case = draft.Case with { Load = load };
        if (draft.Has("shunts", 0.1))
        {
            draft.Case = draft.Case with { Buses = [.. draft.Case.Buses.Select(bus => dice.Chance(0.1) ? bus with { Shunt = dice.Figure(-1, 3) } : bus)] };
        }
    }

    private static void ChangeReactances(Draft draft)
    {
        Dice dice = draft.Dice;
        void Change(string trait, double chance, int most, Func<Branch, Branch> change)
        {
            // A shift across next to no reactance would drive flows that no grid has.
            IEnumerable<int> plain = draft.EachBranch.Where(i => draft.Case.Branches[i] is { Reactance.Lowest: >= 0.005, Shift: { Lowest: 0, Highest: 0 } });
            foreach (int branch in draft.Has(trait, chance) ? dice.Some(plain, most) : [])
            {
                draft.EditBranch(branch, change);
            }
        }

        Change(TinyReactances, 0.2, 8, line => line with { Reactance = dice.Pick(1e-4, 1e-5, 1e-6, 1e-7), Resistance = 0 });
        Change("zero reactances", 0.2, 6, line => line with { Reactance = 0, Resistance = dice.Pick(0, 0, 0.002) });
        Change("taps and shifts", 0.2, 3, line => line with { Tap = dice.Figure(0.9, 1.1, 2), Shift = line.Reactance.Lowest < 0.05 ? 0 : draft.Varied(dice.Figure(-4, 4), 0.5, 1) });
        Change("branch data by period", 0.15, 2, line => line with { Reactance = draft.Varied(line.Reactance, 0.7, 1.4), Resistance = draft.Varied(line.Resistance, -0.2, 1.2) });
        if (draft.Has("admittance model", 0.07))
        {
            draft.Case = draft.Case with { BranchModel = BranchModel.Admittance };
        }
    }

    private static void AddElements(Draft draft)
    {
        Dice dice = draft.Dice;
        foreach (Branch line in draft.Has(ParallelCircuits, 0.35) ? dice.Some(draft.Case.Branches, 5) : [])
        {
            draft.Add(dice.Chance(0.5) ? line : line with { From = line.To, To = line.From, Shift = line.Shift * -1 });
        }

        if (draft.Case.Buses.Length >= 3 && draft.Has("a loop of zero reactances", 0.1))
        {
            Branch line = dice.Pick<Branch>(draft.Case.Branches);
            int corner = NewBus(draft, dice.Figure(0, 30));
            Array.ForEach([(line.From, line.To), (corner, line.To), (corner, line.From)], ((int From, int To) ends) => draft.Add(new Branch { From = ends.From, To = ends.To }));
        }

        foreach (Branch line in draft.Has("series capacitors", 0.15) ? dice.Some(draft.Case.Branches.Where(line => line.Reactance.Lowest > 0.005), 2) : [])
        {
            int middle = NewBus(draft, 0);
            draft.Add(new Branch { From = line.From, To = middle, Reactance = line.Reactance * 1.5 });
            draft.Add(new Branch { From = middle, To = line.To, Reactance = line.Reactance * -0.5 });
        }

        for (int links = draft.Has("DC links", 0.2) ? dice.Whole(1, 3) : 0; links > 0; links--)
        {
            Bus from = dice.Pick<Bus>(draft.Case.Buses), to = dice.Pick([.. draft.Case.Buses.Where(bus => bus.Number != from.Number)]);
            double size = dice.Figure(5, 80, 0);
            var link = new DcLink
            {
                From = from.Number,
                To = to.Number,
                MinFlow = dice.Pick(-size, 0, size / 4),
                MaxFlow = dice.Chance(0.3) ? draft.Varied(size, 0.5, 1) : size,
                FixedLoss = dice.Pick(0, 0.5),
                LossFactor = dice.Pick(0, 0.03),
            };
            draft.Case = draft.Case with { Links = Naming.Name(draft.Case.Links.Add(link)) };
        }
    }

    private static int NewBus(Draft draft, double load)
    {
        int number = draft.Case.Buses.Max(bus => bus.Number) + 1;
        draft.Case = draft.Case with { Buses = draft.Case.Buses.Add(new Bus { Number = number, Load = load }) };
        return number;
    }

    private static void AddManeuvers(Draft draft)
    {
        Dice dice = draft.Dice;
        void Switch(ElementKind kind, IEnumerable<string> elements, ManeuverAction action = ManeuverAction.Open, bool together = false)
        {
            ImmutableArray<int> shared = Window(draft);
            draft.Case = draft.Case with
            {
                Maneuvers = [.. draft.Case.Maneuvers, .. elements.Select(element => new Maneuver { Kind = kind, Element = element, Action = action, Periods = together ? shared : Window(draft) })],
            };
        }

        IEnumerable<string> Some<T>(string trait, double chance, IEnumerable<T> elements, int most) =>
            draft.Has(trait, chance) ? dice.Some(elements, most).Select(element => $"{element}") : [];

        Switch(ElementKind.Branch, Some("branch outages", 0.6, draft.Case.Branches.Select(line => line.Name).Concat(draft.Case.Links.Select(link => link.Name)), 4));
        Switch(ElementKind.Generator, Some("unit outages", 0.35, draft.Case.Generators, 3));
        Switch(ElementKind.Bus, Some("bus outages", 0.2, draft.Case.Buses, 2));
        Switch(ElementKind.Branch, draft.Has("islands", 0.25) ? Border(draft) : [], together: true);
        if (draft.Has("closing maneuvers", 0.2))
        {
            int branch = dice.Pick([.. draft.EachBranch]), unit = dice.Pick([.. draft.EachUnit]);
            draft.EditBranch(branch, line => line with { InService = false });
            draft.EditUnit(unit, generator => generator with { InService = false });
            Switch(ElementKind.Branch, [draft.Case.Branches[branch].Name], ManeuverAction.Close);
            Switch(ElementKind.Generator, [draft.Case.Generators[unit].Name], ManeuverAction.Close);
            Maneuver earlier = dice.Pick<Maneuver>(draft.Case.Maneuvers);
            Switch(earlier.Kind, [earlier.Element], earlier.Action == ManeuverAction.Open ? ManeuverAction.Close : ManeuverAction.Open);
        }
    }

    /// <summary>The branches that cut a unit's neighbourhood off from the rest.</summary>
    private static IEnumerable<string> Border(Draft draft)
    {
        HashSet<int> inside = [draft.Dice.Pick<Generator>(draft.Case.Generators).Bus];
        Branch[] Crossing() => [.. draft.Case.Branches.Where(line => inside.Contains(line.From) != inside.Contains(line.To))];
        for (int rings = draft.Dice.Whole(0, 2); rings > 0; rings--)
        {
            inside.UnionWith(Crossing().SelectMany(line => new[] { line.From, line.To }));
        }

        return Crossing().Select(line => line.Name);
    }

    private static ImmutableArray<int> Window(Draft draft)
    {
        int first = draft.Dice.Whole(1, draft.Periods);
        return draft.Dice.Chance(0.2)
            ? [.. draft.Dice.Some(Enumerable.Range(1, draft.Periods), draft.Periods).Order()]
            : [.. Enumerable.Range(first, draft.Dice.Whole(1, draft.Periods - first + 1))];
    }
}
