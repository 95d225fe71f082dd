using LeastCore.Solvers.Search.Counting;

namespace LeastCore.Solvers.Games.Voting.PowerIndices;

/// <summary>Power indices from Owen's multilinear extension: a player's chance of deciding when the others vote at random.</summary>
internal static class DecidingChances
{
    /// <summary>The chance of one coalition, 2⁻ⁿ, must not underflow where an index is made of a few of them.</summary>
    private const double LeastBanzhafSum = 1e-280;

    public static bool IsInReach(VotingGame game, GaussRule rule, Budget budget) => IntegralOf(game, rule).IsInReach(budget);

    /// <summary>Each player's chance of deciding, integrated by the rule; null if the chances are too small for doubles.</summary>
    public static double[]? Integrate(VotingGame game, GaussRule rule, Budget budget)
    {
        VoteIntegral integral = IntegralOf(game, rule);
        long lightest = LightestThatMatters(integral.Rising, Math.Min(game.Quota, game.BlockingVotes), budget);
        long[] weights = [.. integral.Rising.Where(weight => weight >= lightest).Distinct()];
        Dictionary<long, double> byWeight = integral.Evaluate(weights, (votes, weight) => AtBothNodes(game, rule, votes, weight), budget);
        return byWeight[weights[^1]] < LeastBanzhafSum ? null : Array.ConvertAll(game.Weights, byWeight.GetValueOrDefault);
    }

    private static VoteIntegral IntegralOf(VotingGame game, GaussRule rule) => new([.. game.Weights.Order()], RowLength(game, rule), rule);

    private static long RowLength(VotingGame game, GaussRule rule) =>
        rule.IsMidpoint ? Math.Min(game.Quota, game.BlockingVotes) : Math.Max(game.Quota, game.BlockingVotes);

    /// <summary>To decide a vote at 1 − t is to decide its blocking at t. At ½ the two agree, and the lower tail is more precise.</summary>
    private static double AtBothNodes(VotingGame game, GaussRule rule, YesVotes yesVotes, long weight) => rule.IsMidpoint
        ? 2 * yesVotes.ChanceOfDeciding(weight, RowLength(game, rule))
        : yesVotes.ChanceOfDeciding(weight, game.Quota) + yesVotes.ChanceOfDeciding(weight, game.BlockingVotes);

    /// <summary>
    /// The least weight in any minimal winning coalition. Lighter players never decide, and are owed an exact 0 in place of rounding noise.
    /// Bit x of the set tells whether some of the heavier players hold just x votes.
    /// </summary>
    private static long LightestThatMatters(long[] rising, long quota, Budget budget)
    {
        BigInteger belowQuota = (BigInteger.One << (int)quota) - 1;
        BigInteger losingSums = BigInteger.One;
        long lightest = 0;
        foreach (long weight in budget.Checking(Enumerable.Reverse(rising)))
        {
            long nearestMiss = losingSums.GetBitLength() - 1;
            if (nearestMiss + weight >= quota)
                lightest = weight;
            losingSums = (losingSums | (losingSums << (int)Math.Min(weight, quota))) & belowQuota;
        }

        return lightest;
    }
}
