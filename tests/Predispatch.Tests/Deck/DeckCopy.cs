using Predispatch.Formats;
using Predispatch.Tests.Networks;

namespace Predispatch.Tests.Deck;

/// <summary>A copy of examples/deck that a test may change.</summary>
internal sealed class DeckCopy : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("predispatch-").FullName;

    public DeckCopy() => Array.ForEach(Directory.GetFiles(Original), file => File.Copy(file, this[Path.GetFileName(file)]));

    public static string Original { get; } = Path.Combine(Shared.Repository, "examples", "deck");

    public static Case Clean => field ??= CaseFile.Read(Path.Combine(Original, "dessem.arq"));

    public static string ThermalResults { get; } = Path.Combine(Original, "results", "pdo_term.dat");

    public string[] Files => Directory.GetFiles(_folder);

    public string this[string name] => Path.Combine(_folder, name);

    public Case Read() => CaseFile.Read(this["dessem.arq"]);

    public DeckCopy Edit(string name, string passage, string replacement) => Rewrite(name, text => text.Edit(passage, replacement));

    public DeckCopy Append(string name, params string[] lines) => Rewrite(name, text => $"{text}{string.Join('\n', lines)}\n");

    public DeckCopy Rewrite(string name, Func<string, string> change)
    {
        File.WriteAllText(this[name], change(File.ReadAllText(this[name])));
        return this;
    }

    public DeckCopy Put(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this;
    }

    public DeckCopy Without(string name)
    {
        File.Delete(this[name]);
        return this;
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);
}
