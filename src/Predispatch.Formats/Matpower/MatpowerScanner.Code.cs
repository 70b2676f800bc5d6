using System.Globalization;
using System.Text.RegularExpressions;

namespace Predispatch.Formats.Matpower;

// The statements that are not tables.
internal sealed partial class MatpowerScanner
{
    private readonly HashSet<string> _zeros = ["0", "false"];

    [GeneratedRegex(@"(?i)\G(function\b[^\n;]*|(end|endfunction|return|define_constants)\b(?=[ \t]*([;%\n]|$)))")]
    private static partial Regex Inert();

    [GeneratedRegex(@"\G(?<name>[A-Za-z]\w*)[ \t]*=[ \t]*(?<value>[-+]?[0-9.]+([eE][-+]?[0-9]+)?|true|false)"
        + @"(?=[ \t]*([;,%#\n]|$))")]
    private static partial Regex Setting();

    [GeneratedRegex(@"\Gif([ \t]+(?<name>\w+)|[ \t]*\([ \t]*(?<name>\w+)[ \t]*\))(?=[ \t]*[;,%#\n])")]
    private static partial Regex Condition();

    [GeneratedRegex(@"^[ \t]*\w+\.\w+[ \t]*\(", RegexOptions.Multiline)]
    private static partial Regex TableEdit();

    /// <summary>Passes a plain number given to a variable, or an <c>if</c> on such a variable that is zero.</summary>
    private bool SkipIdleCode()
    {
        if (Setting().Match(text, _at) is { Success: true } setting)
        {
            string name = setting.Groups["name"].Value, value = setting.Groups["value"].Value;
            bool isNumber = double.TryParse(value, CultureInfo.InvariantCulture, out double number);
            _ = value == "false" || (isNumber && number == 0) ? _zeros.Add(name) : _zeros.Remove(name);
            Pass(_at + setting.Length);
            return true;
        }

        bool isOff = _zeros.Contains(Condition().Match(text, _at).Groups["name"].Value);
        if (isOff && MatlabStatements.Extent(text, _at) is (int end, HasElse: false))
        {
            Pass(end);
            return true;
        }

        return false;

        void Pass(int end)
        {
            remarks.Count("MATLAB statements skipped because they cannot change the tables", $"line {_line}");
            Advance(end);
        }
    }

    /// <summary>Refuses code that may change the tables, or passes it if the user asked for the tables alone.</summary>
    private void SkipCode()
    {
        if (!tablesOnly)
        {
            throw Code();
        }

        const string heading = "MATLAB statements that were not run, so that the tables as written may differ from "
            + "the case in their units or figures";
        remarks.Count(heading, $"line {_line}");
        _zeros.Clear();
        Advance(MatlabStatements.Extent(text, _at)?.End
            ?? throw Fault(_line, "A bracket or block opens here and is never closed. The file may be cut short."));
    }

    private PredispatchException Code()
    {
        ReadOnlySpan<char> statement = WholeLine();
        Match edit = TableEdit().Match(text, LineEnd());
        string later = edit.Success && !TableEdit().IsMatch(statement)
            ? $", and line {_line + text.AsSpan(_at..edit.Index).Count('\n')} changes a table"
            : "";
        string message = $"'{statement[..Math.Min(statement.Length, 60)]}' is MATLAB code, not data{later}. "
            + "Code is never run, and the tables alone could be a wrong network. Save the case as plain tables, "
            + "with MATPOWER's savecase, or read the tables as they stand with -TablesOnly.";
        return new PredispatchException("MatlabCode", message).At(TextFile.Place(path, _line));
    }
}
