using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Tables;

/// <summary>The exponents of the base quantities. <paramref name="Other"/> stands for any that no column has.</summary>
internal readonly record struct Exponents(
    int Power = 0, int Time = 0, int Volume = 0, int Money = 0, int Angle = 0, int Other = 0)
{
    public Exponents Plus(Exponents other, int times) => new(
        Power + (times * other.Power),
        Time + (times * other.Time),
        Volume + (times * other.Volume),
        Money + (times * other.Money),
        Angle + (times * other.Angle),
        Other + (times * other.Other));
}

/// <summary>What a per cent says that it is a share of.</summary>
internal enum PercentOf
{
    Unsaid,
    Maximum,
    UsefulVolume,
}

/// <summary>A unit as people write it, such as kW, MW/30min, R$/MWh or %/h.</summary>
/// <param name="Size">In MW, hours, cubic metres, degrees and the case's own money.</param>
internal sealed partial record UnitOfMeasure(Exponents Exponents, double Size)
{
    private static readonly Dictionary<string, UnitOfMeasure> Symbols = ListSymbols();

    public static UnitOfMeasure Percent => Symbols["%"];

    /// <summary>As it was written, for messages.</summary>
    public string Text { get; private init; } = "";

    /// <summary>Null unless the unit is a per cent.</summary>
    public PercentOf? Share { get; private init; }

    /// <summary>A power that is the mean over some time, and so stands for an energy.</summary>
    public bool IsMean { get; private init; }

    /// <summary>The exponent of the case's own period, whose length is not part of <see cref="Size"/>.</summary>
    public int Periods { get; private init; }

    /// <summary>Null if the text is no unit that is known here.</summary>
    public static UnitOfMeasure? Parse(string text)
    {
        if (text.Length > 60)
        {
            return null;
        }

        string[] terms = Spelling(text).Split('/');
        UnitOfMeasure? unit = Symbols.GetValueOrDefault(terms[0]);
        foreach (string term in terms.Skip(1))
        {
            unit = Divisor(term) is { } divisor ? unit?.Per(divisor) : null;
        }

        return unit is null ? null : unit with { Text = text.Trim() };
    }

    public override string ToString() => Text;

    private UnitOfMeasure Per(UnitOfMeasure divisor) => this with
    {
        Exponents = Exponents.Plus(divisor.Exponents, -1),
        Size = Size / divisor.Size,
        Periods = Periods - divisor.Periods,
        IsMean = Exponents == new Exponents(Power: 1, Time: 1),
    };

    /// <summary>A time below the line may be counted, as in MW/30min.</summary>
    private static UnitOfMeasure? Divisor(string term)
    {
        int digits = term.TakeWhile(char.IsAsciiDigit).Count();
        if (Symbols.GetValueOrDefault(term[digits..]) is not { Share: null } unit)
        {
            return null;
        }

        double count = digits == 0 ? 1 : double.Parse(term.AsSpan(0, digits), CultureInfo.InvariantCulture);
        bool fits = digits == 0 || (count > 0 && unit.Exponents == new Exponents(Time: 1));
        return fits ? unit with { Size = unit.Size * count } : null;
    }

    /// <summary>One spelling for each symbol, with a slash between them and nothing else.</summary>
    private static string Spelling(string text)
    {
        string plain = Header.Plain(text).Replace("w_h", "w/h", StringComparison.Ordinal).Replace('_', ' ');
        plain = PerUnit().Replace(PerCent().Replace(plain, "%"), "pu");
        plain = Division().Replace(Connective().Replace(plain, " "), "/");
        plain = Currency().Replace(Filler().Replace(plain, ""), "$$");
        return CubicMetresPerSecond().Replace(MissingSlash().Replace(plain, "/"), "cms");
    }

