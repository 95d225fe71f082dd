using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>
/// The least core of a large community without batteries. Local search finds the cuts, and branch and bound is asked only at the optimum
/// of the master program. Where that proof is too long, it is tried nearer to the own prices' shares, where fewer coalitions tie.
/// </summary>
internal sealed class PooledMethod : IExactOracle
{
    /// <summary>The work of one proof in the first round, about two seconds. Each round allows four times as much.</summary>
    private const long FirstWork = 1L << 32;

    /// <summary>Without useAllTime, a round that leaves more than this part of the gap is the last.</summary>
    private const double SlowProgress = 0.9;

    /// <summary>A proof costs as much as many local searches, so these are tried so often before it.</summary>
    private const int LocalAttempts = 12;

    /// <summary>Days of work, far from an overflow.</summary>
    private const long EndlessWork = 1L << 50;

    private readonly Run _run;
    private readonly MemberSearch _prover;
    private readonly LocalSearchOracle _localSearch;
    private readonly UntilClosedOracle _cuts;
    private readonly GridOracle _proofs;
    private readonly HashSet<Coalition> _found;
    private double[]? _lastOptimum;

    /// <summary>Once the prover has worked so much, this round starts no more proofs.</summary>
    private long _endOfRound;

    /// <summary>The set takes the cuts that are found, for the model to start the next program with.</summary>
    public PooledMethod(Run run, PooledModel model, HashSet<Coalition> found)
    {
        _run = run;
        _found = found;
        _prover = new MemberSearch(model.Bills) { MostWork = FirstWork };
        _localSearch = model.NewLocalSearch(prover: null);
        _cuts = new UntilClosedOracle(_localSearch, model.OwnPrices, run);
        _proofs = new GridOracle(new OfferingOracle(_prover, run), run.Game, run.Game.Precision.Decimals!.Value);
    }

    public string Name => _prover.Name;

    public UpperProof Proof => _prover.Proof;

    public Guarantee? Guarantee => null;

    private double Gap => _run.Bounds!.Upper!.Value - _run.Bounds.Lower;

    public void Solve()
    {
        _run.Oracle = Name;
        if (_run.PlayerCount > ExactMaster.MostPlayers)
        {
            WatchedCuttingPlane.Tighten(_run, _cuts, []);
            return;
        }

        for (double before = double.PositiveInfinity; _prover.MostWork <= EndlessWork; _prover.MostWork *= 4)
        {
            SolveMaster();
            if (!_run.IsOptimal && _lastOptimum is { } optimum)
                ProveTowards(optimum);
            if (_run.IsOptimal || (Gap > SlowProgress * before && !_run.Options.UseAllTime))
                return;
            before = Gap;
        }
    }

    public OracleAnswer Search(Query query, Budget budget)
    {
        double clearCut = query.Threshold + Separator.Noise(_run.Game, query.Prices);
        OracleAnswer answer = _cuts.Search(query, budget);
        for (int attempt = 1; attempt < LocalAttempts && answer.Found[0].Score <= clearCut && !query.StopAtFirstCut; attempt++)
            answer = _cuts.Search(query, budget);
        _found.UnionWith(answer.Found.Where(found => found.Score > clearCut).Select(found => found.Coalition));
        return answer;
    }

    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
    {
        Query rounded = query.Rounded();
        _lastOptimum = rounded.Prices;
        if (_prover.TotalWork > _endOfRound)
            throw new SolveStoppedException(StopCause.Method);
        IEnumerable<Coalition> nearby = Search(rounded, budget).Found.Select(found => found.Coalition);
        IReadOnlyList<Coalition> cuts = [.. nearby.Where(coalition => query.IsExceededBy(coalition, _run.Game.ExactCost(coalition)))];
        if (cuts.Count == 0)
            cuts = _proofs.Exceeding(query, budget);
        _localSearch.Remember(cuts);
        _found.UnionWith(cuts);
        return cuts;
    }

    /// <summary>The own prices' shares are the likeliest to give a first negative bound, unless a coalition has no margin there.</summary>
    private void ProveTowards(double[] optimum)
    {
        double[] best = _run.Best!.Shares;
        if (_run.Upper >= Fraction.Zero && WorstFoundAt(best) < -Separator.Noise(_run.Game, best))
            return;
        WorstFoundAt([.. best.Zip(optimum, (from, to) => (from + to) / 2)]);
    }

    private double WorstFoundAt(double[] shares)
    {
        OracleAnswer answer = _proofs.Search(new Query(shares), _run.Budget);
        _localSearch.Remember(answer.Found.Select(found => found.Coalition));
        return answer.Found[0].Score;
    }

    private void SolveMaster()
    {
        _endOfRound = _prover.TotalWork + _prover.MostWork!.Value;
        try
        {
            CuttingPlaneMethod.FindOptimum(_run, this);
        }
        catch (SolveStoppedException stop) when (stop.Cause == StopCause.Method)
        {
            // The proof was not exact, but the bounds that it gave have been offered.
        }
    }

    /// <summary>Offers the run each bound that the prover finds, whether or not it settles the question.</summary>
    private sealed class OfferingOracle(MemberSearch prover, Run run) : IOracle
    {
        public string Name => prover.Name;

        public UpperProof Proof => prover.Proof;

        public Guarantee? Guarantee => null;

        public OracleAnswer Search(Query query, Budget budget)
        {
            OracleAnswer answer = prover.Search(query with { StopAtFirstCut = double.IsFinite(query.Threshold) }, budget);
            double upper = new Separator(run.Rules, run.Model, prover, budget).UpperBound(answer, query.Prices, 0);
            run.OfferUpper(QuickBounds.CandidateOf(query.Prices, upper, prover, answer));
            budget.Check();
            return answer;
        }
    }
}
