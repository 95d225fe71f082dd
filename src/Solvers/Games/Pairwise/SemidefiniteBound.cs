using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// Goemans and Williamson's bound. With sides s = ±1 a cut is W/2 − sᵀAs/4, so if A + diag(y) is positive semidefinite no cut is above W/2 + Σy/4.
/// Coordinate descent on unit vectors of low rank (the mixing method of Wang, Chang and Kolter, 2017) suggests y, and a Cholesky factorisation proves it.
/// </summary>
internal sealed class SemidefiniteBound
{
    /// <summary>The factorisation takes 4n² bytes and n³/3 operations: 256 MB and some seconds at this size.</summary>
    public const int MostVertices = 8000;

    /// <summary>Up to this size a factorisation is cheap enough to try with a margin that may fail.</summary>
    private const int CheapVertices = 1200;

    private const double Momentum = 0.8;
    private const int Roundings = 4;
    private readonly SparseRows _graph;
    private readonly int _width;
    private readonly Vector<double>[] _vectors;
    private readonly double[] _multipliers;

    private SemidefiniteBound(CutBlock block, Random random)
    {
        int rank = Math.Min(32, (int)Math.Sqrt(2 * block.Size) + 2), lanes = Vector<double>.Count;
        (_graph, _width, _multipliers) = (block.Adjacency, (rank + lanes - 1) / lanes, new double[block.Size]);
        double size = Math.Sqrt(12.0 / (_width * lanes));
        _vectors = [.. Enumerable.Range(0, block.Size * _width).Select(_ => new Vector<double>([.. Enumerable.Range(0, lanes).Select(_ => size * (random.NextDouble() - 0.5))]))];
    }

    public static void Bound(CutBlock block, Random random, Budget budget)
    {
        var relaxation = new SemidefiniteBound(block, random);
        relaxation.Descend(budget);
        for (int axis = 0; axis < Math.Min(Roundings, Vector<double>.Count); axis++)
            block.OfferCut([.. Enumerable.Range(0, block.Size).Select(vertex => relaxation._vectors[vertex * relaxation._width][axis] > 0)]);

        // Descent stops short of the optimum, so each multiplier needs a margin, which follows its vertex's weight.
        double[] y = relaxation._multipliers;
        double perWeight = y.Sum() / (2 * block.Total);
        for (double margin = block.Size <= CheapVertices ? 1e-5 : 5e-4; margin < 1 && block.IsOpen; margin *= 4)
        {
            double[] diagonal = [.. y.Select((multiplier, vertex) => multiplier + (margin * perWeight * Floats.Sum(block.Adjacency.ValuesOf(vertex))))];
            double trace = Floats.Sum(diagonal);
            double bound = (block.Total / 2) + ((trace + (block.Size * Cholesky.Slack(block.Size, trace))) / 4) + Floats.Error(4, block.Total + trace);
            if (!(bound < block.Upper))
                return;
            if (!Cholesky.Succeeds(block.Adjacency, diagonal, budget))
                continue;
            block.OfferUpper(bound);
            return;
        }
    }

    private void Descend(Budget budget)
    {
        long mostSweeps = Math.Clamp(200_000_000L / _graph.Values.Length, 30, 600);
        (double last, int calm) = (0, 0);
        for (int sweep = 0; sweep < mostSweeps && calm < 5; sweep++)
        {
            Sweep(Momentum, budget);
            double total = _multipliers.Sum();
            (last, calm) = (total, Math.Abs(total - last) < 1e-9 * total ? calm + 1 : 0);
        }

        Sweep(0, budget);
    }

    /// <summary>Turns each vector away from the weighted sum of its neighbours', and a little beyond. The length of that sum is the multiplier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double momentum, Budget budget)
    {
        Span<Vector<double>> pull = stackalloc Vector<double>[_width];
        for (int vertex = 0; vertex < _multipliers.Length; vertex++)
        {
            budget.Check(16L * vertex);
            pull.Clear();
            for (int entry = _graph.Start(vertex), end = _graph.End(vertex); entry < end; entry++)
            {
                ReadOnlySpan<Vector<double>> neighbour = _vectors.AsSpan(_graph.Columns[entry] * _width, pull.Length);
                var weight = new Vector<double>(_graph.Values[entry]);
                for (int k = 0; k < pull.Length; k++)
                    pull[k] += weight * neighbour[k];
            }

            if ((_multipliers[vertex] = Length(pull)) == 0)
                continue;
            Span<Vector<double>> own = _vectors.AsSpan(vertex * _width, pull.Length);
            double away = -(1 + momentum) / _multipliers[vertex];
            for (int k = 0; k < own.Length; k++)
                own[k] = (pull[k] * away) - (own[k] * momentum);
            double shrink = 1 / Length(own);
            for (int k = 0; k < own.Length; k++)
                own[k] *= shrink;
        }
    }

    private static double Length(ReadOnlySpan<Vector<double>> vector)
    {
        Vector<double> squares = Vector<double>.Zero;
        foreach (Vector<double> part in vector)
            squares += part * part;
        return Math.Sqrt(Vector.Sum(squares));
    }
}
