namespace LeastCore.Solvers.Games.Voting;

/// <summary>The Shapley–Shubik index, by counting the losing coalitions of each size and weight (Mann and Shapley, 1962). The counts are exact.</summary>
internal static class PivotCounts
{
    private const double MostCells = 8e6;
    private const double MostShortSteps = 1e9;
    private const double MostLongSteps = 1.2e8;

    /// <summary>Each player's chance of turning a random order's losing coalition into a winning one; null if the table of counts is too large.</summary>
    public static double[]? Shapley(VotingGame game, Budget budget)
    {
        // The dual game, in which the blocking coalitions win, has the same index.
        (int n, long quota) = (game.PlayerCount, Math.Min(game.Quota, game.Spare + 1));
        bool isShort = n <= 128;
        if ((double)n * quota > MostCells || (double)n * n * quota > (isShort ? MostShortSteps : MostLongSteps) || n > 2000)
            return null;
        int[] weights = Array.ConvertAll(game.Weights, weight => (int)Math.Min(weight, quota));
        return isShort ? Shapley<UInt128>(weights, (int)quota, budget) : Shapley<BigInteger>(weights, (int)quota, budget);
    }

    private static double[] Shapley<T>(int[] weights, int quota, Budget budget)
        where T : IBinaryInteger<T>
    {
        int n = weights.Length;
        T[][] counts = [.. weights.Select(_ => new T[quota])];
        counts[0][0] = T.One;
        for (int player = 0; player < n; player++)
        {
            for (int size = Math.Min(player + 1, n - 1); size > 0; size--)
            {
                budget.Check();
                (T[] larger, T[] smaller) = (counts[size], counts[size - 1]);
                for (int votes = weights[player]; votes < quota; votes++)
                    larger[votes] += smaller[votes - weights[player]];
            }
        }

        Dictionary<int, double> byWeight = weights.Distinct().ToDictionary(weight => weight, weight => ChanceOfPivoting(weight, counts, budget));
        return Array.ConvertAll(weights, weight => byWeight[weight]);
    }

    /// <summary>Takes one player back out of the counts, size by size, and sums those that its votes lift to the quota.</summary>
    private static double ChanceOfPivoting<T>(int weight, T[][] counts, Budget budget)
        where T : IBinaryInteger<T>
    {
        (int n, int quota) = (counts.Length, counts[0].Length);
        (T[] without, BigInteger ofThisSize, double chance) = (new T[quota], BigInteger.One, 0);
        for (int size = 0; size < n; size++)
        {
            budget.Check();
            T swings = T.Zero;
            for (int votes = quota - 1; votes >= 0; votes--)
            {
                without[votes] = counts[size][votes] - (votes >= weight ? without[votes - weight] : T.Zero);
                swings += votes >= quota - weight ? without[votes] : T.Zero;
            }

            chance += Exact.Nearest(BigInteger.CreateChecked(swings), n * ofThisSize);
            ofThisSize = ofThisSize * (n - 1 - size) / (size + 1);
        }

        return chance;
    }
}
