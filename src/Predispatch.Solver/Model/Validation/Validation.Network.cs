namespace Predispatch;

internal static partial class Validation
{
    // Printed cost curves carry few digits, so the slopes of a straight one wobble by about this share.
    private const double SlopeRounding = 1e-3;

    public static void Check(Bus bus)
    {
        var rules = new Rules("Bus", bus, 1);
        rules.Require("number", bus.Number, Allowed.NonNegative);
        rules.Require("load", bus.Load, Allowed.Finite);
        rules.Require("shunt", bus.Shunt, Allowed.Finite);
    }

    public static void Check(Branch branch, Case owner)
    {
        var rules = new Rules("Branch", branch, owner.Horizon);
        CheckEnds(rules, owner.Index, branch.From, branch.To);
        rules.Require("resistance", branch.Resistance, Allowed.Finite);
        rules.Require("reactance", branch.Reactance, Allowed.Finite);
        rules.Require("tap", branch.Tap, Allowed.Positive);
        rules.Require("shift", branch.Shift, Allowed.Finite);
        rules.Require("minFlow", branch.MinFlow, Allowed.Floor);
        rules.Require("maxFlow", branch.MaxFlow, Allowed.Ceiling);
        rules.Ordered("minFlow", branch.MinFlow, "maxFlow", branch.MaxFlow);
        rules.Require("overloadCost", branch.OverloadCost, Allowed.NonNegative);
        rules.Require("emergencyLimit", branch.EmergencyLimit ?? 0, Allowed.NonNegativeCeiling);
        rules.Require("minAngle", branch.MinAngle, Allowed.Floor);
        rules.Require("maxAngle", branch.MaxAngle, Allowed.Ceiling);
        rules.Ordered("minAngle", branch.MinAngle, "maxAngle", branch.MaxAngle);
    }

    public static void Check(DcLink link, Case owner)
    {
        var rules = new Rules("Link", link, owner.Horizon);
        CheckEnds(rules, owner.Index, link.From, link.To);
        rules.Require("minFlow", link.MinFlow, Allowed.Finite);
        rules.Require("maxFlow", link.MaxFlow, Allowed.Finite);
        rules.Ordered("minFlow", link.MinFlow, "maxFlow", link.MaxFlow);
        rules.Require("fixedLoss", link.FixedLoss, Allowed.Finite);
        rules.Require("lossFactor", link.LossFactor, Allowed.Fraction);
        rules.Require("cost", link.Cost, Allowed.NonNegative);
    }

    public static void Check(Generator unit, Case owner)
    {
        var rules = new Rules("Unit", unit, owner.Horizon);
        rules.Bus(owner.Index, unit.Bus);
        rules.Require("min", unit.Min, Allowed.Finite);
        rules.Require("max", unit.Max, Allowed.Ceiling);
        rules.Ordered("min", unit.Min, "max", unit.Max);
        rules.Require("availability", unit.Availability, Allowed.Fraction);
        rules.Require("rampUp", unit.RampUp, Allowed.NonNegativeCeiling);
        rules.Require("rampDown", unit.RampDown, Allowed.NonNegativeCeiling);
        rules.Require("initial", unit.Initial, Allowed.Finite);
        rules.Require("startupLimit", unit.StartupLimit, Allowed.Ceiling);
        rules.Require("shutdownLimit", unit.ShutdownLimit, Allowed.Ceiling);
        rules.Require("energyTarget", unit.EnergyTarget, Allowed.Finite);
        rules.Require("productivity", unit.Productivity, Allowed.Positive);
        CheckCost(unit, owner);
        CheckCommitment(rules, unit);
    }

    public static void CheckCost(Generator unit, Case owner)
    {
        var rules = new Rules("Unit", unit, owner.Horizon);
        rules.Require("the constant cost", unit.Cost.Constant, Allowed.Finite);
        rules.Require("the linear cost", unit.Cost.Linear, Allowed.Finite);
        rules.Require("the quadratic cost", unit.Cost.Quadratic, Allowed.Finite);
        if (unit.Cost.Quadratic.Lowest < 0)
        {
            throw rules.Fault(
                $"the quadratic cost is {Rules.Text(unit.Cost.Quadratic.Lowest)}, so the cost is not convex. "
                + "Make it zero or more.",
                "NonConvexCost");
        }

        if (!unit.Cost.Points.IsEmpty)
        {
            CheckCurve(rules, unit.Cost);
        }
    }

    private static void CheckEnds(Rules rules, CaseIndex index, int from, int to)
    {
        rules.Bus(index, from);
        rules.Bus(index, to);
        if (from == to)
        {
            throw rules.Fault($"both ends are at bus {from}. Correct one of them.");
        }
    }

    private static void CheckCurve(Rules rules, UnitCost cost)
    {
        if (cost.Points.Length < 2)
        {
            throw rules.Fault("a piecewise cost needs at least two points.");
        }

        foreach (CostPoint point in cost.Points)
        {
            rules.Require("the output of a cost point", point.PowerMW, Allowed.Finite);
            rules.Require("the cost of a cost point", point.Cost, Allowed.Finite);
        }

        double steepest = double.NegativeInfinity;
        for (int segment = 0; segment < cost.Points.Length - 1; segment++)
        {
            double power = cost.Points[segment].PowerMW, slope = cost.Slope(segment);
            if (cost.Points[segment + 1].PowerMW <= power)
            {
                throw rules.Fault(
                    $"the cost point after {Rules.Text(power)} MW is at {Rules.Text(cost.Points[segment + 1].PowerMW)} "
                    + "MW. List the points by rising output.");
            }

            rules.Require("the slope of the cost", slope, Allowed.Finite);
            if (slope < steepest - (SlopeRounding * Math.Max(Math.Abs(steepest), 0.1)))
            {
                throw rules.Fault(
                    $"the cost's slope falls from {Rules.Text(steepest)} to {Rules.Text(slope)} at {Rules.Text(power)} "
                    + "MW, so the cost is not convex. Give points whose slopes rise.",
                    "NonConvexCost");
            }

            steepest = Math.Max(steepest, slope);
        }
    }
}
