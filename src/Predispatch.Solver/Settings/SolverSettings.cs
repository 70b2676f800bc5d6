namespace Predispatch;

/// <summary>When one way to factor is taken in place of another.</summary>
internal enum Choice
{
    ByCost,
    Never,
    Always,
}

/// <summary>
/// The numbers that tune a solve. They change its path and its time, never what it certifies. Prices and powers are
/// multiples of the program's typical ones, so that the method behaves alike in any currency and on any grid.
/// </summary>
internal sealed record SolverSettings
{
    /// <summary>For a first try: long steps, and little regularisation.</summary>
    public static SolverSettings Default { get; } = new();

    /// <summary>For whatever follows a failure, and for relaxations: textbook steps, and less folding.</summary>
    public static SolverSettings Plain { get; } =
        Default.WithPlainSteps() with { EqualStepsIfCurved = true, Passes = (2, 60) };

    /// <summary>On a day of ties, free pieces weigh so much that rounding hides the rest of their rows.</summary>
    public static SolverSettings Firm { get; } = Plain.WithFirmPieces();

    /// <summary>The same with the slow factorisation that approximates nothing, in case the fault lay there.</summary>
    public static SolverSettings Direct { get; } = Firm with { Sparse = Choice.Never, Folding = Choice.Never };

    /// <summary>For a day that sheds load or breaks soft limits: it starts at prices nearer their penalties.</summary>
    public static SolverSettings Wary { get; } = Default with { FirstMu = 300 };

    /// <summary>For a day that has next to no interior.</summary>
    public static SolverSettings Patient { get; } = Firm with { Patience = 60 };

    /// <summary>For a day at its very edge, whose duals must grow huge: pieces are damped, not the rows.</summary>
    public static SolverSettings Stiff { get; } =
        Patient with { PrimalRegularisation = 1e-4, DualRegularisation = 1e-20, PivotRounding = 1e-17 };

    // The starting point

    /// <summary>The first barrier parameter, as a share of typical power times typical price.</summary>
    public double FirstMu { get; init; } = 0.3;

    /// <summary>No piece starts nearer a bound than this share of its range.</summary>
    public double StartMargin { get; init; } = 0.25;

    /// <summary>A slack starts this many typical powers inside its bounds, if they are so far apart.</summary>
    public double SlackMargin { get; init; } = 0.5;

    /// <summary>No dual starts with a product above so many first mu; it would dwarf the rest.</summary>
    public double MostFirstProduct { get; init; } = 30;

    /// <summary>A warm start is centred for at least this share of the first barrier parameter.</summary>
    public double LeastWarmMu { get; init; } = 1e-12;

    /// <summary>The price at which a warm start counts the violation that a change has done to its point.</summary>
    public double WarmViolationPrice { get; init; } = 10;

    // Steps

    /// <summary>The fraction to the boundary. It grows as the predictor gains ground.</summary>
    public double StepFraction { get; init; } = 0.98;

    /// <summary>
    /// Among many thousand bounds a few always stand in the way. A step may pass those, while what they hold back is
    /// worth less than this share of the complementarity. The rows' residuals then still vanish with it.
    /// </summary>
    public double Overshoot { get; init; } = 0.04;

    /// <summary>What a step would take past zero goes this share of its way there.</summary>
    public double HeldBack { get; init; } = 0.95;

    /// <summary>The primal step is not stretched past so many dual steps, which it would only strand.</summary>
    public double PrimalLead { get; init; } = 3;

    /// <summary>Nor the dual step past so many primal steps.</summary>
    public double DualLead { get; init; } = 1.5;

    /// <summary>Separate steps are longer, but with curvature only equal ones surely shrink the residual.</summary>
    public bool EqualStepsIfCurved { get; init; }

    /// <summary>The least centring parameter, sigma.</summary>
    public double LeastCentring { get; init; } = 1e-4;

    /// <summary>The second-order term counts in full once the predictor's step is one over this.</summary>
    public double SecondOrderTrust { get; init; } = 4;

    /// <summary>The most that this term may move a bound's target, as a multiple of its product plus mu.</summary>
    public double MostCorrection { get; init; } = 2;

    /// <summary>A slack jumps to its row's activity if it keeps this share of its distance to each bound.</summary>
    public double SlackJumpKeeps { get; init; } = 0.1;

    // Recovery

    /// <summary>A shorter step is a setback.</summary>
    public double TinyStep { get; init; } = 0.1;

    /// <summary>After so many setbacks a run goes on with plain steps.</summary>
    public int MostSetbacks { get; init; } = 10;

