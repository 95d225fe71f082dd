namespace LeastCore.Domain.Matroids;

internal static class DisjointSets
{
    /// <summary>The root of a node in a forest whose roots point to themselves. Halves the path on the way.</summary>
    public static int Find(int[] parent, int node)
    {
        while (parent[node] != node)
            node = parent[node] = parent[parent[node]];
        return node;
    }
}
