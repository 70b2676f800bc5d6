using System.Collections;
using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>
/// In Set-PredispatchLoad, -Column is an alias of -Subsystem, which takes text. This lets it take the map of headers
/// that -Column is everywhere else, by carrying each pair through the parameter as one marked string.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CurvesOrHeadersAttribute : ArgumentTransformationAttribute
{
    private const char Mark = '\0';

    /// <summary>The map that was given; null if the text names curves.</summary>
    public static Hashtable? Headers(string[]? bound) => bound is [[Mark, ..], ..]
        ? new(bound.Select(pair => pair.Split(Mark)).ToDictionary(parts => parts[1], parts => parts[^1]))
        : null;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        PipedRows.Plain(inputData) is IDictionary map
            ? map.Keys.Cast<object>().Select(name => $"{Mark}{name}{Mark}{map[name]}").ToArray()
            : inputData;
}
