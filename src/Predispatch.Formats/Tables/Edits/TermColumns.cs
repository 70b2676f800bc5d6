using System.Collections;
using System.Text.RegularExpressions;
using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>
/// The weighted flows, outputs and water of a limit: a table of weights, a list of names, or text such as "L1-2;
/// -L3-4; 0.5*L5-6".
/// </summary>
internal static partial class TermColumns
{
    public static readonly Column Weight =
        new("Weight", "Coefficient, Factor, Peso, Coeficiente, Fator", Dimension.Ratio);

    public static ImmutableArray<Term> Terms(this ElementRows entry, Column column, Case source, ElementKind kind)
    {
        IEnumerable<Term> Find(TableRow row, Term term)
        {
            IEnumerable<string> names = kind == ElementKind.Branch && row.Text(Columns.Circuit) is { } circuit
                ? Circuits.Of(source, term.Element, circuit)
                : [term.Element];
            return names.SelectMany(name => Resolved(term with { Element = name }, source, kind));
        }

        return Gather(entry, column, name => source.Index.Has(kind, name), Find);
    }

    public static ImmutableArray<Term> ReservoirTerms(this ElementRows entry, Column column, Case source)
    {
        IEnumerable<Term> Find(TableRow _, Term term) =>
            Selection.Reservoirs(source, term.Element).Select(name => term with { Element = name });
        return Gather(entry, column, source.Index.HasReservoir, Find);
    }

    /// <summary>
    /// The terms of all an entry's rows. A table with a row for each period repeats them, so a repeat counts once.
    /// </summary>
    private static ImmutableArray<Term> Gather(
        ElementRows entry, Column column, Func<string, bool> isKnown, Func<TableRow, Term, IEnumerable<Term>> find)
    {
        var terms = new OrderedDictionary<string, double>();
        foreach (TableRow row in entry.Rows.Where(row => row.Has(column)))
        {
            double scale = row.Number(Weight) ?? 1;
            List<Term> found = row.Read(column, (cell, number) => Cells.Items(cell)
                .SelectMany(item => Written(item, number, isKnown))
                .SelectMany(term => find(row, term))
                .ToList());
            foreach (Term term in found)
            {
                if (!terms.TryAdd(term.Element, term.Weight * scale) && terms[term.Element] != term.Weight * scale)
                {
                    string twice = $"{term.Element} is given two different weights. List it once.";
                    throw row.Fault(column, "DuplicateElement", twice);
                }
            }
        }

        return [.. terms.Select(term => new Term(term.Key, term.Value))];
    }

    private static IEnumerable<Term> Resolved(Term term, Case source, ElementKind kind) => kind == ElementKind.Branch
        ? Selection.Branches(source, term.Element).Select(match => new Term(match.Name, term.Weight * match.Sign))
        : Selection.Names(source, kind, term.Element).Select(name => term with { Element = name });

    private static IEnumerable<Term> Written(object item, Func<object, double> number, Func<string, bool> isKnown)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] pieces = item is string text && !isKnown(text)
            ? text.Split(text.Contains('=') ? [';'] : [';', '+'], Tidy)
            : [];
        return item switch
        {
            Term term => [term],
            BusTerm term => [new Term($"{term.Bus}", term.Weight)],
            IDictionary weights =>
                weights.Keys.Cast<object>().Select(name => new Term(Cells.Text(name), number(weights[name] ?? ""))),
            _ when pieces.Any(Weighted().IsMatch) => pieces.Select(piece => Piece(piece, number)),
            _ => Cells.Names(item, isKnown).Select(name => Piece(name, number)),
        };
    }

    private static Term Piece(string text, Func<object, double> number) =>
        Weighted().Match(text) is { Success: true } match
        ? new Term(match.Groups["name"].Value.Trim(), number(match.Groups["weight"].Value))
        : text.StartsWith('-') ? new Term(text[1..].Trim(), -1) : new Term(text, 1);

    [GeneratedRegex(@"^((?<weight>-?[0-9][0-9.,]*)\s*\*\s*(?<name>\w.*)|(?<name>[^=]+)=\s*(?<weight>\S+))$")]
    private static partial Regex Weighted();
}
