using System.Collections;
using System.Reflection;
using Predispatch.Formats;
using Predispatch.Formats.Matpower;
using Predispatch.Formats.Yaml;

namespace Predispatch.Tests.Files;

/// <summary>What the tests of the case and MATPOWER files share.</summary>
internal static class Cases
{
    public static string Frozen(string name) => Path.Combine(Shared.Repository, "tests", "Format1", name);

    /// <summary>Reads text as if it lay beside the frozen files.</summary>
    public static Case Yaml(string text) => YamlCase.Read(Frozen("day.yaml"), text);

    public static Case Matpower(string text) => MatpowerReader.Read("grid.m", text);

    public static string Written(Case source)
    {
        var writer = new StringWriter();
        YamlCase.Write(source, writer);
        return writer.ToString();
    }

    public static void AssertSurvivesExport(Case source) => Assert.Equal(Facts(source), Facts(Yaml(Written(source))));

    /// <summary>Every public figure as "path = value", found by reflection so that a new property cannot be forgotten.</summary>
    public static IEnumerable<string> Facts(object value, string path = "") => value switch
    {
        null => [$"{path} = null"],
        double number => [FormattableString.Invariant($"{path} = {number + 0.0:R}")],
        DateTimeOffset time => [$"{path} = {time:O}"],
        Series series => [FormattableString.Invariant($"{path} = {(series.IsConstant ? "" : "each ")}{series + 0.0:R}")],
        string or int or bool or Enum => [$"{path} = {value}"],
        IEnumerable items => items.Cast<object>().SelectMany((item, i) => Facts(item, $"{path}[{i}]")),
        _ => value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance).SelectMany(property => Facts(property.GetValue(value), $"{path}.{property.Name}")),
    };
}
