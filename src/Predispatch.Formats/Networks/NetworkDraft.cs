namespace Predispatch.Formats.Networks;

/// <summary>
/// The elements of a network file with the lines they came from, until they are named, checked and made a case.
/// </summary>
internal sealed class NetworkDraft(string path, string format)
{
    public double BaseMVA { get; set; } = 100;

    public Horizon Horizon { get; set; } = new();

    public OrderedDictionary<int, (Bus Bus, SourceLine Line)> Buses { get; } = [];

    public List<(Branch Branch, SourceLine Line)> Branches { get; } = [];

    public List<(Generator Unit, SourceLine Line)> Units { get; } = [];

    public List<(DcLink Link, SourceLine Line)> Links { get; } = [];

    public Remarks Remarks { get; } = new();

    /// <summary>The places of the elements that are out of service, but that a maneuver closes.</summary>
    public HashSet<(ElementKind Kind, int Index)> ClosedLater { get; } = [];

    public IdleElements Idle => new(Remarks);

    public static PredispatchException Duplicate(int bus, SourceLine first, SourceLine again) =>
        again.Fault($"Bus {bus} is already on line {first.Number}. Give each bus its own number.", "DuplicateElement");

    public static PredispatchException Unknown(int bus, SourceLine line) =>
        line.Fault($"The file has no bus {bus}. Add the bus or correct the number.", "UnknownElement");

    public void Add(Bus bus, SourceLine line)
    {
        if (!Buses.TryAdd(bus.Number, (bus, line)))
        {
            throw Duplicate(bus.Number, Buses[bus.Number].Line, line);
        }

        if (Buses.Count > CaseLimits.Buses)
        {
            PredispatchException.Locate(line, () => CaseLimits.Check(1, Buses.Count));
        }
    }

    public Bus Bus(int number, SourceLine line) => Buses.GetValueOrDefault(number).Bus ?? throw Unknown(number, line);

    /// <summary>Adds MW of load and of shunt conductance to a bus.</summary>
    public void Draw(int number, SourceLine line, double load = 0, double shunt = 0)
    {
        Bus bus = Bus(number, line);
        Buses[number] = (bus with { Load = bus.Load + load, Shunt = bus.Shunt + shunt }, Buses[number].Line);
    }

    /// <summary>
    /// Adds a link whose losses are in proportion to its flow, and exact at the transfer that the file schedules.
    /// </summary>
    public void Add(LinkRecord link)
    {
        if (!Buses.ContainsKey(link.From) || !Buses.ContainsKey(link.To) || link.From == link.To)
        {
            Remarks.Count(
                "DC links skipped because their converters are not at two buses of the file", link.Line.Brief);
            return;
        }

        string ends = $"{link.From}-{link.To}";
        (double sent, double lossFactor) = link.OperatingPoint();
        if (lossFactor >= 1)
        {
            Remarks.Count("DC links read as lossless because their resistance would take all the power", ends);
            lossFactor = 0;
        }

        // A base below the schedule is only a base.
        double? rating = new[] { link.Capacity, link.BasePower >= sent ? link.BasePower : null }.Min();
        if (rating is null)
        {
            Remarks.Count("DC links with no rating, which may send up to their scheduled transfer", ends);
        }
        else if (rating < sent)
        {
            Remarks.Count("DC links scheduled above their line's capacity, which may send up to that schedule", ends);
        }

        var read = new DcLink
        {
            From = link.From,
            To = link.To,
            MaxFlow = Math.Max(rating ?? 0, sent),
            LossFactor = lossFactor,
            InService = link.InService,
        };
        Links.Add((read, link.Line));
    }

    public Case Build()
    {
        if (Buses.Count == 0)
        {
            throw new SourceLine(path, 1).Fault(
                $"The file has no buses. Check that it is a whole {format} case.", "EmptyNetwork");
        }

        Branches.RemoveAll(entry => Remarks.SkipsSelfLoop(entry.Branch.From, entry.Branch.To, entry.Line));
        Branches.RemoveAll(entry => Idle.SkipsStray(entry.Branch.InService, Joins(entry.Branch), entry.Line));
        Units.RemoveAll(entry => Idle.SkipsStray(entry.Unit.InService, Buses.ContainsKey(entry.Unit.Bus), entry.Line));
        var built = new Case
        {
            Name = Path.GetFileNameWithoutExtension(path),
            BaseMVA = BaseMVA,
            Horizon = Horizon,
            Buses = [.. Buses.Values.Select(entry => entry.Bus)],
            Branches = Naming.Name(Branches.Select(entry => entry.Branch)),
            Generators = Naming.Name(Units.Select(entry => entry.Unit)),
            Links = Naming.Name(Links.Select(entry => entry.Link)),
        };
        PredispatchException.Locate(path, () => CaseLimits.Check(built));
        built = MendIdle(built);
        Check(built.Buses, i => Buses.GetAt(i).Value.Line, Validation.Check);
        Check(built.Branches, i => Branches[i].Line, branch => Validation.Check(branch, built));
        Check(built.Generators, i => Units[i].Line, unit => Validation.Check(unit, built));
        Check(built.Links, i => Links[i].Line, link => Validation.Check(link, built));
        return built with { Notes = Notes(built) };
    }

    /// <summary>What is missing from every such file, then all that was remarked so far.</summary>
    public ImmutableArray<string> Notes(Case built)
    {
        int unlimited = built.Generators.Count(unit => double.IsInfinity(unit.Max.Highest));
        string some = $"{unlimited} of the {built.Generators.Length} units {(unlimited == 1 ? "has" : "have")}";
        string limits = unlimited == 0 ? "" : $", and {some} no upper limit";
        string missing = $"{format} files carry no costs: every unit costs nothing{limits}.";
        return [$"{missing} Give the figures with Set-PredispatchGenerator.", .. Remarks.ToNotes()];
    }

    private bool Joins(Branch branch) => Buses.ContainsKey(branch.From) && Buses.ContainsKey(branch.To);

    public bool IsOff(int bus) => Buses.GetValueOrDefault(bus).Bus is { InService: false }
        && !ClosedLater.Contains((ElementKind.Bus, Buses.IndexOf(bus)));

    private Case MendIdle(Case built)
    {
        bool Rests(ElementKind kind, int i, bool inService) => !inService && !ClosedLater.Contains((kind, i));

        Branch MendBranch(Branch branch, int i) =>
            Rests(ElementKind.Branch, i, branch.InService) || IsOff(branch.From) || IsOff(branch.To)
                ? Idle.Mend(branch)
                : branch;

        Generator MendUnit(Generator unit, int i) =>
            Rests(ElementKind.Generator, i, unit.InService) || IsOff(unit.Bus) ? Idle.Mend(unit, built) : unit;

        DcLink MendLink(DcLink link) => !link.InService || IsOff(link.From) || IsOff(link.To) ? Idle.Mend(link) : link;

        return built with
        {
            Buses = [.. built.Buses.Select(bus => IsOff(bus.Number) ? Idle.Mend(bus) : bus)],
            Branches = [.. built.Branches.Select(MendBranch)],
            Generators = [.. built.Generators.Select(MendUnit)],
            Links = [.. built.Links.Select(MendLink)],
        };
    }

    private static void Check<T>(ImmutableArray<T> elements, Func<int, SourceLine> line, Action<T> check)
    {
        int i = 0;
        try
        {
            for (; i < elements.Length; i++)
            {
                check(elements[i]);
            }
        }
        catch (PredispatchException fault)
        {
            throw fault.At(line(i).ToString());
        }
    }
}
