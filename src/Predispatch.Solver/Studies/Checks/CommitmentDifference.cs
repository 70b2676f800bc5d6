using Predispatch.Checks;
using Predispatch.Days;
using static Predispatch.Results.Solution;

namespace Predispatch;

/// <summary>How one committed unit's on and off differ between two results.</summary>
public sealed record CommitmentDifference
{
    private CommitmentDifference()
    {
    }

    public string Case { get; private init; } = "";

    public string Generator { get; private init; } = "";

    public int StartsChange { get; private init; }

    public int StopsChange { get; private init; }

    public double HoursOnChange { get; private init; }

    /// <summary>Of its starts and stops, before the cost weight.</summary>
    public double SwitchingCostChange { get; private init; }

    /// <summary>Those in which it is on in one result, and off in the other.</summary>
    public PeriodList Periods { get; private init; } = [];

    public override string ToString()
    {
        static string Signed(double change) => $"{(change > 0 ? "+" : "")}{Wording.Number(change)}";
        return $"{Generator}: starts {Signed(StartsChange)}, stops {Signed(StopsChange)}, "
            + $"hours on {Signed(HoursOnChange)}";
    }

    /// <summary>Of the units that either result commits, by name. One that a result lacks is off there.</summary>
    internal static IEnumerable<CommitmentDifference> Between(Stretch reference, Stretch other)
    {
        Case source = other.Result.Case;
        IEnumerable<Generator> units = source.Generators.Concat(reference.Result.Case.Generators);
        IEnumerable<string> names = units.Where(unit => unit.Commit).Select(unit => unit.Name);
        foreach (string name in names.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            (Running before, Running after) = (Running.Of(reference, name), Running.Of(other, name));
            int[] periods = [.. other.Periods.Where((_, k) => before.IsOn[k] != after.IsOn[k]).Select(t => t + 1)];
            if (periods.Length > 0 || before.Cost != after.Cost)
            {
                yield return new CommitmentDifference
                {
                    Case = source.Name,
                    Generator = name,
                    StartsChange = after.Starts - before.Starts,
                    StopsChange = after.Stops - before.Stops,
                    HoursOnChange = Tidy(source.Horizon.Hours * (after.Periods - before.Periods)),
                    SwitchingCostChange = Tidy(after.Cost - before.Cost),
                    Periods = new PeriodList(periods).On(source.Horizon),
                };
            }
        }
    }

    private sealed record Running(bool[] IsOn, int Starts, int Stops, double Cost)
    {
        public int Periods => IsOn.Count(isOn => isOn);

        public static Running Of(Stretch stretch, string name)
        {
            Day day = stretch.Solution.Day;
            if (!day.Case.Index.Has(ElementKind.Generator, name))
            {
                return new(new bool[stretch.Count], 0, 0, 0);
            }

            int unit = day.Case.Index.Generator(name);
            bool IsOn(int t) => day.Service[t].Units[unit];
            return new(
                [.. stretch.Periods.Select(IsOn)],
                stretch.Periods.Count(t => IsOn(t) && day.Returns(t, unit)),
                stretch.Periods.Count(t => !IsOn(t) && !day.Returns(t, unit)),
                day.Held[unit] is { } held ? stretch.Periods.Sum(t => held.StartCost[t] + held.StopCost[t]) : 0);
        }
    }
}
