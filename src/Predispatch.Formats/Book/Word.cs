using Predispatch.Formats.Tables;

namespace Predispatch.Formats.Book;

/// <summary>A word of the case workbook in both its languages. Either is read, whichever was written.</summary>
internal sealed record Word(string English, string Portuguese, string Unit = "", string Hint = "")
{
    public static readonly Word Day = new("Day", "Dia"), Load = new("Load", "Carga"), Series = new("Series", "Séries");
    public static readonly Word Lists = new("Lists", "Listas"), Sheet = new("Sheet", "Aba");
    public static readonly Word Setting = new("Setting", "Parâmetro"), Value = new("Value", "Valor");
    public static readonly Word Meaning = new("Meaning", "Significado"), Remark = new("Remark", "Observação");
    public static readonly Word Name = new("Name", "Nome"), Figure = new("Figure", "Grandeza");
    public static readonly Word Place = new("Area or bus", "Área ou barra"), AllDay = new("All day", "Dia todo");
    public static readonly Word ByPeriod = new("by period", "por período"), All = new("all", "todos");
    public static readonly Word Yes = new("yes", "sim"), No = new("no", "não");

    public static readonly Word[] Kinds =
        [new("hydro", "hidráulica"), new("thermal", "térmica"), new("renewable", "renovável")];

    private static readonly Word[] Choices =
    [
        new("open", "abrir"), new("close", "fechar"), new("reactance", "reatância"), new("admittance", "admitância"),
        new("each", "cada"), new("mean", "média"), new("total", "total"),
    ];

    private static readonly Dictionary<string, Word> OfKeys = EmbeddedTable.Rows("labels.txt")
        .ToDictionary(row => row[0], row => new Word(row[2], row[3], row[1], row.ElementAtOrDefault(4) ?? ""));

    /// <returns>Null for a key that has no line in labels.txt.</returns>
    public static Word? OfKey(string path, string name) =>
        OfKeys.GetValueOrDefault(path) ?? OfKeys.GetValueOrDefault($"*.{name}");

    public static Word OfChoice(string key) => Array.Find(Choices, word => word.English == key) ?? new(key, key);

    /// <summary>With its unit.</summary>
    public string In(bool portuguese) => (portuguese ? Portuguese : English) + (Unit is "" ? "" : $" ({Unit})");

    public bool Is(object? cell) => cell is string text && Header.Fold(text) is var folded
        && (folded == Header.Fold(English) || folded == Header.Fold(Portuguese));
}
