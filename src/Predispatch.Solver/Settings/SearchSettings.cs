namespace Predispatch;

/// <summary>
/// The numbers that tune the search for a commitment. They change its path and its time, never what it certifies.
/// Gaps are relative to the day's cost, and work is counted in multiplications, so that no clock steers it.
/// </summary>
internal sealed record SearchSettings
{
    public static SearchSettings Default { get; } = new();

    // The master

    /// <summary>The first sum of distance times dual, over the rise in the bound that is expected.</summary>
    public double FirstComplementarity { get; init; } = 10;

    /// <summary>How far a piece without real bounds may start from zero, in typical powers.</summary>
    public double WidestStart { get; init; } = 10;

    /// <summary>The fraction to the boundary.</summary>
    public double StepShare { get; init; } = 0.99;

    /// <summary>The share of the accuracy asked for below which complementarity is not driven.</summary>
    public double LeastAim { get; init; } = 0.1;

    /// <summary>The least curvature of a piece, in typical price per typical power.</summary>
    public double MasterDamping { get; init; } = 1e-12;

    public int MostMasterIterations { get; init; } = 60;

    /// <summary>The master's gap, as a share of the rise in the bound that it predicts.</summary>
    public double MasterAccuracy { get; init; } = 0.15;

    /// <summary>A row that would make a block larger joins the border.</summary>
    public int MostBlockRows { get; init; } = 250;

    /// <summary>The work of one bound in an iteration of the master, or of one branch in a network's pass.</summary>
    public double WorkOfBound { get; init; } = 400;

    /// <summary>The work of pricing one period of one unit.</summary>
    public double WorkOfUnitPeriod { get; init; } = 1000;

    // The prices. The reach is how far one moves, in typical prices, were all the load missed.

    public double FirstReach { get; init; } = 2;

    /// <summary>A node starts with no more. Meeting rows exactly takes a reach that makes all prices wild.</summary>
    public double MostOpeningReach { get; init; } = 3000;

    /// <summary>How much more freely the price moves where a row holds no committed unit.</summary>
    public double PlainLooseness { get; init; } = 100;

    /// <summary>The same for a reserve that most units serve.</summary>
    public double CapacityLooseness { get; init; } = 100;

    /// <summary>The same for a limit on flows.</summary>
    public double FlowLooseness { get; init; } = 10;

    /// <summary>The same for another row, times the units over its terms.</summary>
    public double NarrowLooseness { get; init; } = 1;

    /// <summary>The same for a count of units, times the load over their size.</summary>
    public double CountLooseness { get; init; } = 0.1;

    /// <summary>A row that keeps this share of its miss in a step gets so many times freer, up to a limit.</summary>
    public (double LeastKept, double Growth, double Most) Haste { get; init; } = (0.7, 3, 1e4);

    /// <summary>The share of the predicted rise that makes the new prices the centre.</summary>
    public double SeriousShare { get; init; } = 0.01;

    /// <summary>From this share of the predicted rise on, the reach grows so many times.</summary>
    public (double Share, double Growth) GoodStep { get; init; } = (0.5, 3);

    /// <summary>The same where the master's model was exact.</summary>
    public (double Share, double Growth) Leap { get; init; } = (0.99, 30);

    /// <summary>The same under this share.</summary>
    public (double Share, double Growth) BadStep { get; init; } = (-3, 0.6);

    /// <summary>After so many null steps in a row, every one counts as bad.</summary>
    public int MostNullSteps { get; init; } = 3;

    /// <summary>The move in prices, in typical prices, at which missed rows are valued before a node is left.</summary>
    public double MissPrice { get; init; } = 0.1;

    /// <summary>A column under this weight is idle: usually, and where rows are to be met exactly.</summary>
    public (double Rough, double Exact) IdleWeight { get; init; } = (0.02, 1e-4);

    /// <summary>The rounds for which an idle column, or a row with room to spare, is kept.</summary>
    public int IdleRounds { get; init; } = 6;

    /// <summary>A serious step counts as so many of those.</summary>
    public int SeriousAge { get; init; } = 3;

    /// <summary>A lazy row is idle under this many typical prices...</summary>
    public double IdlePrice { get; init; } = 1e-3;

    /// <summary>...with so many typical powers of room.</summary>
    public double IdleRoom { get; init; } = 0.05;

    /// <summary>The predicted rise from which on the network is checked.</summary>
    public double SeparationGap { get; init; } = 1e-2;

    /// <summary>The most lazy rows that a period gains in a round.</summary>
    public int RowsAtOnce { get; init; } = 4;

    /// <summary>At the root.</summary>
    public int MostRounds { get; init; } = 300;

    /// <summary>How close the bound comes to the hull's, as a share of the gap that is asked for.</summary>
    public double RootAccuracy { get; init; } = 0.01;

    /// <summary>A bound of so many times the day's highest plausible cost is taken to mean no schedule.</summary>
    public double Hopeless { get; init; } = 100;

    // Dives

    /// <inheritdoc cref="RootAccuracy"/>
    public double DiveAccuracy { get; init; } = 0.03;

    /// <summary>Before the first step, after each, and where the rows must be met exactly.</summary>
    public (int First, int Usual, int Exact) DiveRounds { get; init; } = (10, 4, 50);

