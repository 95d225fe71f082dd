namespace LeastCore.Domain.Networks.Tables;

/// <summary>Runs a body for each index below a count, perhaps on several threads.</summary>
internal delegate void ForEachIndex(int count, Action<int> body);

/// <summary>Every coalition's shortest tour or set of tours, in steps, by bit mask.</summary>
internal static class TourTable
{
    /// <summary>The most stops whose table fits in half a gigabyte while it is made, however many digits the distances have.</summary>
    public const int MostStops = 22;

    /// <summary>The memory that <see cref="Of"/> takes beside its result: half a length a stop and coalition, and two more.</summary>
    public static long WorkingBytes(Network network)
    {
        int width = FitsInt32(network) ? sizeof(int) : sizeof(long);
        return (width * (network.StopCount + 4L) / 2) << network.StopCount;
    }

    public static long[] Of(Network network, ForEachIndex forEach, CancellationToken cancellation) => FitsInt32(network)
        ? Array.ConvertAll(Of<int>(network, forEach, cancellation), length => (long)length)
        : Of<long>(network, forEach, cancellation);

    /// <summary>A quarter of the range leaves room to add a length to one that stands for "impossible".</summary>
    private static bool FitsInt32(Network network) => network.LengthBound < int.MaxValue / 4;

    private static T[] Of<T>(Network network, ForEachIndex forEach, CancellationToken cancellation)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        T[] tours = HeldKarp<T>.Tours(network, cancellation);
        return network.Shape == NetworkShape.Fleet ? new TourPartition<T>(network, tours).Solve(forEach, cancellation) : tours;
    }
}
