using Predispatch.Attempts;
using Predispatch.Days;
using Predispatch.Diagnosis;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Checks;

/// <summary>What can be said of a day without solving it, the gravest first.</summary>
internal static class CaseCheck
{
    public static ImmutableArray<Finding> Run(Case source, CancellationToken cancellation)
    {
        var findings = new List<Finding>();
        try
        {
            Validation.Check(source);

            // No check here needs outage factors, which take longer than all the rest.
            var day = new Day(source with { Contingencies = null });
            findings.AddRange([.. DataCheck.Run(day), .. Interruptions(day)]);
            findings.AddRange(DataCheck.DoubtOf(source.Contingencies?.RatingFactor) is { } doubt
                ? [new Finding(Severity.Warning, "SuspiciousUnit", "", doubt)]
                : []);
            findings.AddRange([.. IdleManeuvers(day), .. Bottlenecks(day), .. CommitmentCheck.Run(day)]);
            findings.AddRange(Results.Oversights.Of(day)
                .Select(each => new Finding(Severity.Warning, "IgnoredData", each.Element, each.Message)));
            using var workers = new WorkerPool(1, null, cancellation);
            var grid = new Grid(day, workers);
            IEnumerable<Finding> causes = PlainCauses(grid, workers).Select(Finding.Of);
            findings.InsertRange(0, [.. causes, .. Shedding(grid, workers), .. Islands(grid)]);
        }
        catch (PredispatchException fault)
        {
            findings.Add(new(Severity.Error, fault.ErrorId, "", fault.Message));
        }
        catch (SingularLoopException singular)
        {
            findings.Add(Finding.Of(Sentences.Singular(source, singular)));
        }

        findings.AddRange(source.Notes.Select(note => new Finding(Severity.Information, "IgnoredData", "", note)));
        IEnumerable<Finding> worstFirst = findings.OrderByDescending(finding => finding.Severity);
        Finding Owned(Finding each) => each with { Case = source.Name, Periods = each.Periods.On(source.Horizon) };
        return [.. worstFirst.Select(Owned)];
    }

    /// <summary>The causes that need no solve.</summary>
    public static ImmutableArray<Cause> PlainCauses(Case source)
    {
        using var workers = new WorkerPool(1);
        try
        {
            return PlainCauses(new Grid(new Day(source with { Contingencies = null }), workers), workers);
        }
        catch (SingularLoopException singular)
        {
            return [Sentences.Singular(source, singular)];
        }
    }

    private static ImmutableArray<Cause> PlainCauses(Grid grid, WorkerPool workers)
    {
        using DayProgram program = new SolveContext(workers).Write(grid, Relaxation.None, SolverSettings.Default);
        return new PlainCauses(program).Causes;
    }

    /// <summary>A deficit cost makes a shortage solvable, not harmless.</summary>
    private static IEnumerable<Finding> Shedding(Grid grid, WorkerPool workers) => grid.Day.Case.DeficitCost is null
        ? []
        : PlainCauses(new Grid(new Day(grid.Day.Case with { DeficitCost = null }), workers, grid), workers)
            .Where(cause => cause.Kind is CauseKind.StrandedLoad or CauseKind.Capacity)
            .Select(Shed);

    private static Finding Shed(Cause cause)
    {
        string message = $"Load will be shed at the deficit cost. {cause.Message}";
        return new(Severity.Warning, "UnservedLoad", cause.Element, message) { Periods = cause.Periods };
    }

    private static IEnumerable<Finding> Islands(Grid grid)
    {
        Case source = grid.Day.Case;
        string[] Apart(Topology topology) => source.Buses.Index()
            .Where(bus => topology.Tree.Island[bus.Index] != SpanningTree.NoIsland)
            .GroupBy(bus => topology.Tree.Island[bus.Index], bus => bus.Item.ToString())
            .OrderByDescending(island => island.Count())
            .Skip(1)
            .Select(island => $"{(island.Count() == 1 ? "bus" : "buses")} {Wording.List(island, 5)}")
            .ToArray();
        Dictionary<Topology, string[]> apart = grid.Topologies.Distinct().ToDictionary(topology => topology, Apart);
        var sightings = grid.Topologies.SelectMany((topology, t) => apart[topology].Select(name => (name, t)));
        IGrouping<string, int>[] islands = [.. sightings.GroupBy(at => at.name, at => at.t + 1)];
        var allDay = islands.Where(island => island.Count() == grid.Day.Periods);
        HashSet<string> always = [.. allDay.Select(island => island.Key)];
        foreach (IGrouping<string, int> island in islands.Where(island => !always.Contains(island.Key)))
        {
            string message = $"Maneuvers cut {island.Key} off from the main grid {source.Horizon.During([.. island])}.";
            yield return new(Severity.Warning, "Island", island.Key, message) { Periods = [.. island] };
        }

        if (always.Count > 0)
        {
            string others = Wording.List(always.Select(name => $"({name})"), 5);
            string message = $"The grid is in {always.Count + 1} parts all day, and each must balance by itself or "
                + $"over DC links. Apart from the main one: {others}.";
            bool byManeuver = source.Maneuvers.Any(maneuver => maneuver.Periods.Count == grid.Day.Periods);
            yield return new(byManeuver ? Severity.Warning : Severity.Information, "Island", always.First(), message);
        }
    }

