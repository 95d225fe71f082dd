using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Tasks.LeastCores;

namespace LeastCore.Solvers.Tasks.Subsidies;

/// <summary>The least z ≥ 0 for which some x has x(N) + z = c(N) and x(S) ≤ c(S) for every proper S.</summary>
internal sealed class CostOfStabilityTask(GameModel model, SolveOptions options, Budget budget)
{
    private readonly Game _game = model.Game;
    private readonly Rules _rules = new(model.Game);
    private Fraction _lower = Fraction.Zero;
    private Bill? _best;

    public static CostOfStabilityResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        SolveOptions rest = options with { Oracle = Oracle.Auto, RoundTo = null };
        Preconditions.RequireOnly(options, "The cost of stability", rest, Method.CuttingPlane);
        return new CostOfStabilityTask(model, options, budget).Solve();
    }

    private CostOfStabilityResult Solve()
    {
        bool isSolved = ChargeOwnCosts();
        bool isAuto = options is { Method: Method.Auto, Oracle: Oracle.Auto };
        if (isAuto && !isSolved && !model.HasTableAtHand && _game.KnowsEveryValue)
        {
            LowerQuickAllocation();
            isSolved = _best!.Subsidy == _lower || (model.HasCoreByConstruction && !model.CanTabulate);
        }

        StopCause? stop = isAuto && isSolved ? null : budget.Attempt(SolveProgram);
        if (_best is null)
            LowerQuickAllocation();
        return Write(stop);
    }

    /// <summary>
    /// No player pays more than alone, which gives a lower bound. True if the game is structured, for then no coalition does better
    /// than its members alone, and that bill is stable.
    /// </summary>
    private bool ChargeOwnCosts()
    {
        if (!model.Singletons.All(_game.Knows))
            return false;
        ExactVector alone = ExactVector.Of([.. model.Singletons.Select(_game.ExactCost)]);
        RaiseLower(Unpaid(alone));
        if (model.Structure is not { Holds: true, Basis: not StructureBasis.Checked })
            return false;
        Offer(alone, Fraction.Zero, UpperProof.Singletons);
        return true;
    }

    private void SolveProgram()
    {
        CuttingPlaneMethod.RequireReach(model, "game", "The cost of stability by linear programming", ExactMaster.MostPlayers);
        IOracle oracle = OracleChoice.For(model, options, budget);
        var separator = new Separator(_rules, model, oracle, budget);
        using FloatMaster master = FirstMaster();
        var cuts = new SubsidySeparator(_game, separator, searchesExactPoints: oracle is IExactOracle);
        ExactSolution solution = CuttingPlaneLoop.Optimise(master, cuts, budget);
        RaiseLower(solution.Z);

        double[] x = solution.X.ToDoubles();
        double worst = oracle is IExactOracle ? 0 : separator.UpperBound(separator.Search(x, 0), x, 0, madeEfficient: false);
        if (double.IsFinite(worst))
            Offer(solution.X, Exact.Binary(worst), oracle.Proof);
        else if (_best?.Subsidy is null)
            _best = new Bill(solution.X, null, null);
    }

    private FloatMaster FirstMaster()
    {
        Row total = Row.Of(RowKind.Equality, Coalition.Grand(model.PlayerCount), 1, Fraction.MinusOne, _game.GrandCost);
        Row notNegative = Row.Of(RowKind.Restriction, Coalition.Empty, 1, Fraction.One, Fraction.Zero);
        IEnumerable<Coalition> known = budget.Checking(model.SeedCoalitions.Concat(model.PromisingCoalitions(budget)));
        Row[] rows = [total, notNegative, .. known.Select(members => Row.WithoutPenalty(_game, members))];
        return new FloatMaster(model.SingletonCosts, rows, budget);
    }

    /// <summary>
    /// Offers a bill made from the least core's own quick allocation. Where a theorem gives the game a core, that allocation is in it,
    /// and a proven bound above 0 is only the rounding of irrational values.
    /// </summary>
    private void LowerQuickAllocation()
    {
        var run = new Run(model, options with { RelativeGap = 0 }, budget);
        model.OfferQuickBounds(run);
        model.Review(run);
        Candidate best = run.Best!;
        ExactVector shares = best.ExactShares ?? ExactVector.Of(Array.ConvertAll(best.Shares, Exact.Binary));
        double rounding = best.ExactShares is null ? Floats.Error(4, Floats.SumOfSizes(best.Shares)) : 0;
        if (run.Upper is not { } worst)
            _best ??= new Bill(shares, null, null);
        else if (worst <= Fraction.Zero || (model.HasCoreByConstruction && !run.IsNumerical))
            _best = new Bill(shares, Fraction.Zero, best.Proof);
        else
            Offer(shares, worst + Exact.Binary(rounding), best.Proof!);
        WithdrawIfContradicted();
    }

    /// <summary>Where a theorem gives the game a core, a lower bound above 0 can only come from the errors of its values.</summary>
    private void RaiseLower(Fraction bound)
    {
        if (model.HasCoreByConstruction)
            return;
        _lower = Exact.Max(_lower, bound);
        WithdrawIfContradicted();
    }

    /// <summary>A solver's bound that lies below the lower one by more than its tolerance is false, and proves nothing.</summary>
    private void WithdrawIfContradicted()
    {
        if (_best is not { Subsidy: { } subsidy } best || ToleranceOf(best) is not { } tolerance)
            return;
        if (subsidy + Exact.Binary(tolerance) < _lower)
            _best = new Bill(best.Shares, null, null);
    }

    private double? ToleranceOf(Bill bill) =>
        NumericalTolerance.Applies(_game, bill.Proof) ? NumericalTolerance.ForSubsidy(model, bill.Shares.ToDoubles()) : null;

    /// <summary>Takes the worst dissatisfaction off every share, which leaves none, and more if the subsidy would be negative.</summary>
    private void Offer(ExactVector x, Fraction worst, UpperProof proof)
    {
        Fraction needed = Exact.Max(worst, Fraction.Zero) + (2 * Exact.Binary(_game.Precision.Uncertainty));
        Fraction relief = Exact.Max(needed, -Unpaid(x) / x.Count);
        Fraction subsidy = Unpaid(x) + (x.Count * relief);
        if (_best?.Subsidy <= subsidy)
            return;
        BigInteger[] lowered = Array.ConvertAll(x.Numerators, share => (share * relief.Denominator) - (relief.Numerator * x.Denominator));
        _best = new Bill(new ExactVector(lowered, x.Denominator * relief.Denominator), subsidy, proof);
    }

    private Fraction Unpaid(ExactVector x) => _game.GrandCost - x.Sum(Coalition.Grand(x.Count));

    private CostOfStabilityResult Write(StopCause? stop)
    {
        Bill best = _best!;
        double[] shares = best.Shares.ToDoubles();
        bool isZeroByTheorem = model.HasCoreByConstruction && best.Subsidy == Fraction.Zero;
        Fraction uncertainty = isZeroByTheorem ? Fraction.Zero : Exact.Binary(_game.Precision.Uncertainty);

        // The multipliers of the lower bound add up to at most n, and the grand coalition's is at most 1.
        Fraction lower = Exact.Max(Fraction.Zero, _lower - ((model.PlayerCount + 1) * uncertainty));

        // Structure that was only assumed may have been contradicted since.
        bool isRefuted = model.Structure.Holds == false && best.Proof?.Basis == ProofBasis.Structure;
        Fraction? upper = best.Subsidy is { } subsidy && !isRefuted ? Exact.Max(lower, subsidy + uncertainty) : null;
        Bounds bounds = BoundsOf(lower, upper, best.Proof) with { Tolerance = ToleranceOf(best) };
        bool isOptimal = IsOptimal(bounds, shares);
        if (!isOptimal && stop is null && budget.IsSpent)
            stop = budget.Attempt(budget.Check);

        List<string> notes = [];
        SampledGames.Note(model, "The subsidy is", notes);
        Fraction billed = _game.GrandCost - (best.Subsidy ?? Unpaid(best.Shares));
        return new CostOfStabilityResult
        {
            Status = ResultWriter.StatusOf(bounds, isOptimal),
            StoppedBy = stop ?? (isOptimal ? StopCause.Proof : StopCause.Method),
            ExactSubsidy = lower == upper && bounds.Tolerance is null ? lower : null,
            Bounds = bounds,
            Allocation = Floats.Times(_game.Sign, shares),
            Rounded = new Rounding(model, options, notes, budget).Round(best.Shares, upper is null ? null : Fraction.Zero, billed),
            Notes = notes,
            Stats = budget.Stats,
        };
    }

    private Bounds BoundsOf(Fraction lower, Fraction? upper, UpperProof? proof) => upper is { } proven
        ? new Bounds(Exact.AtMost(lower), Exact.AtLeast(proven), NumericalTolerance.Weakest(_game, proof)?.Name)
        : new Bounds(Exact.AtMost(lower), null, null);

    private bool IsOptimal(Bounds bounds, double[] shares) => bounds.Tolerance is { } tolerance
        ? bounds.Upper - bounds.Lower <= tolerance && NumericalTolerance.AllowsOptimal(tolerance, shares)
        : bounds.Upper - bounds.Lower <= _rules.Tolerance(bounds.Lower);

    /// <summary>Shares, and the subsidy with which they are proven to leave no coalition dissatisfied, if they are.</summary>
    private sealed record Bill(ExactVector Shares, Fraction? Subsidy, UpperProof? Proof);
}
