using System.Text;

namespace Predispatch.Tests.Deck;

/// <summary>Writes the binary files of examples/deck, and variants of them.</summary>
internal static class BinaryFiles
{
    public const int CutBytes = 26_976;

    public static readonly int[] Codes = [1, 2, 3, 4, 66];

    /// <summary>Thousands of R$ per hm³, for each of <see cref="Codes"/>.</summary>
    public static readonly double[] Values = [110, 30, 60, 45, 85];

    // Every lake rises by 10 m from empty to full.
    private static readonly Plant[] Plants =
    [
        new(1, "SERRA", Below: 2, (1000, 3000), Level: 500, Tailwater: 406, [(4, 125, 150)]),
        new(2, "SALTO", Below: 0, (200, 200), Level: 400, Tailwater: 360, [(2, 90, 250)]),
        new(3, "RIO SECO", Below: 0, (300, 700), Level: 200, Tailwater: 125, [(2, 50, 70)]),
        new(4, "REPRESA", Below: 2, (10, 60), Level: 450, Tailwater: 400, []),
        new(66, "FRONTEIRA", Below: 0, (5000, 7000), Level: 212, Tailwater: 110, [(2, 150, 160), (2, 150, 160)]),
    ];

    /// <param name="wide">With the level and area polynomials in double precision.</param>
    public static byte[] Registry(bool wide = false)
    {
        int size = wide ? 832 : 792, shift = size - 792;
        byte[] file = new byte[Codes[^1] * size];
        foreach (Plant plant in Plants)
        {
            int start = (plant.Code - 1) * size;
            void Put(int offset, byte[] bytes) => bytes.CopyTo(file, start + offset + (offset < 104 ? 0 : shift));
            void Whole(int offset, int value) => Put(offset, BitConverter.GetBytes(value));
            void Real(int offset, double value) => Put(offset, BitConverter.GetBytes((float)value));
            void Coefficient(int i, double value) =>
                (wide ? BitConverter.GetBytes(value) : BitConverter.GetBytes((float)value)).CopyTo(file, start + 64 + (i * (wide ? 8 : 4)));
            (double min, double max) = plant.Volumes;
            double slope = max > min ? 10 / (max - min) : 0;
            Put(0, Encoding.ASCII.GetBytes(plant.Name.PadRight(12)));
            Whole(32, plant.Below);
            Real(40, min);
            Real(44, max);
            Coefficient(0, plant.Level - (slope * min));
            Coefficient(1, slope);
            Coefficient(5, (max - min) / 10);
            Whole(104 + (4 * 2), 40);
            Whole(152, plant.Sets.Length);
            foreach ((int i, (int machines, double power, int flow)) in plant.Sets.Index())
            {
                Whole(156 + (4 * i), machines);
                Real(176 + (4 * i), power);
                Whole(516 + (4 * i), flow);
            }

            Real(536, 0.009);
            Whole(544, 1);
            Real(548, plant.Tailwater);
            Real(692, plant.Tailwater);
        }

        return file;
    }

    /// <summary>Cuts as the record that each points back to, its constant, and its water values.</summary>
    public static byte[] Cuts(int size, params (int Previous, double Constant, double[] Values)[] cuts) =>
    [
        .. cuts.SelectMany(cut => Padded(size, [.. BitConverter.GetBytes(cut.Previous), .. cut.Values.Select(value => -value).Prepend(cut.Constant).SelectMany(BitConverter.GetBytes)])),
    ];

    public static byte[] Map(int cutBytes, int[] codes)
    {
        static byte[] Record(params int[] figures) => Padded(48_020, [.. figures.SelectMany(BitConverter.GetBytes)]);
        return [.. Record(1, 1, 2, codes.Length, 1, 1), .. Record(cutBytes, 28, 3, 2026), .. Record(codes)];
    }

    private static byte[] Padded(int size, byte[] bytes) => [.. bytes, .. new byte[size - bytes.Length]];

    private sealed record Plant(int Code, string Name, int Below, (double, double) Volumes, double Level, double Tailwater, (int, double, int)[] Sets);
}
