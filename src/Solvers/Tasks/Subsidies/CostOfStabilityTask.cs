using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Tasks.Subsidies;

/// <summary>The least z ≥ 0 for which some x has x(N) + z = c(N) and x(S) ≤ c(S) for every proper S.</summary>
internal sealed class CostOfStabilityTask(GameModel model, Budget budget) : ISeparator
{
    private readonly Game _game = model.Game;
    private readonly Rules _rules = new(model.Game);
    private IOracle? _oracle;
    private Separator? _separator;
    private Fraction _lower;
    private (ExactVector Shares, Fraction? Subsidy, UpperProof? Proof)? _best;

    public static CostOfStabilityResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        Preconditions.RequireOnly(options, "The cost of stability", options with { Oracle = Oracle.Auto }, Method.CuttingPlane);
        var task = new CostOfStabilityTask(model, budget);
        bool isSolved = task.ChargeOwnCosts() && options is { Method: Method.Auto, Oracle: Oracle.Auto };
        StopCause? stop = isSolved ? null : budget.Attempt(() => task.SolveProgram(options));
        if (task._best is null)
            task.LowerAQuickAllocation(options);
        return task.Result(stop);
    }

    public IReadOnlyList<Row> Cuts(double[] x, double z) => [.. _separator!.Cuts(x, 0).Select(row => WithoutPenalty(row.Members))];

    public IReadOnlyList<Row> ExactCuts(ExactVector point) => _oracle is IExactOracle
        ? [.. _separator!.ExactCuts(point with { Numerators = [.. point.Numerators[..^1], 0] }).Select(row => WithoutPenalty(row.Members))]
        : [];

    private Row WithoutPenalty(Coalition members) => new(RowKind.Stability, members, 1, 0, _game.Cost(members), () => (Fraction.Zero, _game.ExactCost(members)));

    /// <summary>No player pays more than alone, which is a lower bound. True if the game is structured, for then no coalition does better than its members alone.</summary>
    private bool ChargeOwnCosts()
    {
        Coalition[] singletons = [.. Enumerable.Range(0, model.PlayerCount).Select(Coalition.Single)];
        if (!singletons.All(_game.Knows))
            return false;
        ExactVector alone = ExactVector.Of([.. singletons.Select(_game.ExactCost)]);
        _lower = Exact.Max(Fraction.Zero, _game.GrandCost - alone.Sum(Coalition.Grand(alone.Count)));
        if (model.Structure is not { Holds: true, Basis: not StructureBasis.Checked })
            return false;
        Offer(alone, Fraction.Zero, UpperProof.Singletons);
        return true;
    }

    private void SolveProgram(SolveOptions options)
    {
        CuttingPlaneMethod.RequireReach(model, "game", "The cost of stability by linear programming", ExactMaster.MostPlayers);
        _oracle = OracleChoice.For(model, options, budget);
        _separator = new Separator(_rules, model, _oracle, budget);
        Row[] rows =
        [
            Row.Of(RowKind.Equality, Coalition.Grand(model.PlayerCount), 1, Fraction.MinusOne, _game.GrandCost),
            Row.Of(RowKind.Restriction, Coalition.Empty, 1, Fraction.One, Fraction.Zero),
            .. budget.Checking(model.SeedCoalitions).Select(WithoutPenalty),
        ];
        using var master = new FloatMaster(model.SingletonCosts, rows, budget);
        ExactSolution solution = CuttingPlaneLoop.Optimise(master, this, budget);
        _lower = solution.Z;
        double[] x = solution.X.ToDoubles();
        double worst = _oracle is IExactOracle ? 0 : _separator.UpperBound(_separator.Search(x, 0), x, 0, madeEfficient: false);
        if (double.IsFinite(worst))
            Offer(solution.X, Exact.Binary(worst), _oracle.Proof);
        else
            _best = (solution.X, null, null);
    }

    /// <summary>The answer of last resort, from the least core's own.</summary>
    private void LowerAQuickAllocation(SolveOptions options)
    {
        var run = new Run(model, options with { RelativeGap = 0 }, budget);
        model.OfferQuickBounds(run);
        model.Review(run);
        double[] x = run.Best!.Shares;
        ExactVector shares = ExactVector.Of([.. x.Select(Exact.Binary)]);
        if (run.Upper is { } worst)
            Offer(shares, worst + Exact.Binary(Floats.Error(4, Floats.SumOfSizes(x))), run.Best.Proof!);
        else
            _best = (shares, null, null);
    }

    /// <summary>Takes the worst dissatisfaction off every share, which leaves none, and then whatever more keeps the subsidy from being negative.</summary>
    private void Offer(ExactVector x, Fraction worst, UpperProof proof)
    {
        int n = x.Count;
        Fraction unpaid = _game.GrandCost - x.Sum(Coalition.Grand(n));
        Fraction cut = Exact.Max(Exact.Max(worst, Fraction.Zero) + (2 * Exact.Binary(_game.Precision.Uncertainty)), -unpaid / n), subsidy = unpaid + (n * cut);
        if (!(_best?.Subsidy <= subsidy))
            _best = (new ExactVector(Array.ConvertAll(x.Numerators, share => (share * cut.Denominator) - (cut.Numerator * x.Denominator)), x.Denominator * cut.Denominator), subsidy, proof);
    }

    private CostOfStabilityResult Result(StopCause? stop)
    {
        // The multipliers of the lower bound add up to at most n, and the grand coalition's is at most 1.
        Fraction uncertainty = Exact.Binary(_game.Precision.Uncertainty), lower = Exact.Max(Fraction.Zero, _lower - ((model.PlayerCount + 1) * uncertainty));
        (ExactVector shares, Fraction? upper, UpperProof? proof) = _best!.Value;

        // Structure that was only assumed may have been contradicted since.
        upper = model.Structure.Holds == false && proof?.Basis == ProofBasis.Structure ? null : upper + uncertainty;
        var bounds = new Bounds(Exact.AtMost(lower), upper is { } proven ? Exact.AtLeast(proven) : null, upper is null ? null : proof?.Name);
        bool isOptimal = bounds.Upper - bounds.Lower <= _rules.Tolerance(bounds.Lower);
        return new CostOfStabilityResult
        {
            Status = upper is null ? Status.LowerBoundOnly : isOptimal ? Status.Optimal : Status.Bounded,
            StoppedBy = stop ?? (isOptimal ? StopCause.Proof : StopCause.Method),
            ExactSubsidy = lower == upper ? lower : null,
            Bounds = bounds,
            Allocation = Floats.Times(_game.Sign, shares.ToDoubles()),
            Stats = budget.Stats,
        };
    }
}
