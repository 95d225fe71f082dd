namespace LeastCore.Solvers.Games.Energy;

/// <summary>
/// For the least core under a uniform penalty. The own prices prove z* ≤ 0, so once the master program's value, which is the threshold,
/// has risen to 0, no search is needed.
/// </summary>
internal sealed class UntilZeroOracle(IOracle oracle, OwnPriceOracle ownPrices, Rules rules) : IOracle
{
    private readonly double _zero = Math.Max(rules.Tolerance(0), rules.Game.Precision.SolverTolerance ?? 0) / 4;

    public string Name => oracle.Name;

    public UpperProof Proof => oracle.Proof;

    public Guarantee? Guarantee => oracle.Guarantee;

    /// <summary>The allocation that was last searched at.</summary>
    public double[]? LastPoint { get; private set; }

    public OracleAnswer Search(Query query, Budget budget)
    {
        LastPoint = query.Prices;
        return (query.Threshold >= -_zero ? ownPrices : oracle).Search(query, budget);
    }
}
