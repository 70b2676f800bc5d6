namespace Predispatch.Formats;

/// <summary>How much a reader takes before it refuses. <see cref="CaseLimits"/> bounds the case itself.</summary>
internal static class InputLimits
{
    public const long FileBytes = 256L << 20;

    public const long UnpackedWorkbookBytes = 512L << 20;

    public const int YamlDepth = 32;

    /// <summary>The values that a YAML file's aliases may stand for, all together.</summary>
    public const long YamlAliasValues = 20_000_000;
}
