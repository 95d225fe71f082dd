namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// An upper bound in linear memory. Every cut misses an edge of each odd cycle, so weight packed into odd cycles comes off the total.
/// Each cycle here is an edge that the best cut misses and a shortest path of edges that it cuts. Only such cycles can prove that cut
/// optimal.
/// </summary>
internal sealed class OddCycles
{
    /// <summary>The edges looked at in all, for each edge of the graph.</summary>
    private const int WorkPerEdge = 400;

    private readonly CutBlock _block;
    private readonly SparseRows _cutEdges;

    /// <summary>Each edge's weight that no cycle has used yet.</summary>
    private readonly double[] _room;
    private readonly (long Tree, int Edge)[] _reached;
    private readonly Queue<int> _frontier = [];
    private long _trees;
    private long _work;

    private OddCycles(CutBlock block)
    {
        _block = block;
        _room = [.. block.Edges.Select(edge => edge.Weight)];
        _reached = new (long, int)[block.Size];
        int[] cut = [.. Enumerable.Range(0, _room.Length).Where(IsCut)];
        IEnumerable<(int, int, double)> atFirstEnd = cut.Select(edge => (block.Edges[edge].A, edge, 0.0));
        IEnumerable<(int, int, double)> atSecondEnd = cut.Select(edge => (block.Edges[edge].B, edge, 0.0));
        _cutEdges = new SparseRows(block.Size, _room.Length, [.. atFirstEnd, .. atSecondEnd]);
    }

    public static void Bound(CutBlock block, Budget budget)
    {
        var packing = new OddCycles(block);
        double packed = 0;
        long mostWork = (long)WorkPerEdge * block.Edges.Count;

        // Short cycles use up less, so they go first.
        for (long reach = 16; reach <= 64L * block.Edges.Count && packing._work < mostWork; reach *= 4)
        {
            for (int edge = 0; edge < block.Edges.Count && packing._work < mostWork; edge++)
            {
                budget.Check(16L * edge);
                while (!packing.IsCut(edge) && packing._room[edge] > 0 && packing.FindCycle(edge, reach) is { } cycle)
                {
                    packed += packing.Pack(cycle);
                    block.OfferUpper(block.Total - packed);
                }
            }
        }
    }

    private bool IsCut(int edge) => _block.Sides[_block.Edges[edge].A] != _block.Sides[_block.Edges[edge].B];

    private int OtherEnd(int edge, int vertex) => _block.Edges[edge].A == vertex ? _block.Edges[edge].B : _block.Edges[edge].A;

    private double Pack(List<int> cycle)
    {
        double amount = cycle.Min(edge => _room[edge]);
        cycle.ForEach(edge => _room[edge] -= amount);
        return amount;
    }

    /// <summary>Grows a tree from each end until they touch. The ends lie on one side, so the path between them is even.</summary>
    private List<int>? FindCycle(int missed, long reach)
    {
        long older = _trees, limit = _work + reach;
        _frontier.Clear();
        foreach (int end in (ReadOnlySpan<int>)[_block.Edges[missed].A, _block.Edges[missed].B])
        {
            _trees++;
            _reached[end] = (_trees, -1);
            _frontier.Enqueue(end);
        }

        while (_work < limit && _frontier.TryDequeue(out int vertex))
        {
            for (int entry = _cutEdges.Start(vertex); entry < _cutEdges.End(vertex) && _work < limit; entry++)
            {
                _work++;
                int edge = _cutEdges.Columns[entry], other = OtherEnd(edge, vertex);
                if (_room[edge] == 0 || _reached[other].Tree == _reached[vertex].Tree)
                    continue;
                if (_reached[other].Tree > older)
                    return [missed, edge, .. PathToRoot(vertex), .. PathToRoot(other)];
                _reached[other] = (_reached[vertex].Tree, edge);
                _frontier.Enqueue(other);
            }
        }

        return null;
    }

    private IEnumerable<int> PathToRoot(int vertex)
    {
        for (; _reached[vertex].Edge >= 0; vertex = OtherEnd(_reached[vertex].Edge, vertex))
            yield return _reached[vertex].Edge;
    }
}
