using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>
/// A case as the usual sparse program, with outputs, flows and angles for every period.
/// Power is in MW and angles are radians times the base MVA; in per unit the costs are too large for some solvers.
/// </summary>
internal sealed class BusAngleModel
{
    private readonly List<(int Bus, Variable Variable, double Weight)>[] _injections;

    private BusAngleModel(Case source)
    {
        Day = new Day(source);
        Networks = AngleNetwork.ByPeriod(Day);
        Power = Table(source.Generators.Length);
        Committed = new CommittedOutput[source.Generators.Length];
        Flow = Table(source.Branches.Length);
        LinkForward = Table(source.Links.Length);
        LinkBackward = Table(source.Links.Length);
        Outflow = Table(source.Reservoirs.Length);
        Gain = Table(source.Reservoirs.Length);
        BranchNames = [.. source.Branches.Select((branch, i) => MpsWriter.SafeName(branch.Name, i))];
        UnitNames = [.. source.Generators.Select((unit, i) => MpsWriter.SafeName(unit.Name, i))];
        _injections = [.. Enumerable.Range(0, Day.Periods).Select(_ => new List<(int, Variable, double)>())];
    }

    public SparseProgram Program { get; } = new();

    public Day Day { get; }

    public Case Case => Day.Case;

    public AngleNetwork[] Networks { get; }

    /// <summary>By period and unit.</summary>
    public Variable[][] Power { get; }

    /// <summary>By unit; null unless its on and off are columns.</summary>
    public CommittedOutput?[] Committed { get; }

    /// <summary>By period and branch.</summary>
    public Variable[][] Flow { get; }

    /// <summary>By period and DC link. Its flow is this less <see cref="LinkBackward"/>.</summary>
    public Variable[][] LinkForward { get; }

    public Variable[][] LinkBackward { get; }

    /// <summary>By period and reservoir: m³/s turbined and spilled.</summary>
    public Variable[][] Outflow { get; }

    /// <summary>
    /// By period and reservoir: the volume above the initial one, in <see cref="VolumeUnit"/>, which keeps it the size
    /// of the flows.
    /// </summary>
    public Variable[][] Gain { get; }

    /// <summary>The hm³ of one m³/s for one period.</summary>
    public double VolumeUnit => Reservoir.VolumePerFlowHour * Day.Hours;

    public string[] BranchNames { get; }

    public string[] UnitNames { get; }

    /// <exception cref="PredispatchException">The program would be too large to write.</exception>
    public static SparseProgram Build(Case source, CancellationToken cancellation = default)
    {
        Validation.Check(source);
        SecurityRows.CheckSize(source);
        var model = new BusAngleModel(source);
        CommitmentRows.Add(model, cancellation);
        UnitRows.Add(model);
        StoreRows.Add(model);
        WaterRows.Add(model);
        NetworkRows.Add(model, cancellation);
        SumRows.Add(model);
        ReserveRows.Add(model);
        Array.ForEach(model.Committed, unit => unit?.Finish());
        SecurityRows.Add(model, cancellation);
        if (model.Program.Columns.Count == 0)
        {
            // Solvers do not look at a program without columns.
            model.Program.Column(new Label("unused", "column"), 0, 1);
        }

        return model.Program;
    }

    /// <summary>Enters a variable in the balance of a bus.</summary>
    public void Inject(int t, int bus, Variable variable, double weight) => _injections[t].Add((bus, variable, weight));

    /// <summary>Hands over a period's injections by bus, and forgets them.</summary>
    public ILookup<int, (Variable Variable, double Weight)> TakeInjections(int t)
    {
        var byBus = _injections[t].ToLookup(term => term.Bus, term => (term.Variable, term.Weight));
        _injections[t] = [];
        return byBus;
    }

    private Variable[][] Table(int elements) =>
        [.. Enumerable.Range(0, Day.Periods).Select(_ => new Variable[elements])];
}
