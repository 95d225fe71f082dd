using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// Branch and bound for the maximum cut of a small block (Verfaillie, Lemaître and Schiex, 1996). It solves the graph on the last vertex,
/// then on the last two, and so on; each optimum bounds the edges among the undecided vertices in the searches after it.
/// </summary>
internal sealed class RussianDolls
{
    public const int MostVertices = 64;

    /// <summary>The limit on nodes is above what enumerating a block of this size takes.</summary>
    public const int SureVertices = 24;

    public const long UsualNodes = 1L << SureVertices;

    private readonly long _mostNodes;
    private readonly int _size;
    private readonly double[][] _weights;
    private readonly double[] _optimumFrom;

    /// <summary>By depth, for each undecided vertex: its weight to the decided ones on the left, less that to those on the right.</summary>
    private readonly double[][] _leanings;

    /// <summary>For each vertex, the weight of its edges to later ones.</summary>
    private readonly double[] _onward;

    private readonly Budget _budget;
    private (double Cut, ulong Right) _best;
    private long _nodes;

    private RussianDolls(CutBlock block, int[] position, long mostNodes, Budget budget)
    {
        _size = block.Size;
        _mostNodes = mostNodes;
        _budget = budget;
        _optimumFrom = new double[block.Size + 1];
        _weights = [.. position.Select(_ => new double[_size])];
        _leanings = [.. _optimumFrom.Select(_ => new double[_size])];
        foreach ((int a, int b, double weight) in block.Edges)
            _weights[Math.Min(position[a], position[b])][Math.Max(position[a], position[b])] += weight;
        _onward = Array.ConvertAll(_weights, row => row.Sum());
    }

    /// <summary>Closes the block, unless that takes too many nodes.</summary>
    public static void Solve(CutBlock block, long mostNodes, Budget budget)
    {
        int[] position = new int[block.Size];
        IEnumerable<int> heaviestFirst = Enumerable.Range(0, block.Size).OrderByDescending(v => Floats.Sum(block.Adjacency.ValuesOf(v)));
        foreach ((int rank, int vertex) in heaviestFirst.Index())
            position[vertex] = rank;
        var search = new RussianDolls(block, position, mostNodes, budget);
        bool isSolved = search.SolveAll();
        budget.CountEvaluations(search._nodes);
        if (!isSolved)
            return;
        block.OfferCut(Array.ConvertAll(position, rank => ((search._best.Right >> rank) & 1) == 1));
        block.OfferUpper(search._best.Cut);
    }

    private bool SolveAll()
    {
        for (int first = _size - 1; first >= 0 && _nodes < _mostNodes; first--)
        {
            // The last optimum, with the new vertex on its better side, is the cut to beat.
            double toRight = Enumerable.Range(0, _size).Sum(other => ((_best.Right >> other) & 1) * _weights[first][other]);
            double toLeft = _onward[first] - toRight;
            _best = (_best.Cut + Math.Max(toLeft, toRight), _best.Right | (toLeft > toRight ? 1UL << first : 0));
            Array.Clear(_leanings[first]);
            Decide(first, 1, 0, 0);
            _optimumFrom[first] = _best.Cut;
        }

        return _nodes < _mostNodes;
    }

    /// <summary>
    /// Puts a vertex left (1) or right (−1). The credit is twice the cut among decided vertices plus the weight from them to the
    /// others; an undecided vertex can add at most its leaning to that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int vertex, int side, double credit, ulong right)
    {
        _nodes++;
        _budget.Check(_nodes);
        double[] before = _leanings[vertex], after = _leanings[vertex + 1], weights = _weights[vertex];
        credit += _onward[vertex] - (side * before[vertex]);
        right |= side < 0 ? 1UL << vertex : 0;
        double mostToAdd = 0;
        for (int other = vertex + 1; other < after.Length; other++)
        {
            double leaning = before[other] + (side * weights[other]);
            after[other] = leaning;
            mostToAdd += Math.Abs(leaning);
        }

        double bound = ((credit + mostToAdd) / 2) + _optimumFrom[vertex + 1];
        if (bound <= _best.Cut || _nodes >= _mostNodes)
            return;
        if (vertex + 1 == _size)
        {
            _best = (bound, right);
            return;
        }

        int better = after[vertex + 1] > 0 ? -1 : 1;
        Decide(vertex + 1, better, credit, right);
        Decide(vertex + 1, -better, credit, right);
    }
}