    private static IEnumerable<Finding> Interruptions(Day day)
    {
        IEnumerable<Maneuver> onBuses = day.Case.Maneuvers.Where(maneuver => maneuver.Kind == ElementKind.Bus);
        foreach (int number in onBuses.Select(maneuver => maneuver.BusNumber).Distinct())
        {
            int bus = day.Case.Index.Bus(number);
            if (When(day, t => day.Interrupted(t, bus) > 0) is { Count: > 0 } periods)
            {
                string energy = Wording.Number(day.Hours * periods.Sum(period => day.Interrupted(period - 1, bus)));
                string during = day.Case.Horizon.During(periods);
                string message = $"Opening bus {number} interrupts {energy} MWh of load {during}.";
                yield return new(Severity.Warning, "InterruptedLoad", $"bus {number}", message) { Periods = periods };
            }
        }
    }

    private static IEnumerable<Finding> IdleManeuvers(Day day)
    {
        Case source = day.Case;
        foreach (var element in source.Maneuvers.GroupBy(maneuver => (maneuver.Kind, maneuver.Element)))
        {
            Maneuver first = element.First();
            bool inService = day.IsNormallyInService(first);
            if (element.All(maneuver => (maneuver.Action == ManeuverAction.Close) == inService))
            {
                string state = inService ? "in" : "out of";
                string message = $"'{first}' changes nothing, as {first.Subject} is {state} service anyway.";
                yield return new(Severity.Warning, "IdleManeuver", first.Subject, message) { Periods = first.Periods };
            }
        }
    }

    /// <summary>
    /// A bus cannot draw more than its own units make and all its branches carry. One with no supply at all is a plain
    /// cause already.
    /// </summary>
    private static IEnumerable<Finding> Bottlenecks(Day day)
    {
        Case source = day.Case;
        var lacking = new List<(int Bus, int Period, double Power)>();
        for (int t = 0; t < day.Periods; t++)
        {
            double[] supply = new double[source.Buses.Length];
            for (int i = 0; i < source.Branches.Length; i++)
            {
                Branch line = source.Branches[i];
                double overload = line.OverloadCost is null ? 0 : double.PositiveInfinity;
                supply[day.BranchFrom[i]] += day.Service[t].Branches[i] ? overload - line.MinFlow[t] : 0;
                supply[day.BranchTo[i]] += day.Service[t].Branches[i] ? overload + line.MaxFlow[t] : 0;
            }

            bool[] connected = Array.ConvertAll(supply, power => power != 0);
            for (int unit = 0; unit < day.UnitBus.Length; unit++)
            {
                supply[day.UnitBus[unit]] += day.UnitRange(t, unit).Max;
            }

            foreach (int bus in day.LinkFrom.Concat(day.LinkTo).Concat(day.StorageBus))
            {
                connected[bus] = false;
            }

            lacking.AddRange(Enumerable.Range(0, supply.Length)
                .Where(bus => connected[bus] && day.Load(t, bus) - supply[bus] > Tolerances.Touching)
                .Select(bus => (bus, t + 1, day.Load(t, bus) - supply[bus])));
        }

        return lacking.GroupBy(lack => source.Buses[lack.Bus]).Select(bus =>
        {
            PeriodList periods = [.. bus.Select(lack => lack.Period)];
            string most = Wording.Number(bus.Max(lack => lack.Power));
            string message = $"Bus {bus.Key} draws up to {most} MW more than its units and the ratings of its branches "
                + $"can bring, {source.Horizon.During(periods)}.";
            Severity severity = source.DeficitCost is null ? Severity.Error : Severity.Warning;
            return new Finding(severity, "Bottleneck", $"bus {bus.Key}", message) { Periods = periods };
        });
    }

    private static PeriodList When(Day day, Func<int, bool> holds) =>
        [.. Enumerable.Range(1, day.Periods).Where(period => holds(period - 1))];
}
