namespace LeastCore.Solvers.Games.Networks;

/// <summary>
/// The oracle of a game of short decimals. There a score that passes the threshold does so by a known least amount,
/// so branches that only tie with it are closed. Each coalition met is judged exactly.
/// </summary>
internal sealed class ExactNetworkOracle(NetworkModel model, CoalitionSpan? span) : NetworkOracle(model, span), IExactOracle
{
    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
    {
        BigInteger divisor = BigInteger.Max(BigInteger.Abs(query.CostFactor), BigInteger.One);
        var rounded = new Query(new ExactVector(query.Prices, divisor).ToDoubles(), Exact.Nearest(query.CostFactor, divisor));
        var leastGain = new Fraction(1, Model.Places.CostPerStep.Denominator);
        double leastExceeding = Exact.Nearest((query.Threshold + leastGain) / divisor);

        var search = new CoalitionSearch(Model.Places, Program, rounded) { WantsCoalitionsOnly = true };
        search.WantedScore = leastExceeding - (2 * search.Rounding) - Floats.Error(2, Math.Abs(leastExceeding));
        List<Coalition> exceeding = [];
        search.Run(Judge, _ => exceeding.Count > 0, budget);

        // Finding none is a proof only if the search was not stopped.
        budget.Check();
        return exceeding;

        void Judge(Scored met)
        {
            if (Counts(met.Coalition) && query.IsExceededBy(met.Coalition, Model.Game.ExactCost(met.Coalition)))
                exceeding.Add(met.Coalition);
        }
    }
}
