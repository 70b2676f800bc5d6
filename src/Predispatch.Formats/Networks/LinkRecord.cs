namespace Predispatch.Formats.Networks;

/// <summary>A two-terminal DC link as power-flow files give it: from the rectifier's AC bus to the inverter's, with one scheduled transfer in MW.</summary>
internal sealed record LinkRecord(int From, int To, SourceLine Line)
{
    public double Scheduled { get; init; }

    public bool MeteredAtInverter { get; init; }

    /// <summary>MW, if the file has any.</summary>
    public double? Rating { get; init; }

    public double Ohms { get; init; }

    public double Kilovolts { get; init; }

    public bool InService { get; init; }
}
