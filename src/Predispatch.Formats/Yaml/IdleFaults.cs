using Predispatch.Days;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Yaml;

/// <summary>
/// The faults of one file's elements that are out of service. They stand only if the file closes one.
/// </summary>
internal sealed class IdleFaults
{
    private readonly Remarks _remarks = new();
    private readonly List<(PredispatchException Fault, Func<Case, ServiceState, bool> Serves)> _faults = [];

    public Generator Checked(YamlNode node, Generator unit, Case owner) => Checked(
        node,
        unit,
        IsIdle(owner, unit.InService, unit.Bus),
        read => Validation.Check(read, owner),
        idle => idle.Mend(unit, owner),
        (whole, service) => service.Available[whole.Index.Generator(unit.Name)]);

    public Branch Checked(YamlNode node, Branch branch, Case owner) => Checked(
        node,
        branch,
        IsIdle(owner, branch.InService, branch.From, branch.To),
        read => Validation.Check(read, owner),
        idle => idle.Mend(branch),
        (whole, service) => service.Branches[whole.Index.Branch(branch.Name).Index]);

    public DcLink Checked(YamlNode node, DcLink link, Case owner) => Checked(
        node,
        link,
        IsIdle(owner, link.InService, link.From, link.To),
        read => Validation.Check(read, owner),
        idle => idle.Mend(link),
        (whole, service) => service.Links[whole.Index.Branch(link.Name).Index]);

    /// <summary>The whole case with a note of what was reset, once its maneuvers are known.</summary>
    public Case Settle(Case whole)
    {
        if (_faults.Count == 0)
        {
            return whole;
        }

        ServiceState[] states = [.. new Day(whole).Service.Distinct()];
        int closed = _faults.FindIndex(entry => states.Any(service => entry.Serves(whole, service)));
        ItemList<string> notes = [.. whole.Notes, .. _remarks.ToNotes()];
        return closed >= 0 ? throw _faults[closed].Fault : whole with { Notes = notes };
    }

    private static bool IsIdle(Case owner, bool inService, params ReadOnlySpan<int> buses)
    {
        foreach (int bus in buses)
        {
            inService &= !owner.Index.HasBus(bus) || owner.Buses[owner.Index.Bus(bus)].InService;
        }

        return !inService;
    }

    private T Checked<T>(
        YamlNode node,
        T element,
        bool isIdle,
        Action<T> check,
        Func<IdleElements, T> mend,
        Func<Case, ServiceState, bool> serves)
    {
        try
        {
            return node.Checked(element, check);
        }
        catch (PredispatchException fault) when (isIdle && fault.ErrorId is "InvalidValue" or "NonConvexCost")
        {
            _faults.Add((fault, serves));
            return node.Checked(mend(new IdleElements(_remarks)), check);
        }
    }
}
