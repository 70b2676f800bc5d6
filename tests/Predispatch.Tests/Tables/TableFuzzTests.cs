using System.Text;
using Predispatch.Formats;
using Predispatch.Formats.Tables;

namespace Predispatch.Tests.Tables;

public sealed class TableFuzzTests : IDisposable
{
    private static readonly string[] Scraps =
    [
        ";", ",", "\"", "\n", "", "*", "[", "-", "%", ":", "=", "0", "-1", "1e308", "∞", "99999999999", "2147483647",
        "1.234", "24:00", "9999:00", "03/04/2026", "9000-12-31", "1900-01-01", "(kW)", "(%)", "(UTC)", "5 min", "10/03",
        "Status", "Circuit", "Unit", "Fuso", "Periodicidade",
        "Period", "Start", "End", "Year", "Duration", "Bus", "G1", "SE", "\U0001F600", "\uFFFE",
    ];

    private static readonly Dictionary<string, (Func<Case, TableSource, Case> Edit, string Sample)> Samples = new()
    {
        ["outages"] = (ManeuverTable.Add,
            "Linha;Barra;Data;Início;Fim;Período\n1-2;;2026-03-10;1:00;3:00;\n;2;;;;1-2\n"),
        ["units"] = (UnitTable.SetUnits,
            "Name,Bus,Min,Max,Cost,Period\nG1,1,0,50,0:0 50:900,\nNew,2,1,9,3.5,\nG*,,,40,,2\n"),
        ["availability"] = (UnitTable.SetUnits, "Usina;00:00;02:00\nG1;50%;0,25\n"),
        ["branches"] = (BranchTable.Set, "From,To,Limit,X,Start,End\n2,1,30,0.2,2026-03-10 00:30,2026-03-10 02:00\n"),
        ["stamps"] = (LoadTable.Set, "DataHora;Carga\n2026-03-10 00:00:00;10,5\n2026-03-10 02:00:00;20\n"),
        ["areas"] = (LoadTable.Set,
            "Year,Month,Day,Period,1\n2026,3,10,1,5\n2026,3,10,2,6\n2026,3,10,3,7\n2026,3,10,4,8\n"),
        ["limits"] = (LimitTable.Add, "Name;Branch;Generator;Weight;Max\nA;0,5*L1-2;;;10\nA;;G1;2;\n"),
        ["water"] = (LimitTable.Add,
            "Name;Turbined;Volume;Max;Over;Penalty;RampUp;Period\nA;Up;;9 l/s;mean;2;3;1-2\nB;;2*Low;5;;;;\n"),
        ["transfers"] = (TransferTable.Add, "Name,From,To,Max,Bus,Consumption,Period\nP,Low,Up,6,1,1.2,1-2\n"),
        ["reserves"] = (ConstraintTable.AddReserves, "Generator,Up,Down,SharesRamp,Penalty\nG1,5,4,yes,30\n"),
        ["stores"] = (StoreTable.Add, "Bus,Power,Energy,Cost,StandingLoss (%/day)\n1,5,20,0.5,3\n"),
        ["river"] = (ReservoirTable.Add, "Name,Generator,Productivity,Inflow,Downstream\nA,G1,0.9,1 2 3 4,B\nB,,,2,\n"),
    };

    private static readonly Case Day = new()
    {
        Horizon = new() { Periods = 4, Start = new DateTimeOffset(2026, 3, 10, 0, 0, 0, TimeSpan.FromHours(-3)) },
        Buses = [new() { Number = 1 }, new() { Number = 2, Load = 20 }],
        Branches = [new() { Name = "L1-2", From = 1, To = 2, Reactance = 0.1 }],
        Generators = [new() { Name = "G1", Bus = 1, Max = 100 }],
        Reservoirs = [new() { Name = "Up" }, new() { Name = "Low" }],
    };

    private readonly string _path = Path.GetTempFileName();

    public static TheoryData<string> Names => [.. Samples.Keys];

    public void Dispose() => File.Delete(_path);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_damaged_table_gives_a_valid_case_or_a_located_error(string name)
    {
        (Func<Case, TableSource, Case> edit, string sample) = Samples[name];
        File.WriteAllText(_path, sample);
        Assert.NotEqual(Day, edit(Day, new TableSource { Path = _path }));

        var random = new Random(sample.Length);
        for (int trial = 0; trial < 300; trial++)
        {
            string text = Enumerable.Range(0, random.Next(1, 4)).Aggregate(sample, (whole, _) => Damage(whole, random));
            File.WriteAllBytes(_path, Encoding.UTF8.GetBytes(text));
            Exception fault = Record.Exception(() => Validation.Check(edit(Day, new TableSource { Path = _path })));
            bool isLocated = fault is PredispatchException && fault.Message.Contains(_path, StringComparison.Ordinal);
            Assert.True(fault is null || isLocated, $"{text}\n{fault}");
        }
    }

    [Theory]
    [InlineData('\n', TableLimits.Rows + 1)]
    [InlineData(',', (int)InputLimits.TableCells)]
    public void A_table_with_too_many_rows_or_cells_is_refused(char mark, int count)
    {
        File.WriteAllText(_path, $"Branch,Period\n{new string(mark, count)}");
        var source = new TableSource { Path = _path };
        var fault = Assert.Throws<PredispatchException>(() => ManeuverTable.Add(Day, source));
        Assert.Equal("InputTooLarge", fault.ErrorId);
    }

    // Half of the time a whole cell goes, since that reaches deeper than a broken one.
    private static string Damage(string text, Random random)
    {
        int from = random.Next(text.Length), to = Math.Min(text.Length, from + random.Next(3));
        if (random.Next(2) == 0)
        {
            from = text.LastIndexOfAny([';', ',', '\n'], from) + 1;
            to = Math.Max(from, text.IndexOfAny([';', ',', '\n'], from));
        }

        return text[..from] + Scraps[random.Next(Scraps.Length)] + text[to..];
    }
}
