using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Formulation;
using Predispatch.Grids;
using Predispatch.InteriorPoint;
using Predispatch.Kernels;
using Predispatch.Programs;

namespace Predispatch.Attempts;

/// <summary>
/// The schedules that cost what an optimal one does, with waste as the objective. Whatever has no part in a tie is
/// held, so this program is small.
/// </summary>
internal sealed class TieBreak : Relaxation
{
    private static readonly Kind SameInjection = new(nameof(SameInjection));

    private readonly Scale _scale;
    private readonly bool _holdsFlows;
    private readonly OptimalFace[] _faces;

    private TieBreak(OptimalFace[] faces, Scale scale, bool holdsFlows, double[][] unserved) =>
        (_faces, _scale, _holdsFlows, Unserved) = (faces, scale, holdsFlows, unserved);

    public override IEnumerable<(Key Row, int Period)> ChangedRows =>
        _faces.SelectMany((face, t) => face.HeldRows.Select(row => (row, t))).Concat(Moves.Keys);

    public override bool CountsCosts => false;

    public override double[][] Unserved { get; }

    private bool IsLarge { get; init; }

    /// <returns>Null if no family sees a tie.</returns>
    public static TieBreak? Of(Optimum optimum, Schedule schedule)
    {
        IEnumerable<Waste> all = optimum.Program.Families.SelectMany(family => family.FindWaste(optimum));
        Waste[] waste = [.. all.Where(each => optimum.CanMove(each.Of))];
        if (waste.All(each => each.Tie == Tie.None))
        {
            return null;
        }

        NetworkProgram core = optimum.Program.Core;
        var faces = new OptimalFace[core.Periods.Length];
        ILookup<int, Waste> byPeriod = waste.ToLookup(each => each.Of.Period);
        core.EachPeriod(period => faces[period.Index] = new OptimalFace(optimum, period, [.. byPeriod[period.Index]]));

        // Priced losses allow one set of flows only.
        bool holdsFlows = core.HasLosses || !faces.Any(face => face.MovesInjections);
        return new TieBreak(faces, core.Scale, holdsFlows, schedule.Unserved)
        {
            Moves = optimum.Program.Relaxation.Moves,
            IsLarge = optimum.Point.Residuals.Bounds > optimum.Program.Settings.LargeBounds,
        };
    }

    /// <summary>Schedules with less waste, for the audit to choose from. Each is a way round the one before.</summary>
    public IEnumerable<Schedule> Solve(Grid grid, SolverSettings settings, WorkerPool workers)
    {
        OptimalFace[] held = [.. _faces.Select(face => face with { HoldsUnits = true })];
        var ofWaterAlone = new TieBreak(held, _scale, holdsFlows: true, Unserved) { Moves = Moves };
        SolverSettings first = IsLarge ? settings.WithFirmPieces(settings.LargeTieRho) : settings;
        (TieBreak Program, SolverSettings Way)[] tries =
            [(this, first), (this, SolverSettings.Firm), (ofWaterAlone, SolverSettings.Firm)];
        double gap = IsLarge ? settings.LargeTieGap : settings.TieGap;
        foreach ((TieBreak program, SolverSettings way) in tries)
        {
            var log = new IterationLog(workers, settings.MostTieIterations);
            var goal = new Goal(gap, log) { WantsLastPoint = true, MayBeInfeasible = true };
            SolverSettings brief = way with { Patience = settings.TiePatience };
            if (new SolveContext(workers).Run(grid, program, brief, goal).Found is var (_, schedule))
            {
                yield return schedule;
            }
        }
    }

    public override bool Omits(DayKind kind) => _holdsFlows && kind == FlowLimits.Flow;

    public override Scale Rescale(Scale scale, DayProgram program) => _scale with { Price = 1, Penalty = 0 };

    public override Constraint Soften(Constraint hard, SoftRange soft, int t) =>
        soft.Price > 0 ? hard with { Soft = soft } : hard;

    public override IRevision RevisionOf(int t) => _faces[t];

    /// <summary>Starts from the optimum and, where the flows must stay, holds what each bus injects.</summary>
    public override void Finish(DayProgram program)
    {
        foreach (PeriodProgram period in program.Periods)
        {
            List<(int Bus, Handle Of, double Weight, double Value)> shares = [];
            for (int i = 0; i < period.Variables.Length; i++)
            {
                ref Variable variable = ref period.Variables[i];
                if (!variable.IsSlack && _faces[period.Index].ValueOf(variable.Key) is { } value)
                {
                    variable.Guess = value;
                    Network.Entry room = default;
                    foreach ((int bus, double part) in program.Core.Sites.Buses(variable.Injection.Site, ref room))
                    {
                        shares.Add((bus, period.HandleOf(i), part * variable.Injection.Gain, value));
                    }
                }
            }

            foreach (var atBus in shares.Where(_ => _holdsFlows).GroupBy(share => share.Bus))
            {
                double injected = atBus.Sum(share => share.Weight * share.Value);
                var same = new Constraint(SameInjection.For(atBus.Key), injected, injected);
                period.AddCouplingRow(same, [.. atBus.Select(share => (share.Of, share.Weight))]);
            }
        }
    }
}
