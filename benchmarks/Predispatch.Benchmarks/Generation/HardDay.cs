namespace Predispatch.Benchmarks.Generation;

/// <summary>What a caller may fix about a generated day; the seed decides the rest.</summary>
internal sealed record DayRecipe
{
    /// <summary>The network; by default a random grid of 3 to 60 buses.</summary>
    public Case? Grid { get; init; }

    /// <summary>Whether the day has neither quadratic costs nor priced losses.</summary>
    public bool? Linear { get; init; }

    /// <summary>False asks for a day just beyond the brink. A rare seed finds no way there, so read <see cref="HardDay.IsFeasible"/>.</summary>
    public bool? Feasible { get; init; }

    /// <summary>Whether it draws from limits on sums, reserves, storage, reservoirs and contingencies.</summary>
    public bool? OperatingConstraints { get; init; }

    /// <summary>Whether it draws from soft limits, limits on water, water values, transfers and their like.</summary>
    public bool ControlRoom { get; init; }

    public int? Periods { get; init; }

    /// <summary>A ramp on every unit and hundreds of tight lines; by default on 500 to 900 buses, for 12 or 24 periods.</summary>
    public bool Busy { get; init; }

    /// <summary>MW from the brink, if the day is taken there; by default 0.01 to 1.</summary>
    public double? Hair { get; init; }
}

/// <summary>A seeded day full of trouble, known by construction to be feasible or not.</summary>
/// <param name="Traits">The troubles that it was given.</param>
internal sealed record HardDay(int Seed, Case Case, bool IsFeasible, bool IsLinear, IReadOnlyList<string> Traits)
{
    // Large networks get short horizons, so that a peer can check them.
    private const int MostBusPeriods = 5000;

    /// <inheritdoc cref="DayRecipe.Hair"/>
    public double? Hair { get; init; }

    /// <summary>For the first try.</summary>
    public SolverSettings Settings { get; init; } = SolverSettings.Default;

    public SearchSettings Search { get; init; } = SearchSettings.Default;

    public static HardDay Create(int seed, DayRecipe? recipe = null)
    {
        recipe ??= new DayRecipe();
        var dice = new Dice(seed);
        Case grid = recipe.Grid ?? RandomGrid.Create(dice, recipe.Busy ? dice.Whole(500, 900) : dice.Whole(3, dice.Pick(8, 25, 60)));
        int? periods = recipe.Periods ?? (recipe.Busy ? dice.Pick(12, 24) : null);
        var horizon = new Horizon
        {
            Periods = periods ?? Math.Min(dice.Pick(1, 2, 3, 4, 6, 8, 12, 12, 24, 24, 48), Math.Max(2, MostBusPeriods / grid.Buses.Length)),
            Minutes = dice.Pick(60, 60, 60, 30, 30, 15, 5, 7.5, 45, 90, 240),
        };
        var draft = new Draft(dice, grid with { Name = $"{grid.Name}-seed{seed}", Horizon = horizon }, recipe.Linear ?? dice.Chance(0.65)) { IsBusy = recipe.Busy };
        Witness witness = AddTroubles(draft, recipe.ControlRoom ? 0.7 : (recipe.OperatingConstraints ?? dice.Chance(0.5)) ? 0.5 : 0);
        if (recipe.ControlRoom)
        {
            Waterworks.Add(draft, witness);
            new ControlRoom(draft, witness).Add();
        }

        bool beyond = !recipe.Feasible ?? dice.Chance(0.15);
        bool feasible = (!beyond && dice.Chance(0.8)) || new Brink(draft, witness, recipe.Hair).Approach(beyond);
        Validation.Check(draft.Case);
        return new HardDay(seed, draft.Case, feasible, draft.IsLinear, draft.Traits) { Hair = recipe.Hair };
    }

    public override string ToString() =>
        $"{Case.Name} ({Case.Buses.Length} buses, {Case.Horizon}, {(IsLinear ? "linear" : "quadratic")}; {string.Join(", ", Traits)})";

    /// <param name="constrained">The chance of each kind of operating constraint.</param>
    private static Witness AddTroubles(Draft draft, double constrained)
    {
        GridTroubles.Add(draft);
        UnitTroubles.ChangeRanges(draft);

        // The witness needs to know only that load may be shed; the price follows the costs.
        draft.Case = draft.Case with { DeficitCost = draft.Has("deficit", 0.3) ? 0 : null };
        if (draft.Has("storage", constrained))
        {
            OperatingLimits.PlaceStorage(draft);
        }

        var witness = new Witness(draft);
        UnitTroubles.ChangeCosts(draft);
        UnitLimits.Add(draft, witness);
        Ratings.Add(draft, witness, draft.Has("contingencies", constrained));
        OperatingLimits.SizeStorage(draft, witness);
        if (draft.Has("limits on sums", constrained))
        {
            OperatingLimits.AddSums(draft, witness);
        }

        if (draft.Has("reserves", constrained))
        {
            OperatingLimits.AddReserves(draft, witness);
        }

        if (draft.Has("reservoirs", constrained))
        {
            int[][] plants = [.. draft.Dice.Some(draft.EachUnit, 8).Chunk(draft.Dice.Whole(1, 2))];
            var rivers = new Rivers(draft.Dice, draft.Case, witness.Power, _ => draft.Slack);
            draft.Case = draft.Case with { Reservoirs = rivers.Create(plants) };
            witness.Outflow = rivers.Outflow;
        }

        return witness;
    }
}
