namespace LeastCore.Domain.Matroids;

/// <summary>
/// The forest polytope by the pebble game of Lee and Streinu (2008). Each vertex has a unit of pebbles, and an edge's amount is paid
/// by its ends. An amount fits if a unit more than it can be gathered on the two ends. A set with no more to give is
/// tight, and is contracted to one vertex.
/// </summary>
/// <param name="endVertices">Edge i has the ends 2i and 2i + 1, at these vertices.</param>
/// <param name="vertexCount">The vertices are numbered from 0.</param>
/// <param name="unit">What stands for 1.</param>
internal sealed class PebbleGame(int[] endVertices, int vertexCount, long unit) : Ledger
{
    private const int None = -1;
    private const int Unlisted = -2;

    /// <summary>After so many paths that were used up already, a fresh search does better than the rest of the present one.</summary>
    private const int MostSpentPaths = 4;

    private readonly Vertex[] _vertices = [.. Enumerable.Repeat(new Vertex { Free = unit, FirstPaying = None }, vertexCount)];
    private readonly End[] _ends = Array.ConvertAll(endVertices, vertex => new End { Vertex = vertex, NextPaying = Unlisted });
    private readonly Contractions _contractions = new(vertexCount);

    /// <summary>The vertices of the last search, in the order reached.</summary>
    private readonly int[] _reached = new int[vertexCount];
    private int _reachedCount;
    private long _search;

    public override int[] TightSteps() => [.. endVertices.Chunk(2).Select(edge => _contractions.JoinedAt(edge[0], edge[1]))];

    protected override long Fit(int player, long amount)
    {
        int end = 2 * player;
        int u = VertexOf(end);
        int v = VertexOf(end ^ 1);
        if (u == v)
            return 0;

        // One pebble more tells whether the amount leaves a set tight. Left uncontracted, that set would be searched again and again.
        long wanted = unit + amount + 1;
        bool mayFindMore = true;
        while (mayFindMore && FreeOn(u, v) < wanted)
            mayFindMore = Gather(u, v, wanted - FreeOn(u, v));

        long taken = Math.Min(amount, FreeOn(u, v) - unit);
        int richer = _vertices[u].Free >= _vertices[v].Free ? end : end ^ 1;
        long byRicher = Math.Min(taken, _vertices[VertexOf(richer)].Free);
        Pay(richer, byRicher);
        Pay(richer ^ 1, taken - byRicher);
        if (!mayFindMore)
            ContractReached();
        return taken;
    }

    private long FreeOn(int u, int v) => _vertices[u].Free + _vertices[v].Free;

    private int VertexOf(int end) => _contractions.Root(_ends[end].Vertex);

    private void Pay(int end, long amount)
    {
        ref Vertex payer = ref _vertices[VertexOf(end)];
        payer.Free -= amount;
        _ends[end].Paid += amount;
        if (_ends[end].Paid == 0 || _ends[end].NextPaying != Unlisted)
            return;
        _ends[end].NextPaying = payer.FirstPaying;
        payer.FirstPaying = end;
    }

    /// <summary>
    /// One breadth-first search that draws free pebbles to u and v, up to the number needed. False if it met none.
    /// A vertex that keeps some stays unreached, so that other paths can draw on it in the same search.
    /// </summary>
    private bool Gather(int u, int v, long needed)
    {
        _search++;
        _reachedCount = 0;
        Reach(u, None);
        Reach(v, None);
        long drawn = 0;
        for (int next = 0, spentPaths = 0; next < _reachedCount; next++)
        {
            int first = NextPaying(ref _vertices[_reached[next]].FirstPaying);
            for (int end = first; end != None; end = NextPaying(ref _ends[end].NextPaying))
            {
                int far = VertexOf(end ^ 1);
                if (_vertices[far].SeenIn == _search)
                    continue;
                if (_vertices[far].Free > 0)
                {
                    long amount = Draw(end, Math.Min(needed - drawn, _vertices[far].Free));
                    drawn += amount;
                    spentPaths += amount == 0 ? 1 : 0;
                    if (drawn == needed || spentPaths == MostSpentPaths)
                        return true;
                }

                if (_vertices[far].Free == 0 && _ends[end].Paid > 0)
                    Reach(far, end);
            }
        }

        return drawn > 0;
    }

    private void Reach(int vertex, int by)
    {
        _vertices[vertex].SeenIn = _search;
        _vertices[vertex].ReachedBy = by;
        _reached[_reachedCount++] = vertex;
    }

    /// <summary>Follows a link of a vertex's list, dropping the ends that no longer pay.</summary>
    private int NextPaying(ref int link)
    {
        while (link != None && _ends[link].Paid == 0)
        {
            int idle = link;
            link = _ends[idle].NextPaying;
            _ends[idle].NextPaying = Unlisted;
        }

        return link;
    }

    /// <summary>Shifts payment to the far end of each edge on the path that ends with this one, as much as the path allows.</summary>
    private long Draw(int last, long most)
    {
        long amount = most;
        for (int end = last; end != None; end = _vertices[VertexOf(end)].ReachedBy)
            amount = Math.Min(amount, _ends[end].Paid);
        for (int end = last; end != None && amount > 0; end = _vertices[VertexOf(end)].ReachedBy)
        {
            Pay(end ^ 1, amount);
            Pay(end, -amount);
        }

        return amount;
    }

    private void ContractReached()
    {
        int[] tight = _reached[.._reachedCount];
        foreach (int vertex in tight)
        {
            // Some of these ends may pay again, and must then be listed again.
            ref int first = ref _vertices[vertex].FirstPaying;
            while (first != None)
            {
                int end = first;
                first = _ends[end].NextPaying;
                _ends[end].NextPaying = Unlisted;
            }
        }

        _vertices[_contractions.Merge(tight, Step)].Free = unit;
    }

    /// <summary>Searches are bound by memory, so what they read of a vertex lies together.</summary>
    private struct Vertex
    {
        public long Free;
        public long SeenIn;

        /// <summary>The head of a list of the ends that pay at this vertex, or once did.</summary>
        public int FirstPaying;

        /// <summary>The paying end, one step nearer to u and v, by which the last search came.</summary>
        public int ReachedBy;
    }

    private struct End
    {
        public long Paid;
        public int Vertex;
        public int NextPaying;
    }
}
