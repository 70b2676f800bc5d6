using System.Text.RegularExpressions;

namespace Predispatch.Formats.Matpower;

/// <summary>Finds where a piece of MATLAB code ends, so that it can be passed over. Nothing is evaluated.</summary>
internal static partial class MatlabStatements
{
    /// <summary>The end of the statement at a place, or of the whole block that it opens.</summary>
    /// <returns>Also whether that block has an else; null if a block or bracket is never closed.</returns>
    public static (int End, bool HasElse)? Extent(string text, int start)
    {
        int blocks = 0, brackets = 0;
        bool hasElse = false;
        for (Match token = Token().Match(text, start); token.Success; token = token.NextMatch())
        {
            switch (token.ValueSpan)
            {
                case "(" or "[" or "{":
                    brackets++;
                    break;
                case ")" or "]" or "}":
                    brackets = Math.Max(0, brackets - 1);
                    break;
                case ";" or "," or "\n" when brackets == 0 && blocks <= 0:
                    return (token.Index, hasElse);
                case "else" or "elseif":
                    hasElse |= blocks == 1;
                    break;
                case not "" when brackets == 0:
                    // Within brackets, end is an index.
                    blocks += (token.Groups["opens"].Success ? 1 : 0) - (token.Groups["closes"].Success ? 1 : 0);
                    break;
            }
        }

        return blocks > 0 || brackets > 0 ? null : (text.Length, hasElse);
    }

    // A quote right after a value transposes it, and opens no text.
    [GeneratedRegex(
        """
        (?m:^[ \t]*[%\#]\{[ \t]*$ (?s:.*?) (^[ \t]*[%\#]\}[ \t]*$|\z)) | [%\#].* | \.\.\..*\n
        | "[^"\n]*" | (?<![\w)\]}.'])('[^'\n]*')+
        | (?<![\w.])((?<opens>if|for|parfor|while|switch|try)|(?<closes>end(if|for|while|switch)?)|else(if)?)\b
        | [(\[{)\]};,\n]
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
