namespace LeastCore.Domain.Matroids;

/// <summary>
/// The forest polytope by the pebble game of Lee and Streinu (2008). Each vertex has a unit of pebbles, and an edge's amount is paid by its ends.
/// An amount fits if a unit more than it can be gathered on the two ends. A set that runs short is tight, and is contracted to one vertex.
/// </summary>
internal sealed class PebbleGame(int[] ends, int vertexCount, long unit) : Ledger
{
    private readonly long[] _free = [.. Enumerable.Repeat(unit, vertexCount)];

    /// <summary>What each end of each edge pays, and for each vertex the ends that pay or once did.</summary>
    private readonly long[] _paid = new long[ends.Length];
    private readonly List<int>?[] _paying = new List<int>?[vertexCount];
    private readonly bool[] _isListed = new bool[ends.Length];

    /// <summary>Contractions, by union by size and never compressed, so that each link can keep its step.</summary>
    private readonly int[] _mergedInto = [.. Enumerable.Range(0, vertexCount)];
    private readonly int[] _mergedAt = [.. Enumerable.Repeat(Never, vertexCount)];
    private readonly int[] _size = [.. Enumerable.Repeat(1, vertexCount)];

    private readonly List<int> _reached = [];
    private readonly int[] _reachedBy = new int[vertexCount];
    private readonly long[] _seenIn = new long[vertexCount];
    private long _search;

    public override int[] TightSteps() => [.. Enumerable.Range(0, ends.Length / 2).Select(edge => JoinedAt(ends[2 * edge], ends[(2 * edge) + 1]))];

    protected override long Fit(int player, long amount)
    {
        (int u, int v) = (VertexOf(2 * player), VertexOf((2 * player) + 1));
        if (u == v)
            return 0;
        while (_free[u] + _free[v] < unit + amount && Gather(u, v, unit + amount))
            continue;
        long taken = Math.Min(amount, _free[u] + _free[v] - unit);
        (int richer, int poorer) = _free[u] >= _free[v] ? (2 * player, (2 * player) + 1) : ((2 * player) + 1, 2 * player);
        long first = Math.Min(taken, _free[VertexOf(richer)]);
        Pay(richer, first);
        Pay(poorer, taken - first);
        if (taken < amount)
            ContractReached();
        return taken;
    }

    private int VertexOf(int end)
    {
        int vertex = ends[end];
        while (_mergedInto[vertex] != vertex)
            vertex = _mergedInto[vertex];
        return vertex;
    }

    private void Pay(int end, long amount)
    {
        int vertex = VertexOf(end);
        _paid[end] += amount;
        _free[vertex] -= amount;
        if (_paid[end] == 0 || _isListed[end])
            return;
        _isListed[end] = true;
        (_paying[vertex] ??= []).Add(end);
    }

    /// <summary>One breadth-first search that draws free pebbles to u and v until they have enough. False if it reached none.</summary>
    private bool Gather(int u, int v, long wanted)
    {
        _reached.Clear();
        _reached.AddRange(u, v);
        (_seenIn[u], _seenIn[v], _reachedBy[u], _reachedBy[v]) = (++_search, _search, -1, -1);
        bool found = false;
        for (int next = 0; next < _reached.Count; next++)
        {
            List<int>? paying = _paying[_reached[next]];
            for (int k = (paying?.Count ?? 0) - 1; k >= 0; k--)
            {
                int end = paying![k];
                if (_paid[end] == 0)
                {
                    (_isListed[end], paying[k]) = (false, paying[^1]);
                    paying.RemoveAt(paying.Count - 1);
                    continue;
                }

                int far = VertexOf(end ^ 1);
                if (_seenIn[far] == _search)
                    continue;
                (_seenIn[far], _reachedBy[far]) = (_search, end);
                _reached.Add(far);
                if (_free[far] == 0)
                    continue;
                found = true;

                // Once a path is used up, the rest of this search tree hangs on it in vain.
                if (!Draw(far, wanted - _free[u] - _free[v]) || _free[u] + _free[v] == wanted)
                    return true;
            }
        }

        return found;
    }

    /// <summary>Shifts payment along the path to a vertex with free pebbles. False if the path, and not the vertex or the need, was the limit.</summary>
    private bool Draw(int source, long needed)
    {
        long most = Math.Min(needed, _free[source]), amount = most;
        for (int end = _reachedBy[source]; end >= 0; end = _reachedBy[VertexOf(end)])
            amount = Math.Min(amount, _paid[end]);
        for (int end = _reachedBy[source]; end >= 0; end = _reachedBy[VertexOf(end)])
        {
            Pay(end ^ 1, amount);
            Pay(end, -amount);
        }

        return amount == most;
    }

    private void ContractReached()
    {
        int root = _reached.MaxBy(vertex => _size[vertex]);
        foreach (int vertex in _reached)
        {
            // An end that pays nothing now may pay again, and must then be listed again.
            _paying[vertex]?.ForEach(end => _isListed[end] = false);
            _paying[vertex] = null;
            if (vertex != root)
                (_mergedInto[vertex], _mergedAt[vertex], _size[root]) = (root, Step, _size[root] + _size[vertex]);
        }

        _free[root] = unit;
    }

    /// <summary>Links get later towards the root, so following the earlier one first finds the step that joined two vertices.</summary>
    private int JoinedAt(int a, int b)
    {
        int step = 0;
        while (a != b && step != Never)
        {
            (a, b) = _mergedAt[a] <= _mergedAt[b] ? (a, b) : (b, a);
            (step, a) = (_mergedAt[a], _mergedInto[a]);
        }

        return step;
    }
}
