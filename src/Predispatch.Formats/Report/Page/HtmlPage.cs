using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Predispatch.Formats.Languages;

namespace Predispatch.Formats.Report;

/// <summary>
/// Puts the page together. All text is translated and encoded here and nowhere else, so that no name from a case can
/// become markup.
/// </summary>
internal sealed class HtmlPage(string title, TimeSlots time, Language language)
{
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    private readonly StringBuilder _body = new();
    private readonly List<string> _sections = [];
    private readonly List<object> _charts = [];
    private string? _pending;

    public static string Number(double? value, int digits = 2) => value is { } number && double.IsFinite(number)
        ? (Math.Round(number, digits) + 0.0).ToString($"N{digits}", CultureInfo.InvariantCulture).Replace(',', '\u202F')
        : "";

    /// <summary>A result's unit as it is printed: m³/s for m3/s.</summary>
    public static string UnitSymbol(string unit) => unit.Replace('3', '³');

    public static string RampSymbol(string unit) => unit == "m3/s" ? "m³/s an hour" : $"{UnitSymbol(unit)}/h";

    /// <summary>Begins a section, which appears only if something is put in it.</summary>
    public void Section(string heading) => _pending = language.Label(heading);

    public void Note(string text) => Add($"<p class=\"note\">{Said(text)}</p>");

    public void Tiles(params IEnumerable<(string Label, string Value, string Unit)> tiles)
    {
        string Tile(string label, string value, string unit) =>
            $"<div><dt>{Label(label)}</dt><dd>{Said(value)} <small>{Label(unit)}</small></dd></div>";
        Add($"<dl class=\"tiles\">{string.Concat(tiles.Select(tile => Tile(tile.Label, tile.Value, tile.Unit)))}</dl>");
    }

    public void Alerts(IEnumerable<Alert> alerts)
    {
        string Item(Alert alert) =>
            $"<li class=\"{alert.Severity}\"><b>{Label(alert.Topic)}</b><span>{Said(alert.Text)}</span></li>";
        Add($"<ul class=\"alerts\">{string.Concat(alerts.Select(Item))}</ul>");
    }

    /// <param name="headers">One that begins with "&gt;" heads figures, which are set to the right.</param>
    /// <param name="totals">How many of the last rows are totals. Such a table is set densely.</param>
    public void Table(string caption, string[] headers, IEnumerable<string[]> rows, int most = 15, int totals = 0)
    {
        string[][] all = [.. rows];
        if (all.Length > 0)
        {
            string shown = all.Length > most ? $" (first {most} of {all.Length})" : "";
            string head = $"<thead>{Line("th", headers.Select(header => Label(header.TrimStart('>'))))}</thead>";
            string body = $"<tbody>{Lines(all.Take(most).SkipLast(totals))}</tbody>";
            string foot = totals > 0 ? $"<tfoot>{Lines(all[^totals..])}</tfoot>" : "";
            string table = $"<table><caption>{Label(caption + shown)}</caption>{head}{body}{foot}</table>";
            Add($"<div class=\"table{(totals > 0 ? " dense" : "")}\">{table}</div>");
        }

        string Style(int column) => headers[column].StartsWith('>') ? " class=\"figure\"" : "";

        string Lines(IEnumerable<string[]> lines) => string.Concat(lines.Select(row => Line("td", row.Select(Said))));

        string Line(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, i) => $"<{tag}{Style(i)}>{cell}</{tag}>"))}</tr>";
    }

    /// <summary>One chart takes the whole width, and more stand two abreast.</summary>
    public void Charts(params IEnumerable<Chart> charts)
    {
        var figures = new List<string>();
        foreach (Chart chart in charts)
        {
            string canvas = $"<div class=\"chart\" role=\"img\" aria-label=\"{Said(chart.Title)}\"></div>";
            figures.Add($"<figure><figcaption>{Said(chart.Title)}</figcaption>{canvas}</figure>");
            _charts.Add(chart);
        }

        if (figures.Count > 0)
        {
            Add(figures.Count == 1 ? figures[0] : $"<div class=\"pairs\">{string.Concat(figures)}</div>");
        }
    }

    public string Render(string subtitle)
    {
        string[] scripts = PageAssets.Scripts;
        string allowed = string.Join(' ', scripts.Select(script => $"'sha256-{Hash(script)}'"));
        string policy = $"default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src {allowed}";
        string links = string.Concat(_sections.Select((heading, i) => $"<a href=\"#s{i + 1}\">{Encode(heading)}</a>"));
        string notices = string.Join('\n', PageAssets.Notices.Split('\n').Select(Encode));
        string version = typeof(Case).Assembly.GetName().Version!.ToString(3);

        // The serialiser escapes < and >, so no name can end its element.
        var figures = new { time.Labels, Charts = _charts };
        JsonNode drawn = JsonSerializer.SerializeToNode(figures, JsonSerializerOptions.Web)!;
        Translate(drawn);
        drawn["words"] = JsonSerializer.SerializeToNode(PageAssets.Words.ToDictionary(word => word, language.Label));
        string data = drawn.ToJsonString();
        return $"""
            <!DOCTYPE html>
            <html lang="{language.Tag}">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Encode(title)}</title>
            <style>{PageAssets.Style}</style>
            </head>
            <body>
            <header><h1>{Encode(title)}</h1><p>{Said(subtitle)}</p>
            <nav>{links}</nav></header>
            <noscript><p class="note">{Said("The charts need JavaScript; the text and tables do not.")}</p></noscript>
            <main>{_body}{(_sections.Count > 0 ? "</section>" : "")}</main>
            <footer>Predispatch {version}. {Said("Costs and prices are in the currency of the case.")}
            {Said("Charts by Apache ECharts.")}
            <details><summary>{Said("Third-party notices")}</summary><pre>{notices}</pre></details></footer>
            <script type="application/json" id="data">{data}</script>
            <script>{scripts[0]}</script>
            <script>{scripts[1]}</script>
            </body>
            </html>
            """;
    }

    private static string Encode(string text) => Encoder.Encode(text);

    private static string Hash(string text) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private string Said(string text) => Encode(language.Say(text));

    private string Label(string text) => Encode(language.Label(text));

    /// <summary>Every text of the charts, but for those by which the script tells things apart.</summary>
    private void Translate(JsonNode? node)
    {
        if (language.IsPortuguese && node is JsonValue value && value.TryGetValue(out string? text))
        {
            node.ReplaceWith(language.Say(text));
        }

        JsonNode?[] parts = node switch
        {
            JsonObject all => [.. all.Where(at => at.Key is not ("type" or "style" or "kind")).Select(at => at.Value)],
            JsonArray items => [.. items],
            _ => [],
        };
        Array.ForEach(parts, Translate);
    }

    private void Add(string html)
    {
        if (_pending is { } heading)
        {
            _sections.Add(heading);
            string closing = _sections.Count > 1 ? "</section>" : "", id = $"s{_sections.Count}";
            _body.Append(CultureInfo.InvariantCulture, $"{closing}\n<section id=\"{id}\"><h2>{Encode(heading)}</h2>");
            _pending = null;
        }

        _body.Append('\n').Append(html);
    }
}

internal sealed record Alert(Severity Severity, string Topic, string Text);
