using Predispatch.Formats.Networks;
using Predispatch.Formats.Yaml;

namespace Predispatch.Formats.Pglib;

/// <summary>The units of a pglib-uc file, under its own names.</summary>
internal sealed class PglibUnits(Case day, Remarks remarks, bool hasReserve)
{
    // MW by which the end of a printed curve may miss the unit's limit.
    private const double Rounding = 1e-3;

    // Stands for a state that has lasted no hours, since the sign of initialHours is the state.
    private const double NoTime = 1e-6;

    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    public Generator[] Thermal(YamlNode listed) => ReadAll(listed, "thermal", ReadThermal);

    public Generator[] Renewable(YamlNode listed) => ReadAll(listed, "renewable", (record, unit) => unit with
    {
        Min = record.Hourly("power_output_minimum", day.Horizon.Periods),
        Max = record.Hourly("power_output_maximum", day.Horizon.Periods),
    });

    private static StartCostStep ReadStep(PglibRecord step) => new(step.Amount("lag"), step.Amount("cost"));

    private static CostPoint ReadPoint(PglibRecord point) => new(point.Number("mw"), point.Number("cost"));

    private Generator[] ReadAll(YamlNode listed, string kind, Func<PglibRecord, Generator, Generator> read) =>
    [
        .. listed.Entries("units by name").Select(entry => PglibRecord.Read(entry.Value, remarks, record =>
        {
            var unit = new Generator { Name = NameOf(entry.Key, record), Bus = PglibReader.OnlyBus, Kind = kind };
            return entry.Key.Checked(read(record, unit), whole => Validation.Check(whole, day));
        })),
    ];

    private string NameOf(YamlScalar key, PglibRecord record)
    {
        if (record.Find("name") is { } inner && (inner as YamlScalar)?.Text != key.Text)
        {
            remarks.Count("Units named by their key, which differs from their 'name'", key.Text);
        }

        return string.IsNullOrWhiteSpace(key.Text) ? throw key.Expected("a unit's name")
            : _names.Add(key.Text) ? key.Text
            : throw key.Fault($"Two units are named {key.Description}. Rename one.", "DuplicateElement");
    }

    private Generator ReadThermal(PglibRecord record, Generator unit)
    {
        (double min, double max) = (record.Amount("power_output_minimum"), record.Amount("power_output_maximum"));
        (double up, double down) = (record.Amount("ramp_up_limit"), record.Amount("ramp_down_limit"));
        double shutdown = record.Amount("ramp_shutdown_limit");
        if (hasReserve && min + down < Math.Min(shutdown, max))
        {
            remarks.Count(
                "Units whose ramp down caps their reserve before a stop too, which is stricter than pglib-uc's rule",
                unit.Name);
        }

        // The file's ramps act on the output above the minimum, and hold through starts and stops.
        return WithInitialState(record, unit) with
        {
            Commit = true,
            Min = min,
            Max = max,
            RampUp = up,
            RampDown = down,
            StartupLimit = Math.Min(record.Amount("ramp_startup_limit"), min + up),
            ShutdownLimit = Math.Min(shutdown, min + down),
            MinUpHours = record.Amount("time_up_minimum"),
            MinDownHours = record.Amount("time_down_minimum"),
            MustRun = record.Flag("must_run") ? 1 : 0,
            StartCost = [.. ReadList(record["startup"], ReadStep).OrderBy(step => step.HoursOff)],
            Cost = ReadCost(record["piecewise_production"], min, max),
        };
    }

    private Generator WithInitialState(PglibRecord record, Generator unit)
    {
        (bool wasOn, double power) = (record.Flag("unit_on_t0"), record.Amount("power_output_t0"));
        (double hoursOn, double hoursOff) = (record.Amount("time_up_t0"), record.Amount("time_down_t0"));
        if (wasOn ? hoursOff > 0 : hoursOn > 0 || power > 0)
        {
            remarks.Count("Units with initial hours or output that contradict unit_on_t0, which stands", unit.Name);
        }

        return wasOn
            ? unit with { Initial = power, InitialHours = Math.Max(hoursOn, NoTime) }
            : unit with { InitialHours = -Math.Max(hoursOff, NoTime) };
    }

    private UnitCost ReadCost(YamlNode curve, double min, double max)
    {
        CostPoint[] points = [.. ReadList(curve, ReadPoint).Distinct()];
        bool spans = points.Length > 0
            && Math.Abs(points[0].PowerMW - min) <= Rounding && Math.Abs(points[^1].PowerMW - max) <= Rounding;
        if (!spans && min <= max)
        {
            throw curve.Fault(
                $"The cost curve{curve.Under} must run from the unit's minimum of {Rules.Text(min)} MW to its maximum "
                + $"of {Rules.Text(max)}. Correct the curve or the limits.");
        }

        return points is [var only] ? new UnitCost { Constant = only.Cost } : new UnitCost { Points = [.. points] };
    }

    private IEnumerable<T> ReadList<T>(YamlNode list, Func<PglibRecord, T> read) =>
        list.Items("a list").Select(item => PglibRecord.Read(item, remarks, read));
}
