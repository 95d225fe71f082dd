namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>
/// The exact oracle over a list of proper coalitions, which may not be empty. Its bounds speak of those alone,
/// so its user must know that no other matters, or claim nothing of the others.
/// </summary>
internal sealed class ListOracle(Game game, IReadOnlyList<Coalition> coalitions) : IExactOracle
{
    private readonly double[] _costs = [.. coalitions.Select(game.Cost)];

    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.Enumeration;

    public Guarantee? Guarantee => new(1);

    private int MostCuts => 32 + game.PlayerCount;

    public OracleAnswer Search(Query query, Budget budget)
    {
        Scored[] best = [.. Score(query, budget).OrderByDescending(entry => entry.Score).Take(MostCuts)];
        return new OracleAnswer(best, best[0].Score + Error(query));
    }

    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
    {
        Query rounded = query.Rounded();
        double floor = rounded.Threshold - Error(rounded) - Floats.Error(4, Math.Abs(rounded.Threshold));
        IEnumerable<Coalition> near = Score(rounded, budget)
            .Where(entry => entry.Score >= floor)
            .OrderByDescending(entry => entry.Score)
            .Select(entry => entry.Coalition);
        return [.. budget.Checking(near).Where(coalition => query.IsExceededBy(coalition, game.ExactCost(coalition))).Take(MostCuts)];
    }

    private Scored[] Score(Query query, Budget budget)
    {
        var scored = new Scored[_costs.Length];
        for (int k = 0; k < scored.Length; k++)
        {
            budget.Check(k + 1);
            scored[k] = new Scored(coalitions[k], Floats.Sum(query.Prices, coalitions[k]) - (query.CostFactor * _costs[k]));
        }

        budget.CountEvaluations(scored.Length);
        return scored;
    }

    /// <summary>No score is further than this from the true one, even if the query was rounded from exact numbers.</summary>
    private double Error(Query query)
    {
        double factor = Math.Abs(query.CostFactor);
        double size = Floats.SumOfSizes(query.Prices) + (factor * game.Precision.Magnitude);
        return Floats.Error(6, size) + (factor * game.Precision.RoundingError);
    }
}
