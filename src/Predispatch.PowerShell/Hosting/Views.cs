using System.Globalization;

namespace Predispatch.PowerShell;

/// <summary>The cells of the default views that sum a figure up. Only Predispatch.Format.ps1xml calls these.</summary>
public static class Views
{
    /// <summary>One number, or the lowest and the highest of the day; nothing for no limit.</summary>
    public static string Range(Series figure) => Range(figure.Values);

    /// <summary>MW after availability.</summary>
    public static string Available(Generator unit)
    {
        double At(int t) => unit.Availability[t] == 0 ? 0 : unit.Max[t] * unit.Availability[t];
        int periods = Math.Max(unit.Max.Count, unit.Availability.Count);
        return unit.InService ? Range(Enumerable.Range(0, periods).Select(At)) : "out";
    }

    /// <summary>The cost of one MWh more, from the unit's minimum to its maximum.</summary>
    public static string Cost(Generator unit)
    {
        UnitCost cost = unit.Cost;
        double most = double.IsFinite(unit.Max.Highest) ? unit.Max.Highest : unit.Min.Lowest;
        double least = cost.Linear.Lowest + (2 * cost.Quadratic.Lowest * unit.Min.Lowest);
        return cost.Points.IsEmpty
            ? Range([least, cost.Linear.Highest + (2 * cost.Quadratic.Highest * most)])
            : Range(Enumerable.Range(0, cost.Points.Length - 1).Select(cost.Slope));
    }

    /// <summary>One figure if up and down are alike, and else both.</summary>
    public static string Ramp(Generator unit) =>
        unit.RampUp == unit.RampDown ? Range(unit.RampUp) : $"{Range(unit.RampUp)}/{Range(unit.RampDown)}";

    private static string Range(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        double[] ends = finite is [] ? [] : [finite.Min(), finite.Max()];
        return string.Join("..", ends.Select(end => end.ToString("0.##", CultureInfo.CurrentCulture)).Distinct());
    }
}
