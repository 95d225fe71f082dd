using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// Coordinate descent on the semidefinite relaxation of the maximum cut, with a unit vector of low rank for each vertex
/// (Wang, Chang and Kolter, 2017). Weights may have either sign. It only suggests multipliers and cuts, and proves nothing.
/// </summary>
internal sealed class MixingMethod
{
    private const int MostRank = 32;
    private const double Momentum = 0.8;

    /// <summary>A descent reads about this many edges, within the limits on its sweeps.</summary>
    private const long DescentWork = 200_000_000;
    private const int FewestSweeps = 30;
    private const int MostSweeps = 600;

    /// <summary>A descent has converged once this many sweeps in a row change the multipliers' sum by less than the tolerance.</summary>
    private const int SteadySweeps = 5;
    private const double Tolerance = 1e-9;

    /// <summary>The SIMD registers that one vertex's vector takes.</summary>
    private readonly int _width;
    private readonly Vector<double>[] _vectors;

    public MixingMethod(int size, Random random)
    {
        int rank = Math.Min(MostRank, (int)Math.Sqrt(2 * size) + 2);
        int lanes = Vector<double>.Count;
        _width = (rank + lanes - 1) / lanes;
        Multipliers = new double[size];

        // Uniform entries of this spread give vectors of about unit length.
        double spread = Math.Sqrt(12.0 / (_width * lanes));
        _vectors = new Vector<double>[size * _width];
        for (int k = 0; k < _vectors.Length; k++)
            _vectors[k] = new Vector<double>([.. Enumerable.Range(0, lanes).Select(_ => spread * (random.NextDouble() - 0.5))]);
    }

    private MixingMethod(MixingMethod other)
    {
        _width = other._width;
        _vectors = [.. other._vectors];
        Multipliers = [.. other.Multipliers];
    }

    /// <summary>For each vertex, the length of the weighted sum of its neighbours' vectors at the last sweep.</summary>
    public double[] Multipliers { get; }

    public MixingMethod Clone() => new(this);

    /// <summary>The cut by the sign of one coordinate, which must be below the number of SIMD lanes.</summary>
    public bool[] Round(int axis) => [.. Enumerable.Range(0, Multipliers.Length).Select(vertex => _vectors[vertex * _width][axis] > 0)];

    public double Product(int a, int b) => Dot(VectorOf(a), VectorOf(b));

    public void Descend(SparseRows graph, Budget budget)
    {
        long mostSweeps = Math.Clamp(DescentWork / graph.Values.Length, FewestSweeps, MostSweeps);
        double previous = 0;
        for (int sweep = 0, steady = 0; sweep < mostSweeps && steady < SteadySweeps; sweep++)
        {
            Sweep(graph, Momentum, budget);
            double total = Multipliers.Sum();
            steady = Math.Abs(total - previous) < Tolerance * total ? steady + 1 : 0;
            previous = total;
        }

        Sweep(graph, 0, budget);
    }

    /// <summary>Turns each vector away from the weighted sum of its neighbours', and with momentum a little beyond.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(SparseRows graph, double momentum, Budget budget)
    {
        Span<Vector<double>> pull = stackalloc Vector<double>[_width];
        for (int vertex = 0; vertex < Multipliers.Length; vertex++)
        {
            budget.Check(16L * vertex);
            pull.Clear();
            for (int entry = graph.Start(vertex), end = graph.End(vertex); entry < end; entry++)
            {
                ReadOnlySpan<Vector<double>> neighbour = _vectors.AsSpan(graph.Columns[entry] * _width, pull.Length);
                var weight = new Vector<double>(graph.Values[entry]);
                for (int k = 0; k < pull.Length; k++)
                    pull[k] += weight * neighbour[k];
            }

            Multipliers[vertex] = Math.Sqrt(Dot(pull, pull));
            if (Multipliers[vertex] == 0)
                continue;
            Span<Vector<double>> own = VectorOf(vertex);
            double away = -(1 + momentum) / Multipliers[vertex];
            for (int k = 0; k < own.Length; k++)
                own[k] = (pull[k] * away) - (own[k] * momentum);
            double shrink = 1 / Math.Sqrt(Dot(own, own));
            for (int k = 0; k < own.Length; k++)
                own[k] *= shrink;
        }
    }

    private Span<Vector<double>> VectorOf(int vertex) => _vectors.AsSpan(vertex * _width, _width);

    private static double Dot(ReadOnlySpan<Vector<double>> a, ReadOnlySpan<Vector<double>> b)
    {
        Vector<double> lanes = Vector<double>.Zero;
        for (int k = 0; k < a.Length; k++)
            lanes += a[k] * b[k];
        return Vector.Sum(lanes);
    }
}
