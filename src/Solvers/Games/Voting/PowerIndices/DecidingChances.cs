namespace LeastCore.Solvers.Games.Voting.PowerIndices;

/// <summary>
/// Power indices from Owen's multilinear extension. When the others say yes with chance t, a player's chance of deciding is a polynomial
/// in t of degree n − 1. Its value at ½ is the Banzhaf index, and its integral the Shapley–Shubik index.
/// </summary>
internal static class DecidingChances
{
    /// <summary>What one slow core does. A count that would outlast the time limit would leave no time for a sample.</summary>
    private const double StepsPerSecond = 5e8;

    private const long MostEntries = Budget.WorkingBytes * 3 / 4 / sizeof(double);

    /// <summary>The chance of one coalition, 2⁻ⁿ, must not underflow where an index is made of a few of them.</summary>
    private const double LeastBanzhafSum = 1e-280;

    public static bool IsInReach(VotingGame game, GaussRule rule, Budget budget)
    {
        long length = RowLength(game, rule);
        return length <= MostEntries
            && rule.PairCount * YesVotes.Steps([.. game.Weights.Order()], length) <= StepsPerSecond * budget.Remaining.TotalSeconds;
    }

    /// <summary>Each player's chance of deciding, integrated by the rule; null if the chances are too small for doubles.</summary>
    public static double[]? Integrate(VotingGame game, GaussRule rule, Budget budget)
    {
        long[] rising = [.. game.Weights.Order()];
        long lightest = LightestThatMatters(rising, Math.Min(game.Quota, game.BlockingVotes), budget);
        long[] weights = [.. rising.Where(weight => weight >= lightest).Distinct()];

        int length = (int)RowLength(game, rule);
        int workers = (int)Math.Min(Math.Min(budget.Threads, rule.PairCount), MostEntries / length);
        double[][] terms = new double[rule.PairCount][];
        budget.For(workers, worker =>
        {
            var yesVotes = new YesVotes(length);
            for (int pair = worker; pair < terms.Length; pair += workers)
            {
                (double chance, double share) = rule.Pair(pair);
                yesVotes.Fill(rising, chance, budget);
                terms[pair] = [.. budget.Checking(weights).Select(weight => share * AtBothNodes(game, rule, yesVotes, weight))];
            }
        });

        Dictionary<long, double> byWeight = weights.Index().ToDictionary(
            entry => entry.Item,
            entry => Math.Max(0, Floats.Sum(Array.ConvertAll(terms, term => term[entry.Index]))));
        return byWeight[weights[^1]] < LeastBanzhafSum ? null : Array.ConvertAll(game.Weights, byWeight.GetValueOrDefault);
    }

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