    private static Dictionary<string, UnitOfMeasure> ListSymbols()
    {
        Dictionary<string, UnitOfMeasure> symbols = [];
        Exponents power = new(Power: 1), time = new(Time: 1), energy = new(Power: 1, Time: 1);
        Exponents volume = new(Volume: 1), flow = new(Volume: 1, Time: -1), money = new(Money: 1);
        foreach ((string prefix, double size) in new[] { ("", 1e-6), ("k", 1e-3), ("m", 1), ("g", 1e3), ("t", 1e6) })
        {
            Add("w va", new(power, size), prefix);
            Add("wm wmed wmedio wmedios wa wavg waverage", new(power, size) { IsMean = true }, prefix);
            Add("wh", new(energy, size), prefix);
            Add("w2 w2h wh2", new(new(Power: 2, Time: 1), size * size), prefix);
            Add("var", new(new(Other: 1), 1), prefix);
        }

        Add("megawatt megawatts", new(power, 1));
        Add("kilowatt kilowatts quilowatts", new(power, 1e-3));
        Add("milmw 1000mw x1000mw 103mw", new(power, 1e3));
        Add("averagemw avgmw amw meanmw", new(power, 1) { IsMean = true });
        Add("s seg sec second seconds segundo segundos", new(time, 1.0 / 3600));
        Add("min mins minute minutes minuto minutos", new(time, 1.0 / 60));
        Add("meiahora halfhour", new(time, 0.5));
        Add("h hr hrs hs hour hours hora horas", new(time, 1));
        Add("d day days dia dias", new(time, 24));
        Add("week weeks semana semanas", new(time, 168));
        Add("period periods periodo periodos", new(time, 1) { Periods = 1 });
        Add("l litre litres liter liters litro litros", new(volume, 1e-3));
        Add("m3", new(volume, 1));
        Add("dam3 milm3 1000m3 103m3", new(volume, 1e3));
        Add("hm3 mm3 106m3 milhoesm3 millionm3 mcm", new(volume, 1e6));
        Add("km3", new(volume, 1e9));
        Add("ft3", new(volume, 0.028316846592));
        Add("cms cumec cumecs", new(flow, 3600));
        Add("cfs", new(flow, 0.028316846592 * 3600));
        Add("cmsh", new(volume, 3600));
        Add("hm3h", new(new(Volume: 1, Time: 1), 1e6));
        Add("$", new(money, 1));
        Add("k$ mil$ $mil", new(money, 1e3));
        Add("° o deg degree degrees grau graus", new(new(Angle: 1), 1));
        Add("rad radian radians radiano radianos", new(new(Angle: 1), 180 / Math.PI));
        Add("pu 0-1 0a1 fraction fracao ratio factor fator", new(default, 1));
        Add("% 0-100 0-100%", new(default, 1) { Share = PercentOf.Unsaid });
        string maximum = "max maximum maximo maxima pmax vmax capacity capacidade nominal rated volumemaximo";
        Add(maximum, new(default, 1) { Share = PercentOf.Maximum }, "%");
        Add("vu util volumeutil volutil useful usefulvolume", new(default, 1) { Share = PercentOf.UsefulVolume }, "%");
        Add("a ka amp amps ampere amperes v kv ohm ohms ω hz m km kg t hp cv mmbtu gj", new(new(Other: 1), 1));
        Add("x1000 ×1000 mil milhares thousand thousands", new(new(Other: 1), 1));
        return symbols;

        void Add(string spellings, UnitOfMeasure unit, string prefix = "")
        {
            foreach (string symbol in spellings.Split(' ').Select(spelling => prefix + spelling))
            {
                symbols[symbol] = unit with { Text = symbol };
            }
        }
    }

    [GeneratedRegex(@"\b(per ?cent(age|ual)?|por ?cent(o|agem)|pct)\b")]
    private static partial Regex PerCent();

    [GeneratedRegex(@"\b(per[ -]unit|por unidade)\b")]
    private static partial Regex PerUnit();

    [GeneratedRegex(@"\b(em|in|of|the|d[aeo])\s")]
    private static partial Regex Connective();

    [GeneratedRegex(@"\b(per|por|a cada)\b")]
    private static partial Regex Division();

    [GeneratedRegex(@"[\s().^*·]|(?<=[a-z])-(?=[a-z])")]
    private static partial Regex Filler();

    [GeneratedRegex(@"(r|us)?\$|[€£]|(?<=^(k|mil)?)(brl|usd|eur|gbp|reais|rs?(?=/?[mk]wh))")]
    private static partial Regex Currency();

    // Names such as Custo_USD_MWh and Rampa_MW_min cannot hold a slash.
    [GeneratedRegex(@"(?<=\$)(?=[mk]w|h$|hm3$)|(?<=w)(?=min$)")]
    private static partial Regex MissingSlash();

    [GeneratedRegex("(?<=^|/)m3/?s(eg)?(?=h?(/|$))")]
    private static partial Regex CubicMetresPerSecond();
}
