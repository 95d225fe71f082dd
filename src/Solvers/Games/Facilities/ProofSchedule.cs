using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Facilities;

/// <summary>
/// A cutting plane that keeps both bounds moving where one exact search could outlast the time limit. Local search finds the cuts.
/// Branch and bound gets about as much work, and proves only that no coalition passes a target between the best score found and
/// the upper bound. Such a proof is quick while the target is high, so the target comes down in steps as the work allowed grows.
/// </summary>
internal sealed class ProofSchedule : IOracle
{
    /// <summary>The work of `auto`, in profits read by a node of the search. It takes about a second.</summary>
    private const long DefaultWork = 60_000_000;

    /// <summary>About what one local search and one linear program cost, in nodes for each player.</summary>
    private const int NodesPerRoundAndPlayer = 4;

    private const long FirstNodes = 500;

    /// <summary>The cuts kept for the next linear program, for each player.</summary>
    private const int CutsPerPlayer = 10;

    private readonly Run _run;
    private readonly FacilityOracle _prover;
    private readonly LocalSearchOracle _local;
    private readonly List<Coalition> _cuts = [];
    private long _nodesLeft;

    /// <summary>The nodes that local search has had the like of since the last proof, and that the next proof may take.</summary>
    private long _nodesEarned;
    private long _nodesAllowed = FirstNodes;

    /// <summary>The part of the way from the upper bound to the best score found that the next proof tries to go.</summary>
    private double _step = 0.25;

    private ProofSchedule(Run run, FacilityModel model, FacilityGame game)
    {
        _run = run;
        _prover = new FacilityOracle(game);
        _local = new LocalSearchOracle(model, run.Options.Seed, starts: 16, kicks: 8);
        _local.Remember(run.Certificate!.Coalitions.Select(term => term.Members));
        _nodesLeft = run.Options.UseAllTime ? long.MaxValue : DefaultWork / model.SweepWork;
    }

    string IOracle.Name => _local.Name;

    UpperProof IOracle.Proof => _prover.Proof;

    Guarantee? IOracle.Guarantee => null;

    /// <summary>Improves a run that has both bounds under a uniform penalty, until they meet or the work is done.</summary>
    public static void Tighten(Run run, FacilityModel model, FacilityGame game)
    {
        var schedule = new ProofSchedule(run, model, game);
        run.Oracle = schedule._local.Name;
        try
        {
            // A cutting plane ends when local search finds no cut, though a proof with a lower target may be yet to come.
            while (!run.IsOptimal)
                CuttingPlaneMethod.Tighten(run, schedule, schedule.LatestCuts());
        }
        catch (SolveStoppedException stop) when (stop.Cause == StopCause.Method)
        {
            // The cutting plane has offered what its last program proves.
            return;
        }

        if (!run.IsExact && game.Precision.HasShortInputs)
            CuttingPlaneMethod.Tighten(run, schedule._prover, schedule.LatestCuts());
    }

    /// <summary>The threshold of each query is the master program's value.</summary>
    OracleAnswer IOracle.Search(Query query, Budget budget)
    {
        if (_nodesLeft <= 0)
            throw new SolveStoppedException(StopCause.Method);
        OracleAnswer answer = _local.Search(query, budget);
        _nodesEarned += NodesPerRoundAndPlayer * _run.PlayerCount;
        _nodesLeft -= NodesPerRoundAndPlayer * _run.PlayerCount;

        double best = answer.Found[0].Score;
        bool hasCut = best > query.Threshold + _run.Rules.Tolerance(best);
        bool isDue = hasCut ? _nodesEarned >= _nodesAllowed : !query.StopAtFirstCut;
        if (isDue && best < Exact.Nearest(_run.Upper!.Value))
            answer = Prove(query, answer, budget);
        _cuts.AddRange(answer.Found.Where(found => found.Score > query.Threshold).Select(found => found.Coalition));
        return answer;
    }

    private OracleAnswer Prove(Query query, OracleAnswer local, Budget budget)
    {
        double upper = Exact.Nearest(_run.Upper!.Value);
        double target = upper - (_step * (upper - local.Found[0].Score));
        long before = budget.Stats.Evaluations;
        OracleAnswer proof = _prover.Search(query with { StopAtFirstCut = false }, target, Math.Min(_nodesAllowed, _nodesLeft), budget);
        long nodes = budget.Stats.Evaluations - before;
        _nodesLeft -= nodes;
        _nodesEarned = 0;

        // A lower target takes more nodes, so the next proof is allowed twice what this one took.
        _step = nodes >= _nodesAllowed ? _step / 2 : Math.Min(1, 1.5 * _step);
        _nodesAllowed = Math.Max(_nodesAllowed, 2 * nodes);

        _local.Remember(proof.Found.Select(found => found.Coalition));
        return proof with { Found = [.. proof.Found.Concat(local.Found).OrderByDescending(found => found.Score)] };
    }

    private Coalition[] LatestCuts()
    {
        _cuts.RemoveRange(0, Math.Max(0, _cuts.Count - (CutsPerPlayer * _run.PlayerCount)));
        return [.. _cuts];
    }
}
