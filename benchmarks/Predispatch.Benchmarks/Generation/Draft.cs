namespace Predispatch.Benchmarks.Generation;

/// <summary>A day in the making, with the troubles that it has been given so far.</summary>
internal sealed class Draft(Dice dice, Case grid, bool linear)
{
    private readonly List<string> _traits = [];

    public Dice Dice { get; } = dice;

    public Case Case { get; set; } = grid;

    /// <summary>Whether the day must be free of quadratic terms.</summary>
    public bool IsLinear { get; } = linear;

    /// <summary>MW between the witness and the limits that are set close to it.</summary>
    public double Slack { get; init; } = dice.Pick(0, 0.01, 0.01, 0.1, 1, 1, 5, 20);

    /// <summary>Whether every unit gets ramps, and hundreds of lines tight ratings.</summary>
    public bool IsBusy { get; init; }

    public IReadOnlyList<string> Traits => _traits;

    public int Periods => Case.Horizon.Periods;

    public double Hours => Case.Horizon.Hours;

    public IEnumerable<int> EachPeriod => Enumerable.Range(0, Periods);

    public IEnumerable<int> EachUnit => Enumerable.Range(0, Case.Generators.Length);

    public IEnumerable<int> EachBranch => Enumerable.Range(0, Case.Branches.Length);

    /// <summary>Decides whether the day has a trait, and notes it if so.</summary>
    public bool Has(string trait, double chance = 1)
    {
        bool has = Dice.Chance(chance);
        if (has)
        {
            _traits.Add(trait);
        }

        return has;
    }

    public Series ByPeriod(Func<int, double> value) => Series.Compact(EachPeriod.Select(value));

    /// <summary>A figure times a factor that wanders from period to period.</summary>
    public Series Varied(Series figure, double least, double most)
    {
        double[] factor = Dice.Walk(Periods, least, most);
        return ByPeriod(t => figure[t] * Math.Round(factor[t], 3));
    }

    /// <summary>Changes each unit with some chance.</summary>
    public void EditUnits(double share, Func<Generator, int, Generator> change) =>
        Case = Case with { Generators = [.. Case.Generators.Select((unit, i) => Dice.Chance(share) ? change(unit, i) : unit)] };

    public void EditUnit(int index, Func<Generator, Generator> change) =>
        Case = Case with { Generators = Case.Generators.SetItem(index, change(Case.Generators[index])) };

    public void EditBranch(int index, Func<Branch, Branch> change) =>
        Case = Case with { Branches = Case.Branches.SetItem(index, change(Case.Branches[index])) };

    public void Add(Branch branch) => Case = Case with { Branches = Naming.Name(Case.Branches.Add(branch with { Name = "", Circuit = null })) };
}
