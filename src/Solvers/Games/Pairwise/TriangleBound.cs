namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// The semidefinite bound tightened by triangle inequalities, which improves for as long as it is given. Adding λ/2 times a
/// <see cref="Triangle"/> to the cut, with λ ≥ 0, takes ±λ off three weights and adds λ to the total; the plain bound of that graph holds
/// for any λ. An augmented Lagrangian method moves λ, with one sweep of the <see cref="MixingMethod"/> a step.
/// </summary>
internal sealed class TriangleBound(CutBlock block, Random random)
{
    private const int StepsPerRound = 40;
    private const int TriesPerVertex = 200;
    private const int NewTrianglesPerVertex = 2;
    private const double LeastViolation = 1e-3;

    /// <summary>A triangle's penalty, relative to its vertices' multipliers shared among their triangles.</summary>
    private const double Penalty = 0.15;

    /// <summary>The part of the way that λ moves, in one step, towards the value that the penalty gives it.</summary>
    private const double Damping = 0.3;

    /// <summary>In a proof λ lies on a grid this many bits below the total weight, and is whole at the coarsest.</summary>
    private const int GridBits = 40;

    private readonly MixingMethod _vectors = new(block.Size, random);
    private Dictionary<Triangle, double> _multipliers = [];

    /// <summary>Runs so many rounds of adding triangles and moving multipliers, and offers the block what they prove.</summary>
    public void Tighten(int rounds, Budget budget)
    {
        if (_multipliers.Count == 0)
            _vectors.Descend(block.Adjacency, budget);
        for (int round = 0; round < rounds; round++)
        {
            AddBrokenTriangles(budget);
            MoveMultipliers(budget);
        }

        Prove(budget);
    }

    /// <summary>Tries paths of two edges at random. Earlier triangles' edges count, so that longer cycles come within reach.</summary>
    private void AddBrokenTriangles(Budget budget)
    {
        SparseRows graph = new TriangleMatrix(block, [.. _multipliers.Keys]).Matrix;
        Dictionary<Triangle, double> broken = [];
        for (int vertex = 0; vertex < block.Size; vertex++)
        {
            budget.Check();
            for (int attempt = 0; attempt < TriesPerVertex; attempt++)
            {
                int first = graph.Columns[random.Next(graph.Start(vertex), graph.End(vertex))];
                int second = graph.Columns[random.Next(graph.Start(vertex), graph.End(vertex))];
                if (first == second)
                    continue;
                (Triangle triangle, double slack) = Triangle.Tightest(vertex, first, second, _vectors);
                if (slack < -LeastViolation && !_multipliers.ContainsKey(triangle))
                    broken[triangle] = slack;
            }
        }

        foreach ((Triangle triangle, _) in broken.OrderBy(entry => entry.Value).Take(NewTrianglesPerVertex * block.Size))
            _multipliers[triangle] = 0;
    }

    /// <summary>Ends by dropping the triangles that no longer pull.</summary>
    private void MoveMultipliers(Budget budget)
    {
        Triangle[] triangles = [.. _multipliers.Keys];
        double[] multipliers = [.. _multipliers.Values];
        double[] penalties = PenaltiesOf(triangles);
        double[] pulls = new double[triangles.Length];
        var graph = new TriangleMatrix(block, triangles);
        for (int step = 0; step < StepsPerRound; step++)
        {
            for (int t = 0; t < triangles.Length; t++)
            {
                pulls[t] = Math.Max(0, multipliers[t] - (penalties[t] * triangles[t].Slack(_vectors)));
                multipliers[t] += Damping * (pulls[t] - multipliers[t]);
            }

            graph.SetMultipliers(pulls);
            _vectors.Sweep(graph.Matrix, 0, budget);
        }

        _multipliers = Enumerable.Range(0, triangles.Length).Where(t => pulls[t] > 0).ToDictionary(t => triangles[t], t => multipliers[t]);
    }

    private double[] PenaltiesOf(Triangle[] triangles)
    {
        int[] counts = new int[block.Size];
        foreach (int vertex in triangles.SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C }))
            counts[vertex]++;
        return Array.ConvertAll(triangles, triangle => Penalty * Math.Min(Room(triangle.A), Math.Min(Room(triangle.B), Room(triangle.C))));

        double Room(int vertex) => _vectors.Multipliers[vertex] / Math.Sqrt(counts[vertex]);
    }

    /// <summary>On the grid, and with Σλ at most three times the total weight, every sum below is exact.</summary>
    private void Prove(Budget budget)
    {
        double grid = Math.Min(1, Math.ScaleB(1, Math.ILogB(block.Total) - GridBits));
        double[] multipliers = [.. _multipliers.Values.Select(multiplier => Math.Floor(multiplier / grid) * grid)];
        double added = multipliers.Sum();
        if (!(added <= 3 * block.Total))
            return;
        var graph = new TriangleMatrix(block, [.. _multipliers.Keys]);
        graph.SetMultipliers(multipliers);
        SemidefiniteBound.Bound(block, _vectors.Clone(), graph.Matrix, block.Total + added, budget);
    }
}
