using System.Globalization;
using System.Reflection;
using Predispatch.Benchmarks.Generation;
using Predispatch.Formats;
using Predispatch.Formats.Languages;
using Predispatch.Formats.Report;
using Predispatch.Formats.Tables;

namespace Predispatch.Tests.Files;

public class LanguageTests
{
    private static readonly CultureInfo Brazil = CultureInfo.GetCultureInfo("pt-BR");

    [Theory]
    [InlineData(
        "With L1-3 out and FNS at its limit, Load can make 3130.25 MWh, 669.75 MWh short of its target of 3800 MWh.",
        "Com L1-3 fora de operação e FNS no limite, Load consegue gerar 3130,25 MWh, 669,75 MWh abaixo da meta de 3800 MWh.")]
    [InlineData("Opening L1-3 leaves bus 500 without supply during 02:00-04:00 (25 and 27.5 MW).", "Abrir L1-3 deixa barra 500 sem suprimento em 02:00-04:00 (25 e 27,5 MW).")]
    [InlineData("The reserve 'A 1.5 and more' falls 1.5, 2 and 3 MW short in periods 1-2, 5.", "Faltam 1,5; 2 e 3 MW à reserva 'A 1.5 and more' nos períodos 1-2, 5.")]
    [InlineData("-1\u202F234.50", "-1.234,50")]
    [InlineData("Load", "Load")]
    [InlineData("A schedule was rejected. Nobody knows this sentence.", "Uma programação foi rejeitada. Nobody knows this sentence.")]
    public void Sentences_and_numbers_are_translated_and_names_are_not(string english, string portuguese)
    {
        Assert.Equal(portuguese, new Language(Brazil, ["L1-3", "FNS", "Load", "A 1.5 and more"]).Say(english));
        Assert.Equal(english, new Language(CultureInfo.InvariantCulture, []).Say(english));
    }

    [Fact]
    public void No_report_has_English_left_in_it()
    {
        Case Seeded(int seed) => HardDay.Create(seed, new DayRecipe { Periods = seed % 7 == 0 ? 24 : 1 + (seed % 4), Feasible = seed % 3 > 0, ControlRoom = seed % 2 == 0 }).Case;
        Case Dated(Case source) => source with { Horizon = source.Horizon with { Start = new DateTimeOffset(2026, 3, 10, 6, 0, 0, TimeSpan.FromHours(-3)) } };
        Case Either(int seed) => seed % 5 < 3 ? Dated(Seeded(seed)) : Seeded(seed);
        IEnumerable<string> files = Directory.GetFiles(Path.Combine(Shared.Repository, "examples"), "*.yaml").Concat(Directory.GetFiles(Cases.Frozen(""), "*.yaml"));
        Result[] results = [.. files.Select(CaseFile.Read).Concat(Enumerable.Range(1, 100).Select(Either)).Select(source => Dispatcher.Solve(source))];
        var left = new SortedSet<string>();
        foreach (Result[] some in results.Chunk(1).Concat(results.Chunk(10)))
        {
            var runs = new Runs(some, []);
            Language language = Runs.LanguageOf(Brazil, some, runs.All.Select(run => run.Label));
            HtmlReport.Render(runs, new ReportOptions(null, [], null, []), language, default);
            Array.ForEach(ShiftSheets.Keys, key => new ShiftSheets(runs, language).Table(key));
            left.UnionWith(language.Untranslated);
        }

        Assert.True(left.Count == 0, $"pt-BR.txt lacks lines for:\n{string.Join('\n', left.Take(60))}");
    }

    [Fact]
    public void Every_table_column_status_and_cause_has_a_name()
    {
        Type[] studies = [typeof(ManeuverWindow), typeof(ManeuverPlacement), typeof(ResultComparison), typeof(UnitMove), typeof(BindingChange), typeof(CommitmentDifference)];
        IEnumerable<PropertyInfo> columns = ResultTableKind.All.SelectMany(kind => kind.Columns).Concat(studies.SelectMany(type => type.GetProperties()));
        string[] names = [.. ResultTableKind.All.Select(kind => kind.Name), .. columns.Select(column => column.Name), .. Enum.GetNames<SolveStatus>(), .. Enum.GetNames<CauseKind>()];
        var language = new Language(Brazil, []);
        Array.ForEach(names, name => language.Label(name));
        Assert.Equal("", string.Join(' ', language.Untranslated));
    }
}
