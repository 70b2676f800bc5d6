using System.Management.Automation;

namespace Predispatch.PowerShell;

/// <summary>
/// Reads a path as PowerShell does, from the prompt's folder. A name that exists as typed wins over a pattern,
/// since downloads often have brackets in theirs.
/// </summary>
internal sealed class UserPaths(PathIntrinsics paths)
{
    public string Literal(string typed)
    {
        try
        {
            string full = paths.GetUnresolvedProviderPathFromPSPath(typed, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem"
                ? full
                : throw new PredispatchException(
                    "FileNotFound", $"{typed} is in the {provider.Name} provider. Name a file.");
        }
        catch (SessionStateException fault)
        {
            throw new PredispatchException("FileNotFound", $"{typed}: {fault.Message}", fault);
        }
    }

    /// <summary>Without the backticks that Tab puts before brackets. A pattern never picks a file to replace.</summary>
    public string Unescaped(string typed)
    {
        string literal = Literal(typed);
        bool folderIsAsTyped = Path.GetDirectoryName(typed.AsSpan()).Contains('`')
            && Directory.Exists(Path.GetDirectoryName(literal));
        return Path.Exists(literal) || folderIsAsTyped ? literal : Literal(WildcardPattern.Unescape(typed));
    }

    /// <summary>The files that a name or a pattern stands for. A plain name need not exist.</summary>
    public string[] Matching(string typed)
    {
        string path = Unescaped(typed);
        if (Path.Exists(path) || !WildcardPattern.ContainsWildcardCharacters(typed))
        {
            return [path];
        }

        string[] files;
        try
        {
            files = [.. paths.GetResolvedProviderPathFromPSPath(typed, out _).Where(File.Exists)];
        }
        catch (Exception fault) when (fault is ItemNotFoundException or WildcardPatternException)
        {
            files = [];
        }

        return files.Length > 0 ? files : throw new PredispatchException("FileNotFound", $"No file matches {path}.");
    }

    public string Single(string typed)
    {
        string[] files = Matching(typed);
        string names = Wording.List(files.Select(file => Path.GetFileName(file)));
        return files is [var only]
            ? only
            : throw new PredispatchException(
                "InvalidValue", $"{typed} matches {files.Length} files: {names}. Name one of them.");
    }
}
