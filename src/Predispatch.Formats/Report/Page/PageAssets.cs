using System.Text.RegularExpressions;

namespace Predispatch.Formats.Report;

/// <summary>The scripts, style and licence notices that every report carries.</summary>
internal static partial class PageAssets
{
    // The package's bundle goes on with other libraries, which the report does not use.
    private const string EndOfECharts = """t.zrender=ro,Object.defineProperty(t,"__esModule",{value:!0})})""";

    public static string Style => Resource("report.css");

    public static string[] Scripts => [ECharts(), Resource("report.js")];

    /// <summary>The texts that report.js shows by itself.</summary>
    public static IEnumerable<string> Words =>
        Said().Matches(Resource("report.js")).Select(call => call.Groups[1].Value).Distinct();

    /// <summary>The parts of the module's own notices that a copy of the charting code must carry.</summary>
    public static string Notices =>
        string.Join("\n\n", NoticeBlock().Matches(Resource("notices.md")).Select(block => block.Groups["text"].Value));

    [GeneratedRegex(@"(?ms)^## (In every report|BSD-3-Clause|Apache-2\.0)$.*?```text\n(?<text>.*?)\n```")]
    private static partial Regex NoticeBlock();

    [GeneratedRegex(@"\bsay\('([^']+)'\)")]
    private static partial Regex Said();

    private static string ECharts()
    {
        string bundle = Resource("echarts.js");
        int end = bundle.IndexOf(EndOfECharts, StringComparison.Ordinal);
        string script = end < 0 ? bundle : $"{bundle[..(end + EndOfECharts.Length)]};";
        return $"/*! Apache ECharts, with ZRender and parts of d3. The page's footer has their notices. */\n{script}";
    }

    // A browser hashes a script after it has made all line ends LF.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PageAssets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
