namespace LeastCore.Domain.Games;

/// <summary>Each player has a job; a coalition's cost is the least weighted sum of its completion times on one machine.</summary>
public sealed class SchedulingGame : Game
{
    private readonly Lazy<SmithOrder> _order;
    private readonly Lazy<Precision> _precision;

    /// <summary>Builds the game from a copy of the jobs.</summary>
    /// <param name="processingTimes">Each job's length, above 0.</param>
    /// <param name="weights">Each job's cost for a unit of waiting, 0 or more.</param>
    /// <param name="players">Unique names; "1" to "n" if left out.</param>
    public SchedulingGame(ReadOnlySpan<double> processingTimes, ReadOnlySpan<double> weights, IReadOnlyList<string>? players = null)
        : base(PlayerList.For(players, processingTimes.Length, "game.processingTimes"), Sense.Cost)
    {
        Require.OnePerPlayer(weights.Length, PlayerCount, "game.weights");
        Require.Factors(processingTimes, "game.processingTimes", allowZero: false);
        Require.Factors(weights, "game.weights", allowZero: true);
        double[] times = processingTimes.ToArray();
        double[] rates = weights.ToArray();
        _order = new(() => new SmithOrder(times, rates));
        _precision = new(() =>
        {
            double magnitude = Floats.Sum(times) * Floats.Sum(rates);
            int timeDecimals = Order.ScaledTimes.Decimals;
            int weightDecimals = Order.ScaledWeights.Decimals;
            bool hasShortInputs = Math.Max(timeDecimals, weightDecimals) <= DecimalGrid.MostDecimals;

            // A table of values, built up term by term, takes the most roundings: two a player.
            return new Precision(magnitude, Floats.Error(32, magnitude), timeDecimals + weightDecimals, hasShortInputs);
        });
    }

    internal SmithOrder Order => _order.Value;

    internal override Precision Precision => _precision.Value;

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <inheritdoc/>
    public override double Value(Coalition coalition)
    {
        SmithOrder order = Order;
        CompensatedSum clock = default, cost = default;
        foreach (int position in order.PositionsOf(coalition).Members)
        {
            clock.Add(order.Times[position]);
            cost.Add(order.Weights[position] * clock.Value);
        }

        return cost.Value;
    }

    internal override Fraction ExactValue(Coalition coalition) => new(
        Order.CostBits < 127 ? ScaledCost<Int128>(coalition) : ScaledCost<BigInteger>(coalition),
        Order.CostUnit);

    private BigInteger ScaledCost<T>(Coalition coalition)
        where T : IBinaryInteger<T>
    {
        SmithOrder order = Order;
        T clock = T.Zero, cost = T.Zero;
        foreach (int position in order.PositionsOf(coalition).Members)
        {
            clock += order.ScaledTimes.At<T>(position);
            cost += order.ScaledWeights.At<T>(position) * clock;
        }

        return BigInteger.CreateChecked(cost);
    }
}
