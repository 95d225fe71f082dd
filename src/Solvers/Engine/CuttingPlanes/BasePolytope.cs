namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>The rows x(S) ≥ c(S) of the paper's B_v, found in the game's table.</summary>
internal sealed class BasePolytope(Rules rules, GameModel model, Budget budget) : ISeparator
{
    private readonly TableOracle _oracle = new(Preconditions.RequireTable(model, budget, "options.allocations", "basePolytope"));

    public IReadOnlyList<Row> Cuts(double[] x, double z)
    {
        double noise = Separator.Noise(rules.Game, x);
        OracleAnswer answer = _oracle.Search(new Query(Floats.Times(-1, x), CostFactor: -1, Threshold: 0), budget);
        return [.. answer.Found.Where(found => found.Score > noise).Select(found => Row.Restriction(rules, found.Coalition))];
    }

    /// <summary>The point may end with z, or hold the shares alone.</summary>
    public IReadOnlyList<Row> ExactCuts(ExactVector point)
    {
        BigInteger[] prices = Array.ConvertAll(point.Numerators[..model.PlayerCount], BigInteger.Negate);
        IReadOnlyList<Coalition> broken = _oracle.Exceeding(new ExactQuery(prices, -point.Denominator, 0), budget);
        return [.. broken.Select(coalition => Row.Restriction(rules, coalition))];
    }
}
