namespace LeastCore.Domain.Games;

/// <summary>A coalition earns 1 if its members' votes reach the quota, and 0 otherwise.</summary>
public sealed class VotingGame : Game
{
    private const double MostVotes = 9e15;

    /// <summary>Builds the game from a copy of the votes.</summary>
    /// <param name="weights">Each player's votes: 0 or more, with at most six decimals.</param>
    /// <param name="quota">The votes needed to win: above 0, and no more than there are.</param>
    /// <param name="players">Unique names; "1" to "n" if left out.</param>
    public VotingGame(ReadOnlySpan<double> weights, double quota, IReadOnlyList<string>? players = null)
        : base(PlayerList.For(players, weights.Length, "game.weights"), Sense.Profit)
    {
        RequireVotes(weights);
        var scaled = new ScaledIntegers(weights);
        BigInteger[] votes = scaled.As<BigInteger>();
        BigInteger needed = VotesNeeded(quota, Sum(votes), scaled.Unit);

        BigInteger[] capped = Array.ConvertAll(votes, weight => BigInteger.Min(weight, needed));
        BigInteger divisor = capped.Aggregate(BigInteger.GreatestCommonDivisor);
        Require.That(
            Sum(capped) / divisor <= (long)MostVotes,
            "game.weights",
            $"Counted in their last decimal, the votes add up to more than {MostVotes}; sums would overflow. Give fewer decimals.");
        Weights = Array.ConvertAll(capped, weight => (long)(weight / divisor));
        Quota = (long)((needed + divisor - 1) / divisor);
        Total = Weights.Sum();
    }

    /// <summary>Whole numbers for the same game: none is above <see cref="Quota"/>, and they have no common divisor.</summary>
    internal long[] Weights { get; }

    internal long Quota { get; }

    internal long Total { get; }

    /// <summary>The most votes that a winning coalition can do without.</summary>
    internal long Spare => Total - Quota;

    /// <summary>The fewest votes without which the rest lose. It is the quota of the dual game.</summary>
    internal long BlockingVotes => Spare + 1;

    internal override Precision Precision { get; } = new(1, 0, 0, HasShortInputs: true);

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <inheritdoc/>
    public override double Value(Coalition coalition)
    {
        long votes = 0;
        foreach (int player in coalition.Members)
            votes += Weights[player];
        return votes >= Quota ? 1 : 0;
    }

    internal override Fraction ExactValue(Coalition coalition) => (int)Value(coalition);

    internal int[] HeaviestFirst() => [.. Enumerable.Range(0, PlayerCount).OrderByDescending(player => Weights[player])];

    private static void RequireVotes(ReadOnlySpan<double> weights)
    {
        for (int i = 0; i < weights.Length; i++)
        {
            if (!double.IsFinite(weights[i]) || weights[i] < 0)
                throw new InvalidInputException($"game.weights[{i}]", $"Found {weights[i]}; votes must be 0 or more.");
            if (!DecimalGrid.AllShort(weights.Slice(i, 1)))
            {
                throw new InvalidInputException(
                    $"game.weights[{i}]",
                    $"Found {weights[i]}; votes have at most six decimals. Round them, or scale the weights and the quota alike.");
            }
        }

        double total = Floats.SumOfSizes(weights);
        Require.That(
            total <= MostVotes,
            "game.weights",
            $"Found {total} votes in all; sums would overflow. Use a unit that keeps them at most {MostVotes}.");
    }

    /// <summary>The quota rounded up to a whole number of the votes' last decimal, which changes no coalition's fate.</summary>
    private static BigInteger VotesNeeded(double quota, BigInteger total, BigInteger unit)
    {
        Require.That(quota > 0, "game.quota", $"Found {quota}; it must be above 0, or the empty coalition would win.");
        Require.That(
            double.IsFinite(quota) && Exact.Decimal(quota) * unit <= total,
            "game.quota",
            $"Found {quota}, which no coalition reaches; it must be at most the {Exact.Nearest(total, unit)} votes that there are.");
        return -Exact.Floor(-Exact.Decimal(quota) * unit);
    }

    private static BigInteger Sum(BigInteger[] votes) => votes.Aggregate(BigInteger.Add);
}
