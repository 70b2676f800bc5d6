using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>
/// What breaking a deck's limits costs. The deck states only the deficit cost, so all follow from it.
/// </summary>
internal sealed class Penalties
{
    private const double UsualDeficitCost = 8000;

    public Penalties(List<Card> deficits, Remarks remarks)
    {
        double[] costs = [.. deficits.Select(card => card.Size(26, 35, "deficit cost") ?? 0).Where(cost => cost > 0)];
        Deficit = costs.Length > 0 ? costs.Min() : UsualDeficitCost;
        if (costs.Distinct().Count() != 1)
        {
            remarks.Say(FormattableString.Invariant(
                $"The CD records give no single deficit cost, so {Deficit} R$/MWh serves for all load."));
        }
    }

    /// <summary>R$ per MWh not served.</summary>
    public double Deficit { get; }

    /// <summary>Per MWh past a rating, a flow limit or a reserve. It is cheaper than shedding load.</summary>
    public double Grid => Deficit / 4;

    /// <summary>Per MWh past what a plant or a contract can do, which shedding load must come before.</summary>
    public double Plant => Deficit * 2;
}
