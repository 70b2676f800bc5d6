using System.Globalization;
using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>Goes on a time limit. PowerShell alone binds 30 as thirty ticks, and <c>'30'</c> as thirty days.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DurationAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? input = inputData is PSObject wrapped ? wrapped.BaseObject : inputData;
        double seconds = input switch
        {
            null => double.PositiveInfinity,
            TimeSpan span => span.TotalSeconds,
            string text when text.Contains(':', StringComparison.Ordinal) => SecondsIn(text),
            _ => AsNumber(new NumberAttribute().Transform(engineIntrinsics, input)),
        };
        return seconds >= int.MaxValue ? null
            : seconds >= 0 ? TimeSpan.FromSeconds(seconds)
            : throw new ArgumentTransformationMetadataException(
                $"'{input}' is not a length of time. Give seconds, as in 30, or a time span such as 00:00:30.");
    }

    private static double SecondsIn(string text) =>
        TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan span) ? span.TotalSeconds : double.NaN;

    private static double AsNumber(object? value) =>
        LanguagePrimitives.TryConvertTo(value, out double number) ? number : double.NaN;
}
