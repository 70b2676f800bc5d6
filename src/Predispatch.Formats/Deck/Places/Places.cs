using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Some machines of one set of a hydro plant, at one bus.</summary>
/// <param name="Available">How many of them are in service, by period.</param>
internal sealed record MachineGroup(int Set, int Bus, double Machines, double[] Available);

/// <summary>Where a deck's plants and loads are: at the buses of its network, or else at its subsystems.</summary>
internal abstract class Places
{
    private readonly ILookup<(int Plant, int Machine), Card> _thermalOutages;

    protected Places(StudyRecords general, StudyClock clock, Remarks remarks)
    {
        (Clock, Remarks) = (clock, remarks);
        foreach (Card card in general.Take("SIST"))
        {
            Subsystems[card.Key(8, 9, "subsystem number")] = card.Word(11, 12);
        }

        _thermalOutages = general.Take("MT").ToLookup(card => (card.Key(5, 7, "plant"), card.Key(9, 11, "machine")));
    }

    public StudyClock Clock { get; }

    public Remarks Remarks { get; }

    /// <summary>Each subsystem's short name, by its number.</summary>
    public OrderedDictionary<int, string> Subsystems { get; } = [];

    /// <summary>Buses, branches, loads and their maneuvers.</summary>
    public abstract Case Grid(Penalties penalties);

    /// <summary>
    /// The bus for a field that holds a bus's number where there is a network, or else a subsystem's.
    /// </summary>
    public abstract int? Bus(int place);

    public abstract IEnumerable<MachineGroup> Machines(HydroPlant plant);

    public abstract int? ThermalBus(int plant, int? machine, int subsystem);

    public abstract int? PumpBus(int pump, int subsystem);

    /// <summary>The subsystem in which a plant is counted, where that is not its bus's.</summary>
    public string? SubsystemApart(int subsystem, int bus) =>
        Subsystems.GetValueOrDefault(subsystem) is { } own && own != SubsystemOf(bus) ? own : null;

    /// <summary>MW of demand, in a subsystem or in all.</summary>
    public abstract double Demand(int t, string? subsystem);

    /// <summary>Whether a thermal machine is in service, by period.</summary>
    public virtual bool[] InService(int plant, int machine) =>
        Clock.Steps(_thermalOutages[(plant, machine)], 14, true, card => card.Integer(30, 30, "state") == 1);

    protected abstract string? SubsystemOf(int bus);
}
