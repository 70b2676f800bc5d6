namespace Predispatch.Formats.Tables;

/// <summary>The columns of unit data, ramps and energy targets.</summary>
internal static class UnitColumns
{
    private const string RampAliases = "Ramp limit, Ramp rate, Rampa, Limite de rampa, Taxa de rampa";
    private const string UpAliases = "Rampa de subida, Subida, Taxa de subida, Tomada de carga";
    private const string DownAliases = "Rampa de descida, Descida, Taxa de descida, Redução de carga";
    private const string TargetAliases =
        "Meta, Meta de energia, Meta de geração, Meta energética, Energy, Energia, MWh";

    public static readonly Column Name = new("Generator", $"{Columns.GeneratorAliases}, Name, Nome");
    public static readonly Column Kind = new("Kind", "Type, Tipo, Fonte");
    public static readonly Column Id = new("Id", "Unit id, Machine, Máquina");
    public static readonly Column Min = new(
        "Min",
        "Minimum, Pmin, Min power, Mínimo, Mínima, Potência mínima, Geração mínima, Pot min, Gmin, "
        + "Inflexibilidade, Potência mín",
        Dimension.Output);

    public static readonly Column Max = new(
        "Max",
        "Maximum, Pmax, Max power, Capacity, Máximo, Máxima, Potência máxima, Geração máxima, Pot max, Gmax, "
        + "Capacidade, Potência instalada, Potência máx",
        Dimension.Power);

    public static readonly Column AvailableMW = new(
        "AvailableMW",
        "Availability MW, Disponibilidade MW, Available, Disponível, Potência disponível, Forecast, Previsão",
        Dimension.AvailablePower);

    public static readonly Column Availability = new(
        "Availability",
        "Capacity factor, Disponibilidade, Fator de disponibilidade, Fator de capacidade, Factor, Fator",
        Dimension.Ratio)
    {
        InOtherUnit = AvailableMW,
    };

    public static readonly Column Ramp = new("Ramp", RampAliases, Dimension.Ramp) { Replaces = ["RampUp", "RampDown"] };
    public static readonly Column RampUp = new("RampUp", UpAliases, Dimension.Ramp);
    public static readonly Column RampDown = new("RampDown", DownAliases, Dimension.Ramp);
    public static readonly Column Initial =
        new("Initial", "Initial output, P0, Inicial, Potência inicial, Geração inicial", Dimension.Output);

    public static readonly Column StartupLimit = new("StartupLimit", "Limite de partida", Dimension.Output);
    public static readonly Column ShutdownLimit = new("ShutdownLimit", "Limite de parada", Dimension.Output);
    public static readonly Column StartsUp = new("StartsUp");
    public static readonly Column EnergyTarget =
        new("EnergyTarget", $"Target, {TargetAliases}", Dimension.Target) { Replaces = ["AverageMW"] };

    public static readonly Column AverageMW =
        new("AverageMW", "Average, MWmed, Meta MWmed, Meta MW médios, Target MWmed, Energia MWmed", Dimension.Output)
        {
            Replaces = ["Target", "EnergyTarget"],
        };

    public static readonly Column Productivity =
        new("Productivity", "Produtividade, Produtibilidade", Dimension.Productivity);

    public static readonly Column InService = new("InService", Columns.InServiceAliases);

    // Set-RampLimit and Set-EnergyTarget have shorter names for the same things.
    public static readonly Column Limit =
        new("Limit", $"Ramp, {RampAliases}, Limite", Dimension.Ramp) { Replaces = ["Up", "Down"] };

    public static readonly Column Up = new("Up", $"Ramp up, {UpAliases}", Dimension.Ramp);
    public static readonly Column Down = new("Down", $"Ramp down, {DownAliases}", Dimension.Ramp);
    public static readonly Column Target =
        new("Target", $"Energy target, {TargetAliases}", Dimension.Target) { Replaces = ["AverageMW"] };
}
