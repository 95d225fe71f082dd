namespace LeastCore.Solvers.Games.Energy;

/// <summary>
/// For the least core under a uniform penalty, where the threshold is the master program's value. Once that has risen to the run's upper
/// bound, which the own prices often make tight from the start, no search is needed.
/// </summary>
internal sealed class UntilClosedOracle(IOracle oracle, OwnPriceOracle ownPrices, Run run) : IOracle
{
    private readonly double _slack = Math.Max(run.Rules.Tolerance(0), run.Game.Precision.SolverTolerance ?? 0) / 4;

    public string Name => oracle.Name;

    public UpperProof Proof => oracle.Proof;

    public Guarantee? Guarantee => oracle.Guarantee;

    public OracleAnswer Search(Query query, Budget budget)
    {
        bool isClosed = run.Upper is { } upper && query.Threshold >= Exact.Nearest(upper) - _slack;
        return (isClosed ? ownPrices : oracle).Search(query, budget);
    }
}
