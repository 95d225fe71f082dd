using LeastCore.Solvers.Search.Counting;

namespace LeastCore.Solvers.Games.Voting.PowerIndices;

/// <summary>
/// The Shapley–Shubik and the Banzhaf index, by the quickest count that fits in time and memory; null if none does.
/// Few players and small bodies are counted in whole numbers, and large bodies through the distribution of the votes cast.
/// </summary>
internal static class PowerIndex
{
    /// <summary>A count of so many steps takes about a tenth of a second, and is preferred for being exact.</summary>
    private const double QuickSteps = 5e7;

    /// <summary>Each player's chance of turning a random order's losing coalition into a winning one.</summary>
    public static double[]? ShapleyShubik(VotingGame game, Budget budget)
    {
        int n = game.PlayerCount;
        return Index(game, GaussRule.ExactToDegree(n - 1), FromSwings, budget);

        // A coalition of s others comes just before the player with chance 1 / (n · C(n − 1, s)).
        double FromSwings(BigInteger[] swings)
        {
            Fraction chance = Fraction.Zero;
            BigInteger ofThisSize = BigInteger.One;
            for (int size = 0; size < n; size++)
            {
                chance += new Fraction(swings[size], n * ofThisSize);
                ofThisSize = ofThisSize * (n - 1 - size) / (size + 1);
            }

            return Exact.Nearest(chance);
        }
    }

    /// <summary>Each player's chance of deciding when all coalitions of the others are equally likely.</summary>
    public static double[]? Banzhaf(VotingGame game, Budget budget)
    {
        BigInteger coalitions = BigInteger.One << (game.PlayerCount - 1);
        return Index(game, GaussRule.Midpoint, swings => Exact.Nearest(swings.Aggregate(BigInteger.Add), coalitions), budget);
    }

    private static double[]? Index(VotingGame game, GaussRule rule, Func<BigInteger[], double> fromSwings, Budget budget)
    {
        double byVotes = SwingsByVotes.Steps(game);
        double byHalves = SwingsByHalves.Steps(game);
        double exactSteps = Math.Min(byVotes, byHalves);
        if (exactSteps > QuickSteps && DecidingChances.IsInReach(game, rule, budget))
            return DecidingChances.Integrate(game, rule, budget);
        if (double.IsInfinity(exactSteps))
            return null;
        Dictionary<long, BigInteger[]> swings = byVotes < byHalves ? SwingsByVotes.Count(game, budget) : SwingsByHalves.Count(game, budget);
        Dictionary<long, double> byWeight = swings.ToDictionary(entry => entry.Key, entry => fromSwings(entry.Value));
        return Array.ConvertAll(game.Weights, weight => byWeight[weight]);
    }
}
