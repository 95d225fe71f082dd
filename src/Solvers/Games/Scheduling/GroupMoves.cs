using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// The loads that a group of jobs can put on the first machine: its subset sums. Equal jobs come in bundles of 1, 2, 4, … of them.
/// </summary>
internal sealed class GroupMoves
{
    /// <summary>Recovering a subset takes four bytes for each possible sum.</summary>
    private const long MostSums = 1 << 25;

    private readonly int[] _positions;
    private readonly long _unit;

    /// <summary>Each bundle's load in this group's unit, and its stretch of <see cref="_positions"/>.</summary>
    private readonly (long Size, int Start, int Count)[] _bundles;

    public GroupMoves(RatioGroups groups, int group)
    {
        _positions = [.. groups.PositionsIn(group)];
        long[] times = Array.ConvertAll(_positions, at => (long)groups.Load(at));
        Array.Sort(times, _positions);
        Load = times.Sum();
        LongestTime = times[^1];
        List<(long Size, int Start, int Count)> bundles = [];
        for (int start = 0, end = 0; start < times.Length;)
        {
            _unit = (long)BigInteger.GreatestCommonDivisor(_unit, times[start]);
            while (end < times.Length && times[end] == times[start])
                end++;
            for (int wanted = 1; start < end; wanted *= 2)
            {
                int count = Math.Min(wanted, end - start);
                bundles.Add((times[start] * count, start, count));
                start += count;
            }
        }

        _bundles = [.. bundles.Select(bundle => bundle with { Size = bundle.Size / _unit })];
    }

    public long Load { get; }

    public long LongestTime { get; }

    public bool Fits => Load / _unit <= MostSums;

    public int BundleCount => _bundles.Length;

    public IEnumerable<long> BundleLoads => _bundles.Select(bundle => bundle.Size * _unit);

    /// <summary>At least the number of subset sums in any range of this length.</summary>
    public long MostSumsWithin(long length) => Math.Min((Math.Min(length, Load) / _unit) + 1, 1L << Math.Min(BundleCount, 62));

    /// <summary>The subset sums from one load to another, both included.</summary>
    public List<long> SumsBetween(long from, long to, Budget budget)
    {
        ulong[] reachable = Reach(null, budget);
        List<long> sums = [];
        for (long k = (Math.Max(0, from) + _unit - 1) / _unit; k * _unit <= Math.Min(to, Load); k++)
        {
            if (((reachable[k >> 6] >> (int)(k & 63)) & 1) != 0)
                sums.Add(k * _unit);
        }

        return sums;
    }

    /// <summary>Marks jobs of this group whose times add up to the load, which must be a subset sum.</summary>
    public void Assign(long load, bool[] onFirstMachine, Budget budget)
    {
        int[] firstBundle = new int[(Load / _unit) + 1];
        Reach(firstBundle, budget);
        for (long rest = load / _unit; rest > 0; rest -= _bundles[firstBundle[rest]].Size)
        {
            foreach (int at in _positions.AsSpan(_bundles[firstBundle[rest]].Start, _bundles[firstBundle[rest]].Count))
                onFirstMachine[at] = true;
        }
    }

    /// <summary>The sums as a bit set, and optionally the bundle with which each was first reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] Reach(int[]? firstBundle, Budget budget)
    {
        ulong[] words = new ulong[((Load / _unit) >> 6) + 1];
        words[0] = 1;
        long top = 0;
        for (int b = 0; b < _bundles.Length; b++)
        {
            budget.Check((b + 1L) << 8);
            int wordShift = (int)(_bundles[b].Size >> 6);
            int bitShift = (int)(_bundles[b].Size & 63);
            top += _bundles[b].Size;
            for (int i = (int)(top >> 6); i >= wordShift; i--)
            {
                ulong carried = bitShift == 0 || i == wordShift ? 0 : words[i - wordShift - 1] >> (64 - bitShift);
                ulong fresh = ((words[i - wordShift] << bitShift) | carried) & ~words[i];
                words[i] |= fresh;
                for (; firstBundle is not null && fresh != 0; fresh &= fresh - 1)
                    firstBundle[(i << 6) + BitOperations.TrailingZeroCount(fresh)] = b;
            }
        }

        return words;
    }
}
