using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>Lets a list of periods be typed as a range too: <c>4..8</c> or <c>'4-8, 12'</c>.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PeriodsAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return PipedRows.Plain(inputData) is { } periods ? Cells.Periods(periods) : null;
        }
        catch (PredispatchException fault)
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }
    }
}
