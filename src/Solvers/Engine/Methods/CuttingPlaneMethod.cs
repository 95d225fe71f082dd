using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Engine.Methods;

/// <summary>
/// The least core by constraint generation, under any rules and with any oracle. When a ρ-approximate oracle finds no cut,
/// z_LP ≤ z* ≤ ρ · z_LP, which is the guarantee of Theorem 2.5; an exact one goes on to the exact value.
/// </summary>
internal sealed class CuttingPlaneMethod
{
    /// <summary>Past this size GLOP's dense bases outgrow time and memory.</summary>
    public const int MostPlayers = 2000;

    /// <summary>Up to this size an exact solve of the master costs next to nothing, and gives the neatest certificate.</summary>
    private const int CheapExactPlayers = 64;

    /// <summary>Up to this size even values with many digits are rescanned exactly.</summary>
    private const int CheapRescanPlayers = 16;

    private readonly Run _run;
    private readonly IOracle _oracle;
    private readonly Separator _separator;
    private readonly bool _owesOptimum;
    private readonly double _knownUpper = double.MaxValue;
    private FloatSolution? _last;

    /// <summary>The best point so far, with the penalty that it seems to need.</summary>
    private (double[] X, double Z)? _centre;

    private CuttingPlaneMethod(Run run, IOracle oracle, bool owesOptimum)
    {
        _run = run;
        _oracle = oracle;
        _owesOptimum = owesOptimum;
        _separator = new Separator(run.Rules, run.Model, oracle, run.Budget);
        if (run.Best is { Upper: { } upper } best)
        {
            _knownUpper = Exact.Nearest(upper);
            _centre = (best.Shares, _knownUpper);
        }
    }

    public static void Solve(Run run)
    {
        run.Method = Method.CuttingPlane.WireName();
        RequireReach(run.Model, "options.method", run.Method);
        IOracle oracle = OracleChoice.For(run);
        run.Promise = oracle.Guarantee;

        // Beyond a table one exact search may take all the time, so it starts from what the type knows at once.
        if (oracle.Guarantee is { Ratio: 1 } && !run.Model.CanTabulate && !run.HasQuickBounds)
            run.Model.OfferQuickBounds(run);
        Tighten(run, oracle, []);
    }

    /// <summary>Improves the run's bounds, starting from its best allocation, its certificate and coalitions thought to matter.</summary>
    public static void Tighten(Run run, IOracle oracle, IEnumerable<Coalition> known) =>
        new CuttingPlaneMethod(run, oracle, owesOptimum: false).Tighten(known);

    /// <summary>Goes on until the run has its <see cref="Run.ExactOptimum"/>, with an oracle that finds the worst coalition.</summary>
    public static void FindOptimum(Run run, IOracle oracle) => new CuttingPlaneMethod(run, oracle, owesOptimum: true).Tighten([]);

    public static void RequireReach(GameModel model, string path, string asker, int mostPlayers = MostPlayers)
    {
        if (model.PlayerCount > mostPlayers)
        {
            throw new NotApplicableException(
                "beyondReach",
                path,
                $"{asker} is limited to {mostPlayers} players here; this game has {model.PlayerCount}. "
                + "With the default options, the least core has no such limit.");
        }
    }

    /// <summary>The first master program of some rules.</summary>
    public static FloatMaster Master(Rules rules, GameModel model, Budget budget, params IEnumerable<Row> more)
    {
        IEnumerable<Row> seeds = StabilityRows(rules, model.SeedCoalitions, budget);
        return new FloatMaster(model.SingletonCosts, [Row.Efficiency(rules.Game), .. Row.Restrictions(rules), .. seeds, .. more], budget);
    }

    public static Row[] StabilityRows(Rules rules, IEnumerable<Coalition> coalitions, Budget budget) =>
        [.. budget.Checking(coalitions).Select(coalition => Row.Stability(rules, coalition))];

    /// <summary>Offers what a floating-point solution's multipliers prove once repaired. False if they cannot be.</summary>
    public static bool OfferRepairedDuals(Run run, FloatSolution solution)
    {
        var rough = new Certificate(Terms(RowKind.Stability)) { Restrictions = Terms(RowKind.Restriction) };
        if (Balancing.Mend(run.Rules, rough) is not { } repaired)
            return false;
        run.OfferLower(repaired);
        return true;

        WeightedCoalition[] Terms(RowKind kind) =>
        [
            .. solution.Binding.Where(bound => bound.Row.Kind == kind && bound.Multiplier > 0)
                .Select(bound => new WeightedCoalition(bound.Row.Members, Exact.Binary(bound.Multiplier))),
        ];
    }

