namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// A game's pairs as a graph with whole weights, split into biconnected blocks (Hopcroft and Tarjan, 1973). Blocks share no edge,
/// and a cut of one can be flipped to agree with the block that it hangs from; so their maximum cuts add up.
/// </summary>
internal sealed class CutGraph
{
    private const int TotalBits = 50;
    private readonly SparseRows _costs;
    private readonly double[] _weights;
    private readonly Fraction _unit;

    /// <summary>Each block hangs from its head, and comes before the block that holds the head.</summary>
    private readonly List<(int Head, int[] Others, CutBlock? Block)> _parts = [];

    /// <summary>When the depth-first search reached each vertex, counted from 1.</summary>
    private readonly int[] _arrival;
    private readonly int[] _indexInBlock;
    private readonly bool[] _hasOddDepth;
    private double _bipartiteWeight;

    public CutGraph(PairwiseGame game)
    {
        int n = game.PlayerCount;
        _costs = game.Costs;
        _arrival = new int[n];
        _indexInBlock = new int[n];
        _hasOddDepth = new bool[n];
        (_weights, _unit) = WholeWeights(_costs);
        FindBlocks();
        Blocks = [.. _parts.Select(part => part.Block).OfType<CutBlock>()];
    }

    /// <summary>The blocks with an odd cycle. Every edge of the others is cut.</summary>
    public IReadOnlyList<CutBlock> Blocks { get; }

    /// <summary>No cut of the game's pairs costs more.</summary>
    public Fraction Upper => Exact.Binary(_bipartiteWeight + Blocks.Sum(block => block.Upper)) / _unit;

    /// <summary>One side of the blocks' best cuts put together; always a proper coalition.</summary>
    public Coalition BestSide()
    {
        bool[] sides = new bool[_arrival.Length];
        foreach ((int head, int[] others, CutBlock? block) in Enumerable.Reverse(_parts))
        {
            for (int k = 0; k < others.Length; k++)
            {
                bool isOpposite = block is null ? _hasOddDepth[others[k]] != _hasOddDepth[head] : block.Sides[k + 1] != block.Sides[0];
                sides[others[k]] = sides[head] ^ isOpposite;
            }
        }

        return sides.Contains(true) ? Coalition.FromFlags(sides) : Coalition.Single(0);
    }

    /// <summary>The costs in a unit that makes them whole, if their sum is then short enough; else rounded up onto a fine grid.</summary>
    private static (double[] Weights, Fraction Unit) WholeWeights(SparseRows costs)
    {
        double[] weights = new double[costs.Values.Length];
        for (int player = 0; player < costs.RowCount; player++)
        {
            for (int entry = costs.Start(player); entry < costs.End(player); entry++)
                weights[entry] = costs.Columns[entry] == player ? 0 : costs.Values[entry];
        }

        double total = Floats.Sum(weights);
        var scaled = new ScaledIntegers(weights);
        if (total * (double)scaled.Unit < 2L << TotalBits)
            return (Array.ConvertAll(scaled.As<long>(), weight => (double)weight), scaled.Unit);
        int shift = TotalBits - Math.ILogB(total);
        return (Array.ConvertAll(weights, RoundUp), Exact.Binary(Math.ScaleB(1, shift)));

        double RoundUp(double weight) => Math.Floor(Math.ScaleB(Math.BitIncrement(weight), shift)) + (weight > 0 ? 1 : 0);
    }

    private void FindBlocks()
    {
        int n = _arrival.Length, clock = 0;
        int[] lowPoint = new int[n];
        int[] nextEntry = new int[n];
        Stack<int> path = [];
        List<int> unassigned = [];
        for (int root = 0; root < n; root++)
        {
            if (_arrival[root] == 0)
                Enter(root);
            while (path.TryPeek(out int vertex))
            {
                if (nextEntry[vertex] < _costs.End(vertex))
                {
                    int other = _costs.Columns[nextEntry[vertex]++];
                    if (_arrival[other] == 0)
                        Enter(other);
                    else
                        lowPoint[vertex] = Math.Min(lowPoint[vertex], _arrival[other]);
                    continue;
                }

                path.Pop();
                if (!path.TryPeek(out int parent))
                    break;
                lowPoint[parent] = Math.Min(lowPoint[parent], lowPoint[vertex]);
                if (lowPoint[vertex] < _arrival[parent])
                    continue;
                int first = unassigned.LastIndexOf(vertex);
                AddBlock(parent, [.. unassigned[first..]]);
                unassigned.RemoveRange(first, unassigned.Count - first);
            }
        }

        void Enter(int vertex)
        {
            clock++;
            _arrival[vertex] = clock;
            lowPoint[vertex] = clock;
            nextEntry[vertex] = _costs.Start(vertex);
            _hasOddDepth[vertex] = path.Count % 2 == 1;
            path.Push(vertex);
            unassigned.Add(vertex);
        }
    }

    /// <summary>An edge lies in the block of the end that was reached later. The head is vertex 0.</summary>
    private void AddBlock(int head, int[] others)
    {
        List<(int, int, double)> edges = [];
        bool isBipartite = true;
        double total = 0;
        for (int k = 0; k < others.Length; k++)
        {
            int vertex = others[k];
            _indexInBlock[vertex] = k + 1;
            for (int entry = _costs.Start(vertex); entry < _costs.End(vertex); entry++)
            {
                int other = _costs.Columns[entry];
                if (_arrival[other] == 0 || _arrival[other] >= _arrival[vertex])
                    continue;
                edges.Add((k + 1, other == head ? 0 : _indexInBlock[other], _weights[entry]));
                isBipartite &= _hasOddDepth[vertex] != _hasOddDepth[other];
                total += _weights[entry];
            }
        }

        _bipartiteWeight += isBipartite ? total : 0;
        bool[] sidesByDepth = [_hasOddDepth[head], .. others.Select(vertex => _hasOddDepth[vertex])];
        _parts.Add((head, others, isBipartite ? null : new CutBlock(edges, sidesByDepth)));
    }
}
