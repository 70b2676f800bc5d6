using System.Globalization;
using System.Text.RegularExpressions;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Raw;

/// <summary>Reads PSS/E RAW files of versions 30 to 35.</summary>
internal sealed partial class RawReader
{
    // The format's default for a unit's limits, which programs also write for "none".
    private const double Placeholder = 9999;

    private readonly RawScanner _scanner;
    private readonly NetworkDraft _draft;
    private readonly Dictionary<int, double> _kilovolts = [];
    private readonly int _version;

    private RawReader(RawScanner scanner, string path)
    {
        _scanner = scanner;
        RawRecord header = scanner.Header();
        if (header.Code(1, "change code", 1, 0) == 1)
        {
            throw header.Line.Fault(
                "This file holds changes to another case (its first field is 1). Save the whole case as RAW.",
                "UnsupportedNetworkFile");
        }

        _version = Version(header);
        double mva = header.Number(2, "MVA base", 100);
        _draft = new NetworkDraft(path, "PSS/E RAW")
        {
            BaseMVA = mva >= 1e-6 ? mva : throw header.Line.Fault("The MVA base, in field 2, must be more than zero."),
        };
    }

    public static bool Recognises(string text)
    {
        Card header = Card.Head(text).FirstOrDefault(card => !card.IsBlank && !card.Trimmed.StartsWith("@!"));
        return HeaderPattern().IsMatch(header.Trimmed);
    }

    public static Case Read(string path, string text)
    {
        using var scanner = new RawScanner(text, path);
        return new RawReader(scanner, path).ReadBlocks();
    }