    /// <summary>Of the undecided units, the share that one step fixes.</summary>
    public double DiveShare { get; init; } = 0.25;

    /// <summary>That grows so many times after a step that moves no price.</summary>
    public double TieHaste { get; init; } = 2;

    /// <summary>A weight within this of 0 or 1 is decided.</summary>
    public double Integral { get; init; } = 0.01;

    /// <summary>What capacity that rounding takes away weighs, against capacity that it adds.</summary>
    public double LeanOn { get; init; } = 2;

    /// <summary>A step of so few units owes the next what it takes away, so many times over.</summary>
    public (int Units, double Growth) Debt { get; init; } = (3, 2);

    /// <summary>A step that costs this share of the gap is tried the other way too...</summary>
    public double DearStep { get; init; } = 0.2;

    /// <summary>...at most so often in a dive.</summary>
    public int MostDetours { get; init; } = 10;

    public int MostBacktracks { get; init; } = 3;

    /// <summary>The share of the gap that the last rounding may cost, and its growth after each refusal.</summary>
    public (double Share, double Growth) LastRounding { get; init; } = (0.1, 3);

    /// <summary>Of one schedule.</summary>
    public int MostRepairs { get; init; } = 6;

    /// <summary>A unit is about as large as another from this share of its size on.</summary>
    public double PartShare { get; init; } = 0.5;

    // The tree

    /// <inheritdoc cref="RootAccuracy"/>
    public double NodeAccuracy { get; init; } = 0.03;

    public int NodeRounds { get; init; } = 10;

    /// <summary>The most splits that are tried on one node...</summary>
    public int SplitsTried { get; init; } = 4;

    /// <summary>...with so many rounds on each side.</summary>
    public int SplitRounds { get; init; } = 5;

    /// <summary>The rise to expect of a set's first split, in typical prices for each MW that is rounded.</summary>
    public double FirstPseudocost { get; init; } = 1;

    /// <summary>A period that has not been split promises so many times its set's mean.</summary>
    public double UntriedBonus { get; init; } = 1.5;

    /// <summary>Past so many figures in all, waiting nodes let go of their mixtures.</summary>
    public double MostFiguresKept { get; init; } = 6e7;

    // The turns

    /// <summary>The units or buses, times the periods, from which on more threads pay.</summary>
    public int WorthThreads { get; init; } = 1000;

    /// <summary>Accuracies follow the gap that is asked for, but no finer one than this...</summary>
    public double FinestGap { get; init; } = 1e-6;

    /// <summary>...and no coarser one.</summary>
    public double CoarsestGap { get; init; } = 1e-3;

    /// <summary>That of the first bound follows one as coarse as this.</summary>
    public double CoarsestRoot { get; init; } = 1e-2;

    /// <summary>Without a time limit, the search allows itself this much work...</summary>
    public double LeastWork { get; init; } = 5e10;

    /// <summary>...or so many times that of its first bound...</summary>
    public double WorkOverRoot { get; init; } = 40;

    /// <summary>...and so many times as much while it has no schedule.</summary>
    public double OvertimeWithoutSchedule { get; init; } = 3;

    /// <summary>The share of the work so far that further dives get before the tree begins.</summary>
    public double HeadStart { get; init; } = 0.2;

    /// <summary>The tree's work for each unit of a dive's, which grows with each dive that finds nothing.</summary>
    public (double PerFailure, double Most) TreeShare { get; init; } = (0.2, 4);

    /// <summary>The share of the gap by which a new schedule must be better.</summary>
    public double LeastGain { get; init; } = 0.03;

    /// <summary>The mean share of the horizon that a window frees.</summary>
    public double WindowShare { get; init; } = 0.3;

    /// <summary>The chance of being freed, for a unit that the hull would run otherwise and for any other.</summary>
    public (double Disputed, double Others) Freed { get; init; } = (0.7, 0.3);

    /// <summary>The search stops so many dispatches before a time limit.</summary>
    public double ConfirmationMargin { get; init; } = 2;

    // Taking prices

    /// <summary>With more rows of water, stores, sums and ramps, units first answer a dispatch's prices...</summary>
    public int ManyConvexRows { get; init; } = 2000;

    /// <summary>...and then so many more. Each plant and the first dispatch may use these shares of the gap.</summary>
    public (int Rounds, double Gap, double DispatchGap) Market { get; init; } = (2, 0.02, 0.01);

    /// <summary>The share of the price that a plant earns on top, up to what it made in the dispatch.</summary>
    public double CoverPremium { get; init; } = 0.5;

    /// <summary>No master is begun whose iteration takes more: with a schedule and no time limit, or else.</summary>
    public (double WithSchedule, double Otherwise) MostMasterWork { get; init; } = (1e8, 1e10);

    /// <summary>For the answer to some prices, which are themselves only near the best.</summary>
    public SearchSettings ForMarket() =>
        this with { RootAccuracy = 0.1, DiveAccuracy = 0.1, MostRounds = 30, LeastWork = 2e10, WorkOverRoot = 0 };

    // Causes

    /// <summary>The gap to which the least relief is sought.</summary>
    public double ReliefGap { get; init; } = 0.1;

    /// <summary>Of two units of a group on at once, so that all else gives way first.</summary>
    public double GroupReliefWeight { get; init; } = 1e4;
}
