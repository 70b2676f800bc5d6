using System.Globalization;

namespace Predispatch.Editing;

/// <summary>What a unit's label means. The label itself stays as the user wrote it.</summary>
internal static class UnitKinds
{
    private static readonly StringComparer Loosely =
        StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace);

    private static readonly Dictionary<string, (string Kind, string Family)> Meanings = List(
        ("hydro", "hydro hidro hidráulica hidráulico hidrelétrica hidrelétrico hidroelétrica hídrica UHE"),
        ("hydro", "PCH"),
        ("hydro", "CGH"),
        ("thermal", "thermal térmica térmico termo termelétrica termelétrico termoelétrica UTE"),
        ("thermal", "nuclear termonuclear UTN UNE"),
        ("thermal", "gas"),
        ("thermal", "coal carvão"),
        ("thermal", "oil óleo"),
        ("thermal", "diesel"),
        ("thermal", "biomass biomassa"),
        ("renewable", "renewable renovável"),
        ("renewable", "wind eólica eólico eolielétrica EOL UEE"),
        ("renewable", "solar fotovoltaica fotovoltaico photovoltaic PV UFV"),
        ("pumping", "pumping bombeamento elevatória"),
        ("other", "other outra outro"));

    /// <summary>
    /// Whether a label is this kind in either language, or one of its family, as Eólica is renewable.
    /// </summary>
    public static bool Is(string label, string kind)
    {
        (string own, string family) = Meaning(label);
        string wanted = Meaning(kind).Kind;
        return Loosely.Equals(own, wanted) || family == wanted;
    }

    // Plurals are common in the headings of lists: Térmicas, Eólicas, Renováveis.
    private static (string Kind, string Family) Meaning(string label) =>
        Meanings.TryGetValue(label, out (string, string) meaning) || Meanings.TryGetValue(Singular(label), out meaning)
            ? meaning
            : (label, "");

    private static string Singular(string label) =>
        label.EndsWith("eis", StringComparison.OrdinalIgnoreCase) ? $"{label[..^2]}l" : label.TrimEnd('s', 'S');

    private static Dictionary<string, (string, string)> List(params (string Family, string Labels)[] kinds) => kinds
        .SelectMany(kind => kind.Labels.Split(' ').Select(label => (label, (kind.Labels.Split(' ')[0], kind.Family))))
        .ToDictionary(Loosely);
}
