using Predispatch.Editing;

namespace Predispatch.Formats.Tables;

/// <summary>The columns of unit data that say when a unit may run.</summary>
internal static class CommitmentColumns
{
    public static readonly Column Commit = new(
        "Commit",
        "Committable, Unit commitment, Comissionável, Comissionar, Comissionamento, Decidir partida, "
        + "Decidir acionamento");

    public static readonly Column Committed =
        new("Committed", "Held on, On off, Comissionada, Comissionado, Acionada, Acionado");

    private static readonly Column MinUpHours = new(
        "MinUpHours",
        "Min up, Min up time, Minimum up time, Minimum uptime, Ton, Tempo mínimo ligada, Tempo mínimo ligado, "
        + "Tempo mínimo em operação",
        Dimension.Hours);

    private static readonly Column MinDownHours = new(
        "MinDownHours",
        "Min down, Min down time, Minimum down time, Toff, Tempo mínimo desligada, Tempo mínimo desligado, "
        + "Tempo mínimo parada",
        Dimension.Hours);

    private static readonly Column InitialHours =
        new("InitialHours", "Initial status, Horas iniciais, Tempo inicial, Tempo de permanência", Dimension.Hours);

    private static readonly Column StartCost =
        new("StartCost", "Startup cost, Custo de partida, Custo de acionamento", Dimension.Money);

    private static readonly Column StopCost =
        new("StopCost", "Shutdown cost, Custo de parada, Custo de desligamento", Dimension.Money);

    private static readonly Column MustRun = new("MustRun", "Despacho obrigatório, Operação obrigatória, Obrigatória");
    private static readonly Column Group = new("Group", "Grupo");
    private static readonly Column Handover = new("Handover", "Transição, Transição direta");
    private static readonly Column StartTrajectory =
        new("StartTrajectory", "Startup trajectory, Trajetória de partida, Trajetória de acionamento", Dimension.Power);

    private static readonly Column StopTrajectory = new(
        "StopTrajectory", "Shutdown trajectory, Trajetória de parada, Trajetória de desligamento", Dimension.Power);

    public static readonly Column[] All =
    [
        Commit, Committed, MinUpHours, MinDownHours, InitialHours, StartCost, StopCost, MustRun, Group, Handover,
        StartTrajectory, StopTrajectory,
    ];

    /// <param name="isOutcome">The rows are a schedule's, whose on, off and costs are no data.</param>
    public static CommitmentChange Read(Table table, ElementRows entry, bool isOutcome)
    {
        bool IsData(Column column) => !isOutcome || table.Options.Has(column);
        return new()
        {
            Commit = entry.Flag(Commit),
            Committed = IsData(Committed) ? Flags(table, entry, Committed) : null,
            MinUpHours = entry.AllDayNumber(MinUpHours),
            MinDownHours = entry.AllDayNumber(MinDownHours),
            InitialHours = entry.Number(InitialHours),
            StartCost = IsData(StartCost) ? Whole(entry, StartCost, ReadStartCost) : null,
            StopCost = IsData(StopCost) ? entry.AllDayNumber(StopCost) : null,
            MustRun = Flags(table, entry, MustRun),
            Group = entry.Text(Group),
            Handover = entry.Flag(Handover),
            StartTrajectory = Whole(entry, StartTrajectory, ReadTrajectory),
            StopTrajectory = Whole(entry, StopTrajectory, ReadTrajectory),
        };
    }

    /// <summary>A patch of 1 and 0. A cell holds one flag, or one for each of its periods.</summary>
    public static Series? Flags(Table table, ElementRows entry, Column column) => table.Has(column)
        ? entry.Series(column, (row, _) => row.Has(column) ? row.Read(column, (cell, _) => FlagsIn(cell)) : null)
        : null;

    private static double[] FlagsIn(object cell)
    {
        IEnumerable<object> items = cell switch
        {
            Series series => series.Values.Cast<object>(),
            string text => text.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            _ => Cells.Items(cell),
        };
        return [.. items.Select(item => Cells.Flag(item) ? 1.0 : 0)];
    }

    private static T? Whole<T>(ElementRows entry, Column column, Func<object, Func<object, double>, T> read)
        where T : class => entry.Holder(column) is var row && row.Has(column) ? row.Read(column, read) : null;

    private static ItemList<StartCostStep> ReadStartCost(object cell, Func<object, double> number)
    {
        const string Advice = "A start cost is one number, or pairs of hours off and cost such as 2:800 8:1400.";
        bool isOne = Cells.Items(cell).ToArray() is [var only] && Cells.IsFigure(only);
        return isOne
            ? [new StartCostStep(0, number(Cells.Items(cell).First()))]
            : [.. PairCells.Read(cell, number, Advice).Select(pair => new StartCostStep(pair.First, pair.Second))];
    }

    private static ItemList<TrajectoryPoint> ReadTrajectory(object cell, Func<object, double> number)
    {
        const string Advice = "Each point needs hours and an output. Write them as 0.5:40 1:90.";
        return [.. PairCells.Read(cell, number, Advice).Select(pair => new TrajectoryPoint(pair.First, pair.Second))];
    }
}
