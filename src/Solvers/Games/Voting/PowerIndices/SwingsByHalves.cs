namespace LeastCore.Solvers.Games.Voting.PowerIndices;

/// <summary>
/// Counts swings by meeting the coalitions of one half of the players with those of the other (Klinz and Woeginger, 2005).
/// The work does not depend on the votes.
/// </summary>
internal static class SwingsByHalves
{
    private const int MostPlayers = 42;

    /// <summary>The work of <see cref="Count"/>; infinite if there are too many players.</summary>
    public static double Steps(VotingGame game)
    {
        int half = (game.PlayerCount + 1) / 2;
        return game.PlayerCount <= MostPlayers ? Math.ScaleB(half * half, half) : double.PositiveInfinity;
    }

    /// <summary>For a player of each weight, the losing coalitions of each size that it makes win.</summary>
    public static Dictionary<long, BigInteger[]> Count(VotingGame game, Budget budget)
    {
        int n = game.PlayerCount;
        var low = new Half(game.Weights[..(n / 2)]);
        var high = new Half(game.Weights[(n / 2)..]);
        Dictionary<long, BigInteger[]> swings = [];
        foreach ((Half own, Half other) in new[] { (low, high), (high, low) })
        {
            (long[] winning, long[][] winningWith) = CountWinning(game, own, other, budget);

            // Of the winning coalitions with the player, those that win without it too are no swings.
            foreach ((long weight, long[] with) in own.Weights.Zip(winningWith))
                swings[weight] = [.. Enumerable.Range(0, n).Select(size => (BigInteger)with[size + 1] - (winning[size] - with[size]))];
        }

        return swings;
    }

    /// <summary>The winning coalitions of each size: all of them, and those with each player of one half.</summary>
    private static (long[] Winning, long[][] WinningWith) CountWinning(VotingGame game, Half own, Half other, Budget budget)
    {
        long[] winning = new long[game.PlayerCount + 1];
        long[][] winningWith = [.. own.Weights.Select(_ => new long[winning.Length])];
        long[] partnersBySize = new long[other.Weights.Length + 1];
        for (int k = 0, partner = other.Votes.Length - 1; k < own.Votes.Length; k++)
        {
            budget.Check(k);
            for (; partner >= 0 && own.Votes[k] + other.Votes[partner] >= game.Quota; partner--)
                partnersBySize[int.PopCount(other.Masks[partner])]++;
            int size = int.PopCount(own.Masks[k]);
            Add(partnersBySize, winning.AsSpan(size));
            for (int rest = own.Masks[k]; rest != 0; rest &= rest - 1)
                Add(partnersBySize, winningWith[int.TrailingZeroCount(rest)].AsSpan(size));
        }

        return (winning, winningWith);
    }

    private static void Add(long[] counts, Span<long> sums)
    {
        for (int k = 0; k < counts.Length; k++)
            sums[k] += counts[k];
    }

    /// <summary>The coalitions of some players, by rising votes.</summary>
    private sealed class Half
    {
        public Half(long[] weights)
        {
            Weights = weights;
            Votes = Table.SubsetSums<long>(weights);
            Masks = [.. Enumerable.Range(0, Votes.Length)];
            Array.Sort(Votes, Masks);
        }

        public long[] Weights { get; }

        public long[] Votes { get; }

        public int[] Masks { get; }
    }
}
