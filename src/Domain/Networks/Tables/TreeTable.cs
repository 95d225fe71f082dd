namespace LeastCore.Domain.Networks.Tables;

/// <summary>Every coalition's shortest tree, in steps, by bit mask. Some member is a leaf, hung by its shortest link on the rest.</summary>
internal static class TreeTable
{
    public static long[] Of(Network network, CancellationToken cancellation)
    {
        int n = network.StopCount;
        int lowBits = n / 2;
        long[] nearestLow = NearestLinks(network, 0, lowBits);
        long[] nearestHigh = NearestLinks(network, lowBits, n - lowBits);
        long[] trees = new long[1 << n];
        for (int set = 1; set < trees.Length; set++)
        {
            if ((set & 0xFFF) == 0)
                cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<long> low = nearestLow.AsSpan((set & ((1 << lowBits) - 1)) * n, n);
            ReadOnlySpan<long> high = nearestHigh.AsSpan((set >> lowBits) * n, n);
            long best = long.MaxValue;
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int leaf = BitOperations.TrailingZeroCount(rest);
                best = Math.Min(best, trees[set ^ (1 << leaf)] + Math.Min(low[leaf], high[leaf]));
            }

            trees[set] = best;
        }

        return trees;
    }

    /// <summary>For each subset of a run of stops, a row with every stop's shortest link to the source or to another in it.</summary>
    private static long[] NearestLinks(Network network, int firstStop, int count)
    {
        int n = network.StopCount;
        long[] nearest = new long[n << count];
        for (int stop = 0; stop < n; stop++)
        {
            nearest[stop] = network.Length(0, stop + 1);
            for (int set = 1; set < 1 << count; set++)
            {
                int member = firstStop + BitOperations.TrailingZeroCount(set);
                long without = nearest[((set & (set - 1)) * n) + stop];
                nearest[(set * n) + stop] = member == stop ? without : Math.Min(without, network.Length(member + 1, stop + 1));
            }
        }

        return nearest;
    }
}
