using Predispatch.Days;
using Predispatch.Families;
using Predispatch.Formulation;
using Predispatch.InteriorPoint;
using Predispatch.Programs;

namespace Predispatch.Attempts;

/// <summary>
/// The schedules that cost what an optimal one does, with waste as the objective. Whatever has no part in a tie is
/// held, so this program is small.
/// </summary>
internal sealed class TieBreak : Relaxation
{
    private static readonly Kind SameCost = new(nameof(SameCost)), SameInjection = new(nameof(SameInjection));

    private readonly Snapshot _point;
    private readonly Scale _scale;
    private readonly double _allowance;
    private readonly bool _holdsFlows;
    private readonly Dictionary<Key, int>[] _places;

    // By period and variable of the optimum: the range of what may move, with its cost, and its weight as waste.
    private readonly Dictionary<int, (Piece Range, double Weight)>[] _free;

    private TieBreak(Optimum optimum, Waste[] waste, Schedule schedule, double gap)
    {
        DayProgram program = optimum.Program;
        (_point, _scale, Unserved) = (optimum.Point, program.Core.Scale, schedule.Unserved);
        Moves = program.Relaxation.Moves;
        _allowance = program.Settings.TieGapShare * gap * _point.Residuals.Size;
        _places = new Dictionary<Key, int>[program.Periods.Length];
        _free = new Dictionary<int, (Piece, double)>[program.Periods.Length];
        ILookup<int, Waste> byPeriod = waste.ToLookup(each => each.Of.Period);
        program.Core.EachPeriod(period => Release(optimum, period, [.. byPeriod[period.Index]]));

        // Priced losses allow one set of flows only.
        bool Injects(PeriodProgram period) => _free[period.Index].Keys.Any(i => period.Variables[i].Injects);
        _holdsFlows = program.Core.HasLosses || !program.Periods.Any(Injects);
    }

    public override bool CountsCosts => false;

    public override double[][] Unserved { get; }

    /// <param name="gap">The largest relative gap that counts as optimal.</param>
    /// <returns>Null if no family sees a tie.</returns>
    public static TieBreak? Of(Optimum optimum, Schedule schedule, double gap)
    {
        IEnumerable<Waste> all = optimum.Program.Families.SelectMany(family => family.FindWaste(optimum));
        Waste[] waste = [.. all.Where(each => optimum.CanMove(each.Of))];
        return waste.Any(each => each.Tie != Tie.None) ? new TieBreak(optimum, waste, schedule, gap) : null;
    }

    public override bool Omits(DayKind kind) => _holdsFlows && kind == FlowLimits.Flow;

    public override Scale Rescale(Scale scale, DayProgram program) => _scale with { Price = 1, Penalty = 0 };

    /// <summary>A soft limit may be broken as far as it is, and no further.</summary>
    public override Constraint Soften(Constraint hard, SoftRange soft, int t)
    {
        if (soft.Price == 0)
        {
            return hard;
        }

        double miss = _places[t].TryGetValue(hard.Key, out int i) ? StateOf(t, i).Penalty / soft.Price : 0;
        return hard with { Min = Math.Max(hard.Min, soft.Min - miss), Max = Math.Min(hard.Max, soft.Max + miss) };
    }

    public override Func<Key, Piece[]?> RevisionOf(int t) => key => !_places[t].TryGetValue(key, out int i) ? null
        : _free[t].TryGetValue(i, out (Piece Range, double Weight) free) ? Weighed(free.Range, free.Weight)
        : [new Piece(StateOf(t, i).Value, StateOf(t, i).Value)];

    public override void Finish(DayProgram program)
    {
        List<Share> costs = [];
        foreach (PeriodProgram period in program.Periods)
        {
            List<(int Bus, Share Share)> injections = [];
            for (int i = 0; i < period.Variables.Length; i++)
            {
                ref Variable variable = ref period.Variables[i];
                if (variable.IsSlack || !_places[period.Index].TryGetValue(variable.Key, out int old))
                {
                    continue;
                }

                var share = new Share(period.HandleOf(i), 0, variable.Guess = StateOf(period.Index, old).Value);
                costs.Add(share with { Weight = _free[period.Index][old].Range.Cost / _scale.Price });
                Network.Entry room = default;
                foreach ((int bus, double part) in program.Core.Sites.Buses(variable.Injection.Site, ref room))
                {
                    injections.Add((bus, share with { Weight = part * variable.Injection.Gain }));
                }
            }

            foreach (var bus in injections.Where(_ => _holdsFlows).GroupBy(at => at.Bus, at => at.Share))
            {
                Keep(period, SameInjection.For(bus.Key), [.. bus], 0, 0);
            }
        }

        Share[] priced = [.. costs.Where(share => share.Weight != 0)];
        Keep(program.Periods[^1], SameCost.For(0), priced, double.PositiveInfinity, _allowance / _scale.Price);
    }

    /// <summary>Holds a sum near what it is at the optimum.</summary>
    private static void Keep(PeriodProgram period, Key key, Share[] shares, double below, double above)
    {
        double sum = shares.Sum(share => share.Weight * share.Value);
        (Handle, double)[] terms = [.. shares.Select(share => (share.Of, share.Weight))];
        period.AddCouplingRow(new Constraint(key, sum - below, sum + above), terms);
    }

    /// <summary>Pieces that cost the weight times the size of their sum.</summary>
    private static Piece[] Weighed(Piece range, double weight) =>
        weight > 0 && Math.Min(-range.Lower, range.Upper) > Tolerances.Segment
            ? [new Piece(range.Lower, 0, -weight), new Piece(0, range.Upper, weight)]
            : [new Piece(range.Lower, range.Upper, range.Lower + range.Upper > 0 ? weight : -weight)];

    private VariableState StateOf(int t, int variable) => _point.Periods[t].Variables[variable];

    /// <summary>Frees what injects nothing, what is in a tie, and where energy is free all that could stand in.</summary>
    private void Release(Optimum optimum, PeriodProgram period, Waste[] waste)
    {
        int t = period.Index;
        Dictionary<int, Waste> byVariable = waste.ToDictionary(each => each.Of.Index);
        bool isEnergyFree = waste.Any(each => each.Tie == Tie.FreeEnergy);
        (_places[t], _free[t]) = (new(_point.Periods[t].Variables.Length), []);
        foreach ((int i, VariableState state) in _point.Periods[t].Variables.Index())
        {
            _places[t][state.Key] = i;
            Waste own = byVariable.GetValueOrDefault(i);
            bool mayMove = isEnergyFree || own.Tie != Tie.None || !period.Variables[i].Injects;
            if (mayMove && !state.IsSlack && optimum.FreedomOf(t, i) is { } range)
            {
                _free[t][i] = (range, own.Weight);
            }
        }
    }

    /// <summary>A variable in a sum, with its value at the optimum.</summary>
    private readonly record struct Share(Handle Of, double Weight, double Value);
}
