using Predispatch.Days;

namespace Predispatch.Results;

/// <summary>What a case says that does less than its author would expect.</summary>
internal static class Oversights
{
    public static IEnumerable<(string Element, string Message)> Of(Day day)
    {
        ImmutableArray<Generator> units = day.Case.Generators;
        IEnumerable<Generator> onRiver = day.River.Units.SelectMany(plant => plant).Select(unit => units[unit]);
        if (onRiver.Where(unit => unit.Min.Lowest < 0).Select(unit => unit.Name).ToArray() is [_, ..] pumps)
        {
            yield return (pumps[0], $"A negative minimum does not let {Wording.List(pumps)} pump into a reservoir. "
                + "Model pumping as storage, or as a transfer with a bus.");
        }

        static bool IgnoresMinutes(Reserve own) => own is { SharesRamp: true, Minutes: not null, Down.Highest: 0 };
        foreach (Reserve reserve in day.Case.Reserves.Where(IgnoresMinutes))
        {
            yield return (reserve.Name, $"The reserve '{reserve}' shares the ramp, so its minutes play no part.");
        }

        foreach (SumLimit limit in day.Case.Limits.Where(limit => limit is { Initial: not null, HasRamps: false }))
        {
            yield return (limit.Name, $"The limit '{limit}' has no ramp, so its initial value plays no part.");
        }

        foreach ((string Element, string Message) slip in CommitmentOversights.Of(day))
        {
            yield return slip;
        }
    }
}
