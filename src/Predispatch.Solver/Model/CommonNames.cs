using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Predispatch;

/// <summary>
/// Finds elements by what people call them: their own names without accents, a plant by its bus's name, and a line by
/// those of its two ends.
/// </summary>
internal sealed partial class CommonNames(Case source)
{
    private const int LongestName = 200;

    private readonly ILookup<string, int> _units =
        source.Generators.Index().ToLookup(unit => Fold(unit.Item.Name), unit => unit.Index);

    private readonly ILookup<string, int> _plants = source.Generators.Index()
        .Where(unit => unit.Item.Plant is not null).ToLookup(unit => Fold(unit.Item.Plant!), unit => unit.Index);

    private readonly ILookup<string, int> _buses = source.Buses.ToLookup(bus => Fold(bus.Name), bus => bus.Number);

    private readonly ILookup<string, int> _stations =
        source.Buses.ToLookup(bus => Fold(Suffix().Replace(bus.Name, "")), bus => bus.Number);

    private readonly ILookup<string, string> _branches = source.Branches.Select(branch => branch.Name)
        .Concat(source.Links.Select(link => link.Name)).ToLookup(Fold);

    /// <summary>Without accents. A lone surrogate, on which normalising throws, is dropped.</summary>
    public static string Unaccented(string name) => Ascii.IsValid(name) ? name : string.Concat(
        string.Concat(name.Where(letter => !char.IsSurrogate(letter) && letter < '\uFFFE'))
            .Normalize(NormalizationForm.FormD)
            .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark));

    /// <summary>What is left when case, accents and the marks between words do not count.</summary>
    public static string Fold(string name) => Padding().Replace(Unaccented(name), "").ToUpperInvariant();

    /// <summary>The numbers of the buses of this name or, failing that, of this station at any voltage.</summary>
    public int[] Buses(string name) => Fold(name) is [_, ..] folded
        ? [.. _buses.Contains(folded) ? _buses[folded] : _stations[folded]]
        : [];

    /// <summary>The places of a plant's units; none if the name is no plant's, or could be that of two.</summary>
    public int[] Plant(string name)
    {
        string PlantOf(int unit) => source.Generators[unit].Plant!;
        int[] alike = [.. _plants[Fold(name)]];
        int[] exact = [.. alike.Where(unit => PlantOf(unit).Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))];
        return exact.Length > 0 ? exact : alike.DistinctBy(PlantOf).Count() == 1 ? alike : [];
    }

    /// <summary>Places in <see cref="Case.Generators"/>.</summary>
    public int[] Units(string name)
    {
        if (_plants.Contains(Fold(name)) || _units.Contains(Fold(name)))
        {
            return [.. _plants.Contains(Fold(name)) ? _plants[Fold(name)] : _units[Fold(name)]];
        }

        int[] buses = Buses(name);
        return [.. source.Generators.Index().Where(unit => buses.Contains(unit.Item.Bus)).Select(unit => unit.Index)];
    }

    /// <summary>The own names of the branches and links that differ from this one only in spelling.</summary>
    public IEnumerable<string> Branches(string name) => _branches[Fold(name)];

    /// <summary>"Serra - Planalto C2" as "10-30:2", in every way that it can be read.</summary>
    public IEnumerable<string> ByBusNumbers(string name)
    {
        Match line = Line().Match(name.Length > LongestName ? "" : name);
        string ends = line.Groups["ends"].Value, id = line.Groups["id"].Success ? $":{line.Groups["id"]}" : "";
        return
            from mark in Joint().Matches(ends)
            from first in Buses(ends[..mark.Index])
            from second in Buses(ends[(mark.Index + mark.Length)..])
            select $"{first}-{second}{id}";
    }

    // Between two digits a mark stays, since L1-23 is not L12-3.
    [GeneratedRegex(@"(?<![0-9])[\s._-]+|[\s._-]+(?![0-9])")]
    private static partial Regex Padding();

    // Brazilian files end a bus's name in its voltage, or in the kind of plant and its number of machines.
    [GeneratedRegex(@"(UHE|UTE|UNE|PCH|CGH|EOL|UFV)?[\s-]*[0-9]{2,3}\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Suffix();

    [GeneratedRegex(@"^(L[TD] +)?(?<ends>.+?)( *[:#] *(?<id>\w+)| +C(?<id>[0-9]+))?$", RegexOptions.IgnoreCase)]
    private static partial Regex Line();

    [GeneratedRegex(@"[-/\u2013]+| x ", RegexOptions.IgnoreCase)]
    private static partial Regex Joint();
}
