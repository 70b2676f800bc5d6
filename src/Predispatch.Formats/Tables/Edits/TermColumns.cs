using System.Collections;
using System.Text.RegularExpressions;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>The weighted flows and outputs of a limit: a table of weights, a list of names, or text such as "L1-2; -L3-4; 0.5*L5-6".</summary>
internal static partial class TermColumns
{
    public static readonly Column Weight = new("Weight", "Coefficient, Factor, Peso, Coeficiente, Fator");

    /// <summary>The terms of all an entry's rows. A table with a row for each period repeats them, so a repeat counts once.</summary>
    public static ImmutableArray<Term> Terms(this Entry entry, Column column, Case source, ElementKind kind)
    {
        var terms = new OrderedDictionary<string, double>();
        foreach (Row row in entry.Rows.Where(row => row.Has(column)))
        {
            double scale = row.Number(Weight) ?? 1;
            foreach (Term term in row.Read(column, (cell, number) => Written(cell, number, source, kind).SelectMany(term => Resolved(term, source, kind)).ToList()))
            {
                if (!terms.TryAdd(term.Element, term.Weight * scale) && terms[term.Element] != term.Weight * scale)
                {
                    throw row.Fault(column, "DuplicateElement", $"{term.Element} is given two different weights. List it once.");
                }
            }
        }

        return [.. terms.Select(term => new Term(term.Key, term.Value))];
    }

    private static IEnumerable<Term> Resolved(Term term, Case source, ElementKind kind) => kind == ElementKind.Branch
        ? Selection.Branches(source, term.Element).Select(match => new Term(match.Name, term.Weight * match.Sign))
        : Selection.Names(source, kind, term.Element).Select(name => term with { Element = name });

    private static IEnumerable<Term> Written(object cell, Func<object, double> number, Case source, ElementKind kind) => Cells.Items(cell).SelectMany(item => item switch
    {
        Term term => [term],
        BusTerm term => [new Term($"{term.Bus}", term.Weight)],
        IDictionary weights => weights.Keys.Cast<object>().Select(name => new Term(Cells.Text(name), number(weights[name] ?? ""))),
        string text when !source.Index.Has(kind, text) && text.Split(text.Contains('=') ? [';'] : [';', '+'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is var pieces
            && pieces.Any(Weighted().IsMatch) => pieces.Select(piece => Piece(piece, number)),
        _ => Cells.Names(item, name => source.Index.Has(kind, name)).Select(name => Piece(name, number)),
    });

    private static Term Piece(string text, Func<object, double> number) => Weighted().Match(text) is { Success: true } match
        ? new Term(match.Groups["name"].Value.Trim(), number(match.Groups["weight"].Value))
        : text.StartsWith('-') ? new Term(text[1..].Trim(), -1) : new Term(text, 1);

    [GeneratedRegex(@"^((?<weight>-?[0-9][0-9.,]*)\s*\*\s*(?<name>\w.*)|(?<name>[^=]+)=\s*(?<weight>\S+))$")]
    private static partial Regex Weighted();
}
