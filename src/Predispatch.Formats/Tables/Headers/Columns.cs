namespace Predispatch.Formats.Tables;

/// <summary>The columns that many kinds of table share: which element, and when.</summary>
internal static class Columns
{
    public const string GeneratorAliases =
        "Generators, Unit, Units, Gen, Gerador, Geradores, Unidade, Unidades, Unidade geradora, Usina, Usinas, UG, "
        + "Plant, Generator name, Unit name, Nome da usina, Nome do gerador";

    public const string BranchAliases =
        "Branches, Line, Lines, Link, Linha, Linhas, Ramo, Ramos, LT, Linha de transmissão, Elo, Transformer, "
        + "Transformador, Branch name, Nome da linha";

    public const string PenaltyAliases = "Penalty cost, Violation cost, Penalidade, Custo de violação";

    public const string InServiceAliases = "Em serviço, Em operação, Ligado, Ligada";

    private const string StartAliases =
        "Start time, Begin, Início, Hora de início, Hora inicial, Data e hora de início, Data hora início, "
        + "Horário de início, Time, Timestamp, DateTime, Data hora, Data e hora, din_instante, Instante, Hour, Hora, "
        + "Horário, Start date time, Outage start, Desligamento, Hora do desligamento, Início do desligamento, "
        + "Data hora desligamento, Início da intervenção, Previsão de início";

    private const string EndAliases =
        "End time, Finish, Until, Fim, Término, Até, Hora de fim, Hora final, Hora de término, Data hora fim, "
        + "Data e hora de fim, Horário de fim, Data hora término, Data e hora de término, Horário de término, "
        + "End date time, Outage end, Religamento, Hora do religamento, Data hora religamento, Retorno, "
        + "Hora de retorno, Normalização, Fim do desligamento, Fim da intervenção, Previsão de término, "
        + "Previsão de retorno, Return, Return to service";

    public static readonly Column Branch = new("Branch", BranchAliases) { Replaces = ["Bus", "Generator", "Element"] };
    public static readonly Column Generator =
        new("Generator", GeneratorAliases) { Replaces = ["Bus", "Branch", "Element"] };

    public static readonly Column Bus =
        new("Bus", "Buses, Bus number, Node, Barra, Barras, Barramento, Número da barra");

    public static readonly Column From = new("From", "From bus, FBus, De, Barra de, Da barra, Origem, Barra origem");
    public static readonly Column To = new("To", "To bus, TBus, Para, Barra para, Para barra, Destino, Barra destino");
    public static readonly Column Circuit =
        new("Circuit", "Ckt, Circuito, NC, Circ, Circuit id, Circuit number, Número do circuito, Nº do circuito");

    public static readonly Column Period = new("Period", "Periods, Período, Períodos, Interval, Intervalo")
    {
        Replaces = ["Start", "End", "StartDate", "EndDate", "Duration"],
    };

    public static readonly Column Start =
        new("Start", StartAliases) { Replaces = ["Period", "StartDate"], IsTime = true };

    public static readonly Column End = new("End", EndAliases) { Replaces = ["Period", "EndDate"], IsTime = true };
    public static readonly Column StartDate =
        new("StartDate", "Date, Data, Data de início, Data inicial, Data do desligamento") { IsTime = true };

    public static readonly Column EndDate =
        new("EndDate", "Data de fim, Data final, Data de término, Data do religamento, Data de retorno")
        {
            IsTime = true,
        };

    public static readonly Column Year = new("Year", "Ano");
    public static readonly Column Month = new("Month", "Mês");
    public static readonly Column Day = new("Day", "Dia") { IsTime = true };
    public static readonly Column Zone = new("TimeZone", "TZ, UTC offset, Fuso, Fuso horário");

    public static readonly Column[] Times = [Period, Start, End, StartDate, EndDate, Year, Month, Day, Zone];

    /// <summary>These say what a row is about. A comma in them separates items, and is no decimal mark.</summary>
    public static readonly HashSet<string> Lists =
        ["Period", "Bus", "Branch", "Generator", "Element", "Area", "Name", "Turbined", "Spilled", "Volume"];
}
