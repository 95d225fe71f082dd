namespace LeastCore.Domain.Matroids;

/// <summary>Vertices merged into one another, by union by size. Paths are never compressed, so that each link can keep its step.</summary>
internal sealed class Contractions(int vertexCount)
{
    private readonly int[] _mergedInto = [.. Enumerable.Range(0, vertexCount)];
    private readonly int[] _mergedAt = [.. Enumerable.Repeat(Ledger.Never, vertexCount)];
    private readonly int[] _size = [.. Enumerable.Repeat(1, vertexCount)];

    /// <summary>The vertex that now stands for this one.</summary>
    public int Root(int vertex)
    {
        while (_mergedInto[vertex] != vertex)
            vertex = _mergedInto[vertex];
        return vertex;
    }

    /// <summary>Merges some roots, and returns the one that stands for them all.</summary>
    public int Merge(int[] roots, int step)
    {
        int largest = roots.MaxBy(root => _size[root]);
        foreach (int root in roots.Where(root => root != largest))
        {
            _mergedInto[root] = largest;
            _mergedAt[root] = step;
            _size[largest] += _size[root];
        }

        return largest;
    }

    /// <summary>Links get later towards the root, so following the earlier one first finds the step that joined two vertices.</summary>
    public int JoinedAt(int a, int b)
    {
        int step = 0;
        while (a != b && step != Ledger.Never)
        {
            if (_mergedAt[a] > _mergedAt[b])
                (a, b) = (b, a);
            step = _mergedAt[a];
            a = _mergedInto[a];
        }

        return step;
    }
}
