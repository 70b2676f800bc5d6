using System.Text.RegularExpressions;
using Predispatch.Formats.Networks;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Pglib;

/// <summary>Reads a day of the pglib-uc benchmark: one bus, hourly demand and reserve, and units to commit.</summary>
internal static partial class PglibReader
{
    public const int OnlyBus = 1;

    public static bool Recognises(string text) => text.AsSpan().TrimStart() is ['{', ..] && OwnKey().IsMatch(text);

    public static Case Read(string path, string text)
    {
        var remarks = new Remarks();
        Case day = PglibRecord.Read(new JsonTree(path, text).Parse(), remarks, file => ReadDay(file, remarks));
        return day with { Notes = remarks.ToNotes() };
    }

    [GeneratedRegex("""(?<!\\)"(thermal_generators|time_periods)"\s*:""")]
    private static partial Regex OwnKey();

    private static Case ReadDay(PglibRecord file, Remarks remarks)
    {
        YamlNode periods = file["time_periods"];
        Horizon horizon = periods.Checked(new Horizon { Periods = YamlTypes.Whole.Read(periods) }, Validation.Check);
        int hours = horizon.Periods;
        var load = new LoadProfile();
        load = load with { Buses = load.Buses.Add(OnlyBus, file.Hourly("demand", hours)) };
        var day = new Case { Horizon = horizon, Buses = [new Bus { Number = OnlyBus, Name = "System" }], Load = load };
        file["demand"].Checked(load, read => Validation.Check(read, day));

        Series reserve = file.Find("reserves") is null ? 0 : ReadReserve(file, hours);
        var units = new PglibUnits(day, remarks, hasReserve: reserve.Highest > 0);
        Generator[] thermal = units.Thermal(file["thermal_generators"]);
        Generator[] renewable = file.Find("renewable_generators") is { } listed ? units.Renewable(listed) : [];
        if (thermal.Length == 0)
        {
            throw file["thermal_generators"].Expected("at least one unit");
        }

        var spinning = new Reserve
        {
            Name = "Spinning",
            Generators = [.. thermal.Select(unit => unit.Name)],
            Up = reserve,
            SharesRamp = true,
        };
        Case whole = day with { Generators = [.. thermal, .. renewable], Reserves = reserve == 0 ? [] : [spinning] };
        return periods.Checked(whole, CaseLimits.Check);
    }

    private static Series ReadReserve(PglibRecord file, int hours) => file["reserves"].Checked(
        file.Hourly("reserves", hours),
        reserve => new Rules("Reserve", null, hours).Require("the requirement", reserve, Allowed.NonNegative));
}
