using System.Globalization;

namespace Predispatch.Tests.Files;

public class TimelineTests
{
    [Theory]
    [InlineData(null, 24, 60, "03:00", "08:00", "4-8")]
    [InlineData(null, 24, 60, "3:59", "08:00:01", "4-9")]
    [InlineData(null, 48, 30, "3h", "8h30", "7-17")]
    [InlineData(null, 24, 60, "12:00 AM", "1 pm", "1-13")]
    [InlineData(null, 24, 60, "22:00", "24:00", "23-24")]
    [InlineData(null, 24, 60, "22:00", "00:00", "23-24")]
    [InlineData(null, 48, 60, "00:00", "00:00", "1-24")]
    [InlineData(null, 48, 60, "22:00", "02:00", "23-26")]
    [InlineData(null, 25, 60, "22:00", "02:00", "23-25")]
    [InlineData(null, 48, 60, "27:00", "1.05:00:00", "28-29")]
    [InlineData(null, 6, 60, "03:00", "08:00", "4-6")]
    [InlineData(null, 24, 60, null, "02:00", "1-2")]
    [InlineData(null, 24, 60, "22:00", null, "23-24")]
    [InlineData("2026-03-10T06:00-03:00", 24, 60, "03:00", "05:00", "22-23")]
    [InlineData("2026-03-10T06:00-03:00", 24, 60, "06:00", "06:00", "1-24")]
    [InlineData("2026-03-10T06:00-03:00", 24, 60, null, "02:00", "1-20")]
    [InlineData("2026-03-10T06:00-03:00", 24, 60, "2026-03-09", "2026-03-10 08:00", "1-2")]
    [InlineData("2026-03-10T06:00-03:00", 24, 60, "2026-03-10T10:00Z", "09:00", "2-3")]
    [InlineData("2026-03-29T00:00+01:00", 23, 60, "2026-03-29T03:00+02:00", "24:00", "3-23")]
    [InlineData("2026-10-25T00:00+02:00", 25, 60, "2026-10-25T02:00+01:00", "2026-10-26T00:00+01:00", "4-25")]
    public void A_window_covers_the_periods_it_touches(string? opening, int periods, int minutes, string? start, string? end, string expected) =>
        Assert.Equal(expected, Wording.Ranges(Window(opening, periods, minutes, start, end)));

    [Theory]
    [InlineData(null, 24, "08:00", "03:00", "InvalidTime")]
    [InlineData(null, 48, "03:00", "03:00", "InvalidTime")]
    [InlineData(null, 24, "2026-03-10T03:00", null, "InvalidTime")]
    [InlineData(null, 24, "3:60", null, "InvalidTime")]
    [InlineData(null, 24, "03/04/2026", null, "InvalidTime")]
    [InlineData(null, 1, "03:00", "08:00", "OutsideHorizon")]
    [InlineData("2026-03-10T00:00Z", 24, "2026-02-30", null, "InvalidTime")]
    [InlineData("2026-03-10T00:00Z", 24, "2026-03-08", "2026-03-10", "OutsideHorizon")]
    public void A_window_that_covers_nothing_is_refused(string? opening, int periods, string? start, string? end, string errorId) =>
        Assert.Equal(errorId, Assert.Throws<PredispatchException>(() => Window(opening, periods, 60, start, end)).ErrorId);

    private static ImmutableArray<int> Window(string? opening, int periods, int minutes, string? start, string? end) => Timeline.Periods(
        new Horizon { Start = opening is null ? null : DateTimeOffset.Parse(opening, CultureInfo.InvariantCulture), Periods = periods, Minutes = minutes },
        start is null ? null : Moment.Parse(start),
        end is null ? null : Moment.Parse(end));
}
