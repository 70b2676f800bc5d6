using System.Management.Automation;
using System.Runtime.CompilerServices;

namespace Predispatch.PowerShell;

/// <summary>
/// Says which step of the pipeline is missing or out of place. A failure to bind would be told once for each row, so
/// an empty stand-in is bound instead, and the command ends the pipeline when it meets that.
/// </summary>
internal sealed class ExpectsAttribute(Type wanted) : ArgumentTransformationAttribute
{
    private static readonly ConditionalWeakTable<object, string> StandIns = [];

    public Type Wanted => wanted;

    /// <summary>A result stands for its own case.</summary>
    public bool TakesResult { get; init; }

    /// <summary>What went wrong, if this bound value is a stand-in.</summary>
    public static string? AdviceFor(object? bound) => (bound is object[] and [var only] ? only : bound) is { } value
        && StandIns.TryGetValue(value, out string? advice) ? advice : null;

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        object? given = inputData is PSObject wrapped ? wrapped.BaseObject : inputData;
        if (TakesResult && given is Result result)
        {
            return result.Case;
        }

        if ((wanted == typeof(Case) ? ForCase(given) : ForResult(given)) is not { } advice)
        {
            return inputData;
        }

        object standIn = wanted == typeof(Case) ? new Case() : new Result(new Case(), SolveStatus.Infeasible);
        StandIns.Add(standIn, advice);
        return standIn;
    }

    private static bool IsOwn(object? given) =>
        given?.GetType() is { IsArray: false, IsGenericType: false } type && type.Assembly == typeof(Case).Assembly;

    private static string? ForCase(object? given) => given switch
    {
        Case => null,
        string or FileInfo => $"'{given}' is not a case. Open the file with Import-PredispatchCase first.",
        DispatchRow => "These are dispatch rows, not a case. Put this command before Invoke-Predispatch.",
        Result => "This is a result, not a case. Put this command before Invoke-Predispatch, or go on from the "
            + "result with Get-PredispatchRemainder or Repair-PredispatchCase.",
        _ when IsOwn(given) || given is PSCustomObject or System.Collections.IDictionary =>
            "These are rows, not a case. Pipe in a case or, to a command that edits one, give the case with -Case.",
        _ => null,
    };

    private static string? ForResult(object? given) => given switch
    {
        DispatchRow => "These are dispatch rows, not a result. Add -AsResult to Invoke-Predispatch.",
        Case => "This is a case, not a result. Solve it with Invoke-Predispatch -AsResult first.",
        Cause => "This is a cause, not a result. Pipe in the result; Repair-PredispatchCase picks causes with -Cause.",
        string or FileInfo => $"'{given}' is not a result. Import the case, and solve it with -AsResult first.",
        Result or ManeuverWindow or ManeuverPlacement or ResultComparison => null,
        _ when IsOwn(given) => "These are rows of one table, not a result. Pipe in the result itself.",
        _ => null,
    };
}
