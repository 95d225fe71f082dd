namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>
/// Shares a branch and bound's time between the two bounds of a cutting plane. Most searches end at their first cut, which raises the
/// lower bound. Now and then one near the best allocation goes on for twice as long as the last such, which lowers the upper bound.
/// </summary>
internal sealed class PacedOracle(BranchAndBoundOracle search) : IOracle
{
    /// <summary>What the greedy pass of a search and the linear program after it cost, in splits.</summary>
    private const int SplitsPerRound = 16;

    private long _deepSplits = 256;
    private long _splitsSinceDeep = long.MaxValue;

    public string Name => search.Name;

    public UpperProof Proof => search.Proof;

    public Guarantee? Guarantee => search.Guarantee;

    public OracleAnswer Search(Query query, Budget budget)
    {
        if (search.StoppedBy == StopCause.EvaluationLimit)
            throw new SolveStoppedException(StopCause.EvaluationLimit);

        // The cutting plane settles for any cut at points near its best allocation, and only there.
        if (query.StopAtFirstCut && _splitsSinceDeep >= _deepSplits / 4)
        {
            search.MostSplits = _deepSplits;
            _deepSplits *= 2;
            _splitsSinceDeep = 0;
            return search.Search(query with { StopAtFirstCut = false }, budget);
        }

        search.MostSplits = long.MaxValue;
        OracleAnswer answer = search.Search(query with { StopAtFirstCut = true }, budget);
        _splitsSinceDeep = Math.Min(_splitsSinceDeep, _deepSplits) + search.Splits + SplitsPerRound;

        // No search follows one without a cut at the linear program's own point, so the limit is reported now.
        if (search.StoppedBy == StopCause.EvaluationLimit && !query.StopAtFirstCut)
            throw new SolveStoppedException(StopCause.EvaluationLimit);
        return answer;
    }
}
