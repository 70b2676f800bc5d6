using Predispatch.Attempts;
using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Checks;

/// <summary>
/// Chooses the decisions that a schedule left out, with all that it gave held fixed: first so as to break the least,
/// then to cost the least. It only proposes figures. The audit judges them, and knows nothing of the program solved
/// here.
/// </summary>
internal static class Inference
{
    // The gap of a stalled point that is still worth proposing.
    private const double NearGap = 1e-5;

    private static readonly (double? Markup, SolverSettings Settings)[] Tries =
    [
        (1, SolverSettings.Plain),

        // With every output held, rounding can keep the wide pieces from meeting their rows unless they are damped.
        (1, SolverSettings.Plain with { RegularisesByWidth = false }),
        (1, SolverSettings.Patient), (1e3, SolverSettings.Plain), (null, SolverSettings.Plain),
    ];

    public static void Fill(Schedule schedule, Decision[] missing, Grid grid, WorkerPool workers)
    {
        var held = new Grid(new Day(Held(schedule, missing)), workers, grid);
        if (LeastBreaking(held, schedule, missing, workers) is not { } found)
        {
            string lacking = Wording.List(missing.Select(decision => $"{decision}"));
            throw new PredispatchException(
                "NumericalFailure",
                $"The schedule gives no {lacking}, and none could be worked out. Add those rows, or give -Result.");
        }

        // Rounded outputs miss the load by a hair, which is no deficit.
        foreach (double[] unserved in found.Unserved.Where(period => period.Sum() < Tolerances.Constant))
        {
            Array.Clear(unserved);
        }

        foreach (Decision decision in missing)
        {
            ScheduleDraft.Table(found, decision).CopyTo(ScheduleDraft.Table(schedule, decision), 0);
            ScheduleDraft.BackTable(found, decision)?.CopyTo(ScheduleDraft.BackTable(schedule, decision)!, 0);
        }
    }

    /// <summary>A penalty or a water value may outbid the price of a miss, so dearer ones are tried too.</summary>
    private static Schedule? LeastBreaking(Grid held, Schedule given, Decision[] missing, WorkerPool workers)
    {
        (Schedule? best, double least) = (null, double.PositiveInfinity);
        foreach ((double? markup, SolverSettings settings) in Tries.TakeWhile(_ => least > Tolerances.Touching))
        {
            var goal = new Goal(Tolerances.Gap, new IterationLog(workers)) { WantsLastPoint = true };
            var elastic = new ElasticRelaxation(given, missing, markup);
            Attempt attempt = new SolveContext(workers).Run(held, elastic, settings, goal);
            if (attempt.Found is var (point, found) && IsNearEnough(point.Residuals))
            {
                IEnumerable<VariableState> variables = point.Periods.SelectMany(period => period.Variables);
                double missed = variables.Where(slack => slack.Relief != 0).Sum(WeightedMiss);
                (best, least) = missed < least - Tolerances.Touching ? (found, missed) : (best, least);
            }
        }

        return best;
    }

    private static double WeightedMiss(VariableState slack) =>
        Rank((RowKind)Kind.Of(slack.Key)) * Math.Abs(slack.Relief);

