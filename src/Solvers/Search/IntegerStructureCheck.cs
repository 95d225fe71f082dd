using System.Buffers;
using System.Runtime.Intrinsics;

namespace LeastCore.Solvers.Search;

/// <summary>
/// The quick way to confirm inequality (1.2) for a table of small multiples of one unit: exactly, in 32-bit lanes, a tile at a time.
/// The players are cut into a base and groups. A tile holds the coalitions that differ only in the base and in two groups, so it fits
/// the cache, and every pair of players meets in the tiles of some two groups.
/// </summary>
internal sealed class IntegerStructureCheck(Table table, int sign, int baseBits = 7, int groupBits = 5)
{
    /// <summary>The kernels need eight vectors of marginals.</summary>
    private const int FewestPlayers = 7;

    /// <summary>Below this, a sum of four values fits in 32 bits.</summary>
    private const double SizeLimit = (1 << 29) - 1;

    /// <summary>This many marginals stay in the first-level cache between being written and being compared.</summary>
    private const int BlockBits = 12;

    private readonly double _factor = sign * table.Unit!.Value;

    public static bool Suits(Table table) =>
        Vector256.IsHardwareAccelerated && table.PlayerCount >= FewestPlayers && table.Unit * table.Game.Precision.Magnitude < SizeLimit;

    /// <summary>Whether sign · v is supermodular, with no tolerance.</summary>
    public bool Holds(Budget budget)
    {
        int firstUpper = baseBits + groupBits;
        if (table.PlayerCount <= firstUpper)
            return HoldsInTiles(lower: baseBits, upper: firstUpper, budget);
        for (int upper = firstUpper; upper < table.PlayerCount; upper += groupBits)
        {
            for (int lower = baseBits; lower < upper; lower += groupBits)
            {
                if (!HoldsInTiles(lower, upper, budget))
                    return false;
            }
        }

        return true;
    }

    /// <summary>The subset of a mask that comes after another in rising order; after the last comes 0.</summary>
    private static int NextSubset(int subset, int mask) => (subset - mask) & mask;

    private static bool MarginalsRise(ReadOnlySpan<int> tile, int player, int firstPartner, int endPartner, Span<int> scratch)
    {
        Span<int> block = scratch[..Math.Min(tile.Length / 2, 1 << Math.Max(BlockBits, endPartner))];
        for (int start = 0; start < tile.Length / 2; start += block.Length)
        {
            IntegerKernels.Marginals(tile, player, start, block);
            if (!IntegerKernels.Rises(block, firstPartner, endPartner))
                return false;
        }

        return true;
    }

    /// <summary>The two groups are given by their first players.</summary>
    private bool HoldsInTiles(int lower, int upper, Budget budget)
    {
        int everyone = table.Values.Length - 1;
        int group = (1 << groupBits) - 1;
        int inside = (((1 << baseBits) - 1) | (group << lower) | (group << upper)) & everyone;
        List<int> corners = [0];
        while (corners[^1] != (everyone ^ inside))
            corners.Add(NextSubset(corners[^1], everyone ^ inside));

        int length = 1 << BitOperations.PopCount((uint)inside);
        bool hasFailed = false;
        budget.For(corners.Count, k =>
        {
            if (Volatile.Read(ref hasFailed))
                return;
            int[] rented = ArrayPool<int>.Shared.Rent(2 * length);
            Span<int> scratch = StructureKernels.Aligned(rented);
            Gather(corners[k], inside, scratch[..length]);
            if (!HoldsInTile(scratch[..length], lower, upper, scratch[length..]))
                Volatile.Write(ref hasFailed, true);
            ArrayPool<int>.Shared.Return(rented);
        });
        return !hasFailed;
    }

    private void Gather(int corner, int inside, Span<int> tile)
    {
        int run = 1 << BitOperations.TrailingZeroCount(~inside);
        int subset = 0;
        for (int start = 0; start < tile.Length; start += run)
        {
            IntegerKernels.Round(table.Values.AsSpan(corner | subset, run), _factor, tile.Slice(start, run));
            subset = NextSubset(subset, inside & -run);
        }
    }

    /// <summary>
    /// Players are numbered within the tile here. It checks the pairs between its two groups, and a share of those that other tiles hold
    /// too: the upper group with the base if the lower group is the first, the upper group with itself if the two groups are neighbours,
    /// and all the rest if they are the first two.
    /// </summary>
    private bool HoldsInTile(ReadOnlySpan<int> tile, int lower, int upper, Span<int> scratch)
    {
        int startOfUpper = baseBits + groupBits;
        bool takesAllPairs = upper == startOfUpper;
        if (takesAllPairs && !IntegerKernels.HoldsWithinVectors(tile))
            return false;

        int firstPartner = lower == baseBits ? 0 : baseBits;
        for (int player = takesAllPairs ? IntegerKernels.LaneBits : startOfUpper; 1 << player < tile.Length; player++)
        {
            int endPartner = lower + groupBits == upper ? player : startOfUpper;
            if (!MarginalsRise(tile, player, firstPartner, endPartner, scratch))
                return false;
        }

        return true;
    }
}
