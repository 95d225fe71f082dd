namespace LeastCore.Solvers.Engine.Methods;

/// <summary>The cutting plane as `auto` runs it on large games, under a uniform penalty: it ends once the bounds stop moving.</summary>
internal sealed class WatchedCuttingPlane(Run run, IOracle oracle, int mostSearches) : IOracle
{
    /// <summary>Progress closes this share of the gap, or without an upper bound adds a tenth as much to the lower one.</summary>
    private const double LeastProgress = 0.02;

    /// <summary>Past this size a vertex has too many digits for a floating-point bound to prove it exactly.</summary>
    private const int MostExactPlayers = 64;

    private readonly int _mostIdleSearches = 40 + run.PlayerCount;
    private double _lowerAtLastProgress = double.NegativeInfinity;
    private double _upperAtLastProgress = double.PositiveInfinity;
    private int _searches;
    private int _idleSearches;

    public string Name => oracle.Name;

    public UpperProof Proof => oracle.Proof;

    public Guarantee? Guarantee => oracle.Guarantee;

    public static void Tighten(Run run, IOracle oracle, IEnumerable<Coalition> known, int mostSearches = int.MaxValue)
    {
        run.Oracle = oracle.Name;
        IOracle watched = new WatchedCuttingPlane(run, oracle, mostSearches);
        bool mayProveExactly = oracle is LocalSearchOracle { Prover: not null } && run.PlayerCount <= MostExactPlayers;
        if (mayProveExactly && run.Game.Precision is { HasShortInputs: true, Decimals: { } decimals })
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

    public OracleAnswer Search(Query query, Budget budget)
    {
        // The threshold is the master program's value, and so the lower bound to come.
        NoteProgress(query.Threshold, run.Upper is { } proven ? Exact.Nearest(proven) : double.PositiveInfinity);
        if (_idleSearches >= _mostIdleSearches || _searches >= mostSearches)
            throw new SolveStoppedException(StopCause.Method);
        _idleSearches++;
        _searches++;
        return oracle.Search(query, budget);
    }

    private void NoteProgress(double lower, double upper)
    {
        double needed = LeastProgress * (double.IsFinite(upper) ? upper - lower : Math.Abs(lower) / 10);
        if (lower - _lowerAtLastProgress > needed || _upperAtLastProgress - upper > needed)
        {
            _lowerAtLastProgress = lower;
            _upperAtLastProgress = upper;
            _idleSearches = 0;
        }
    }
}
