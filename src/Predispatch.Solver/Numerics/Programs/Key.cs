using System.Collections.Concurrent;

namespace Predispatch.Programs;

/// <summary>What a variable or row stands for. The method only tells kinds apart; families describe them.</summary>
internal class Kind
{
    private static readonly ConcurrentDictionary<int, Kind> ById = [];

    public Kind(string name)
    {
        (Name, Id) = (name, name.Aggregate(0, (hash, letter) => (31 * hash) + letter));
        if (!ById.TryAdd(Id, this))
        {
            throw new ArgumentException($"The kinds {name} and {ById[Id]} cannot be told apart.", nameof(name));
        }
    }

    public string Name { get; }

    /// <summary>It follows from the name, so a key means the same in another process.</summary>
    public int Id { get; }

    public static Kind Of(Key key) => ById[key.KindId];

    public Key For(int element, int other = 0) => new(Id, element, other);

    public override string ToString() => Name;
}

/// <summary>Names a variable or row within its period, the same in every solve. A slack has its row's.</summary>
internal readonly record struct Key(int KindId, int Element, int Other)
{
    public bool Is(Kind kind) => KindId == kind.Id;
}
