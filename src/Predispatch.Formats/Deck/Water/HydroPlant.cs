using System.Buffers.Binary;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Machines that are all alike. Power and flow are those of one, at its rated head.</summary>
internal record struct MachineSet(double Machines, double Power, double Head, double Flow);

/// <summary>A plant's record in <c>hidr.dat</c>, as the AC records change it. Volumes are hm³, levels metres.</summary>
internal sealed class HydroPlant
{
    /// <summary>The bytes of a record, and of one whose level and area polynomials have double precision.</summary>
    public const int Size = 792, WideSize = 832;

    private const int MostSets = 5, MostTailwaters = 6, Kaplan = 2, AfterPolynomials = 104;

    private readonly double[] _level, _area, _evaporation;
    private readonly (double LevelBelow, double[] Coefficients)[] _tailwaters;
    private readonly bool _losesPercent;
    private readonly double _headExponent;
    private double _loss;

    public HydroPlant(int code, ReadOnlyMemory<byte> record)
    {
        int shift = record.Length - Size;
        int Whole(int offset) =>
            BinaryPrimitives.ReadInt32LittleEndian(record.Span[(offset + (offset < AfterPolynomials ? 0 : shift))..]);

        // Through its shortest decimal, so that 11.3 is not 11.300000190734863.
        double Real(int offset) => BitConverter.Int32BitsToSingle(Whole(offset)) is var value && Math.Abs(value) < 1e15
            ? double.Parse(value.ToString(Invariant), Invariant)
            : double.NaN;
        double[] Five(int offset) => [.. Enumerable.Range(0, 5).Select(i => Real(offset + (4 * i)))];
        double[] FiveWide(int offset) => [.. Enumerable.Range(0, 5)
            .Select(i => BinaryPrimitives.ReadDoubleLittleEndian(record.Span[(offset + (8 * i))..]))];
        (Code, Name) = (code, TextFile.Decode(record.Span[..12].TrimEnd((byte)0)));
        (Below, Diversion) = (Whole(32), (Whole(36), double.PositiveInfinity));
        (MinVolume, MaxVolume) = (Real(40), Real(44));
        (_level, _area) = shift == 0 ? (Five(64), Five(84)) : (FiveWide(64), FiveWide(104));
        _tailwaters = [.. Enumerable.Range(0, Math.Clamp(Whole(544), 0, MostTailwaters))
            .Select(curve => (Real(668 + (4 * curve)), Five(548 + (20 * curve))))];
        _evaporation = [.. Enumerable.Range(0, 12).Select(month => (double)Whole(104 + (4 * month)))];
        MachineSet Set(int at) => new(Whole(156 + at), Real(176 + at), Real(496 + at), Whole(516 + at));
        (SetCount, Sets) = (Whole(152), [.. Enumerable.Range(0, MostSets).Select(set => Set(4 * set))]);
        (Efficiency, _loss, _losesPercent, MeanTailwater) = (Real(536), Real(540), Whole(732) == 1, Real(692));
        _headExponent = Whole(716) == Kaplan ? 0.2 : 0.5;
    }

    public int Code { get; }

    public string Name { get; set; }

    public int Subsystem { get; set; }

    /// <summary>The code of the next plant down the river, or 0.</summary>
    public int Below { get; set; }

    /// <summary>The plant that a diversion feeds, or 0, and its largest flow.</summary>
    public (int To, double Most) Diversion { get; private set; }

    public double MinVolume { get; private set; }

    public double MaxVolume { get; private set; }

    public double InitialVolume { get; set; }

    public bool Evaporates { get; set; }

    public int SetCount { get; private set; }

    public MachineSet[] Sets { get; }

    /// <summary>MW per m³/s and metre of head.</summary>
    public double Efficiency { get; private set; }

    public double MeanTailwater { get; private set; }

    public double InitialLevel => Level(InitialVolume);

    /// <summary>Whether its figures are such as a plant can have. An unused or damaged record's are not.</summary>
    public bool IsSound => SetCount is >= 0 and <= MostSets && MinVolume >= 0 && MaxVolume >= MinVolume
        && Sets.Take(SetCount).All(set => set is { Machines: >= 0 and < 1000, Power: >= 0, Head: >= 0, Flow: >= 0 })
        && Math.Abs(Level(MinVolume) + Level(MaxVolume) + MeanTailwater) < 1e5
        && Math.Abs(Efficiency + _loss) < 1e3 && Math.Abs(Polynomial(_area, Level(MaxVolume))) < 1e9;

