namespace LeastCore.Domain.Matroids;

/// <summary>Edges that form a forest. Loops and parallel edges are allowed.</summary>
internal sealed class GraphicMatroid : Matroid
{
    /// <summary>Player i's edge runs from entry 2i to entry 2i + 1.</summary>
    private readonly int[] _ends;
    private readonly int _vertexCount;

    public GraphicMatroid(int playerCount, IReadOnlyList<IReadOnlyList<string>> edges)
    {
        Require.OnePerPlayer(edges.Count, playerCount, $"{Path}.edges");
        Dictionary<string, int> vertices = [];
        _ends = new int[2 * playerCount];
        for (int i = 0; i < playerCount; i++)
        {
            if (edges[i].Count != 2)
                throw new InvalidInputException($"{Path}.edges[{i}]", $"Found {edges[i].Count} ends; an edge is a pair [from, to].");
            _ends[2 * i] = Number(vertices, edges[i][0]);
            _ends[(2 * i) + 1] = Number(vertices, edges[i][1]);
        }

        _vertexCount = vertices.Count;
    }

    public override bool IsLoop(int player) => _ends[2 * player] == _ends[(2 * player) + 1];

    public override Ledger Open(long unit) => new PebbleGame(_ends, _vertexCount, unit);

    protected override Func<int, bool> StartIndependentSet()
    {
        int[] parent = [.. Enumerable.Range(0, _vertexCount)];
        return player =>
        {
            int from = Root(parent, _ends[2 * player]);
            int to = Root(parent, _ends[(2 * player) + 1]);
            parent[from] = to;
            return from != to;
        };
    }

    /// <summary>In a union-find forest, halving the path on the way.</summary>
    private static int Root(int[] parent, int node)
    {
        while (parent[node] != node)
        {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }

        return node;
    }
}
