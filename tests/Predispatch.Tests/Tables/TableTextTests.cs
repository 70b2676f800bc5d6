using Predispatch.Formats.Tables;

namespace Predispatch.Tests.Tables;

public class TableTextTests
{
    [Theory]
    [InlineData("1,5", null, 1.5)]
    [InlineData("0.125", 0.125, null)]
    [InlineData("1.234", 1.234, 1234.0)]
    [InlineData("-1.234,5", null, -1234.5)]
    [InlineData("1,234,567", 1234567.0, null)]
    [InlineData("1234.567", 1234.567, null)]
    [InlineData("1,5E-05", null, 1.5e-5)]
    [InlineData("-∞", double.NegativeInfinity, double.NegativeInfinity)]
    [InlineData("1.2.3", null, null)]
    [InlineData("NaN", null, null)]
    [InlineData("-", null, null)]
    public void A_number_has_a_reading_for_each_decimal_mark_that_fits(
        string text, double? withPoint, double? withComma) =>
        Assert.Equal(new NumberText(withPoint, withComma), NumberText.Parse(text));

    [Theory]
    [InlineData("03/04/2026 3:00", "2026-04-03 03:00", "2026-03-04 03:00")]
    [InlineData("13.04.26", "2026-04-13 00:00", null)]
    [InlineData("4/13/2026 3:00:00\u202FPM -03:00", null, "2026-04-13 15:00")]
    [InlineData("3 de dezembro de 2026 8h30", "2026-12-03 08:30", "2026-12-03 08:30")]
    [InlineData("ter, 17/03/2026 às 8h30min", "2026-03-17 08:30", null)]
    [InlineData("08:00 hs", "08:00", "08:00")]
    [InlineData("7", "07:00", "07:00")]
    [InlineData("31/02/2026", null, null)]
    [InlineData("0.125", null, null)]
    public void A_time_has_a_reading_for_each_order_that_fits(string text, string? dayFirst, string? monthFirst)
    {
        TimeText time = TimeText.Parse(text);
        Assert.Equal((dayFirst, monthFirst), (time.DayFirst?.ToString(), time.MonthFirst?.ToString()));
    }

    [Theory]
    [InlineData("4-6, 9", new[] { 4, 5, 6, 9 })]
    [InlineData("9;1..2", new[] { 9, 1, 2 })]
    [InlineData("4 a 5", new[] { 4, 5 })]
    [InlineData("12,0", new[] { 12 })]
    public void Periods_keep_their_order(string text, int[] periods) => Assert.Equal(periods, Cells.Periods(text));
}
