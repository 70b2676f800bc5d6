using System.Buffers;
using System.Text.RegularExpressions;

namespace Predispatch.Tests.Files;

/// <summary>Damages a sample with seeded blows, and holds its reader to a valid case or a located error.</summary>
internal static class Fuzzer
{
    private static readonly SearchValues<char> TokenEnd = SearchValues.Create(" ,\t\n;}]");

    private static readonly string[] Splinters =
    [
        "[", "]", "{", "}", ":", ": ", ",", ";", "'", "\"", "\\", "\t", "\n", "\n- ", " ", "#", "%", "%{\n", "...", "---\n", "&a ", "*a", "*slow", "<<: ", "? ", "!x ", "|", "=", "/",
        "-", "0", "-1", "1e308", "1e999", "1e-320", "99999999999", "2147483647", ".inf", "-.inf", ".nan", "NaN", "Inf", "~", "é", "\u0001", "\u2028", "😀", "\"\\UFFFFFFFF\"",
        "[]", "{}", "all", "24:00", "0001-01-01", "9999-12-31T23:59:59+14:00",
    ];

    public static void Run(string clean, Func<string, Case> open, Func<string, Random, string> damage, int seeds)
    {
        int opened = 0, refused = 0;
        for (int seed = 0; seed < seeds; seed++)
        {
            string text = damage(clean, new Random(seed));
            Case read = null;
            Exception fault = Record.Exception(() => read = open(text));
            if (fault is null)
            {
                opened++;
                Validation.Check(read);
                Cases.AssertSurvivesExport(read);
            }
            else
            {
                refused++;
                bool located = fault.Message.Contains(", line ") || fault.Message.StartsWith("grid.m: There is no mpc.", StringComparison.Ordinal);
                Assert.True(fault is PredispatchException && located, $"Seed {seed}: {fault}\n{text}");
            }
        }

        Assert.True(opened > seeds / 30 && refused > seeds / 30, $"{opened} opened and {refused} were refused");
    }

    /// <summary>In a dense file most blows break the syntax, and so would never reach the figures.</summary>
    public static string DamageOrOddFigure(string text, Random random)
    {
        string[] odd = ["0", "1", "-1", "0.5", "35", "1e308", "1e999", "1e-320", "2147483647", "null", "true", "[]", "{}", "[1]", "\"inf\"", "\"\\ud800\""];
        MatchCollection figures = Regex.Matches(text, @"(?<=[ \[])[0-9.]+(?=[,}\]\n])");
        Match figure = figures[random.Next(figures.Count)];
        return random.Next(2) == 0 ? Damage(text, random) : text.Remove(figure.Index, figure.Length).Insert(figure.Index, odd[random.Next(odd.Length)]);
    }

    public static string Damage(string text, Random random)
    {
        for (int blows = random.Next(1, 3); blows > 0 && text.Length > 0; blows--)
        {
            int at = random.Next(text.Length), length = Math.Min(random.Next(1, 30), text.Length - at);
            int token = Math.Max(0, text.AsSpan(at).IndexOfAny(TokenEnd));
            string splinter = Splinters[random.Next(Splinters.Length)];
            text = random.Next(12) switch
            {
                0 => text[..at],
                1 or 2 => text.Remove(at, length),
                3 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
                4 or 5 => text.Insert(at, splinter),
                _ => text[..(text.AsSpan(0, at).LastIndexOfAny(" \t\n[{") + 1)] + splinter + text[(at + token)..],
            };
        }

        return text;
    }
}
