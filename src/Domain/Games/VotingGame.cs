namespace LeastCore.Domain.Games;

/// <summary>A coalition earns 1 if its members' votes reach the quota, and 0 otherwise.</summary>
public sealed class VotingGame : Game
{
    private const double MostVotes = 9e15;

    /// <summary>Builds the game from a copy of the votes.</summary>
    /// <param name="weights">Each player's votes: a whole number, 0 or more.</param>
    /// <param name="quota">The votes needed to win: above 0, and no more than there are.</param>
    /// <param name="players">Unique names; "1" to "n" if left out.</param>
    public VotingGame(ReadOnlySpan<double> weights, double quota, IReadOnlyList<string>? players = null)
        : base(PlayerList.For(players, weights.Length, "game.weights"), Sense.Profit)
    {
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] < 0 || !double.IsInteger(weights[i]))
                throw new InvalidInputException($"game.weights[{i}]", $"Found {weights[i]}; votes must be whole, and 0 or more. Scale the weights and the quota alike.");
        }

        double total = Floats.SumOfSizes(weights);
        Require.That(total <= MostVotes, "game.weights", $"Found {total} votes in all; sums would overflow. Use a unit that keeps them at most {MostVotes}.");
        Require.That(quota > 0, "game.quota", $"Found {quota}; it must be above 0, or the empty coalition would win.");
        Require.That(quota <= total, "game.quota", $"Found {quota}, which no coalition reaches; it must be at most the {total} votes that there are.");

        long needed = (long)Math.Ceiling(quota);
        long[] capped = Array.ConvertAll(weights.ToArray(), weight => Math.Min(needed, (long)weight));
        long divisor = (long)capped.Aggregate(BigInteger.Zero, (common, weight) => BigInteger.GreatestCommonDivisor(common, weight));
        (Weights, Quota) = (Array.ConvertAll(capped, weight => weight / divisor), (needed + divisor - 1) / divisor);
        Total = Weights.Sum();
    }

    /// <summary>Smaller numbers for the same game: none is above <see cref="Quota"/>, and they have no common divisor.</summary>
    internal long[] Weights { get; }

    internal long Quota { get; }

    internal long Total { get; }

    /// <summary>The most votes that a winning coalition can do without.</summary>
    internal long Spare => Total - Quota;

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
}
