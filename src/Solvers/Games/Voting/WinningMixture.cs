using LeastCore.Solvers.Mixtures;

namespace LeastCore.Solvers.Games.Voting;

/// <summary>
/// If q winning coalitions hold every player p times, then z* ≥ 1 − p/q. Putting each player, the heaviest first, into the p coalitions
/// with the fewest votes levels them to about the lightest player's weight. Unlike runs around a circle, that needs no parts of equal
/// weight.
/// </summary>
internal static class WinningMixture
{
    /// <summary>A linear program needs over 2n such coalitions before a mixture of the lightest is likely to be even.</summary>
    private const int CoalitionsPerPlayer = 4;
    private const int MostCoalitions = 2400;

    /// <summary>Offers the best mixture found that beats the run's lower bound, and returns its coalitions.</summary>
    public static Coalition[] Offer(Run run, VotingGame game) =>
        MixtureShape.Offer(run, Find(game, shape => new Fraction(shape.Size - shape.Cover, shape.Size) > run.Lower, run.Budget));

    /// <summary>First rows for a linear program. The best mixture may have too few coalitions for that.</summary>
    public static IEnumerable<Coalition> Many(VotingGame game, Budget budget) =>
        Find(game, shape => 4 * shape.Size > 3 * LargestSize(game), budget)
            .Select(flags => Coalition.FromFlags(flags))
            .Where(coalition => coalition.IsProper(game.PlayerCount));

    private static int LargestSize(VotingGame game) =>
        Math.Min(Math.Min(CoalitionsPerPlayer * game.PlayerCount, MostCoalitions), MixtureShape.MostMembers / game.PlayerCount);

    /// <summary>Empty if no shape that was tried wins throughout.</summary>
    private static bool[][] Find(VotingGame game, Func<MixtureShape, bool> isWanted, Budget budget)
    {
        int[] heaviestFirst = game.HeaviestFirst();
        MixtureShape[] shapes =
        [
            .. Enumerable.Range(2, Math.Max(0, LargestSize(game) - 1))
                .Select(size => new MixtureShape(VotingBounds.LeastCover(game, size), size))
                .Where(shape => isWanted(shape) && BigInteger.GreatestCommonDivisor(shape.Cover, shape.Size).IsOne)
                .OrderBy(shape => shape.Share),
        ];

        // Later shapes have more votes to spare, so a few doubling steps reach one with enough.
        for (int k = 0; k < shapes.Length; k = (2 * k) + 1)
        {
            if (Level(game, heaviestFirst, shapes[k], budget) is { } mixture)
                return mixture;
        }

        return [];
    }

    /// <summary>Null if one of the coalitions loses.</summary>
    private static bool[][]? Level(VotingGame game, int[] heaviestFirst, MixtureShape shape, Budget budget)
    {
        bool[][] coalitions = [.. Enumerable.Range(0, shape.Size).Select(_ => new bool[heaviestFirst.Length])];
        long[] votes = new long[shape.Size];
        foreach (int player in heaviestFirst)
        {
            budget.Check(64L * player);
            for (int k = 0; k < shape.Cover; k++)
            {
                coalitions[k][player] = true;
                votes[k] += game.Weights[player];
            }

            Array.Sort(votes, coalitions);
        }

        return votes[0] >= game.Quota ? coalitions : null;
    }
}
