using Predispatch.Auditing;
using Predispatch.Days;
using Predispatch.Diagnosis;
using Predispatch.Grids;
using Predispatch.Kernels;
using Predispatch.Network;

namespace Predispatch.Checks;

/// <summary>The kinds of decision in a schedule. Each is given whole or not at all.</summary>
internal enum Decision
{
    Power,
    LinkFlow,
    Storage,
    Spill,
    Unserved,
    Transfer,
}

/// <summary>A schedule as it arrives from outside, figure by figure, which knows what has not been given.</summary>
internal sealed class ScheduleDraft
{
    private readonly Dictionary<Decision, HashSet<(int Period, int Element)>> _given = [];

    public ScheduleDraft(Case source)
    {
        Validation.Check(source);
        Schedule = new Schedule(new Day(source));
        Commitment = new GivenCommitment(Schedule.Day);
    }

    public Schedule Schedule { get; }

    public GivenCommitment Commitment { get; }

    public Case Case => Schedule.Day.Case;

    /// <summary>The place of a unit, link, store, reservoir, transfer or bus.</summary>
    public int Find(Decision decision, string name) => decision switch
    {
        Decision.Power => Case.Index.Generator(name),
        Decision.Unserved => Case.Index.Bus(Editing.Selection.Buses(Case, name)[0]),
        _ => Editing.Selection.Matching(Case, Noun(decision), name, Names(Case, decision))[0],
    };

    /// <param name="back">A store's discharge beside its charge, or a link's counterflow beside its flow.</param>
    public void Set(Decision decision, int t, int element, double value, double back = 0)
    {
        if (!double.IsFinite(value + back))
        {
            throw new PredispatchException(
                "InvalidNumber", $"The figure for {Names(Case, decision)[element]} in period {t + 1} is not finite.");
        }

        _given.TryAdd(decision, []);
        if (!_given[decision].Add((t, element)))
        {
            throw new PredispatchException(
                "DuplicateRow", $"{Names(Case, decision)[element]} is given twice for period {t + 1}. Keep one row.");
        }

        Table(Schedule, decision)[t][element] = value;
        if (BackTable(Schedule, decision) is { } table)
        {
            table[t][element] = back;
        }
    }

    /// <summary>Takes from a result, by name, each kind of decision that has not been given.</summary>
    /// <param name="outputs">
    /// The units' outputs too. Where rows were meant to give them, their absence is a fault.
    /// </param>
    public void Complete(Result result, bool outputs)
    {
        Schedule other = result.Solved("check").Schedule;
        Preconditions.RequireSamePeriods(Case, result.Case);
        Commitment.TakeFrom(other.Day, isOwn: outputs);
        IEnumerable<Decision> open = Enum.GetValues<Decision>().Except(_given.Keys);
        foreach (Decision decision in open.Where(decision => outputs || decision != Decision.Power).ToArray())
        {
            foreach ((int i, string name) in Names(result.Case, decision).Index())
            {
                // A bus that sheds nothing need not be in this case.
                if (decision == Decision.Unserved && other.Unserved.All(period => period[i] == 0))
                {
                    _given.TryAdd(decision, []);
                    continue;
                }

                int element = ReferenceEquals(result.Case, Case) ? i : Find(decision, name);
                for (int t = 0; t < other.Day.Periods; t++)
                {
                    Set(decision, t, element, Table(other, decision)[t][i], BackTable(other, decision)?[t][i] ?? 0);
                }
            }
        }
    }

    /// <param name="tolerance">MW.</param>
    public ScheduleCheck Check(double tolerance, CancellationToken cancellation)
    {
        _given.TryAdd(Decision.Power, []);
        foreach (Decision decision in _given.Keys.Where(decision => decision != Decision.Unserved).Order())
        {
            RequireWhole(decision);
        }

        bool Arises(Decision decision) =>
            decision == Decision.Unserved ? Case.DeficitCost is not null : Names(Case, decision).Length > 0;
        Decision[] missing = [.. Enum.GetValues<Decision>().Except(_given.Keys).Where(Arises)];
        Schedule held = Commitment.Hold(Schedule, tolerance);
        using var workers = new WorkerPool(1, null, cancellation);
        try
        {
            var grid = new Grid(held.Day, workers);
            var audit = new Audit(held, grid, workers, tolerance);

            // Where nothing else is open and supply meets the load, nothing can have been shed.
            bool fallsShort = audit.Violations.Any(violation => violation is { Kind: "Balance", Value: < 0 });
            if (missing is [] || (missing is [Decision.Unserved] && !fallsShort))
            {
                return new ScheduleCheck(audit, [], Commitment);
            }

            Inference.Fill(held, missing, grid, workers);
            ImmutableArray<string> inferred = [.. missing.Select(decision => $"{decision}")];
            return new ScheduleCheck(new Audit(held, grid, workers, tolerance), inferred, Commitment);
        }
        catch (SingularLoopException singular)
        {
            throw new PredispatchException("Infeasible", Sentences.Singular(Case, singular).Message);
        }
    }

    public static double[][] Table(Schedule schedule, Decision decision) => decision switch
    {
        Decision.Power => schedule.Power,
        Decision.LinkFlow => schedule.LinkFlow,
        Decision.Storage => schedule.Charge,
        Decision.Spill => schedule.Spill,
        Decision.Transfer => schedule.Transferred,
        _ => schedule.Unserved,
    };

    /// <summary>The second figure of a decision that can go both ways at once.</summary>
    public static double[][]? BackTable(Schedule schedule, Decision decision) => decision switch
    {
        Decision.Storage => schedule.Discharge,
        Decision.LinkFlow => schedule.Counterflow,
        _ => null,
    };

    private static string Noun(Decision decision) => decision switch
    {
        Decision.Spill => "reservoir",
        Decision.Storage => "store",
        Decision.Transfer => "transfer",
        _ => "DC link",
    };

    private static string[] Names(Case source, Decision decision)
    {
        IEnumerable<object>[] families =
            [source.Generators, source.Links, source.Storage, source.Reservoirs, source.Buses, source.Transfers];
        return [.. families[(int)decision].Select(element => $"{element}")];
    }

    private void RequireWhole(Decision decision)
    {
        IEnumerable<int> periods = Enumerable.Range(1, Case.Horizon.Periods);
        int[] Lacking(int element) => [.. periods.Where(period => !_given[decision].Contains((period - 1, element)))];
        string[] gaps = [.. Names(Case, decision)
            .Select((name, i) => (Name: name, Periods: Lacking(i)))
            .Where(gap => gap.Periods.Length > 0)
            .Select(gap => $"{gap.Name} in {Wording.Periods(gap.Periods)}")];
        if (gaps.Length > 0)
        {
            throw new PredispatchException(
                "MissingRow",
                $"The schedule has no row for {Wording.List(gaps, 5)}. "
                + "Give one for every period, with 0 while off or out of service.");
        }
    }
}
