using Predispatch.Days;
using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Deck;

/// <summary>Holds a case's units on and off as DESSEM's <c>pdo_term.dat</c> has them.</summary>
internal static class ThermalResults
{
    private const int PlantTotal = 99;

    // Outputs are printed to two decimals.
    private const double Printed = 0.011;

    public static bool Recognises(string path)
    {
        byte[] head = new byte[16_384];
        int length = FileAccessFaults.Reading(path, () =>
        {
            using var stream =
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return stream.CanSeek ? stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) : 0;
        });
        return Card.Head(TextFile.Decode(head.AsSpan(0, length))).Any(card => Columns(card) is not null);
    }

    public static Case Hold(Case source, string path, Action<string> warn)
    {
        Dictionary<(int Plant, string Unit), double[]> outputs = Read(path, source.Horizon.Periods);
        bool IsListed(Generator unit) =>
            unit.Kind == "thermal" && outputs.ContainsKey((unit.Code ?? -1, unit.Id ?? ""));
        if (!source.Generators.Any(IsListed))
        {
            throw new PredispatchException(
                "UnknownElement",
                    $"Case '{source}' has none of these units. Import the deck's dessem.arq first.").At(path);
        }

        var remarks = new Remarks();
        double[] Output(Generator unit) => outputs[(unit.Code!.Value, unit.Id!)];
        ILookup<string?, Generator> groups = source.Generators.Where(IsListed).ToLookup(unit => unit.Group);
        Generator Held(Generator unit)
        {
            if (!unit.Commit || !IsListed(unit))
            {
                if (unit.Commit || IsListed(unit))
                {
                    string why = unit.Commit ? "not in the file, left as they are" : "not committed, left free";
                    remarks.Count($"Units {why}", unit.Name);
                }

                return unit;
            }

            Generator[] partners = unit.Group is null ? [] : [.. groups[unit.Group].Where(other => other != unit)];
            bool OtherRuns(int t) => partners.Any(other => t < 0 ? other.InitialHours > 0 : Output(other)[t] > 0);
            var rules = new CommitmentRules(unit, source.Horizon.Hours);
            double[] output = Output(unit);
            if (EndsInStop(unit, rules, output))
            {
                remarks.Count("Units kept running, since their stop ends after the last period", unit.Name);
            }

            bool[] states = OnAndOff(rules, output, OtherRuns);
            return unit with { Committed = Series.Compact(states.Select(on => on ? 1.0 : 0)) };
        }

        Case held = source with { Generators = [.. source.Generators.Select(Held)] };
        HashSet<(int, string)> known =
            [.. source.Generators.Where(IsListed).Select(unit => (unit.Code!.Value, unit.Id!))];
        foreach ((int plant, string unit) in outputs.Keys.Where(key => !known.Contains(key)))
        {
            remarks.Count("Units of the file that the case lacks", $"unit {unit} of plant {plant}");
        }

        foreach (string note in remarks.ToNotes())
        {
            warn($"{Path.GetFileName(path)}: {note}");
        }

        return held;
    }

    /// <summary>The file shows only output, but a start may open with some periods at 0 MW.</summary>
    private static bool[] OnAndOff(CommitmentRules rules, double[] output, Func<int, bool> otherRuns)
    {
        static int Silent(double[] steps) => steps.TakeWhile(step => step < Printed / 2).Count();
        bool[] on = [.. output.Select(power => power > 0)];
        for (int t = 1; t < on.Length; t++)
        {
            bool starts = output[t] > 0 && output[t - 1] <= 0;
            int earliest = Math.Max(0, t - Silent(rules.StartSteps));
            for (int before = t - 1; starts && before >= earliest && !otherRuns(before); before--)
            {
                on[before] = true;
            }
        }

        int waiting = rules.InitialStage == Stage.Starting ? Math.Min(on.Length, Silent(rules.InitialSteps)) : 0;
        Array.Fill(on, true, 0, waiting);
        return on;
    }

    private static bool EndsInStop(Generator unit, CommitmentRules rules, double[] output) =>
        rules.HasStopTrajectory && output is [.., var before, > 0 and var last] && last < before
        && last < Math.Min(unit.Min.Lowest, unit.Max.Lowest * unit.Availability.Lowest) - Printed;

    private static (int Period, int Plant, int Unit, int Output)? Columns(Card header)
    {
        string[] names = [.. header.Cells().Select(cell => cell.ToUpperInvariant())];
        int Find(params string[] spellings) => Array.FindIndex(names, spellings.Contains);
        (int, int, int, int) found = (Find("IPER"), Find("USIT"), Find("UNID", "UNIDT"), Find("GERACAO"));
        return found is ( >= 0, >= 0, >= 0, >= 0) ? found : null;
    }

    private static Dictionary<(int, string), double[]> Read(string path, int periods)
    {
        Dictionary<(int Plant, string Unit), double[]> outputs = [];
        (int Period, int Plant, int Unit, int Output)? columns = null;
        foreach (Card card in Card.Lines(TextFile.Read(path), path))
        {
            if (columns is not { } at || card.Trimmed is not [>= '0' and <= '9', ..])
            {
                columns ??= Columns(card);
                continue;
            }

            string[] cells = card.Cells();
            (int period, int unit) = (card.Code(cells, at.Period, "period"), card.Code(cells, at.Unit, "unit"));
            if (unit != PlantTotal && period >= 1 && period <= periods)
            {
                CaseLimits.Check(periods, 0, outputs.Count);
                (int, string) key = (card.Code(cells, at.Plant, "plant"), unit.Text());
                double[] output = outputs.GetValueOrDefault(key)
                    ?? (outputs[key] = [.. Enumerable.Repeat(double.NaN, periods)]);
                output[period - 1] = card.Value(cells, at.Output, "output");
            }
        }

        foreach (((int plant, string unit), double[] output) in outputs.Where(each => each.Value.Any(double.IsNaN)))
        {
            throw new PredispatchException(
                "InvalidValue",
                $"Unit {unit} of plant {plant} has no row for period {Array.FindIndex(output, double.IsNaN) + 1}. "
                + "Check that the file is whole, and that the case has the deck's own periods.").At(path);
        }

        return outputs;
    }
}
