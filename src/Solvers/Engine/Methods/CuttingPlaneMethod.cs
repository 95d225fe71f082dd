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
    private readonly double _knownUpper = double.MaxValue;
    private FloatSolution? _last;
    private (double[] X, double Z)? _centre;

    private CuttingPlaneMethod(Run run, IOracle oracle)
    {
        (_run, _oracle) = (run, oracle);
        _separator = new Separator(run.Rules, run.Model, oracle, run.Budget);
        if (run.Best is { Upper: { } upper } best)
            _centre = (best.Shares, _knownUpper = Exact.Nearest(upper));
    }

    public static void Solve(Run run)
    {
        run.Method = Method.CuttingPlane.WireName();
        RequireReach(run.Model, "options.method", run.Method);
        IOracle oracle = OracleChoice.For(run);
        run.Promise = oracle.Guarantee;
        Tighten(run, oracle, []);
    }

    /// <summary>Improves the run's bounds, starting from its best allocation and from coalitions thought to matter.</summary>
    public static void Tighten(Run run, IOracle oracle, IEnumerable<Coalition> known) =>
        Preconditions.RefuseIfInfeasible(run.Rules, () => new CuttingPlaneMethod(run, oracle).Tighten(known));

    public static void RequireReach(GameModel model, string path, string asker, int mostPlayers = MostPlayers)
    {
        if (model.PlayerCount > mostPlayers)
        {
            throw new NotApplicableException(
                "beyondReach",
                path,
                $"{asker} is limited to {mostPlayers} players here; this game has {model.PlayerCount}. With the default options, the least core has no such limit.");
        }
    }

    /// <summary>The first master program of some rules.</summary>
    public static FloatMaster Master(Rules rules, GameModel model, Budget budget, params IEnumerable<Row> more) => new(
        model.SingletonCosts,
        [Row.Efficiency(rules.Game), .. Row.Restrictions(rules), .. budget.Checking(model.SeedCoalitions).Select(seed => Row.Stability(rules, seed)), .. more],
        budget);

    /// <summary>Offers what a floating-point solution's multipliers prove once mended. False if they cannot be mended.</summary>
    public static bool OfferRepairedDuals(Run run, FloatSolution solution)
    {
        var rough = new Certificate(Terms(RowKind.Stability)) { Restrictions = Terms(RowKind.Restriction) };
        if (Balancing.Mend(run.Rules, rough) is not { } mended)
            return false;
        run.OfferLower(mended);
        return true;

        WeightedCoalition[] Terms(RowKind kind) =>
        [
            .. solution.Binding.Where(bound => bound.Row.Kind == kind && bound.Multiplier > 0)
                .Select(bound => new WeightedCoalition(bound.Row.Members, Exact.Binary(bound.Multiplier))),
        ];
    }

    private void Tighten(IEnumerable<Coalition> known)
    {
        using FloatMaster master = Master(_run.Rules, _run.Model, _run.Budget);
        master.Add([.. _run.Budget.Checking(known).Select(coalition => Row.Stability(_run.Rules, coalition))]);
        try
        {
            CuttingPlaneLoop.Run(master, solution => Separate(solution, master), _run.Budget);
            int n = _run.PlayerCount;
            bool owesExact = _oracle is IExactOracle && (_run.Game.Precision.HasShortInputs || _run.Options.ExploresLeastCore) && n <= ExactMaster.MostPlayers;
            if (owesExact || n <= CheapExactPlayers || _last is null || !OfferRepairedDuals(_run, _last))
                CuttingPlaneLoop.Run(master.ToExact(_last), SeparateExactly, _run.Budget);
        }
        catch (OperationCanceledException) when (_last is not null && !_run.WantsEveryBound)
        {
            OfferRepairedDuals(_run, _last);
            throw;
        }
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
        if (solution.Z >= _knownUpper - (1e-12 * Math.Abs(_knownUpper)))
            return [];
        List<Row> cuts = [];
        if (_centre is var (centre, level))
        {
            double[] between = [.. centre.Select((share, player) => (share + solution.X[player]) / 2)];
            cuts = _separator.Broken(SearchAndOffer(between, (level + solution.Z) / 2, solution.Z, stopAtFirstCut: true), solution.X, solution.Z);
        }

        if (cuts.TrueForAll(master.Has))
            cuts = _separator.Broken(SearchAndOffer(solution.X, solution.Z, solution.Z, stopAtFirstCut: false), solution.X, solution.Z);
        return [.. cuts, .. _separator.RestrictionCuts(solution.X)];
    }

    private OracleAnswer SearchAndOffer(double[] point, double z, double lowest, bool stopAtFirstCut)
    {
        double[] x = FeasiblePoints.Polish(_run.Rules, _run.Model, point, out bool isFeasible);
        z = _run.Rules.Penalty == Penalty.Uniform ? lowest : z;
        OracleAnswer answer = _separator.Search(x, z, stopAtFirstCut);
        double level = answer.Found.Select(found => Row.Stability(_run.Rules, found.Coalition)).Take(8).Max(row => row.Violation(x, 0) / row.Share);
        if (_centre is not var (_, best) || level < best)
            _centre = (x, level);
        if (isFeasible)
            _run.OfferUpper(QuickBounds.CandidateOf(x, _separator.UpperBound(answer, x, z), _oracle, answer));
        return answer;
    }

    private IReadOnlyList<Row> SeparateExactly(ExactSolution solution)
    {
        _run.OfferLower(solution.ToCertificate());
        if (_oracle is not IExactOracle)
            return CheckRestrictions(solution);
        bool owesProof = _run.Game.Precision is { HasShortInputs: true, Uncertainty: 0 } || _run.PlayerCount <= CheapRescanPlayers || _run.Options.ExploresLeastCore;
        if (_run.IsExact || (!owesProof && _run.IsOptimal))
            return [];

        IReadOnlyList<Row> cuts = _separator.ExactCuts(solution.Point);
        if (cuts.Count == 0)
        {
            Coalition tight = solution.Support.First(term => term.Row.Kind == RowKind.Stability).Row.Members;
            _run.ExactOptimum = solution.Z;
            _run.OfferUpper(new Candidate(solution.X.ToDoubles(), solution.Z + _separator.ErrorMargin(solution.Z), _oracle.Proof, tight) { ExactShares = solution.X });
        }

        return cuts;
    }

    /// <summary>With an approximate oracle, a point of the base polytope gets its bound only once it is exactly inside.</summary>
    private IReadOnlyList<Row> CheckRestrictions(ExactSolution solution)
    {
        IReadOnlyList<Row> cuts = [.. _separator.ExactRestrictionCuts(solution.Point)];
        if (cuts.Count == 0 && _run.Rules.Allocations == Allocations.BasePolytope)
        {
            (double[] x, double z) = (solution.X.ToDoubles(), Exact.Nearest(solution.Z));
            OracleAnswer answer = _separator.Search(x, z);
            _run.OfferUpper(QuickBounds.CandidateOf(x, _separator.UpperBound(answer, x, z), _oracle, answer));
        }

        return cuts;
    }
}
