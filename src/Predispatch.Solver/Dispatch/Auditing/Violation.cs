namespace Predispatch.Auditing;

/// <summary>A constraint that a schedule breaks.</summary>
/// <param name="Kind">Such as Max, RampUp, Balance or FlowLimit.</param>
/// <param name="Period">Counted from 1; null for the whole horizon.</param>
/// <param name="Limit">The bound that <paramref name="Value"/> is past.</param>
internal sealed record Violation(string Kind, string Element, int? Period, double Value, double Limit, string Unit)
{
    public double Amount => Math.Abs(Value - Limit);

    /// <summary>What a soft limit charges for it.</summary>
    public double Cost { get; init; }

    /// <summary>A sentence without its full stop.</summary>
    public override string ToString() => On(null);

    /// <summary>The same, with the clock time if the horizon has one.</summary>
    public string On(Horizon? horizon) => Period is { } period ? $"{Fact} {horizon.During([period])}" : Fact;

    private string Fact => Kind switch
    {
        "Balance" => $"Supply is {Figure(Amount)} {(Value > 0 ? "above" : "short of")} the load of {Element}",
        "Kirchhoff" => $"The flows found for {Element} break Kirchhoff's laws",
        "OutOfService" => $"{Element} is given {Figure(Value)} while out of service",
        "Off" => $"{Element} is given {Figure(Value)} while it is off",
        "Held" => Value > 0 ? $"{Element} is on, but is held off" : $"{Element} is off, but is held on",
        "OffTrajectory" => Past("makes", "trajectory"),
        "Min" => Past("makes", "minimum"),
        "Max" => Past("makes", "maximum"),
        "EdgeLimit" => Past("makes", "start-up or shut-down limit"),
        "RampUp" or "RampDown" or "SumRamp" =>
            $"{Element} {(Value > 0 ? "rises" : "falls")} by {Figure(Math.Abs(Value))}, "
            + $"{Figure(Amount)} more than its ramp allows",
        "EnergyTarget" => Past("makes", "target"),
        "FlowLimit" or "Contingency" => $"{Element} carries {Figure(Math.Abs(Value))}, {Figure(Amount)} past its limit",
        "Reserve" => Past("has", "requirement"),
        "DownReserve" => Past("has", "downward requirement"),
        "SumMean" => Past("averages", "limit"),
        "SumTotal" => Past("adds up to", "limit"),
        "StorageEnergy" or "Volume" => Past("holds", "limit"),
        "FinalEnergy" or "FinalVolume" => Past("ends with", "final level"),
        "MinOutflow" => Past("releases", "minimum outflow"),
        "MaxOutflow" => Past("releases", "maximum outflow"),
        "Transfer" => Past("moves", "limit"),
        "Spill" => Past("spills", "limit"),
        "MustRun" => $"{Element} must run, but is off",
        "MinUp" => $"{Element} stops {Figure(Amount)} short of its minimum time on",
        "MinDown" => $"{Element} starts {Figure(Amount)} short of its minimum time off",
        "Trajectory" when Value > Limit => $"{Element} stays on past the end of its stop",
        "Trajectory" => $"{Element} stops {Figure(Amount)} too soon for its trajectories",
        "InitialStop" => $"{Element} stops from {Figure(Value)}, {Figure(Amount)} above what a stop allows",
        "Group" => $"The group '{Element}' runs {Figure(Value)} at once",
        "Unserved" => $"{Figure(Value)} are left unserved at {Element}, where {Figure(Limit)} may be",
        _ => Past("is at", "limit"),
    };

    private string Figure(double value) => $"{Wording.Number(Math.Round(value, 7) + 0.0)} {Unit}";

    private string Past(string verb, string bound) =>
        $"{Element} {verb} {Figure(Value)}, {Figure(Amount)} {(Value > Limit ? "above" : "below")} its {bound}";
}
