using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>Tables of branch and DC link data.</summary>
internal static class BranchTable
{
    private static readonly Column Name = new("Branch", $"{Columns.BranchAliases}, Name, Nome");
    private static readonly Column Limit =
        new("Limit", "Rating, RateA, Capacity, Limite, Capacidade, Capacidade normal", Dimension.Power)
        {
            Replaces = ["MinFlow", "MaxFlow"],
        };

    private static readonly Column MinFlow = new("MinFlow", "Min, Fluxo mínimo, Mínimo", Dimension.Power);
    private static readonly Column MaxFlow = new("MaxFlow", "Max, Fluxo máximo, Máximo", Dimension.Power);
    private static readonly Column Resistance = new("Resistance", "R, Resistência", Dimension.Ratio);
    private static readonly Column Reactance = new("Reactance", "X, Reatância", Dimension.Ratio);
    private static readonly Column Tap = new("Tap", "Ratio, Tape", Dimension.Ratio);
    private static readonly Column Shift = new("Shift", "Phase shift, Defasagem, Defasamento", Dimension.Angle);
    private static readonly Column MinAngle = new("MinAngle", "AngMin, Ângulo mínimo", Dimension.Angle);
    private static readonly Column MaxAngle = new("MaxAngle", "AngMax, Ângulo máximo", Dimension.Angle);
    private static readonly Column FixedLoss = new("FixedLoss", "Perda fixa", Dimension.Power);
    private static readonly Column LossFactor = new("LossFactor", "Fator de perda, Fator de perdas", Dimension.Ratio);
    private static readonly Column InService = new("InService", Columns.InServiceAliases);
    private static readonly Column Cost = new("Cost", "Custo", Dimension.Price);
    private static readonly Column OverloadCost = new("OverloadCost", "Custo de sobrecarga", Dimension.Price);
    private static readonly Column EmergencyLimit =
        new("EmergencyLimit", "Emergency rating, Limite de emergência, Capacidade de emergência", Dimension.Power);

    /// <summary>Marks the rows of a result, whose InService is an outcome and not data.</summary>
    private static readonly Column Loading = new("Loading");
    private static readonly Column Add = Column.Option("Add");
    private static readonly Column Link = Column.Option("Link");
    private static readonly Column Model = Column.Option("BranchModel");

    private static readonly Column[] Keys = [Name, Columns.From, Columns.To, Columns.Circuit];
    private static readonly Column[] Figures =
    [
        Limit, MinFlow, MaxFlow, Resistance, Reactance, Tap, Shift, MinAngle, MaxAngle, FixedLoss, LossFactor,
        InService, EmergencyLimit, OverloadCost, Cost,
    ];

    public static Case Set(Case source, TableSource rows)
    {
        bool link = rows.Typed.GetValueOrDefault(Link.Name) is true;
        string sheets = link ? "Links, Elos" : "Branches, Lines, Linhas, Ramos, Circuitos";
        bool IsBranch(string header) => source.Index.Has(ElementKind.Branch, Header.Name(header));
        var layout = new Layout([.. Keys, .. Figures, .. Columns.Times, Loading], sheets)
        {
            Wide = new([Name, Columns.From], Limit, IsBranch),
        };
        Table table = rows.Read(layout, source.Horizon);
        source = table.Options[Model] is BranchModel model ? source with { BranchModel = model } : source;
        if (table.IsTyped && table.Has(Model) && !Figures.Append(Name).Any(table.Has))
        {
            return source;
        }

        table.Require(Name, Columns.From);
        table.RequireFigures(Figures);
        bool add = link || table.Options.Flag(Add) == true;
        return RowFaults.ReadThen(
            ElementRows.Gather(table, Keys, apart: _ => add),
            entry => Read(table, entry, source, add, link),
            changes => BranchEdits.Apply(source, changes));
    }

    private static BranchChange Read(Table table, ElementRows entry, Case source, bool add, bool link)
    {
        TableRow row = entry.First;
        (int? from, int? to) = (row.BusNumber(Columns.From, source), row.BusNumber(Columns.To, source));
        string? circuit = entry.Text(Columns.Circuit);
        bool isByEnds = !row.Has(Name) && from is not null && to is not null;
        string[] names = add ? row.NewNames(Name)
            : isByEnds && circuit is not null ? row.Locate(() => Circuits.Of(source, $"{from}-{to}", circuit).ToArray())
            : row.Names(Name, source, ElementKind.Branch);
        double? cost = entry.AllDayNumber(Cost);

        // Lists of lines often carry a cost of their own, such as that of building them.
        IEnumerable<BranchMatch> named = (isByEnds && names.Length == 0 ? [$"{from}-{to}"] : names)
            .SelectMany(name => Selection.Branches(source, name));
        if (cost is not null && !table.IsTyped && !(add ? link : row.Locate(() => named.All(each => each.IsLink))))
        {
            table.WarnOnce(entry.Holder(Cost), "Only a DC link has a Cost, so that of an AC branch plays no part.");
            cost = null;
        }

        return new()
        {
            Place = row.Place,
            Names = names,
            Add = add,
            Link = link,
            From = from,
            To = to,
            Circuit = circuit,
            Limit = entry.Series(Limit),
            MinFlow = entry.Series(MinFlow),
            MaxFlow = entry.Series(MaxFlow),
            EmergencyLimit = entry.Series(EmergencyLimit),
            OverloadCost = entry.AllDayNumber(OverloadCost),
            Resistance = entry.Series(Resistance),
            Reactance = entry.Series(Reactance),
            Tap = entry.Series(Tap),
            Shift = entry.Series(Shift),
            MinAngle = entry.Number(MinAngle),
            MaxAngle = entry.Number(MaxAngle),
            FixedLoss = entry.Number(FixedLoss),
            LossFactor = entry.Number(LossFactor),
            Cost = cost,
            InService = table.Has(Loading) ? null : entry.AllDayFlag(InService),
        };
    }
}
