namespace Predispatch.Editing;

/// <summary>New rules of commitment for a unit. What is null stays as it is.</summary>
internal sealed record CommitmentChange
{
    public bool? Commit { get; init; }

    public Series? Committed { get; init; }

    public double? MinUpHours { get; init; }

    public double? MinDownHours { get; init; }

    public double? InitialHours { get; init; }

    public ItemList<StartCostStep>? StartCost { get; init; }

    public double? StopCost { get; init; }

    public Series? MustRun { get; init; }

    public string? Group { get; init; }

    public bool? Handover { get; init; }

    public ItemList<TrajectoryPoint>? StartTrajectory { get; init; }

    public ItemList<TrajectoryPoint>? StopTrajectory { get; init; }

    /// <param name="clear">Cleared before the other figures are set.</param>
    public Generator ApplyTo(Generator unit, UnitSettings clear)
    {
        bool Keeps(UnitSettings setting) => !clear.HasFlag(setting);
        unit = Keeps(UnitSettings.Committed) && Commit != false ? unit : unit with { Committed = null };
        return unit with
        {
            Commit = Commit ?? unit.Commit,
            Committed = Committed is { } patch ? CommitmentEdits.Patched(unit, patch) : unit.Committed,
            MinUpHours = MinUpHours ?? unit.MinUpHours,
            MinDownHours = MinDownHours ?? unit.MinDownHours,
            InitialHours = InitialHours ?? (Keeps(UnitSettings.InitialHours) ? unit.InitialHours : null),
            StartCost = StartCost ?? (Keeps(UnitSettings.StartCost) ? unit.StartCost : []),
            StopCost = StopCost ?? unit.StopCost,
            MustRun = unit.MustRun.Patched(MustRun),
            Group = Group ?? (Keeps(UnitSettings.Group) ? unit.Group : null),
            Handover = Handover ?? unit.Handover,
            StartTrajectory = StartTrajectory ?? (Keeps(UnitSettings.StartTrajectory) ? unit.StartTrajectory : []),
            StopTrajectory = StopTrajectory ?? (Keeps(UnitSettings.StopTrajectory) ? unit.StopTrajectory : []),
        };
    }
}
