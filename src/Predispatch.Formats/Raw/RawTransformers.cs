using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Raw;

/// <summary>
/// Reads RAW transformers: one branch for two windings, and three legs around a new star bus for three.
/// </summary>
internal sealed class RawTransformers(RawScanner scanner, NetworkDraft draft, Dictionary<int, double> kilovolts)
{
    private const string Within = "a transformer";

    // Star buses count on from the next power of ten, clear of the user's own numbers.
    private int _lastStar = (int)Math.Pow(10, Math.Floor(Math.Log10(kilovolts.Keys.Append(1).Max())) + 1);

    /// <summary>Whether a record opens a transformer rather than a switching device or an area.</summary>
    public static bool Opens(RawRecord? record)
    {
        if (record is not { ClosesBlock: false } || !record.IsInteger(3))
        {
            return false;
        }

        bool hasCodes = record.IsInteger(5) && record.IsInteger(6) && record.Field(5) is "0" or "1" or "2" or "3";
        return record.IsQuoted(4) || (!record.Field(4).Contains('.') && hasCodes);
    }

    public void Read(RawRecord head)
    {
        int[] buses = head.Bus(3, 0) == 0 ? [head.Bus(1), head.Bus(2)] : [head.Bus(1), head.Bus(2), head.Bus(3)];
        RawRecord impedances = scanner.Next(Within);
        RawRecord[] lines = scanner.Following(impedances, buses.Length, Within, IsNoWinding);
        int status = head.Code(12, "status", 4, 1);
        if (draft.Idle.SkipsStray(status != 0, buses.All(kilovolts.ContainsKey), head.Line))
        {
            return;
        }

        // The other windings of three carry flow while one's bus is off.
        if (status == 0 || buses.Count(bus => !draft.IsOff(bus)) < 2)
        {
            Array.ForEach([impedances, .. lines], line => line.Excuses = draft.Remarks);
        }

        Branch[] windings = [.. buses.Zip(lines, (bus, line) => Winding(head, draft.Bus(bus, head.Line).Number, line))];
        if (status != 0 && head.Number(8, "magnetising conductance", 0) != 0)
        {
            draft.Remarks.Count("Transformers whose no-load losses are left out", string.Join('-', buses));
        }

        if (windings is [Branch first, Branch second])
        {
            (double r, double x) = Impedance(head, impedances, 0);
            double ratio = second.Tap[0];
            Branch branch = first with
            {
                To = second.From,
                Resistance = r * ratio * ratio,
                Reactance = x * ratio * ratio,
                Tap = first.Tap / ratio,
                InService = status != 0,
            };
            draft.Branches.Add((branch, head.Line));
        }
        else
        {
            AddStar(head, impedances, windings, status);
        }
    }

    private static bool IsNoWinding(RawRecord line) =>
        line is { ClosesFile: true } or { ClosesBlock: true, Count: 1 } || (line.IsInteger(1) && Opens(line));

    /// <summary>Stands in for a figure that cannot be worked out, if the transformer is out of service.</summary>
    private static double Excused(RawRecord line, double standard, string otherwise)
    {
        (line.Excuses ?? throw line.Line.Fault(otherwise)).Excuse(line.Line);
        return standard;
    }

    private void AddStar(RawRecord head, RawRecord impedances, Branch[] windings, int status)
    {
        var star = new Bus
        {
            Number = ++_lastStar,
            Name = head.Text(11, "star"),
            Area = draft.Bus(windings[0].From, head.Line).Area,
            InService = status != 0,
        };
        draft.Add(star, head.Line);
        string buses = string.Join('-', windings.Select(winding => winding.From));
        draft.Remarks.Count("Star buses added for three-winding transformers", $"{star.Number} for {buses}");

        // Pair k joins winding k to the next; status 2, 3 and 4 open the second, third and first winding.
        (double R, double X)[] pairs = [.. Enumerable.Range(0, 3).Select(pair => Impedance(head, impedances, pair))];
        for (int leg = 0; leg < 3; leg++)
        {
            (double R, double X) after = pairs[leg], opposite = pairs[(leg + 1) % 3], before = pairs[(leg + 2) % 3];
            Branch branch = windings[leg] with
            {
                To = star.Number,
                Resistance = (after.R + before.R - opposite.R) / 2,
                Reactance = (after.X + before.X - opposite.X) / 2,
                InService = status != 0 && status != (leg == 0 ? 4 : leg + 1),
            };
            draft.Branches.Add((branch, head.Line));
        }
    }

    private Branch Winding(RawRecord head, int bus, RawRecord line)
    {
        // The default is the bus's voltage where it is in kV, and otherwise 1, be that of the winding's own voltage.
        int code = head.Code(5, "winding code CW", 3, 1);
        double voltage = line.Number(1, "winding voltage", code == 3 ? 1 : 0);
        double nominal = line.Number(2, "nominal voltage", 0);
        double ratio = voltage == 0 ? 1 : code switch
        {
            2 => voltage / (kilovolts[bus] > 0 ? kilovolts[bus] : nominal),
            3 when nominal > 0 && kilovolts[bus] > 0 => voltage * nominal / kilovolts[bus],
            _ => voltage,
        };
        if (!double.IsFinite(ratio))
        {
            string fault = $"The winding's voltage is in kV, but bus {bus} has no base voltage. Give the bus its kV.";
            ratio = Excused(line, 1, fault);
        }

        double shift = line.Number(3, "phase shift", 0);
        var winding = new Branch { From = bus, Circuit = head.Text(4, "1"), Tap = ratio, Shift = shift };
        return winding.WithRating(line.Number(4, "rating", 0));
    }

    /// <summary>Between a pair of windings, in per unit on the system base.</summary>
    private (double R, double X) Impedance(RawRecord head, RawRecord line, int pair)
    {
        double r = line.Number((3 * pair) + 1, "resistance", 0), x = line.Number((3 * pair) + 2, "reactance");
        double mva = line.Number((3 * pair) + 3, "MVA base", 0) is double own and > 0 ? own : draft.BaseMVA;
        int code = head.Code(6, "impedance code CZ", 3, 1);
        if (code == 3)
        {
            r /= 1e6 * mva;
            const string fault = "The load loss is more than the impedance allows. "
                + "With CZ 3, give the loss in watts and the impedance in per unit.";
            x = Math.Abs(x) >= Math.Abs(r) ? Math.CopySign(Math.Sqrt((x * x) - (r * r)), x) : Excused(line, x, fault);
        }

        double scale = code < 2 ? 1 : draft.BaseMVA / mva;
        return (r * scale, x * scale);
    }
}
