namespace LeastCore.Domain.Networks.Tables;

/// <summary>
/// Splits every coalition into tours within the capacity: v(S) is the least of tour(R) + v(S − R) over the feasible R in S that hold
/// its last stop. Masks are cut into blocks that stay in the first-level cache, and a route is tried on a vector of coalitions at once.
/// </summary>
internal sealed class TourPartition<T>
    where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int MostBlockBits = 10;
    private static readonly int Lanes = Vector<T>.Count;
    private static readonly T Impossible = T.MaxValue >> 1;

    /// <summary>For the stops of a route that pick a lane: 0 in the lanes whose coalitions hold them, and Impossible elsewhere.</summary>
    private static readonly Vector<T>[] LanePenalties = [.. Enumerable.Range(0, Lanes).Select(LanePenalty)];

    private readonly T[] _tours;
    private readonly int _stopCount;
    private readonly int _blockBits;
    private readonly Int128[] _roomByBlock;
    private readonly Int128[] _risingLoads;
    private readonly int[] _lowsByLoad;

    /// <summary>The values by mask, after one vector of padding for the reads that start before mask 0.</summary>
    private readonly T[] _values;

    public TourPartition(Network network, T[] tours)
    {
        _tours = tours;
        _stopCount = network.StopCount;
        _blockBits = Math.Min(MostBlockBits, _stopCount / 2);
        _roomByBlock = Array.ConvertAll(Loads(network.Demands[(1 + _blockBits)..]), load => network.Capacity - load);
        _risingLoads = Loads(network.Demands[1..(1 + _blockBits)]);
        _lowsByLoad = [.. Enumerable.Range(0, _risingLoads.Length)];
        Array.Sort(_risingLoads, _lowsByLoad);
        _values = new T[Lanes + tours.Length];
        _values.AsSpan(Lanes + 1).Fill(Impossible);
    }

    public T[] Solve(ForEachIndex forEach, CancellationToken cancellation)
    {
        // Blocks narrower than a vector are left to the plain recurrence, as is the first block, which reads itself.
        int plainBits = 1 << _blockBits < Lanes ? _stopCount : _blockBits;
        for (int set = 1; set < 1 << plainBits; set++)
            SolveOne(set);
        for (int last = plainBits; last < _stopCount; last++)
        {
            int firstBlock = 1 << (last - _blockBits);
            forEach(firstBlock, others => SolveBlock(firstBlock, others, cancellation));
        }

        return _values[Lanes..];
    }

    private static Vector<T> LanePenalty(int stops) =>
        new([.. Enumerable.Range(0, Lanes).Select(lane => (lane & stops) == stops ? T.Zero : Impossible)], 0);

    private static Int128[] Loads(Int128[] demands)
    {
        var loads = new Int128[1 << demands.Length];
        for (int set = 1; set < loads.Length; set++)
            loads[set] = loads[set & (set - 1)] + demands[BitOperations.TrailingZeroCount(set)];
        return loads;
    }

    private void SolveOne(int set)
    {
        for (int block = 0; block <= set >> _blockBits; block++)
        {
            foreach (int low in LowsThatFit(block))
            {
                int route = (block << _blockBits) | low;
                if (route != 0 && (route & set) == route)
                    _values[Lanes + set] = T.Min(_values[Lanes + set], _tours[route] + _values[Lanes + set - route]);
            }
        }
    }

    private void SolveBlock(int lastStop, int others, CancellationToken cancellation)
    {
        Span<T> target = _values.AsSpan(Lanes + ((lastStop | others) << _blockBits), 1 << _blockBits);
        int taken = 0;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            int routeBlock = lastStop | taken;
            ReadOnlySpan<T> source = _values.AsSpan((others ^ taken) << _blockBits, Lanes + target.Length);
            foreach (int low in LowsThatFit(routeBlock))
                TryRoute(_tours[(routeBlock << _blockBits) | low], low, source, target);
            taken = (taken - others) & others;
        }
        while (taken != 0);
    }

    /// <summary>Lowers each entry of the target that holds the route's low stops, from the source's entry without them.</summary>
    private static void TryRoute(T tour, int low, ReadOnlySpan<T> paddedSource, Span<T> target)
    {
        Vector<T> added = Vector.Max(new Vector<T>(tour), LanePenalties[low & (Lanes - 1)]);
        int needed = low & -Lanes;
        for (int start = needed; start < target.Length; start = (start + Lanes) | needed)
        {
            Span<T> entries = target.Slice(start, Lanes);
            var rest = new Vector<T>(paddedSource.Slice(Lanes + start - low, Lanes));
            Vector.Min(new Vector<T>(entries), rest + added).CopyTo(entries);
        }
    }

    /// <summary>The sets of low stops that fit in one vehicle with the block's own stops.</summary>
    private ReadOnlySpan<int> LowsThatFit(int block)
    {
        int found = Array.BinarySearch(_risingLoads, _roomByBlock[block]);
        int count = found < 0 ? ~found : found;
        while (count < _risingLoads.Length && _risingLoads[count] <= _roomByBlock[block])
            count++;
        return _lowsByLoad.AsSpan(0, count);
    }
}
