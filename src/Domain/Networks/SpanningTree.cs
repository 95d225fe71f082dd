namespace LeastCore.Domain.Networks;

/// <summary>A shortest tree on every place of a network, rooted at place 0.</summary>
/// <param name="Order">The stops, each after its parent.</param>
/// <param name="Parents">Each place's neighbour on the way to the root.</param>
/// <param name="Links">The length of each place's link to its parent.</param>
internal sealed record SpanningTree(int[] Order, int[] Parents, long[] Links)
{
    public long Length => Links.Sum();

    /// <summary>Prim's algorithm, in time quadratic in the places.</summary>
    public static SpanningTree Of(Network network, CancellationToken cancellation)
    {
        int[] order = [.. Enumerable.Range(1, network.StopCount)];
        int[] parents = new int[network.PlaceCount];
        long[] links = new long[network.PlaceCount];
        links.AsSpan(1).Fill(long.MaxValue);
        int newest = 0;
        for (int joined = 0; joined < order.Length; joined++)
        {
            cancellation.ThrowIfCancellationRequested();
            int nearest = joined;
            for (int k = joined; k < order.Length; k++)
            {
                int stop = order[k];
                long length = network.Length(newest, stop);
                if (length < links[stop])
                {
                    links[stop] = length;
                    parents[stop] = newest;
                }

                if (links[stop] < links[order[nearest]])
                    nearest = k;
            }

            newest = order[nearest];
            order[nearest] = order[joined];
            order[joined] = newest;
        }

        return new SpanningTree(order, parents, links);
    }
}
