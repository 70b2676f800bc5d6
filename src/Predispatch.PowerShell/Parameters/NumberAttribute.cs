using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Predispatch.Formats.Tables;

namespace Predispatch.PowerShell;

/// <summary>
/// Goes on every numeric parameter. PowerShell alone binds <c>'1,5'</c> as 15, and rounds 1.5 to fit an integer.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberAttribute : ArgumentTransformationAttribute
{
    /// <summary>Refuses a fraction; set it on integer parameters.</summary>
    public bool Whole { get; set; }

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return Read(inputData);
        }
        catch (PredispatchException fault)
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }
    }

    private object? Read(object? input) => (input is PSObject wrapped ? wrapped.BaseObject : input) switch
    {
        string text => Checked(NumberText.Typed(text)),
        Series series => series.IsConstant ? Checked(series[0]) : Read(series.Values),
        IEnumerable items => items.Cast<object?>().Select(item => Read(item ?? "")).ToArray(),
        (double or float or decimal) and var number => Checked(Convert.ToDouble(number, CultureInfo.InvariantCulture)),
        _ => input,
    };

    private double Checked(double value) => double.IsNaN(value) || (Whole && !double.IsInteger(value))
        ? throw new PredispatchException(
            "InvalidNumber", FormattableString.Invariant($"{value} is not a {(Whole ? "whole " : "")}number."))
        : value;
}
