namespace Predispatch.Formats;

/// <summary>How much a reader takes before it refuses. <see cref="CaseLimits"/> bounds the case itself.</summary>
internal static class InputLimits
{
    /// <summary>Of a case file or a network file.</summary>
    public const long FileBytes = 64L << 20;

    /// <summary>Of a CSV file or a workbook.</summary>
    public const long TableBytes = 128L << 20;

    public const long UnpackedWorkbookBytes = 512L << 20;

    /// <summary>Of all the tables of a MATPOWER file together.</summary>
    public const int MatpowerRows = 1_000_000;

    public const int MatpowerCells = 10_000_000;

    /// <summary>Of a PWF, RAW or CDF file, or of one file of a deck.</summary>
    public const int NetworkLines = 2_000_000;

    /// <summary>Rows times columns of a CSV file or a sheet.</summary>
    public const long TableCells = 20_000_000;

    public const int YamlDepth = 32;

    /// <summary>The values of a YAML file, counting each alias as all that it stands for.</summary>
    public const long YamlValues = 20_000_000;

    /// <summary>Case files that name another as their network.</summary>
    public const int CaseFileChain = 8;
}