    /// <summary>
    /// The order keeps a fault where it was made: a store does not hide a shortage, nor a shortage an overload.
    /// </summary>
    private static double Rank(RowKind kind) => kind.Role switch
    {
        RowRole.Transmission => 1,
        RowRole.Balance => 3,
        RowRole.Requirement => 6,
        RowRole.Conservation => 12,
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    /// <summary>
    /// Rounded outputs contradict the limits that they rest on by a hair, and the method may stall that far from
    /// meeting its rows.
    /// </summary>
    private static bool IsNearEnough(Residuals last) => last is { Violation: <= Tolerances.Power, Gap: <= NearGap };

    /// <summary>
    /// The case in which only the missing decisions can move. Given storage and unserved load become fixed units.
    /// </summary>
    private static Case Held(Schedule schedule, Decision[] missing)
    {
        Day day = schedule.Day;
        Case source = day.Case;
        List<Generator> units = [.. source.Generators.Select(HeldUnit)];
        if (!missing.Contains(Decision.Storage))
        {
            units.AddRange(source.Storage.Select(HeldStore));
        }

        if (!missing.Contains(Decision.LinkFlow))
        {
            units.AddRange(source.Links.Index()
                .Where(link => schedule.Counterflow.Any(period => period[link.Index] != 0))
                .SelectMany(link => new[] { link.Item.From, link.Item.To }.Select(bus => Burnt(link.Index, bus))));
        }

        units.AddRange(source.Buses.Index()
            .Where(bus => schedule.Unserved.Any(period => period[bus.Index] != 0))
            .Select(bus => Fixed($"\0bus {bus.Index}", bus.Item.Number, t => schedule.Unserved[t][bus.Index])));
        return source with
        {
            Generators = [.. units],
            Links = missing.Contains(Decision.LinkFlow) ? source.Links : [.. source.Links.Select(HeldLink)],
            Storage = missing.Contains(Decision.Storage) ? source.Storage : [],
            DeficitCost = missing.Contains(Decision.Unserved) ? source.DeficitCost : null,
            Reserves = [],

            // A bus's term would take in the new units too.
            Limits = [.. source.Limits.Select(limit => limit with
            {
                Buses = [],
                Turbined = [],
                Generators = [.. UnitTerms(limit)],
            })],
        };

        Series Along(Func<int, double> figure) => Series.PerPeriod(Enumerable.Range(0, day.Periods).Select(figure));

        Generator Fixed(string name, int bus, Func<int, double> power) =>
            new() { Name = name, Bus = bus, Min = Along(power), Max = Along(power) };

        double Output(int t, int unit) => day.Service[t].Units[unit] ? schedule.Power[t][unit] : 0;

        Generator HeldUnit(Generator unit, int i) =>
            Fixed(unit.Name, unit.Bus, t => Output(t, i)) with { InService = unit.InService };

        Generator HeldStore(Storage store, int i) =>
            Fixed($"\0store {i}", store.Bus, t => schedule.Discharge[t][i] - schedule.Charge[t][i]);

        // A held link sends one way only, so what its counterflow loses is drawn at each end.
        Generator Burnt(int link, int bus) =>
            Fixed($"\0link {link} at {bus}", bus, t => -source.Links[link].LossFactor * schedule.Counterflow[t][link]);

        DcLink HeldLink(DcLink link, int i)
        {
            Series sent = Along(t => schedule.LinkFlow[t][i]);
            return link with { MinFlow = sent, MaxFlow = sent };
        }

        IEnumerable<Term> UnitTerms(SumLimit limit) =>
            new WeightedSum(day, limit).Units.Select(term => new Term(source.Generators[term.Index].Name, term.Weight));
    }

    /// <summary>Holds the spills and transfers that were given.</summary>
    private sealed class GivenWater(Schedule given, Decision[] missing, int t) : IRevision
    {
        public Piece[]? PiecesOf(Key variable)
        {
            int i = variable.Element;
            bool isGivenSpill = variable.Is(Reservoirs.Spill) && !missing.Contains(Decision.Spill);
            bool isGivenTransfer = variable.Is(Transfers.Transferred) && !missing.Contains(Decision.Transfer);
            double Spilled() => given.Spill[t][i] / Reservoirs.Spill.Dimension.PerProgramUnit(given.Day, t, i);
            double? value = isGivenSpill ? Spilled() : isGivenTransfer ? given.Transferred[t][i] : null;
            return value is { } held ? [new Piece(held, held)] : null;
        }

        public Constraint Revise(Constraint row) => row;
    }

    /// <summary>Every row may be missed, dearly.</summary>
    /// <param name="markup">On the usual price of a miss; without it, nothing else costs.</param>
    private sealed class ElasticRelaxation(Schedule given, Decision[] missing, double? markup) : Relaxation
    {
        public override bool CountsCosts => markup is not null;

        public override IRevision RevisionOf(int t) => new GivenWater(given, missing, t);

        public override Scale Rescale(Scale scale, DayProgram program)
        {
            double dearest = Math.Max(Math.Max(program.Day.Hours, program.Periods[0].LossPrice), scale.Penalty);
            return scale with { Price = (markup ?? 1) * program.Settings.MissOverPenalty * dearest };
        }

        public override (double Price, double Most)? Relief(RowKind kind, int element, int t, DayProgram program) =>
            (Rank(kind) * program.Core.Scale.Price, double.PositiveInfinity);

        /// <summary>
        /// The gap is relative, and this objective is often zero. A constant makes the gap that ends the solve worth
        /// a hair of relief in each period.
        /// </summary>
        public override void Finish(DayProgram program)
        {
            foreach (PeriodProgram period in program.Periods)
            {
                period.FixedCost += Tolerances.Constant / Tolerances.Gap * program.Core.Scale.Price;
            }
        }
    }
}
