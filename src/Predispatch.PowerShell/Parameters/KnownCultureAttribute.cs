using System.Globalization;
using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>
/// Goes on every culture parameter. .NET makes up a culture with decimal points for any name that it does not know.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KnownCultureAttribute : ValidateArgumentsAttribute
{
    protected override void Validate(object arguments, EngineIntrinsics engineIntrinsics)
    {
        string name = (PipedRows.Plain(arguments) as CultureInfo)?.Name ?? "";
        try
        {
            _ = CultureInfo.GetCultureInfo(name, predefinedOnly: true);
        }
        catch (CultureNotFoundException fault)
        {
            throw new ValidationMetadataException(
                $"There is no culture '{name}'. Give a name such as pt-BR or en-US.", fault);
        }
    }
}
