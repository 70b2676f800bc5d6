namespace Predispatch.Formats.Matpower;

/// <summary>What the columns of MATPOWER's tables mean. An idle row may hold figures that are no numbers.</summary>
internal static class MatpowerRecords
{
    public static Bus ReadBus(MatpowerRow row)
    {
        int type = row.Whole(2);
        if (type is < 1 or > 4)
        {
            throw row.Fault(2, "a bus type from 1 to 4");
        }

        row = row with { IsIdle = type == 4 };
        return new Bus
        {
            Number = row.Whole(1),
            InService = type != 4,
            Load = row[3],
            Shunt = row[5],
            Area = double.IsNaN(row[7]) ? 1 : row.Whole(7),
        };
    }

    public static Generator ReadUnit(MatpowerRow row) =>
        new() { Bus = row.Whole(1), InService = row[8] > 0, Max = row[9], Min = row[10] };

    public static Branch ReadBranch(MatpowerRow row, bool hasAngles)
    {
        var branch = new Branch
        {
            From = row.Whole(1),
            To = row.Whole(2),
            Resistance = row[3],
            Reactance = row[4],
            Tap = row[9] == 0 ? 1 : row[9],
            Shift = row[10],
            InService = row[11] > 0,
        };
        branch = branch.WithRating(row[6] >= 0 || row.IsIdle ? row[6] : throw row.Fault(6, "a rating of zero or more"));
        return hasAngles ? branch.WithAngles(row.Optional(12), row.Optional(13)) : branch;
    }

    public static DcLink ReadLink(MatpowerRow row) => new()
    {
        From = row.Whole(1),
        To = row.Whole(2),
        InService = row[3] > 0,
        MinFlow = row[10],
        MaxFlow = row[11],
        FixedLoss = row[16],
        LossFactor = row[17],
    };

    public static UnitCost ReadCost(MatpowerRow row, Generator unit)
    {
        int model = row.Whole(1) is (1 or 2) and var known ? known : throw row.Fault(
            1, "1 (piecewise) or 2 (polynomial)");
        int count = row.Whole(4);
        if (count < 0 || count > (row.Count - 4) / (model == 1 ? 2 : 1))
        {
            throw row.Fault(4, $"the number of {(model == 1 ? "points" : "coefficients")} that follow it");
        }

        return model == 1 ? ReadCurve(row, count) : ReadPolynomial(row, count, unit);
    }

    public static string KindOf(string fuel) => fuel.ToLowerInvariant() switch
    {
        "hydro" or "hydrops" => "hydro",
        "wind" or "solar" or "renewable" => "renewable",
        "coal" or "ng" or "gas" or "oil" or "dfo" or "rfo" => "thermal",
        "nuclear" or "biomass" or "geothermal" or "thermal" => "thermal",
        _ => "other",
    };

    // Some writers pad a curve by repeating its last point.
    private static UnitCost ReadCurve(MatpowerRow row, int count)
    {
        CostPoint Point(int i) => new(row[5 + (2 * i)], row[6 + (2 * i)]);
        ImmutableArray<CostPoint> points = [.. Enumerable.Range(0, count).Select(Point).Distinct()];
        return points.Length == 1 ? new UnitCost { Constant = points[0].Cost } : new UnitCost { Points = points };
    }

    private static UnitCost ReadPolynomial(MatpowerRow row, int count, Generator unit)
    {
        double Coefficient(int power) => power < count ? row[4 + count - power] : 0;
        int degree = Enumerable.Range(0, count).LastOrDefault(power => Coefficient(power) != 0);
        if (degree > 2)
        {
            throw new PredispatchException(
                "NonConvexCost",
                $"Unit {unit}: the cost has degree {degree}. Give a quadratic or a convex piecewise-linear cost.");
        }

        return new UnitCost { Constant = Coefficient(0), Linear = Coefficient(1), Quadratic = Coefficient(2) };
    }
}
