using Predispatch.Days;

namespace Predispatch.Formats.Mps;

/// <summary>
/// The units whose on and off are columns: the three-binary model that Knueven, Ostrowski and Watson call tight, with
/// trajectories, groups and maneuvers.
/// </summary>
internal static class CommitmentRows
{
    /// <summary>The file then takes about a gigabyte.</summary>
    private const long MostEntries = 25_000_000;

    public static void Add(BusAngleModel model, CancellationToken cancellation)
    {
        Day day = model.Day;
        ImmutableArray<Generator> units = model.Case.Generators;

        // Whether a held unit follows its trajectories may depend on what its partners decide.
        bool IsOpen(int unit) => units[unit].IsUndecided
            || day.HandoverPartners(unit).Any(partner => units[partner].IsUndecided);
        int[] open = [.. Enumerable.Range(0, units.Length).Where(IsOpen)];
        CheckSize(day, open);
        Dictionary<int, OnOff> switches = open.ToDictionary(unit => unit, unit => new OnOff(model, unit));
        foreach (int unit in open)
        {
            cancellation.ThrowIfCancellationRequested();
            OnOff[] partners = [.. day.HandoverPartners(unit).Select(partner => switches[partner])];
            StartCostRows.Add(switches[unit]);
            model.Committed[unit] = new CommittedOutput(new Stages(switches[unit], partners));
        }

        foreach (int[] members in day.Groups.Where(members => members.Any(unit => units[unit].IsUndecided)))
        {
            AddGroup(model, members, switches);
        }
    }

    private static void AddGroup(BusAngleModel model, int[] members, Dictionary<int, OnOff> switches)
    {
        string name = MpsWriter.SafeName(model.Case.Generators[members[0]].Group!, members[0]);
        ILookup<bool, int> isFree = members.ToLookup(unit => model.Case.Generators[unit].IsUndecided);
        for (int t = 0; t < model.Day.Periods; t++)
        {
            bool isTaken = isFree[false].Any(unit => model.Day.Service[t].Units[unit]);
            Expression on = Expression.Sum(isFree[true].Select(unit => switches[unit].On(t)));
            model.Program.AtMost(new Label("group", name, t + 1), on, isTaken ? 0 : 1);
        }
    }

    /// <summary>Minimum times and start costs each look back over a window from every period.</summary>
    private static void CheckSize(Day day, int[] units)
    {
        double Window(double hours) => Math.Min(day.Periods, 1 + (hours / day.Hours));
        double Entries(Generator unit) => Window(unit.MinUpHours) + Window(unit.MinDownHours)
            + (2 * Window(unit.StartCost is [_, .., var coldest] ? coldest.HoursOff : 0));
        if (day.Periods * units.Sum(unit => Entries(day.Case.Generators[unit])) > MostEntries)
        {
            throw new PredispatchException(
                "InputTooLarge",
                $"The minimum times and start costs of case '{day.Case.Name}' need more than the "
                + $"{MostEntries / 1_000_000} million entries that an exported model holds. Shorten the horizon, "
                + "or hold units with Set-PredispatchCommitment.");
        }
    }
}
