namespace LeastCore.Solvers.Engine.Methods;

/// <summary>The cutting plane under a uniform penalty as `auto` runs it on large games: it ends once the bounds have stopped moving.</summary>
internal sealed class WatchedCuttingPlane : IOracle
{
    /// <summary>Progress closes this share of the gap, or without an upper bound adds a tenth as much to the lower one.</summary>
    private const double LeastProgress = 0.02;

    /// <summary>Past this size a vertex has too many digits for a floating-point bound to prove it exactly.</summary>
    private const int MostExactPlayers = 64;

    private readonly Run _run;
    private readonly IOracle _oracle;
    private readonly int _patience;
    private (double Lower, double Upper) _mark = (double.NegativeInfinity, double.PositiveInfinity);
    private int _searchesLeft;
    private int _idle;

    private WatchedCuttingPlane(Run run, IOracle oracle, int mostSearches) =>
        (_run, _oracle, _searchesLeft, _patience) = (run, oracle, mostSearches, 40 + run.PlayerCount);

    string IOracle.Name => _oracle.Name;

    UpperProof IOracle.Proof => _oracle.Proof;

    Guarantee? IOracle.Guarantee => _oracle.Guarantee;

    public static void Tighten(Run run, IOracle oracle, IEnumerable<Coalition> known, int mostSearches = int.MaxValue)
    {
        run.Oracle = oracle.Name;
        IOracle watched = new WatchedCuttingPlane(run, oracle, mostSearches);
        if (oracle is LocalSearchOracle { Prover: not null } && run.PlayerCount <= MostExactPlayers && run.Game.Precision is { HasShortInputs: true, Decimals: { } decimals })
            watched = new GridOracle(watched, run.Game, decimals);
        try
        {
            CuttingPlaneMethod.Tighten(run, watched, known);
        }
        catch (SolveStoppedException stop) when (stop.Cause == StopCause.Method)
        {
            // The cutting plane has offered what its last program proves.
        }
    }

    /// <summary>The threshold of each query is the master program's value, and so the lower bound to come.</summary>
    OracleAnswer IOracle.Search(Query query, Budget budget)
    {
        (double lower, double upper) = (query.Threshold, _run.Upper is { } proven ? Exact.Nearest(proven) : double.PositiveInfinity);
        double scale = double.IsFinite(upper) ? upper - lower : Math.Abs(lower) / 10;
        if (lower - _mark.Lower > LeastProgress * scale || _mark.Upper - upper > LeastProgress * scale)
            (_mark, _idle) = ((lower, upper), 0);
        return ++_idle > _patience || _searchesLeft-- == 0 ? throw new SolveStoppedException(StopCause.Method) : _oracle.Search(query, budget);
    }
}
