namespace LeastCore.Solvers.Games.Claimants;

/// <summary>
/// The nucleolus of a claims game (Aumann and Maschler, 1985). An estate of up to half the claims gives equal awards,
/// and a larger one equal losses; either way nobody's award, or loss, passes half of their claim.
/// </summary>
internal static class TalmudRule
{
    public static ExactVector InCostForm(ClaimsGame game)
    {
        // Counting in halves of the last decimal turns each claim's amount into that of its half.
        bool sharesAwards = game.Estate <= game.Shortfall;
        (BigInteger rest, int sharers) = Level(game.Amounts, 2 * (sharesAwards ? game.Estate : game.Shortfall));
        return new ExactVector(Array.ConvertAll(game.Amounts, claim => -Award(claim * sharers)), 2 * sharers * game.Unit);

        BigInteger Award(BigInteger half) => sharesAwards ? BigInteger.Min(half, rest) : (2 * half) - BigInteger.Min(half, rest);
    }

    /// <summary>Shares a total equally but for caps: what is left once the caps that bind are met, and how many share that.</summary>
    private static (BigInteger Left, int Sharers) Level(BigInteger[] caps, BigInteger total)
    {
        BigInteger left = total;
        int sharers = caps.Length;
        foreach (BigInteger cap in caps.Order())
        {
            if (cap * sharers >= left)
                break;
            left -= cap;
            sharers--;
        }

        return (left, sharers);
    }
}
