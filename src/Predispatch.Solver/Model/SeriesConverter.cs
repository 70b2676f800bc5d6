using System.ComponentModel;
using System.Globalization;

namespace Predispatch;

/// <summary>
/// Lets a script compare a figure with any kind of number. PowerShell first converts the right side to the type of
/// the left, and takes no second step through <see cref="double"/>.
/// </summary>
internal sealed class SeriesConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        IsNumber(sourceType) || sourceType == typeof(string);

    public override object ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        (Series)(value is string text
            ? double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture)
            : Convert.ToDouble(value, CultureInfo.InvariantCulture));

    public override bool CanConvertTo(ITypeDescriptorContext? context, Type? destinationType) =>
        IsNumber(destinationType);

    public override object? ConvertTo(
        ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType)
    {
        if (value is not Series series || !IsNumber(destinationType))
        {
            return base.ConvertTo(context, culture, value, destinationType);
        }

        // Rounding would make 50 -lt 50.4 false.
        double figure = (double)series;
        bool isWholeType = Type.GetTypeCode(destinationType) < TypeCode.Single;
        return isWholeType && !double.IsInteger(figure)
            ? throw new InvalidCastException("This figure is not whole. Put it on the left of a comparison.")
            : Convert.ChangeType(figure, destinationType, CultureInfo.InvariantCulture);
    }

    private static bool IsNumber(Type? type) =>
        type is { IsEnum: false } && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;
}
