namespace Predispatch.Formats.Networks;

/// <summary>Where a record was written.</summary>
internal readonly record struct SourceLine(string Path, int Number)
{
    public PredispatchException Fault(string message, string errorId = "InvalidNetworkFile") =>
        new PredispatchException(errorId, message).At(ToString());

    /// <summary>The short form that notes use.</summary>
    public string Brief => $"{System.IO.Path.GetFileName(Path)} line {Number}";

    public override string ToString() => TextFile.Place(Path, Number);
}