    /// <summary>After so many tiny steps in a row the point backs away from its bounds.</summary>
    public int JammedSteps { get; init; } = 2;

    /// <summary>It backs away until the complementarity is so many times the worth of the residuals...</summary>
    public double JamResidualWorth { get; init; } = 10;

    /// <summary>...and mu is at least this share of the first one, or of itself...</summary>
    public (double OfFirst, double OfOwn) JamLeastMu { get; init; } = (0.01, 1 / 3.0);

    /// <summary>...but mu grows at most so many times for that floor, and for the residuals.</summary>
    public (double ForFloor, double ForResiduals) JamMostGrowth { get; init; } = (10, 100);

    // Termination

    /// <summary>The share of the gap tolerance that the method aims for; the rest is for the audit's sums.</summary>
    public double GapShare { get; init; } = 0.9;

    /// <summary>The complementarity is kept above this share of the gap, or a late row could not be met.</summary>
    public double ComplementarityFloor { get; init; } = 0.2;

    /// <summary>With a complementarity under this share of the objective, duals of zero may prove more.</summary>
    public double ZeroDualsGap { get; init; } = 1e-5;

    /// <summary>With no more bounds, iterations cost next to nothing, and a few more settle a flat optimum.</summary>
    public int PolishedBounds { get; init; } = 12_000;

    /// <summary>Polishing ends at this share of the gap tolerance.</summary>
    public double PolishedGap { get; init; } = 1e-5;

    /// <summary>The most iterations spent on polishing, or on a point that all but meets its rows.</summary>
    public int MostPolishing { get; init; } = 6;

    /// <summary>The bound of such a point may be so many gap tolerances beyond its objective.</summary>
    public double StalledGaps { get; init; } = 100;

    /// <summary>A run ends after so many iterations in which its distance from the optimum has not halved.</summary>
    public int Patience { get; init; } = 30;

    /// <summary>A run has lost its way once it is so many times as far from the optimum as it has been.</summary>
    public double LostGrowth { get; init; } = 1e9;

    /// <summary>A day looks impossible after so many iterations in which its bound runs away.</summary>
    public int RunawayIterations { get; init; } = 3;

    /// <summary>A Newton step that leaves this share of the residual shows that the rows cannot be met.</summary>
    public double UnmetShare { get; init; } = 1 / 3.0;

    // The Newton system

    /// <summary>rho: the least curvature of a piece, in typical price per typical power.</summary>
    public double PrimalRegularisation { get; init; } = 1e-9;

    /// <summary>Whether rho falls for a piece that is wider than typical.</summary>
    public bool RegularisesByWidth { get; init; } = true;

    /// <summary>delta: what is added to a row's pivot, in typical power per typical price.</summary>
    public double DualRegularisation { get; init; } = 1e-12;

    /// <summary>What rounding may take from a pivot, as a share of its size before elimination.</summary>
    public double PivotRounding { get; init; } = 1e-14;

    /// <summary>A factorisation has broken down if its step misses the rows by so many times their residual.</summary>
    public double Breakdown { get; init; } = 30;

    /// <summary>The allowance for rounding then grows by this factor, at most so often.</summary>
    public (double Factor, int Most) RoundingRaises { get; init; } = (10, 4);

    /// <summary>A pivot under this share of its regularisation is lost in rounding, and its row is dropped.</summary>
    public double LostPivot { get; init; } = 0.05;

    /// <summary>The share added to the diagonal of the losses' curvature, which is only semidefinite.</summary>
    public double LossRegularisation { get; init; } = 1e-12;

    /// <summary>The most rounds of iterative refinement. Each must at least halve the error.</summary>
    public int MostRefinements { get; init; } = 4;

    /// <summary>A step may miss the rows by this share of their residual: when that is large, and small.</summary>
    public (double Far, double Near) StepAccuracy { get; init; } = (1e-3, 1e-2);

    /// <summary>MW: a residual is small under this, plus what mu buys at the typical price.</summary>
    public double SmallResidual { get; init; } = 1e-3;

    /// <summary>The error of an iterative solve, squared, as a share of the complementarity.</summary>
    public (double Predictor, double Corrector) EnergyError { get; init; } = (1e-2, 1e-3);

    // Ways to factor. Costs are in multiply-adds of the dense kernel.

    /// <summary>Whether the periods' networks are factored in bus angles, and not by their PTDF.</summary>
    public Choice Sparse { get; init; }