    private void Tighten(IEnumerable<Coalition> known)
    {
        IEnumerable<Coalition> certified = _run.Certificate?.Coalitions.Select(term => term.Members) ?? [];
        using FloatMaster master = Master(_run.Rules, _run.Model, _run.Budget);
        master.Add(StabilityRows(_run.Rules, known.Concat(certified).Concat(_run.Model.PromisingCoalitions(_run.Budget)), _run.Budget));
        try
        {
            Preconditions.RefuseIfInfeasible(_run.Rules, () => RunLoops(master));
        }
        catch (OperationCanceledException) when (_last is not null && !_run.WantsEveryBound)
        {
            OfferRepairedDuals(_run, _last);
            throw;
        }
    }

    private void RunLoops(FloatMaster master)
    {
        CuttingPlaneLoop.Run(master, solution => Separate(solution, master), _run.Budget);

        // An oracle that the clock stopped gives its bound so far, and perhaps no cut.
        _run.Budget.Check();
        int n = _run.PlayerCount;
        bool owesExactValue = _oracle is IExactOracle && _run.Game.Precision.HasShortInputs && n <= ExactMaster.MostPlayers;
        if (_owesOptimum || owesExactValue || n <= CheapExactPlayers || _last is null || !OfferRepairedDuals(_run, _last))
            CuttingPlaneLoop.Run(master.ToExact(_last), SeparateExactly, _run.Budget);
    }

    /// <summary>
    /// Searches between the LP's point and the best point so far, where cuts are deeper and the best point improves; plain Kelley
    /// zigzags. Only when that gives no cut is the LP's point itself searched.
    /// </summary>
    private IReadOnlyList<Row> Separate(FloatSolution solution, FloatMaster master)
    {
        _last = solution;
        if (_run.WantsEveryBound)
            OfferRepairedDuals(_run, solution);

        // An allocation that came with the run may be optimal already, and then only the certificate is owed.
        if (solution.Z >= _knownUpper - (1e-12 * Math.Abs(_knownUpper)) && !_owesOptimum)
            return [];
        List<Row> cuts = [];
        if (_centre is { } centre)
        {
            double[] between = [.. centre.X.Select((share, player) => (share + solution.X[player]) / 2)];
            double z = _run.Rules.Penalty == Penalty.Uniform ? solution.Z : (centre.Z + solution.Z) / 2;
            cuts = _separator.Broken(SearchAndOffer(between, z, stopAtFirstCut: true), solution.X, solution.Z);
        }

        if (cuts.TrueForAll(master.Has))
            cuts = _separator.Broken(SearchAndOffer(solution.X, solution.Z, stopAtFirstCut: false), solution.X, solution.Z);
        return [.. cuts, .. _separator.RestrictionCuts(solution.X)];
    }

    private OracleAnswer SearchAndOffer(double[] point, double z, bool stopAtFirstCut)
    {
        double[] x = FeasiblePoints.Polish(_run.Rules, _run.Model, point, out bool isFeasible);
        OracleAnswer answer = _separator.Search(x, z, stopAtFirstCut);
        double needed = _separator.PenaltyNeeded(answer, x);
        if (_centre is null || needed < _centre.Value.Z)
            _centre = (x, needed);
        if (isFeasible)
            _run.OfferUpper(QuickBounds.CandidateOf(x, _separator.UpperBound(answer, x, z), _oracle, answer));
        return answer;
    }

    private IReadOnlyList<Row> SeparateExactly(ExactSolution solution)
    {
        _run.OfferLower(solution.ToCertificate());
        if (_oracle is not IExactOracle && !_owesOptimum)
            return CheckRestrictions(solution);
        bool hasExactValue = _run.Game.Precision is { HasShortInputs: true, Uncertainty: 0 };
        bool owesProof = _owesOptimum || hasExactValue || _run.PlayerCount <= CheapRescanPlayers;
        if (_run.IsExact || (!owesProof && _run.IsOptimal))
            return [];

        IReadOnlyList<Row> cuts = _separator.ExactCuts(solution.Point);
        if (cuts.Count == 0)
        {
            Coalition tight = solution.Support.First(term => term.Row.Kind == RowKind.Stability).Row.Members;
            _run.ExactOptimum = solution.Z;
            _run.OfferUpper(Candidate.Of(solution.X, solution.Z + _separator.ErrorMargin(solution.Z), _oracle.Proof, tight));
        }

        return cuts;
    }

    /// <summary>With an approximate oracle, a point of the base polytope gets its bound only once it is exactly inside.</summary>
    private IReadOnlyList<Row> CheckRestrictions(ExactSolution solution)
    {
        IReadOnlyList<Row> cuts = [.. _separator.ExactRestrictionCuts(solution.Point)];
        if (cuts.Count == 0 && _run.Rules.Allocations == Allocations.BasePolytope)
        {
            double[] x = solution.X.ToDoubles();
            double z = Exact.Nearest(solution.Z);
            OracleAnswer answer = _separator.Search(x, z);
            _run.OfferUpper(QuickBounds.CandidateOf(x, _separator.UpperBound(answer, x, z), _oracle, answer));
        }

        return cuts;
    }
}
