namespace Predispatch.Formats.Report;

/// <summary>A start or a stop of a committed unit.</summary>
/// <param name="Period">The index of its first period on, or off.</param>
internal sealed record UnitSwitch(CommitmentRow Spell, int Period, bool IsStart)
{
    public string Action => IsStart ? "Start-up" : Spell.EndedByManeuver ? "Shut-down for a maneuver" : "Shut-down";

    public double Cost => IsStart ? Spell.StartCost : Spell.StopCost;

    /// <summary>In order of time, with stops first, as a handover goes.</summary>
    public static IEnumerable<UnitSwitch> Of(Result result)
    {
        IEnumerable<UnitSwitch> stops = result.Commitment.Where(spell => spell.StopPeriod is not null)
            .Select(spell => new UnitSwitch(spell, spell.StopPeriod!.Value - 1, IsStart: false));
        IEnumerable<UnitSwitch> starts = result.Commitment.Where(spell => spell.StartPeriod is not null)
            .Select(spell => new UnitSwitch(spell, spell.StartPeriod!.Value - 1, IsStart: true));
        return stops.Concat(starts).OrderBy(step => step.Period);
    }
}
