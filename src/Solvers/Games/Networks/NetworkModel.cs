using LeastCore.Domain.Branching;
using LeastCore.Domain.Networks;
using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>
/// What tours and trees share: a table while they are small, branch and cut beyond, and a price floor for bounds at any time.
/// </summary>
/// <param name="places">The game as it was given.</param>
/// <param name="mostTabulated">The most players for which the table is made.</param>
/// <param name="budget">The solve's budget.</param>
internal abstract class NetworkModel(NetworkGame places, int mostTabulated, Budget budget)
    : GameModel(places.HasCostlyValues ? new RememberedGame(places, budget) : places, StructureReport.Unknown)
{
    private const int FewestPlayersToWalk = 30;

    private NetworkOracle? _oracle;

    public NetworkGame Places => places;

    /// <summary>The coalitions that searches have met, with their costs, in the order met.</summary>
    public OrderedDictionary<Coalition, double> Met => field ??= new(Singletons.Select(one => KeyValuePair.Create(one, Game.Cost(one))));

    public override bool CanTabulate => PlayerCount <= mostTabulated;

    /// <summary>Prices that no coalition undercuts. They are found in a short time, even after the time limit.</summary>
    protected abstract PriceFloor Floor { get; }

    protected abstract UpperProof FloorProof { get; }

    /// <summary>Coalitions that part the players and cost little more apart than together, which gives a first lower bound.</summary>
    protected abstract IReadOnlyList<Coalition> CheapPartition { get; }

    private bool CanSearch => PlayerCount <= NetworkProgram.MostStops;

    /// <summary>Works out the coalitions' costs. Later searches start from them.</summary>
    public void Meet(IEnumerable<Coalition> coalitions)
    {
        foreach (Coalition coalition in coalitions.Where(coalition => !Met.ContainsKey(coalition)))
            Met.Add(coalition, Game.Cost(coalition));
    }

    /// <summary>Coalitions that have been met, the highest score first.</summary>
    public IEnumerable<Scored> Ranked(Query query, IEnumerable<Coalition> met) => met
        .Select(coalition => new Scored(coalition, Floats.Sum(query.Prices, coalition) - (query.CostFactor * Met[coalition])))
        .OrderByDescending(scored => scored.Score);

    /// <summary>A few new coalitions that count and may score above the floor, each with a score that it reaches at least.</summary>
    public abstract IEnumerable<Scored> Guess(Query query, double floor, Func<Coalition, bool> counts, Budget budget);

    public override IOracle? ExactOracle(Budget budget) => base.ExactOracle(budget) ?? (CanSearch ? _oracle ??= NewOracle(null) : null);

    public override IOracle? DefaultOracle(Budget budget) => ExactOracle(budget) ?? new FloorOracle(this, Floor, FloorProof);

    public override IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget)
    {
        if (CanTabulate)
            return base.OracleOutside(span, rules, budget);
        if (span.HoldsNoProperCoalition)
            return ExactOracle(budget);
        bool areNormalsSmall = span.Normals.All(normal => normal.All(entry => entry.GetBitLength() <= BoxedProgram.CoefficientBits));
        return CanSearch && areNormalsSmall ? NewOracle(span) : null;
    }

    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget) => CanTabulate ? [] : [.. Met.Keys];

    /// <summary>No network is shorter than the way to the nearest stop.</summary>
    public override (double Least, Coalition At) LeastValue(Budget budget)
    {
        Coalition cheapest = Singletons.MinBy(Game.ExactCost)!;
        Network network = places.Network;
        IEnumerable<int> stops = Enumerable.Range(1, PlayerCount);
        long wayBack = network.Shape == NetworkShape.Tree ? 0 : stops.Min(stop => network.Length(stop, 0));
        long least = stops.Min(stop => network.Length(0, stop)) + wayBack;
        if (least == 0 && Game.ExactCost(cheapest).IsPositive)
            return base.LeastValue(budget);
        return (Exact.AtMost(least * places.CostPerStep) - Game.Precision.Uncertainty, cheapest);
    }

    public override void SolveAuto(Run run)
    {
        if (!CanTabulate)
        {
            run.Method = FloorProof.Name;
            OfferQuickBounds(run);
        }

        bool isSettled = Game.Precision.HasShortInputs ? run.IsExact : run.IsOptimal;
        if (isSettled || !CanSearch)
            return;
        run.Method = Method.CuttingPlane.WireName();
        if (PlayerCount >= FewestPlayersToWalk)
            NarrowByTurns(run);
        CuttingPlaneMethod.Solve(run);
    }

    public override void OfferQuickBounds(Run run)
    {
        var oracle = new FloorOracle(this, Floor, FloorProof);
        QuickBounds.FromOneSearch(run, oracle);
        OfferFloorAllocation(run, oracle);

        // The parts' values may not be known yet, nor be found in the time that is left.
        bool areValued = run.Budget.Attempt(() => Meet(CheapPartition)) is null;
        if (areValued)
            run.OfferLower(Certificate.Evenly(run.Rules, CheapPartition));
    }

    /// <summary>The cutting plane gets little from a floor alone, so a game beyond the search always gets the quick bounds too.</summary>
    public override void Review(Run run)
    {
        if (!CanSearch && !run.HasQuickBounds)
            OfferQuickBounds(run);
    }

    /// <summary>Coalitions that cover all players equally, and are worth valuing for a better lower bound; or none.</summary>
    protected virtual IReadOnlyList<Coalition> FindCover() => [];

    /// <summary>Every coalition's length in steps, by bit mask.</summary>
    protected abstract long[] TabulateLengths(Budget budget);

    protected override double[] Tabulate(Budget budget)
    {
        long[] lengths = TabulateLengths(budget);
        (Game as RememberedGame)?.RememberAll(mask => lengths[mask] * places.CostPerStep);
        budget.CountEvaluations(lengths.Length);
        double costPerStep = Exact.Nearest(places.CostPerStep);
        return Array.ConvertAll(lengths, length => length * costPerStep);
    }

    private NetworkOracle NewOracle(CoalitionSpan? span) =>
        Game.Precision.HasShortInputs ? new ExactNetworkOracle(this, span) : new NetworkOracle(this, span);

    /// <summary>The walk's first steps are quick and gain most, so the lower bound has its turn after them.</summary>
    private void NarrowByTurns(Run run)
    {
        var walk = new AllocationWalk(this, run);
        walk.WalkTo(AllocationWalk.QuickSteps);
        OfferCover(run);
        walk.WalkTo(AllocationWalk.AllSteps);
    }

    private void OfferCover(Run run)
    {
        IReadOnlyList<Coalition> cover = FindCover();
        if (cover.Count == 0)
            return;
        run.Budget.For(cover.Count, k => Game.Value(cover[k]));
        Meet(cover);
        run.OfferLower(Certificate.Evenly(run.Rules, cover));
    }

    private void OfferFloorAllocation(Run run, FloorOracle oracle)
    {
        ExactVector shares = Floor.Allocation(places.CostPerStep, Game.GrandCost);
        double[] x = FeasiblePoints.Polish(run.Rules, this, shares.ToDoubles(), out bool isFeasible);
        if (!isFeasible)
            return;
        var separator = new Separator(run.Rules, this, oracle, run.Budget.Unstoppable);
        OracleAnswer answer = separator.Search(x, 0);
        run.OfferUpper(QuickBounds.CandidateOf(x, separator.UpperBound(answer, x, 0), oracle, answer));
    }
}
