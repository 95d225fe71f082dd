namespace LeastCore.Solvers.Games.Networks;

/// <summary>Bounds every score in linear time, with a price floor in place of the costs. It finds only the best singleton.</summary>
internal sealed class FloorOracle(NetworkModel model, PriceFloor floor, UpperProof proof) : IOracle
{
    public string Name => proof.Name;

    public UpperProof Proof => proof;

    public Guarantee? Guarantee => null;

    public OracleAnswer Search(Query query, Budget budget)
    {
        Scored best = model.Ranked(query, model.Singletons).First();
        if (query.CostFactor < 0)
            return new OracleAnswer([best], double.PositiveInfinity);

        double perStep = query.CostFactor * Exact.Nearest(model.Places.CostPerStep);
        double[] costs = Floats.Times(perStep, floor.Prices.ToDoubles());
        double[] gains = [.. query.Prices.Select((price, player) => price - costs[player]).OrderDescending()];
        double constant = perStep * Exact.Nearest(floor.Constant);

        // A proper coalition has at least one member, and lacks at least one.
        int members = Math.Clamp(gains.Count(gain => gain > 0), 1, gains.Length - 1);
        double rounding = Floats.Error(8, Floats.SumOfSizes(query.Prices) + Floats.SumOfSizes(costs) + Math.Abs(constant));
        double uncertainty = query.CostFactor * model.Game.Precision.Uncertainty;
        return new OracleAnswer([best], Floats.Sum(gains.AsSpan(0, members)) - constant + rounding + uncertainty);
    }
}
