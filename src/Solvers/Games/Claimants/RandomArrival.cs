using LeastCore.Solvers.Search.Counting;

namespace LeastCore.Solvers.Games.Claimants;

/// <summary>
/// The Shapley and Banzhaf values of a claims game, by counting. Claimants arrive at random and are paid in full while the estate lasts.
/// A claimant gets unit q of the estate just when it would decide a vote with the quota q, so its award is a sum of such chances.
/// </summary>
internal static class RandomArrival
{
    /// <summary>Each player's mean award, integrated by the rule; null if the amounts have too many digits to count them.</summary>
    public static double[]? InCostForm(ClaimsGame game, GaussRule rule, Budget budget)
    {
        // Cutting a claim down to the estate changes no coalition's value.
        BigInteger[] claims = Array.ConvertAll(game.Amounts, claim => BigInteger.Min(claim, game.Estate));
        BigInteger claimed = claims.Aggregate(BigInteger.Add);
        if (claimed == game.Estate)
            return Array.ConvertAll(claims, claim => Exact.Nearest(-claim, game.Unit));

        BigInteger step = claims.Aggregate(game.Estate, BigInteger.GreatestCommonDivisor);
        if (claimed / step > 2 * VoteIntegral.MostEntries)
            return null;
        long[] weights = Array.ConvertAll(claims, claim => (long)(claim / step));
        long estate = (long)(game.Estate / step);
        long shortfall = weights.Sum() - estate;
        var integral = new VoteIntegral([.. weights.Order()], Math.Max(estate, shortfall), rule) { Accumulates = true };
        if (!integral.IsInReach(budget))
            return null;

        Dictionary<long, double> awards = integral.Evaluate([.. weights.Where(weight => weight > 0).Distinct()], AtBothNodes, budget);
        return Floats.Times(-Exact.Nearest(step, game.Unit), weights.Select(weight => awards.GetValueOrDefault(weight)));

        // What a claimant loses at the chance 1 − t is what it would be awarded at t if the shortfall were the estate.
        double AtBothNodes(YesVotes earlier, long claim) =>
            earlier.ChanceOfDeciding(claim, estate) + claim - earlier.ChanceOfDeciding(claim, shortfall);
    }
}