    private static IFormatProvider Invariant => System.Globalization.CultureInfo.InvariantCulture;

    public static double Polynomial(double[] coefficients, double x) =>
        Enumerable.Reverse(coefficients).Aggregate(0.0, (sum, coefficient) => (sum * x) + coefficient);

    public double Level(double volume) => Polynomial(_level, volume);

    public double VolumeAtPercent(double percent) => MinVolume + (percent / 100 * (MaxVolume - MinVolume));

    /// <summary>The volume at a level, or the nearest that the reservoir can hold.</summary>
    public double VolumeAtLevel(double level)
    {
        (double low, double high) = (MinVolume, MaxVolume);
        for (int step = 0; step < 60; step++)
        {
            (low, high) = Level((low + high) / 2) < level ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return level <= Level(MinVolume) ? MinVolume : high;
    }

    /// <summary>
    /// By the registry's own polynomials; null without any, or at a flow for which they make no sense.
    /// </summary>
    public double? Tailwater(double outflow, double levelBelow)
    {
        (double, double)[] levels =
            [.. _tailwaters.Select(curve => (curve.LevelBelow, Polynomial(curve.Coefficients, outflow))).Order()];
        double level = levels.Length > 0 ? Deck.Tailwater.Interpolate(levels, levelBelow) : double.NaN;
        return Math.Abs(level - MeanTailwater) < (InitialLevel - MeanTailwater) / 2 ? level : null;
    }

    /// <summary>Metres, net of losses, at the initial level.</summary>
    public double Head(double tailwater) =>
        _losesPercent ? (InitialLevel - tailwater) * (1 - (_loss / 100)) : InitialLevel - tailwater - _loss;

    /// <summary>The m³/s that one machine can take, which is less below its rated head.</summary>
    public double MostFlow(MachineSet set) =>
        set.Flow * Math.Pow(set.Head > 0 ? Math.Clamp(Head(MeanTailwater) / set.Head, 0, 1) : 1, _headExponent);

    /// <summary>m³/s, in the month of a date.</summary>
    public double Evaporation(DateTime date)
    {
        double volume = Math.Max(0, Polynomial(_area, InitialLevel)) * _evaporation[date.Month - 1] / 1000;
        double hours = 24 * DateTime.DaysInMonth(date.Year, date.Month);
        return Evaporates ? volume / hours / Reservoir.VolumePerFlowHour : 0;
    }

    /// <returns>False if the AC record's keyword is not known.</returns>
    public bool Change(Card card)
    {
        string[] words = (card with { Text = card.Text[Math.Min(15, card.Text.Length)..] }).Words();
        double Value(int index) => card.Value(words, index, "new value");
        int Index(int first, int last) => card.Code(words, 0, "index") is var index && index >= first && index <= last
            ? index - first
            : throw card.Line.Fault($"The first value must be from {first} to {last}.", "InvalidValue");
        switch (card.Word(10, 15))
        {
            case "VOLMIN": MinVolume = Value(0); break;
            case "VOLMAX": MaxVolume = Value(0); break;
            case "COTVOL": _level[Index(0, 4)] = Value(1); break;
            case "COFEVA": _evaporation[Index(1, 12)] = Value(1); break;
            case "NUMCON": SetCount = Index(0, MostSets); break;
            case "NUMMAQ": Sets[Index(1, MostSets)].Machines = Value(1); break;
            case "POTEFE": Sets[Index(1, MostSets)].Power = Value(1); break;
            case "VAZEFE": Sets[Index(1, MostSets)].Flow = Value(1); break;
            case "ALTEFE": Sets[Index(1, MostSets)].Head = Value(1); break;
            case "NUMJUS": Below = card.Code(words, 0, "plant below"); break;
            case "JUSMED": MeanTailwater = Value(0); break;
            case "PROESP": Efficiency = Value(0); break;
            case "PERHID": _loss = Value(0); break;
            case "DESVIO":
                double most = words.Length > 1 && Value(1) < 99_999 ? Math.Max(0, Value(1)) : double.PositiveInfinity;
                Diversion = (card.Code(words, 0, "plant fed"), most);
                break;
            case var other:
                // Crests, gauges and the accounts of stored energy move no water here.
                return other is "VSVERT" or "VMDESV" or "VTFUGA" or "NUMPOS" or "JUSENA";
        }

        return true;
    }
}
