using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of branch and DC link data.</summary>
internal static class BranchTable
{
    private static readonly Column Name = new("Branch", $"{Columns.BranchAliases}, Name, Nome");
    private static readonly Column Limit = new("Limit", "Rating, RateA, Capacity, Limite, Capacidade, Capacidade normal") { Replaces = ["MinFlow", "MaxFlow"] };
    private static readonly Column MinFlow = new("MinFlow", "Min, Fluxo mínimo, Mínimo");
    private static readonly Column MaxFlow = new("MaxFlow", "Max, Fluxo máximo, Máximo");
    private static readonly Column Resistance = new("Resistance", "R, Resistência");
    private static readonly Column Reactance = new("Reactance", "X, Reatância");
    private static readonly Column Tap = new("Tap", "Ratio, Tape");
    private static readonly Column Shift = new("Shift", "Phase shift, Defasagem, Defasamento");
    private static readonly Column MinAngle = new("MinAngle", "AngMin, Ângulo mínimo");
    private static readonly Column MaxAngle = new("MaxAngle", "AngMax, Ângulo máximo");
    private static readonly Column FixedLoss = new("FixedLoss", "Perda fixa");
    private static readonly Column LossFactor = new("LossFactor", "Fator de perda, Fator de perdas");
    private static readonly Column InService = new("InService", Columns.InServiceAliases);

    /// <summary>Marks the rows of a result, whose InService is an outcome and not data.</summary>
    private static readonly Column Loading = new("Loading");
    private static readonly Column Add = Column.Option("Add");
    private static readonly Column Link = Column.Option("Link");
    private static readonly Column Model = Column.Option("BranchModel");

    private static readonly Column[] Figures = [Limit, MinFlow, MaxFlow, Resistance, Reactance, Tap, Shift, MinAngle, MaxAngle, FixedLoss, LossFactor, InService];

    public static Case Set(Case source, TableSource rows)
    {
        bool link = rows.Typed.GetValueOrDefault(Link.Name) is true;
        Table table = rows.Read(new Layout([Name, Columns.From, Columns.To, Columns.Circuit, .. Figures, .. Columns.Times, Loading], link ? "Links, Elos" : "Branches, Lines, Linhas, Ramos, Circuitos")
        {
            Wide = new([Name, Columns.From], Limit, header => source.Index.Has(ElementKind.Branch, Header.WithoutUnit(header))),
        });
        source = table.Options[Model] is BranchModel model ? source with { BranchModel = model } : source;
        if (table.IsTyped && table.Has(Model) && !Figures.Append(Name).Any(table.Has))
        {
            return source;
        }

        table.Require(Name, Columns.From);
        table.Require(Figures);
        bool add = link || table.Options.Flag(Add) == true;
        List<Entry> entries = Entry.Gather(table, source.Horizon, [Name, Columns.From, Columns.To, Columns.Circuit], apart: _ => add);
        return BranchEdits.Apply(source, [.. entries.Select(entry => new BranchChange
        {
            Place = entry.First.Place,
            Names = add && entry.First[Name] is { } names ? [.. Cells.Items(names).Select(Cells.Text)] : entry.First.Names(Name, source, ElementKind.Branch),
            Add = add,
            Link = link,
            From = entry.First.BusNumber(Columns.From, source),
            To = entry.First.BusNumber(Columns.To, source),
            Circuit = entry.Text(Columns.Circuit),
            Limit = entry.Series(Limit),
            MinFlow = entry.Series(MinFlow),
            MaxFlow = entry.Series(MaxFlow),
            Resistance = entry.Series(Resistance),
            Reactance = entry.Series(Reactance),
            Tap = entry.Series(Tap),
            Shift = entry.Series(Shift),
            MinAngle = entry.Number(MinAngle),
            MaxAngle = entry.Number(MaxAngle),
            FixedLoss = entry.Number(FixedLoss),
            LossFactor = entry.Number(LossFactor),
            InService = table.Has(Loading) ? null : entry.AllDayFlag(InService),
        })]);
    }
}
