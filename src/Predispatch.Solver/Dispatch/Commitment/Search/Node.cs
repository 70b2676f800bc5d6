using System.Runtime.CompilerServices;
using Predispatch.Decomposition;
using Predispatch.Kernels;

namespace Predispatch.Commitment;

/// <summary>A row of a node's master, with the price that its moves are measured from.</summary>
/// <param name="Idle">For how many rounds it has had room to spare.</param>
internal record struct CentredRow(MasterRow Row, double Centre, int Idle = 0)
{
    /// <summary>How many times more freely than its kind its price has come to move.</summary>
    public double Haste { get; set; } = 1;

    /// <summary>MW by which it was missed when the centre last moved.</summary>
    public double LastMiss { get; set; }
}

/// <summary>The schedules that agree with some fixings and rows, and all that is known of their best mixture.</summary>
internal sealed class Node
{
    public Node(CommittedUnit[] units, IEnumerable<CentredRow> rows, double reach)
    {
        (Units, Rows, Reach, Fixings) = (units, [.. rows], reach, new Fixing[]?[units.Length]);
        Shares = [.. units.Select(_ => new List<Share>())];
        UnitValues = [.. units.Select(_ => double.NaN)];
    }

    /// <summary>A copy that may be changed freely.</summary>
    public Node(Node parent)
    {
        (Units, Rows, Reach, Fixings) = (parent.Units, [.. parent.Rows], parent.Reach, [.. parent.Fixings]);
        (Shares, UnitValues) = ([.. parent.Shares.Select(own => new List<Share>(own))], [.. parent.UnitValues]);
        (Bound, Layout, Splits, Expected) = (parent.Bound, parent.Layout, parent.Splits, parent.Expected);
    }

    public CommittedUnit[] Units { get; }

    /// <summary>By unit and period; null for a unit with none. The arrays are shared, and never changed.</summary>
    public Fixing[]?[] Fixings { get; }

    /// <summary>By unit, the days that it mixes.</summary>
    public List<Share>[] Shares { get; }

    public List<CentredRow> Rows { get; }

    /// <summary>By unit, its best day's value at the centre; NaN where that is not known.</summary>
    public double[] UnitValues { get; set; }

    /// <summary>How far a price moves for each MW that its row is missed by.</summary>
    public double Reach { get; set; }

    /// <summary>No schedule of this node costs less.</summary>
    public double Bound { get; set; } = double.NegativeInfinity;

    /// <summary>The rise in the bound that was last predicted.</summary>
    public double Expected { get; set; } = double.NaN;

    /// <summary>Of its best mixture's cost, once it has been raised.</summary>
    public double Estimate => Bound + Math.Max(0, Expected);

    /// <summary>Of its rows, with the version of the program that it was made for; null once they change.</summary>
    public (MasterLayout Rows, int Version)? Layout { get; set; }

    /// <summary>The splits that made it: a set of units, a period, and the most on of the lower side.</summary>
    public ImmutableStack<(int Set, int Period, int Floor)> Splits { get; set; } = [];

    /// <summary>Lets go of what can be found again, while it waits its turn.</summary>
    public void Shrink(bool keepsMixture)
    {
        Layout = null;
        for (int unit = 0; unit < Units.Length && !keepsMixture; unit++)
        {
            (Shares[unit], UnitValues[unit]) = ([], double.NaN);
        }
    }

    public void Add(MasterRow row)
    {
        Rows.Add(new CentredRow(row, 0));
        Layout = null;
    }

    /// <summary>Replaces a unit's fixings, and drops the days that disagree.</summary>
    public void Fix(int unit, Fixing[] fixings)
    {
        (Fixings[unit], UnitValues[unit]) = (fixings, double.NaN);
        Shares[unit].RemoveAll(share => !Agrees(Units[unit].OnIn(share.Column), fixings));
    }

    public void Fix(int unit, int t, bool isOn)
    {
        Fixing[] fixings = Fixings[unit] is { } known ? [.. known] : new Fixing[Units[unit].Periods];
        Bound = fixings[t] == (isOn ? Fixing.Off : Fixing.On) ? double.PositiveInfinity : Bound;
        fixings[t] = isOn ? Fixing.On : Fixing.Off;
        Fix(unit, fixings);
    }

    /// <summary>A unit's figures in the mixture.</summary>
    [MethodImpl(Lane.Hot)]
    public double[] Mean(int unit)
    {
        if (Shares[unit] is [var only])
        {
            return only.Column.Figures;
        }

        double[] mean = new double[Units[unit].Figures];

        // The weights of idle columns left with them.
        double total = Shares[unit].Sum(share => share.Weight);
        foreach (Share share in Shares[unit])
        {
            Vectors.AddScaled(mean, total > 0 ? share.Weight / total : 1.0 / Shares[unit].Count, share.Column.Figures);
        }

        return mean;
    }

    /// <summary>By period, the weight of the days on which a unit is on.</summary>
    public Span<double> On(int unit) => Mean(unit).AsSpan(Units[unit].PlaceOf(Figure.On, 0), Units[unit].Periods);

    public bool IsSettled(int unit) => Fixings[unit] is { } own && Array.IndexOf(own, Fixing.Free) < 0;

    /// <summary>How far from on or off a unit is at most; up to a half.</summary>
    [MethodImpl(Lane.Hot)]
    public double Doubt(int unit)
    {
        double doubt = 0;
        foreach (double on in On(unit))
        {
            doubt = Math.Max(doubt, Math.Min(on, 1 - on));
        }

        return doubt;
    }

    /// <summary>The ways of being on and off that a unit mixes.</summary>
    [MethodImpl(Lane.Hot)]
    public List<(Fixing[] Fixings, double Weight)> Patterns(int unit)
    {
        var patterns = new List<(Fixing[] Fixings, double Weight)>();
        foreach (Share share in Shares[unit])
        {
            int same = patterns.FindIndex(pattern => Agrees(Units[unit].OnIn(share.Column), pattern.Fixings));
            if (same >= 0)
            {
                patterns[same] = (patterns[same].Fixings, patterns[same].Weight + share.Weight);
                continue;
            }

            ReadOnlySpan<double> on = Units[unit].OnIn(share.Column);
            var fixings = new Fixing[on.Length];
            for (int t = 0; t < on.Length; t++)
            {
                fixings[t] = on[t] == 0 ? Fixing.Off : Fixing.On;
            }

            patterns.Add((fixings, share.Weight));
        }

        return patterns;
    }

    [MethodImpl(Lane.Hot)]
    private static bool Agrees(ReadOnlySpan<double> on, Fixing[] fixings)
    {
        for (int t = 0; t < fixings.Length; t++)
        {
            if (fixings[t] == (on[t] == 0 ? Fixing.On : Fixing.Off))
            {
                return false;
            }
        }

        return true;
    }
}
