using System.Text.Json;
using Predispatch.Benchmarks.Peers;
using Predispatch.Benchmarks.Timing;
using Predispatch.Formats;
using Predispatch.Formats.Deck;

namespace Predispatch.Benchmarks.Sections;

/// <summary>ONS's deck: how near its day comes to DESSEM's, and what it takes. Without it, the example deck.</summary>
internal sealed class OnsSection : Section
{
    private const int ImportRounds = 7;

    private static bool IsReal => Directory.Exists(Folders.Shared("formats", "ons-deck"));

    private static string Folder =>
        IsReal ? Folders.Shared("formats", "ons-deck") : Path.Combine(Folders.Repository, "examples", "deck");

    private static string Results => Path.Combine(Folder, "results");

    public override void Run(Bench bench)
    {
        var own = new Job(Path.Combine(Folder, "dessem.arq")) { Section = Name, Once = true };
        Job held = own with { Argument = Path.Combine(Results, "pdo_term.dat") };
        Table table = bench.Table($"The deck in {Path.GetFileName(Folder)}", "What", "Measured", "Target", "Met");
        Measurement day = bench.Measure(held);
        if (day.Status != SolveStatus.Optimal)
        {
            return;
        }

        Findings theirs = JsonSerializer.Deserialize<Findings>(day.Remark)!;
        AddPrices(table, "ONS's", theirs.Accuracy, 10, 13);
        AtMost(table, "Thermal energy, error over plants (%)", 100 * theirs.Accuracy.Thermal, 1);
        AtMost(table, "Hydro output, error over subsystems and periods (%)", 100 * theirs.Accuracy.Hydro, 10);
        day = day with { Seconds = AddHeldDay(bench, table, held, day) };
        AddImport(table, day.Seconds);
        AddOwnCommitment(table, bench.Measure(own), day);
        AddPeers(bench, table, held, day);
        table.Notes.Add(IsReal
            ? "The deck's renovaveis.dat is a stand-in with ONS's totals after curtailment. Every error rests on it."
            : "The example deck's results are made up, so its errors say nothing of DESSEM.");
    }

    public override Case Vary(Case study, string? argument) =>
        argument is null ? study : ThermalResults.Hold(study, argument, _ => { });

    public override string Remark(Result result) =>
        JsonSerializer.Serialize(new Findings(OnsAccuracy.Of(result, Results), result.Gap!.Value));

    private static void AtMost(Table table, string what, double measured, double most) =>
        table.Add(what, measured, $"at most {most}", measured <= most ? "yes" : "NO");

    private static void AddPrices(Table table, string whose, OnsAccuracy errors, double median, double mean)
    {
        AtMost(table, $"Prices with {whose} commitment, median error (R$/MWh)", errors.MedianPrice, median);
        AtMost(table, $"Prices with {whose} commitment, mean error (R$/MWh)", errors.MeanPrice, mean);
    }

    /// <returns>The seconds of a warm solve.</returns>
    private static double AddHeldDay(Bench bench, Table table, Job held, Measurement first)
    {
        Timing.Study reference = bench.Studies("brazil-48")[0];
        Pace pace = new Duel(new Job(reference.Path), held).Measure();
        table.Add("Held day (s)", pace.Second, "", "");
        AtMost(table, $"Held day over {reference.Name}", pace.Ratio, 3);
        AtMost(table, "Held day, peak memory (MB)", first.PeakMB, 1000);
        table.Notes.Add(
            $"The held day takes {first.Iterations} iterations. Its first solve in a process takes "
            + $"{Figures.Short(first.First)} s: {first.PhaseText}.");
        return pace.Second;
    }

    private static void AddImport(Table table, double solve)
    {
        static double Seconds(string name) => Outages.Timed(() => CaseFile.Read(Path.Combine(Folder, name))).Seconds;
        (double Grid, double Whole)[] rounds =
            [.. Enumerable.Range(0, ImportRounds).Select(_ => (Seconds("desselet.dat"), Seconds("dessem.arq")))];
        double whole = Figures.Median(rounds.Select(round => round.Whole));
        double ratio = Figures.Median(rounds.Select(round => round.Whole / round.Grid));
        table.Add("Import (s)", whole, "", "");
        table.Add(
            "Import over the held day; over desselet.dat",
            $"{Figures.Short(whole / solve)}; {Figures.Short(ratio)}",
            "at most 1; or 2",
            whole <= solve || ratio <= 2 ? "yes" : "NO");
    }

    private static void AddOwnCommitment(Table table, Measurement own, Measurement held)
    {
        table.Add("Our commitment, first solve (s)", own.Seconds, "", "");
        AtMost(table, "Our commitment over the held day", own.Seconds / held.Seconds, 20);
        if (own.Status != SolveStatus.Optimal)
        {
            table.Add("Our commitment, status", own.Status, SolveStatus.Optimal, "NO");
            return;
        }

        Findings ours = JsonSerializer.Deserialize<Findings>(own.Remark)!;
        AtMost(table, "Our commitment, proven gap (%)", 100 * ours.Gap, 0.1);
        AtMost(table, "Our commitment, cost over ONS's (R$)", own.Objective!.Value - held.Objective!.Value, 0);
        AddPrices(table, "our", ours.Accuracy, 12, 15);
    }

    private static void AddPeers(Bench bench, Table table, Job held, Measurement ours)
    {
        const double Lead = 30;
        var race = new Race(Peer.Parse(bench.Settings.Peer), bench.Settings.PeerSeconds) { NuGetLead = 2 * Lead };
        if (bench.Settings.NoPeers || race.Run(held.Read(), ours) is not { Seconds: { } seconds } peers)
        {
            return;
        }

        bool finished = peers.Winner is not null, isMet = seconds >= Lead * ours.Seconds;
        table.Add(
            $"Fastest peer ({peers.Winner ?? "none finished"}) over the held day",
            Figures.AtLeast(seconds / ours.Seconds, finished),
            $"at least {Lead}",
            isMet ? "yes" : finished ? "NO" : "not shown");
        table.Notes.AddRange(peers.Disagreements.Select(
            claim => $"We found {ours.Objective:G12}, but {claim.Peer} says {claim.Answer}."));
    }

    private sealed record Findings(OnsAccuracy Accuracy, double Gap);
}
