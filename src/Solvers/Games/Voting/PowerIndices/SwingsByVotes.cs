namespace LeastCore.Solvers.Games.Voting.PowerIndices;

/// <summary>Counts swings from a table of the losing coalitions of each size and weight (Mann and Shapley, 1962).</summary>
internal static class SwingsByVotes
{
    private const double MostCells = 8e6;

    /// <summary>Counts have 128 bits.</summary>
    private const int MostPlayers = 128;

    /// <summary>The work of <see cref="Count"/>; infinite if the table is too large.</summary>
    public static double Steps(VotingGame game)
    {
        double cells = (double)game.PlayerCount * SmallerQuota(game);
        return game.PlayerCount <= MostPlayers && cells <= MostCells ? game.PlayerCount * cells : double.PositiveInfinity;
    }

    /// <summary>
    /// For a player of each weight, the losing coalitions of each size that it makes win.
    /// The sizes may come in reverse, which neither index tells apart.
    /// </summary>
    public static Dictionary<long, BigInteger[]> Count(VotingGame game, Budget budget)
    {
        int n = game.PlayerCount;
        int quota = (int)SmallerQuota(game);
        UInt128[][] counts = [.. game.Weights.Select(_ => new UInt128[quota])];
        counts[0][0] = 1;
        for (int player = 0; player < n; player++)
        {
            int weight = Capped(game.Weights[player]);
            for (int size = Math.Min(player + 1, n - 1); size > 0; size--)
            {
                budget.Check();
                UInt128[] larger = counts[size];
                UInt128[] smaller = counts[size - 1];
                for (int votes = weight; votes < quota; votes++)
                    larger[votes] += smaller[votes - weight];
            }
        }

        return game.Weights.Distinct().ToDictionary(weight => weight, weight => SwingsOf(Capped(weight), counts, budget));

        int Capped(long weight) => (int)Math.Min(weight, quota);
    }

    /// <summary>The dual game, in which the blocking coalitions win, has the complements of the same swings.</summary>
    private static long SmallerQuota(VotingGame game) => Math.Min(game.Quota, game.BlockingVotes);

    /// <summary>Takes one player back out of the counts, size by size, and sums those that its votes lift to the quota.</summary>
    private static BigInteger[] SwingsOf(int weight, UInt128[][] counts, Budget budget)
    {
        int quota = counts[0].Length;
        var without = new UInt128[quota];
        var swings = new BigInteger[counts.Length];
        for (int size = 0; size < counts.Length; size++)
        {
            budget.Check();
            UInt128 lifted = 0;
            for (int votes = quota - 1; votes >= 0; votes--)
            {
                without[votes] = counts[size][votes] - (votes >= weight ? without[votes - weight] : 0);
                lifted += votes >= quota - weight ? without[votes] : 0;
            }

            swings[size] = lifted;
        }

        return swings;
    }
}
