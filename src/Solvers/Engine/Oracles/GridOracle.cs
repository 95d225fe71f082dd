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
        Query rounded = query.Rounded();
        OracleAnswer answer = oracle.Search(rounded, budget);
        IEnumerable<Coalition> found = answer.Found.Select(scored => scored.Coalition);
        Coalition[] exceeding = [.. found.Where(coalition => query.IsExceededBy(coalition, game.ExactCost(coalition)))];
        if (exceeding.Length == 0 && !ProvesNone(answer.UpperBound, query, rounded))
            throw new SolveStoppedException(StopCause.Method);
        return exceeding;
    }

    private bool ProvesNone(double roundedBound, ExactQuery query, Query rounded)
    {
        if (!double.IsFinite(roundedBound))
            return false;
        Fraction bound = Exact.Binary(roundedBound) + Exact.Binary(Floats.Error(1, Floats.SumOfSizes(rounded.Prices)));
        BigInteger unit = Exact.PowerOfTen(decimals);

        // The factor times a cost is a whole multiple of this, and so are the prices and the threshold.
        var gridStep = new Fraction(BigInteger.GreatestCommonDivisor(query.CostFactor, unit), unit);
        return bound * query.CostFactor < query.Threshold + gridStep;
    }
}