    private static int Version(RawRecord header)
    {
        Match named = VersionPattern().Match(header.Comment.ToString());
        int commented = named.Success ? int.Parse(named.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0;
        int version = header.Integer(3, "version", commented);
        string fault = version == 0
            ? "The header does not give the RAW version. Write it as the third field, as in '0, 100.0, 33'."
            : $"This is RAW version {version}, and versions 30 to 35 are read. Save the case in one of them.";
        return version is >= 30 and <= 35 ? version : throw header.Line.Fault(fault, "UnsupportedNetworkFile");
    }

    [GeneratedRegex(@"^[01][\s,]+[0-9]+(\.[0-9]*)?([\s,]+[23][0-9]\b|[\s,]*/\s*PSS)")]
    private static partial Regex HeaderPattern();

    [GeneratedRegex(@"PSS\D{1,8}([0-9]{2})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex VersionPattern();

    private Case ReadBlocks()
    {
        SkipSystemWideData();
        Each("bus", ReadBus);
        Each("load", ReadLoad);
        if (_version >= 31)
        {
            Each("fixed shunt", ReadShunt);
        }

        Each("generator", ReadUnit);
        Each("branch", ReadLine);
        if (_version >= 34 && HasSwitchingDevices())
        {
            Each("switching device", ReadSwitch);
        }

        Each("transformer", new RawTransformers(_scanner, _draft, _kilovolts).Read);
        _scanner.Skip();
        Each("two-terminal DC", ReadLink, optional: true);
        ReportTheRest();
        return _draft.Build();
    }

    private void Each(string block, Action<RawRecord> read, bool optional = false)
    {
        foreach (RawRecord record in _scanner.Block(block, optional))
        {
            read(record);
        }
    }

    private void SkipSystemWideData()
    {
        if (_version >= 34 && _scanner.Peek() is { } first && (first.ClosesBlock || !first.IsInteger(1)))
        {
            _scanner.Skip();
        }
    }

    // Other programs leave this block out, so an empty block here may be the transformers'.
    private bool HasSwitchingDevices()
    {
        if (_scanner.Peek() is not { ClosesBlock: true } closing)
        {
            return !RawTransformers.Opens(_scanner.Peek());
        }

        return _scanner.Peek(1) is { ClosesBlock: false } after
            ? RawTransformers.Opens(after)
            : !closing.Comment.Contains("END OF TRANSFORMER", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Lets a record that is out of service hold figures that cannot be read.</summary>
    private void Excuse(RawRecord record, bool idle) => record.Excuses = idle ? _draft.Remarks : null;

    private void ReadBus(RawRecord record)
    {
        bool inService = record.Code(4, "bus type", 4, 1) != 4;
        Excuse(record, !inService);
        var bus = new Bus
        {
            Number = record.Bus(1),
            Name = record.Text(2),
            InService = inService,
            Shunt = _version == 30 ? record.Number(5, "shunt conductance", 0) : 0,
            Area = record.Integer(_version == 30 ? 7 : 5, "area", 1),
        };
        _draft.Add(bus, record.Line);
        _kilovolts[bus.Number] = record.Number(3, "base voltage", 0);
    }

    private void ReadLoad(RawRecord record)
    {
        if (record.Code(3, "status", 1, 1) == 0)
        {
            return;
        }

        int bus = record.Bus(1);
        Excuse(record, _draft.IsOff(bus));
        double load = record.Number(6, "load", 0)
            + record.Number(8, "constant-current load", 0)
            + record.Number(10, "constant-admittance load", 0);
        bool generates = _version >= 34 && record.Number(17, "embedded generation's status", 0) != 0;
        double embedded = generates ? record.Number(15, "embedded generation", 0) : 0;
        if (embedded != 0)
        {
            _draft.Remarks.Count("Loads read net of their embedded generation", $"{bus}:{record.Text(2, "1")}");
        }

        _draft.Draw(bus, record.Line, load: load - embedded);
    }

    private void ReadShunt(RawRecord record)
    {
        if (record.Code(3, "status", 1, 1) == 1)
        {
            Excuse(record, _draft.IsOff(record.Bus(1)));
            _draft.Draw(record.Bus(1), record.Line, shunt: record.Number(4, "shunt conductance", 0));
        }
    }

    private void ReadUnit(RawRecord record)
    {
        int status = _version == 35 ? 16 : 15;
        bool inService = record.Code(status, "status", 1, 1) == 1;
        var unit = new Generator { Bus = record.Bus(1), Id = record.Text(2, "1"), InService = inService };
        Excuse(record, !inService || _draft.IsOff(unit.Bus));
        double max = record.Number(status + 2, "maximum output", Placeholder);
        double min = record.Number(status + 3, "minimum output", -Placeholder);
        if (min <= -Placeholder)
        {
            _draft.Remarks.Count(
                "Units with no real minimum (-9999 or less), which go down to 0 MW, "
                + "or to their output in the file if it is negative",
                $"{unit.Bus}:{unit.Id}");
            min = Math.Min(Math.Min(0, max), record.Number(3, "output", 0));
        }
        else if (min > max)
        {
            _draft.Remarks.Count("Units whose minimum was lowered to their maximum", $"{unit.Bus}:{unit.Id}");
            min = max;
        }

        bool unlimited = max is (>= Placeholder and <= 10_000) or >= 99_999;
        _draft.Units.Add((unit with { Min = min, Max = unlimited ? double.PositiveInfinity : max }, record.Line));
    }

    private void ReadLine(RawRecord record)
    {
        int status = _version >= 34 ? 24 : 14;
        Branch line = Connection(record, status) with
        {
            Resistance = record.Number(4, "resistance", 0),
            Reactance = record.Number(5, "reactance"),
        };
        _draft.Branches.Add((line.WithRating(record.Number(_version >= 34 ? 8 : 7, "rating", 0)), record.Line));
        foreach ((int bus, int field) in new[] { (line.From, status - 4), (line.To, status - 2) })
        {
            if (line.InService && record.Number(field, "line shunt conductance", 0) is double conductance and not 0)
            {
                _draft.Remarks.Count(
                    "Lines whose shunt conductance is drawn at their buses, even while a maneuver opens them",
                    $"{line.From}-{line.To}:{line.Circuit}");
                _draft.Draw(bus, record.Line, shunt: conductance * _draft.BaseMVA);
            }
        }
    }

    private void ReadSwitch(RawRecord record)
    {
        Branch device = Connection(record, 17) with { Reactance = record.Number(4, "reactance", 0) };
        _draft.Branches.Add((device.WithRating(record.Number(5, "rating", 0)), record.Line));
    }

    // A switching device of status 2 is stuck closed.
    private Branch Connection(RawRecord record, int status)
    {
        int from = record.Bus(1), to = record.Bus(2);
        bool inService = record.Code(status, "status", 2, 1) != 0;
        Excuse(record, !inService || _draft.IsOff(from) || _draft.IsOff(to));
        return new() { From = from, To = to, Circuit = record.Text(3, "1"), InService = inService };
    }

    private void ReadLink(RawRecord record)
    {
        int mode = record.Code(2, "control mode", 2, 0);
        Excuse(record, mode == 0);
        double setting = record.Number(4, "set value", 0), ohms = record.Number(3, "resistance", 0);
        LinkControl power = setting < 0 ? LinkControl.ReceivedMW : LinkControl.SentMW;

        // The scheduled voltage is held this many ohms before the inverter.
        double compounding = record.Number(7, "compounding resistance", ohms);
        _draft.Add(new LinkRecord(_scanner.Next("a DC line").Bus(1), _scanner.Next("a DC line").Bus(1), record.Line)
        {
            Setting = Math.Abs(setting),
            Control = mode == 2 ? LinkControl.Amperes : power,
            Ohms = ohms,
            Kilovolts = record.Number(5, "scheduled voltage", 0),
            HeldAt = ohms > 0 ? 1 - (compounding / ohms) : 0,
            InService = mode != 0,
        });
    }

    // The blocks from here on are not modelled; those that move active power are counted.
    private void ReportTheRest()
    {
        Report("VSC DC lines skipped", _scanner.Skip().Where((line, i) => i % 3 == 0 && line.Field(2) is not "0"));
        if (_version == 30)
        {
            _scanner.Skip();
        }

        const string corrections =
            "Lines of impedance correction tables skipped, so their transformers keep the nominal reactance";
        Report(corrections, _scanner.Skip());
        Report("Lines of multi-terminal DC data skipped", _scanner.Skip());

        // Multi-section lines, zones, transfers and owners.
        for (int block = 0; block < 4; block++)
        {
            _scanner.Skip();
        }

        static bool InSeries(RawRecord line) =>
            line.IsInteger(3) && line.Field(3) is not "0" && line.Field(4) is not "0";
        Report("FACTS devices in series skipped", _scanner.Skip().Where(InSeries));
        if (_version > 30)
        {
            _scanner.Skip();
            Report("Lines of GNE device data skipped", _scanner.Skip());
            Report("Lines of induction machine data skipped", _scanner.Skip());
        }
    }

    private void Report(string heading, IEnumerable<RawRecord> lines)
    {
        foreach (RawRecord line in lines)
        {
            _draft.Remarks.Count(heading, line.Line.Brief);
        }
    }
}
