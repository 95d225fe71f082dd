namespace LeastCore.Solvers.Games.Energy;

/// <summary>A bound with no search: no coalition's bill is below its members' shares at the community's own prices.</summary>
internal sealed class OwnPriceOracle(GameModel model, double[] shares) : IOracle
{
    public string Name => "ownPrices";

    public UpperProof Proof => UpperProof.Direct(Name);

    public Guarantee? Guarantee => null;

    public OracleAnswer Search(Query query, Budget budget)
    {
        Scored best = model.SingletonCosts
            .Select((cost, player) => new Scored(Coalition.Single(player), query.Prices[player] - (query.CostFactor * cost)))
            .MaxBy(scored => scored.Score);
        return new OracleAnswer([best], Bound(query));
    }

    public double Bound(Query query)
    {
        if (query.CostFactor < 0)
            return double.PositiveInfinity;
        double[] gains = [.. shares.Select((share, player) => Math.Max(0, query.Prices[player] - (query.CostFactor * share)))];
        double size = Floats.SumOfSizes(query.Prices) + (query.CostFactor * Floats.SumOfSizes(shares));
        return Floats.Sum(gains) + Floats.Error(4, size);
    }
}
