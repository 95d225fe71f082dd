using System.Runtime.InteropServices;

namespace LeastCore.Domain.Networks.Tables;

/// <summary>
/// The dynamic program of Held and Karp (1962), which finds every coalition's tour on its way to that of all.
/// With g(S, j) the shortest path from the depot through S to j, g(S, ·) is the least over i in S of g(S − i, i) + d(i, ·),
/// which is worked out for all j at once in vectors. The depot is the last j, and gives the tour.
/// </summary>
internal static class HeldKarp<T>
    where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
{
    public static T[] Tours(Network network, CancellationToken cancellation)
    {
        int n = network.StopCount;
        int width = (n / Vector<T>.Count) + 1;
        Vector<T>[] onward = OnwardLengths(network, width);

        // Stop j has its own stretch, with an entry for each S without j. Those are written, and later read, in rising order of S.
        T[] paths = GC.AllocateUninitializedArray<T>(n << (n - 1));
        Span<int> nextWrite = stackalloc int[n];
        Span<int> nextRead = stackalloc int[n];
        for (int stop = 0; stop < n; stop++)
        {
            nextRead[stop] = stop << (n - 1);
            nextWrite[stop] = nextRead[stop] + 1;
            paths[nextRead[stop]] = T.CreateChecked(network.Length(0, stop + 1));
        }

        var tours = new T[1 << n];
        Span<Vector<T>> best = new Vector<T>[width];
        Span<T> bestByStop = MemoryMarshal.Cast<Vector<T>, T>(best);
        for (int set = 1; set < tours.Length; set++)
        {
            if ((set & 0xFFF) == 0)
                cancellation.ThrowIfCancellationRequested();
            for (int part = 0; part < best.Length; part++)
                best[part] = new Vector<T>(T.MaxValue);
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int last = BitOperations.TrailingZeroCount(rest);
                var path = new Vector<T>(paths[nextRead[last]++]);
                ReadOnlySpan<Vector<T>> lengths = onward.AsSpan(last * width, best.Length);
                for (int part = 0; part < best.Length; part++)
                    best[part] = Vector.Min(best[part], path + lengths[part]);
            }

            for (int rest = (tours.Length - 1) ^ set; rest != 0; rest &= rest - 1)
            {
                int next = BitOperations.TrailingZeroCount(rest);
                paths[nextWrite[next]++] = bestByStop[next];
            }

            tours[set] = bestByStop[n];
        }

        return tours;
    }

    /// <summary>For each stop, its distances to the stops and then to the depot, padded to whole vectors.</summary>
    private static Vector<T>[] OnwardLengths(Network network, int width)
    {
        var onward = new Vector<T>[network.StopCount * width];
        for (int stop = 0; stop < network.StopCount; stop++)
        {
            Span<T> row = MemoryMarshal.Cast<Vector<T>, T>(onward.AsSpan(stop * width, width));
            for (int next = 0; next < network.PlaceCount; next++)
                row[next] = T.CreateChecked(network.Length(stop + 1, (next + 1) % network.PlaceCount));
        }

        return onward;
    }
}