    /// <summary>Whether loose steps of chains are folded, and conjugate gradients make up for them.</summary>
    public Choice Folding { get; init; }

    /// <summary>Whether the coupling rows are eliminated before the networks, as a sparse matrix.</summary>
    public Choice UnitsFirst { get; init; }

    /// <summary>That must look so many times cheaper, since its cost rises faster with the rows that join.</summary>
    public double UnitsFirstLead { get; init; } = 4;

    /// <summary>A coupling row with more terms than this, and than there are periods, is eliminated last.</summary>
    public int WideRow { get; init; } = 48;

    /// <summary>The rows that a period's network is expected to get.</summary>
    public int BlockRows { get; init; } = 16;

    /// <summary>The least cost of a row of that sparse matrix, its ordering included.</summary>
    public double SparseRowCost { get; init; } = 1e4;

    /// <summary>What each of its fronts costs, however small.</summary>
    public double FrontCost { get; init; } = 4e4;

    /// <summary>The passes through the factors that an iteration usually takes.</summary>
    public (int Direct, int Folded) Passes { get; init; } = (2, 7);

    /// <summary>The cost of gathering one entry of a front.</summary>
    public double AssemblyCost { get; init; } = 50;

    /// <summary>The cost of one two-by-two block in a sparse factorisation or solve.</summary>
    public double SparseCost { get; init; } = 30;

    /// <summary>The cost of reading one entry of a dense matrix from memory.</summary>
    public double StreamingCost { get; init; } = 10;

    /// <summary>The cost of a pass of conjugate gradients, for each variable.</summary>
    public double PassCost { get; init; } = 500;

    /// <summary>What a sparse block gives a branch that has no reactance.</summary>
    public double LeastReactance { get; init; } = 1e-7;

    /// <summary>A bus is eliminated last if its pivot is so many times smaller than an entry beside it...</summary>
    public double MostGrowth { get; init; } = 300;

    /// <summary>...and the sparse blocks are given up if so many orderings all have such buses.</summary>
    public int MostOrderings { get; init; } = 4;

    /// <summary>A limit on a branch of less reactance is regularised more, in proportion.</summary>
    public double TypicalReactance { get; init; } = 0.01;

    /// <summary>The size of a limit's pivot in a sparse block, as a share of the period's largest theta.</summary>
    public double SparseRounding { get; init; } = 1e-3;

    /// <summary>A step is not folded if it is so many times as stiff as its two ends...</summary>
    public double RigidStep { get; init; } = 1e3;

    /// <summary>...or so many times, if those ends are free.</summary>
    public double TightStep { get; init; } = 1;

    /// <summary>They are free if their common theta is over this share of typical power per typical price.</summary>
    public double FreeStep { get; init; } = 0.1;

    /// <summary>A folded step is at most so many times as stiff as its ends, or it would magnify errors.</summary>
    public double MostMagnification { get; init; } = 30;

    /// <summary>At first, the most steps into one period that stay unfolded.</summary>
    public int MostSteps { get; init; } = 150;

    /// <summary>That doubles if a solve takes so many iterations, or leaves so many times its allowed error.</summary>
    public (int Iterations, double Error) Strain { get; init; } = (7, 2);

    /// <summary>The most iterations of conjugate gradients in one solve.</summary>
    public int MostCgIterations { get; init; } = 30;

    // Lazy constraints

    /// <summary>A flow gets a row from this share of its limit away.</summary>
    public double NearLimit { get; init; } = 0.03;

    /// <summary>The same once its branch has been overloaded in any period, before and after a loss.</summary>
    public (double Intact, double AfterLoss) NearOnceOverloaded { get; init; } = (0.3, 0.3);

    /// <summary>Where rows are dear, none joins in so many first iterations.</summary>
    public int RoughIterations { get; init; } = 3;

    /// <summary>Up to so many limits on sums of flows have their rows from the start.</summary>
    public int FewSums { get; init; } = 16;

    /// <summary>The worst few often cure the rest, so a period takes in so many rows, and a share more.</summary>
    public (int Least, double Share) RowsAtOnce { get; init; } = (24, 0.25);

    /// <summary>Up to so many rows a period cost little. Past that, only overloads get one.</summary>
    public int FreeRows { get; init; } = 96;

    /// <summary>A period takes in so many deficits at once, and a share of those that it has.</summary>
    public (int Least, double Share) DeficitsAtOnce { get; init; } = (48, 0.5);

    /// <summary>Up to so many deficits cost less than the iterations that would find the right ones.</summary>
    public int FewDeficits { get; init; } = 250;

