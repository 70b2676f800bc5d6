namespace Predispatch.Formulation;

/// <summary>What a quantity or a row of the program stands for.</summary>
internal enum Part
{
    // Quantities. The element is a unit, link, bus, store or reservoir; an offer's other is its reserve.
    Output,
    LinkFlow,
    Unserved,
    Charge,
    Discharge,
    Stored,
    Volume,
    Spill,
    Offer,

    /// <summary>Load taken off an island, or added to it, in the search for causes. The element is the island's root.</summary>
    Imbalance,

    // Rows on the network. A balance's element is its island's root; a contingency's other is the lost branch.
    Balance,
    Flow,
    Contingency,
    SumLimit,

    // Rows that link quantities directly.
    Ramp,
    EdgeLimit,
    Target,
    Headroom,
    Reserve,
    EnergyBalance,
    FinalEnergy,
    WaterBalance,
    MinOutflow,
    FinalVolume,
}

/// <summary>Names a quantity or row within its period, the same in every solve of a grid.</summary>
internal readonly record struct Key(Part Part, int Element, int Other = 0);
