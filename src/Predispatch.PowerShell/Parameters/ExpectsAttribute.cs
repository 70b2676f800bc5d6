using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>
/// Says which step of the pipeline is missing, where PowerShell would only say that the input cannot be bound.
/// </summary>
internal sealed class ExpectsAttribute(Type wanted) : ArgumentTransformationAttribute
{
    public Type Wanted => wanted;

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        Advice(inputData is PSObject wrapped ? wrapped.BaseObject : inputData) is { } advice
            ? throw new ArgumentTransformationMetadataException(advice)
            : inputData;

    private string? Advice(object? given) => given switch
    {
        string or FileInfo when wanted == typeof(Case) =>
            $"'{given}' is not a case. Open the file with Import-PredispatchCase first.",
        DispatchRow when wanted == typeof(Result) =>
            "This is a dispatch row, not a result. Add -AsResult to Invoke-Predispatch.",
        Case when wanted == typeof(Result) =>
            "This is a case, not a result. Solve it with Invoke-Predispatch -AsResult first.",
        _ => null,
    };
}
