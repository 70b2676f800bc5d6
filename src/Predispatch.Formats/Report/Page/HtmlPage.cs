using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Predispatch.Formats.Report;

/// <summary>
/// Puts the page together. All text is encoded here and nowhere else, so that no name from a case can become markup.
/// </summary>
internal sealed class HtmlPage(string title, TimeSlots time)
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
    public void Section(string heading) => _pending = heading;

    public void Note(string text) => Add($"<p class=\"note\">{Encode(text)}</p>");

    public void Tiles(params IEnumerable<(string Label, string Value, string Unit)> tiles)
    {
        static string Tile(string label, string value, string unit) =>
            $"<div><dt>{Encode(label)}</dt><dd>{Encode(value)} <small>{Encode(unit)}</small></dd></div>";
        Add($"<dl class=\"tiles\">{string.Concat(tiles.Select(tile => Tile(tile.Label, tile.Value, tile.Unit)))}</dl>");
    }

    public void Alerts(IEnumerable<Alert> alerts)
    {
        static string Item(Alert alert) =>
            $"<li class=\"{alert.Severity}\"><b>{Encode(alert.Topic)}</b><span>{Encode(alert.Text)}</span></li>";
        Add($"<ul class=\"alerts\">{string.Concat(alerts.Select(Item))}</ul>");
    }

    /// <param name="headers">One that begins with "&gt;" heads figures, which are set to the right.</param>
    public void Table(string caption, string[] headers, IEnumerable<string[]> rows, int most = 15)
    {
        string[][] all = [.. rows];
        if (all.Length > 0)
        {
            string shown = all.Length > most ? $" (first {most} of {all.Length})" : "";
            string head = $"<thead>{Line("th", headers.Select(header => header.TrimStart('>')))}</thead>";
            string body = $"<tbody>{string.Concat(all.Take(most).Select(row => Line("td", row)))}</tbody>";
            Add($"<div class=\"table\"><table><caption>{Encode(caption + shown)}</caption>{head}{body}</table></div>");
        }

        string Style(int column) => headers[column].StartsWith('>') ? " class=\"figure\"" : "";

        string Line(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, i) => $"<{tag}{Style(i)}>{Encode(cell)}</{tag}>"))}</tr>";
    }

    /// <summary>One chart takes the whole width, and more stand two abreast.</summary>
    public void Charts(params IEnumerable<Chart> charts)
    {
        var figures = new List<string>();
        foreach (Chart chart in charts)
        {
            string canvas = $"<div class=\"chart\" role=\"img\" aria-label=\"{Encode(chart.Title)}\"></div>";
            figures.Add($"<figure><figcaption>{Encode(chart.Title)}</figcaption>{canvas}</figure>");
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
        string data = JsonSerializer.Serialize(new { time.Labels, Charts = _charts }, JsonSerializerOptions.Web);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Encode(title)}</title>
            <style>{PageAssets.Style}</style>
            </head>
            <body>
            <header><h1>{Encode(title)}</h1><p>{Encode(subtitle)}</p>
            <nav>{links}</nav></header>
            <noscript><p class="note">The charts need JavaScript; the text and tables do not.</p></noscript>
            <main>{_body}{(_sections.Count > 0 ? "</section>" : "")}</main>
            <footer>Predispatch {version}. Costs and prices are in the currency of the case. Charts by Apache ECharts.
            <details><summary>Third-party notices</summary><pre>{notices}</pre></details></footer>
            <script type="application/json" id="data">{data}</script>
            <script>{scripts[0]}</script>
            <script>{scripts[1]}</script>
            </body>
            </html>
            """;
    }

    private static string Encode(string text) => Encoder.Encode(text);

    private static string Hash(string text) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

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
