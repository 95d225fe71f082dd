namespace LeastCore.Solvers.Games.Samples;

/// <summary>Finds the worst of the listed coalitions. Any other could be worse, so it never gives a bound.</summary>
internal sealed class ListedOracle(SampledGame game) : IOracle
{
    private readonly double[] _costs = [.. game.Listed.Select(game.Cost)];

    public string Name => "listed";

    public UpperProof Proof => UpperProof.Direct(Name);

    public Guarantee? Guarantee => null;

    public OracleAnswer Search(Query query, Budget budget)
    {
        var scored = new Scored[_costs.Length];
        for (int k = 0; k < scored.Length; k++)
        {
            budget.Check(k + 1);
            scored[k] = new Scored(game.Listed[k], Floats.Sum(query.Prices, game.Listed[k]) - (query.CostFactor * _costs[k]));
        }

        budget.CountEvaluations(scored.Length);
        return new OracleAnswer([.. scored.OrderByDescending(entry => entry.Score).Take(32 + game.PlayerCount)], double.PositiveInfinity);
    }
}
