namespace Predispatch;

internal static partial class Validation
{
    private static void CheckCommitment(Rules rules, Generator unit)
    {
        rules.Require("minUpHours", unit.MinUpHours, Allowed.NonNegative);
        rules.Require("minDownHours", unit.MinDownHours, Allowed.NonNegative);
        rules.Require("initialHours", unit.InitialHours, Allowed.Finite);
        rules.Require("stopCost", unit.StopCost, Allowed.NonNegative);
        CheckFlags(rules, "mustRun", unit.MustRun);
        CheckStartCost(rules, unit.StartCost);
        CheckTrajectory(rules, "startTrajectory", unit.StartTrajectory, unit.Min.Highest);
        CheckTrajectory(rules, "stopTrajectory", unit.StopTrajectory, unit.Min.Highest);
        if (unit.Committed is { } held)
        {
            CheckFlags(rules, "committed", held);
        }

        if (ContradictionIn(unit) is { } contradiction)
        {
            throw rules.Fault(contradiction);
        }
    }

    private static string? ContradictionIn(Generator unit) => unit switch
    {
        { Commit: false, Committed: not null } => "it is held on and off, but not committed. Add commit: true.",
        { Commit: false } => null,
        { Min.Lowest: < 0 } => "a committed unit cannot consume. Make its min zero or more, or model it as storage.",
        { Max.Highest: double.PositiveInfinity } => "a committed unit needs a max. Give it one.",
        { InitialHours: 0 } => "initialHours is 0. Give the hours on before period 1, or minus the hours off.",
        { InitialHours: < 0, Initial: not (0 or null) } =>
            "initialHours says that it was off, but it has an initial output. Change one of them.",
        { InitialHours: > 0, StartsUp: true } =>
            "initialHours says that it was on, but startsUp says that it was out. Change one of them.",
        _ => null,
    };

    private static void CheckFlags(Rules rules, string key, Series flags)
    {
        rules.Require(key, flags, Allowed.Finite);
        for (int t = 0; t < flags.Count; t++)
        {
            if (flags[t] is not (0 or 1))
            {
                throw rules.Fault($"{key} is {Rules.Text(flags[t])}, but must be true or false, 1 or 0.");
            }
        }
    }

    private static void CheckStartCost(Rules rules, ItemList<StartCostStep> steps)
    {
        for (int i = 0; i < steps.Length; i++)
        {
            rules.Require("the hours off of a startCost", steps[i].HoursOff, Allowed.NonNegative);
            rules.Require("startCost", steps[i].Cost, Allowed.NonNegative);
            if (i > 0 && (steps[i].HoursOff <= steps[i - 1].HoursOff || steps[i].Cost < steps[i - 1].Cost))
            {
                throw rules.Fault("startCost must go from hot to cold: rising hours off, and costs that do not fall.");
            }
        }
    }

    private static void CheckTrajectory(Rules rules, string key, ItemList<TrajectoryPoint> points, double min)
    {
        for (int i = 0; i < points.Length; i++)
        {
            rules.Require($"the hours of a point of {key}", points[i].Hours, Allowed.NonNegative);
            rules.Require($"the output of a point of {key}", points[i].PowerMW, Allowed.NonNegative);
            if (i > 0 && points[i].Hours <= points[i - 1].Hours)
            {
                throw rules.Fault($"the hours of {key} must rise. Write each point as [hours, MW].");
            }

            if (points[i].PowerMW > min + Tolerances.Touching)
            {
                throw rules.Fault(
                    $"{key} reaches {Rules.Text(points[i].PowerMW)} MW, above the min of {Rules.Text(min)}. "
                    + "End it at the minimum; ramps govern the rest.");
            }
        }
    }
}
