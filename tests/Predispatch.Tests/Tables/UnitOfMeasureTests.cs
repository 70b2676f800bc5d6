using Predispatch.Formats.Tables;

namespace Predispatch.Tests.Tables;

public class UnitOfMeasureTests
{
    private static readonly Horizon HalfHours = new() { Periods = 48, Minutes = 30 };

    private static readonly Dictionary<string, Dimension> Dimensions = new()
    {
        ["power"] = Dimension.Power,
        ["load"] = Dimension.MeanPower,
        ["ramp"] = Dimension.Ramp,
        ["target"] = Dimension.Target,
        ["hours"] = Dimension.Hours,
        ["minutes"] = Dimension.Minutes,
        ["ratio"] = Dimension.Ratio,
        ["flow"] = Dimension.Flow,
        ["level"] = Dimension.Level,
        ["price"] = Dimension.Price,
        ["quadratic"] = Dimension.QuadraticCost,
        ["productivity"] = Dimension.Productivity,
    };

    [Theory]
    [InlineData("power", "kW", 0.006)]
    [InlineData("power", "MVA", 6)]
    [InlineData("load", "MWh/h", 6)]
    [InlineData("load", "MWh", 12)]
    [InlineData("load", "MW médios", 6)]
    [InlineData("ramp", "MW / 15 min", 24)]
    [InlineData("ramp", "kW/s", 21.6)]
    [InlineData("ramp", "MW_min", 360)]
    [InlineData("ramp", "% Pmax/h", 30)]
    [InlineData("target", "TWh", 6e6)]
    [InlineData("target", "MWmed", 144)]
    [InlineData("target", "MWh/dia", 6)]
    [InlineData("hours", "dias", 144)]
    [InlineData("hours", "períodos", 3)]
    [InlineData("minutes", "h", 360)]
    [InlineData("ratio", "por cento", 0.06)]
    [InlineData("ratio", "p.u.", 6)]
    [InlineData("flow", "L/s", 0.006)]
    [InlineData("flow", "m³/min", 0.1)]
    [InlineData("flow", "cfs", 0.169901079552)]
    [InlineData("level", "10⁶ m³", 6)]
    [InlineData("level", "% do volume máximo", 30)]
    [InlineData("price", "€/MWh", 6)]
    [InlineData("price", "mil R$/GWh", 6)]
    [InlineData("price", "USD_kWh", 6000)]
    [InlineData("quadratic", "$/MW²h", 6)]
    [InlineData("productivity", "kW/m3/s", 0.006)]
    public void Six_of_a_unit_convert(string dimension, string unit, double expected)
    {
        var context = new FigureContext(FullScale: () => new FullScale(500, 0));
        Assert.Equal(expected, Dimensions[dimension].Convert(6, UnitOfMeasure.Parse(unit), HalfHours, context));
    }

    [Theory]
    [InlineData("power", "A")]
    [InlineData("power", "Mvar")]
    [InlineData("power", "MWh")]
    [InlineData("power", "%")]
    [InlineData("ratio", "Ω")]
    [InlineData("ratio", "%/h")]
    [InlineData("ramp", "MWh")]
    [InlineData("hours", "m")]
    [InlineData("level", "m3/s")]
    [InlineData("price", "$/MMBtu")]
    public void A_unit_of_something_else_is_not_admitted(string dimension, string unit) =>
        Assert.False(Dimensions[dimension].Admits(UnitOfMeasure.Parse(unit)));
}
