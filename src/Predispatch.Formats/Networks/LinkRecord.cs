namespace Predispatch.Formats.Networks;

/// <summary>What the set value of a DC link fixes.</summary>
internal enum LinkControl
{
    SentMW,
    ReceivedMW,
    Amperes,
}

/// <summary>A two-terminal DC link of a power-flow file, from the rectifier's AC bus to the inverter's.</summary>
internal sealed record LinkRecord(int From, int To, SourceLine Line)
{
    public double Setting { get; init; }

    public LinkControl Control { get; init; }

    /// <summary>MW that the line can carry, if the file says.</summary>
    public double? Capacity { get; init; }

    /// <summary>MW on which the link's own per-unit figures are based, which is usually its nominal power.</summary>
    public double? BasePower { get; init; }

    public double Ohms { get; init; }

    /// <summary>The voltage that the converters hold.</summary>
    public double Kilovolts { get; init; }

    /// <summary>Where that voltage is held: 0 at the rectifier, 1 at the inverter.</summary>
    public double HeldAt { get; init; }

    public bool InService { get; init; }

    /// <summary>MW sent at the set value, and the share lost: 1 or more if the line cannot carry it.</summary>
    public (double Sent, double LossFactor) OperatingPoint()
    {
        double lossless = Control == LinkControl.Amperes ? Setting * Kilovolts / 1000 : Setting;
        if (Ohms <= 0 || Kilovolts <= 0)
        {
            return (lossless, 0);
        }

        double ohmsBefore = Ohms * HeldAt;
        double kiloamperes = Control switch
        {
            LinkControl.Amperes => Setting / 1000,
            LinkControl.SentMW => Current(ohmsBefore),
            _ => Current(ohmsBefore - Ohms),
        };
        double rectifier = Kilovolts + (ohmsBefore * kiloamperes);
        double sent = Control == LinkControl.SentMW ? Setting : rectifier * kiloamperes;
        double lossFactor = sent * Ohms / (rectifier * rectifier);
        return lossFactor < 1 ? (sent, lossFactor) : (lossless, 1);
    }

    // The lesser root of P = (V + R I) I, where R leads from the held voltage to the metered end.
    private double Current(double ohms) =>
        2 * Setting / (Kilovolts + Math.Sqrt((Kilovolts * Kilovolts) + (4 * ohms * Setting)));
}
