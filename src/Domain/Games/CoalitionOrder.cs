namespace LeastCore.Domain.Games;

/// <summary>The order in which a list of values names its coalitions.</summary>
public enum CoalitionOrder
{
    /// <summary>1, 2, 12, 3, 13, 23, 123, 4, …: the index is a bit mask.</summary>
    Binary,

    /// <summary>1, 2, 3, 4, 12, 13, 14, 23, 24, 34, 123, …: by size, then as words.</summary>
    Lexicographic,

    /// <summary>1, 2, 3, 4, 12, 13, 23, 14, 24, 34, 123, …: by size, then by bit mask.</summary>
    SizeThenBinary,
}

internal static class CoalitionOrders
{
    /// <summary>A new array of 2ⁿ values by bit mask, from 2ⁿ or 2ⁿ − 1 values in the given order.</summary>
    public static double[] ToMaskOrder(ReadOnlySpan<double> values, CoalitionOrder order)
    {
        int n = TableGame.CountPlayers(values.Length);
        double[] byMask = GC.AllocateUninitializedArray<double>(1 << n);
        int next = values.Length == byMask.Length ? 1 : 0;
        byMask[0] = next == 1 ? values[0] : 0;
        if (order == CoalitionOrder.Binary)
        {
            values[next..].CopyTo(byMask.AsSpan(1));
            return byMask;
        }

        foreach (int mask in Masks(n, order))
            byMask[mask] = values[next++];
        return byMask;
    }

    /// <summary>The bit masks of the non-empty coalitions, in order.</summary>
    public static IEnumerable<int> Masks(int playerCount, CoalitionOrder order)
    {
        int grand = (1 << playerCount) - 1;
        for (int mask = 1; mask != grand;)
        {
            yield return mask;
            if (order == CoalitionOrder.Binary)
            {
                mask++;
                continue;
            }

            int size = BitOperations.PopCount((uint)mask);
            bool isLastOfSize = mask == grand - (grand >> size);
            if (isLastOfSize)
                mask = (2 << size) - 1;
            else
                mask = order == CoalitionOrder.Lexicographic ? NextWord(mask, grand) : NextOfSameSize(mask);
        }

        yield return grand;
    }

    /// <summary>Gosper's step to the next larger number with as many bits.</summary>
    private static int NextOfSameSize(int mask)
    {
        int carried = mask + (mask & -mask);
        return carried | ((carried ^ mask) >> (2 + BitOperations.TrailingZeroCount(mask)));
    }

    /// <summary>Moves up the last member that can move, and packs those after it right behind.</summary>
    private static int NextWord(int mask, int grand)
    {
        int lastAbsent = BitOperations.Log2((uint)(grand & ~mask));
        int trailing = BitOperations.PopCount((uint)(mask >> lastAbsent));
        int head = mask & ((1 << lastAbsent) - 1);
        int mover = BitOperations.Log2((uint)head);
        return (head ^ (1 << mover)) | (((2 << trailing) - 1) << (mover + 1));
    }
}
