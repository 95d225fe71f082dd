namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>
/// Makes an exact decision from a floating-point bound. Under whole prices and factor, scores lie on the grid of the game's decimals,
/// so a bound less than one step above the threshold proves that none exceeds it. Where that fails, the method has nothing more to try.
/// </summary>
internal sealed class GridOracle(IOracle oracle, Game game, int decimals) : IExactOracle
{
    public string Name => oracle.Name;

    public UpperProof Proof => oracle.Proof;

    public Guarantee? Guarantee => oracle.Guarantee;

    public OracleAnswer Search(Query query, Budget budget) => oracle.Search(query, budget);

    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
    {
        double[] prices = new ExactVector(query.Prices, query.CostFactor).ToDoubles();
        OracleAnswer answer = oracle.Search(new Query(prices, 1, Exact.Nearest(query.Threshold, query.CostFactor)), budget);
        Coalition[] exceeding = [.. answer.Found.Select(found => found.Coalition).Where(coalition => query.IsExceededBy(coalition, game.ExactCost(coalition)))];
        if (exceeding.Length > 0)
            return exceeding;
        bool isProven = double.IsFinite(answer.UpperBound)
            && (Exact.Binary(answer.UpperBound) + Exact.Binary(Floats.Error(1, Floats.SumOfSizes(prices)))) * query.CostFactor < query.Threshold + new Fraction(1, Exact.PowerOfTen(decimals));
        return isProven ? [] : throw new SolveStoppedException(StopCause.Method);
    }
}