    /// <summary>An island that is plainly short starts with deficits for so many times its shortage.</summary>
    public double ShortageCover { get; init; } = 2;

    // Artificial bounds and scale

    /// <summary>Flows are boxed at so many times the load: negative reactances can drive one far past it.</summary>
    public double LoopGain { get; init; } = 100;

    /// <summary>If an artificial bound binds, all are moved so many times as far...</summary>
    public double BoxGrowth { get; init; } = 1e3;

    /// <summary>...at most so often.</summary>
    public int MostBoxGrowths { get; init; } = 2;

    /// <summary>An artificial bound binds only if its piece is within this share of its range from it.</summary>
    public double NearBox { get; init; } = 1e-3;

    /// <summary>For the scale, a unit's range counts up to so many times its share of the load.</summary>
    public double WidestUnit { get; init; } = 20;

    /// <summary>A range of more typical powers than this may be no real limit.</summary>
    public double WideRange { get; init; } = 10;

    /// <summary>The typical marginal loss, for the scale.</summary>
    public double TypicalLoss { get; init; } = 0.05;

    /// <summary>A penalty is typically so many times a price.</summary>
    public double PenaltyOverPrice { get; init; } = 100;

    // Relaxations

    /// <summary>A miss for rounding, or in a given schedule, costs so many penalties.</summary>
    public double MissOverPenalty { get; init; } = 10;

    /// <summary>Equal weights would spread a relief over many elements, so they differ by up to this share.</summary>
    public double ReliefTieBreak { get; init; } = 0.1;

    /// <summary>A maneuver is named in a cause if undoing it would give this share of the relief.</summary>
    public double SuspectShare { get; init; } = 0.2;

    // Breaking ties

    /// <summary>A price under this share of the typical one is nothing.</summary>
    public double Worthless { get; init; } = 1e-5;

    /// <summary>
    /// For each MW, or what the water would make. Spill outweighs turbining by so little that no power is burnt to
    /// turn one into the other, and a store weighs so much that it never cycles to save water.
    /// </summary>
    public (double Spill, double Turbined, double Store, double Carried) Waste { get; init; } = (1.01, 1, 2, 0.05);

    /// <summary>Water weighs this share more at the start of the day, so that it is kept while it can be.</summary>
    public double EarlyRelease { get; init; } = 0.1;

    /// <summary>The most iterations spent on ties; 0 leaves them unbroken.</summary>
    public int MostTieIterations { get; init; } = 60;

    /// <summary>The relative gap in waste that is good enough.</summary>
    public double TieGap { get; init; } = 1e-6;

    /// <summary>A day with more bounds is large. Rounding would hide the rows of its face, so it starts...</summary>
    public int LargeBounds { get; init; } = 100_000;

    /// <summary>...with pieces as firm as this...</summary>
    public double LargeTieRho { get; init; } = 3e-8;

    /// <summary>...and ends at this gap, since the last digits of its waste take as long as all the others.</summary>
    public double LargeTieGap { get; init; } = 1e-4;

    /// <summary>Any point that meets its rows will do, so a run on ties has little patience.</summary>
    public int TiePatience { get; init; } = 6;

    // The network

    /// <summary>Branches of less reactance join the tree first. As chords, they would be lost in rounding.</summary>
    public double CouplerReactance { get; init; } = 1e-5;

    /// <summary>A loop whose pivot is under this share of its chord's reactance is kept for the end.</summary>
    public double WeakPivot { get; init; } = 1e-6;

    /// <summary>Those loops have no single flow if a singular value is under this share of their reactance.</summary>
    public double SingularLoop { get; init; } = 1e-11;

    /// <summary>An LODF is kept if the loss, at its rating, would move the branch by this share of its own.</summary>
    public double StrongLodf { get; init; } = 0.03;

    /// <summary>With less of a transfer on other paths, the LODF formula divides rounding by rounding.</summary>
    public double LeastDetour { get; init; } = 1e-7;

    /// <summary>Below so many buses times periods, starting a thread costs more than it saves.</summary>
    public int WorthThreads { get; init; } = 1500;

    public SolverSettings WithFirmPieces(double rho = 1e-6) =>
        this with { PrimalRegularisation = rho, RegularisesByWidth = false };

    public SolverSettings WithPlainSteps() => this with
    {
        StepFraction = 0.95,
        Overshoot = 0,
        SecondOrderTrust = 1.5,
        MostCorrection = double.PositiveInfinity,
    };
}
