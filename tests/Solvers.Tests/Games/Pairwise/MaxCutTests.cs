using LeastCore.Solvers.Control;
using LeastCore.Solvers.Games.Pairwise;

namespace LeastCore.Solvers.Tests.Games.Pairwise;

/// <summary>Each tool for large graphs on its own, since branch and bound would close a small one before they ran.</summary>
public class MaxCutTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(40);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_bound_encloses_twice_the_full_programs_value(int seed)
    {
        int n = 5 + (seed % 6);
        double unit = seed % 2 == 0 ? 1 : 7;
        (PairwiseGame game, Func<int[], double> value) = Compact.Pairwise(Draw.Rng(seed), n, n * (1 + (seed % 4)), unit);
        double[] v = Brute.Tabulate(n, value);
        double maxCut = 2 * FullProgram.Value(v, Sense.Cost)!.Value;

        Assert.InRange(After(game, OddCycles.Bound).Upper, maxCut - 1e-7, double.MaxValue);
        double semidefinite = After(game, (block, budget) => SemidefiniteBound.Bound(block, Draw.Rng(seed), budget)).Upper;
        Assert.InRange(semidefinite, maxCut - 1e-7, maxCut / 0.878);
        double withTriangles = After(game, (block, budget) => new TriangleBound(block, Draw.Rng(seed)).Tighten(3, budget)).Upper;
        Assert.InRange(withTriangles, maxCut - 1e-7, maxCut / 0.878);
        (double cut, double upper) = After(game, (block, budget) => RussianDolls.Solve(block, RussianDolls.UsualNodes, budget));
        Expect.Close(maxCut, upper);
        Expect.Close(maxCut, cut);
        Expect.Close(maxCut, After(game, Anneal).Cut);
        Expect.Close(Brute.Shapley(v), GameSolver.LeastCore(game).Allocation);
    }

    /// <summary>The least eigenvalue of the adjacency matrix of an odd cycle on n vertices is −2 cos(π/n).</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(33)]
    [InlineData(101)]
    public void The_factorisation_succeeds_just_above_the_least_eigenvalue_and_fails_just_below(int n)
    {
        // A step of about n/2 spreads the cycle's entries over the panels.
        IEnumerable<(int A, int B)> edges = Enumerable.Range(0, n).Select(i => (i, (i + (n / 2)) % n));
        var cycle = new SparseRows(n, n, [.. edges.SelectMany(edge => new[] { (edge.A, edge.B, 1.0), (edge.B, edge.A, 1.0) })]);
        using var budget = new Budget(new SolveControl(), 600);
        Assert.True(Cholesky.Succeeds(cycle, [.. Enumerable.Repeat((2 * Math.Cos(Math.PI / n)) + 1e-10, n)], budget));
        Assert.False(Cholesky.Succeeds(cycle, [.. Enumerable.Repeat((2 * Math.Cos(Math.PI / n)) - 1e-10, n)], budget));
    }

    /// <summary>A cut of K_n has at most ⌊n²/4⌋ edges.</summary>
    [Fact]
    public void The_semidefinite_bound_closes_a_complete_graph()
    {
        PairwiseGame complete = Graph(70, Enumerable.Range(0, 70).SelectMany(a => Enumerable.Range(0, a).Select(b => (a, b))));
        LeastCoreResult result = GameSolver.LeastCore(complete);
        Assert.Equal((new Fraction(35 * 35, 2), "semidefinite"), (result.ExactValue, result.Bounds.UpperProof));
    }

    [Fact]
    public void A_long_chain_of_triangles_closes_block_by_block()
    {
        const int triangles = 5000;
        IEnumerable<int> firstCorners = Enumerable.Range(0, triangles).Select(k => 2 * k);
        PairwiseGame chain = Graph((2 * triangles) + 1, firstCorners.SelectMany(a => new[] { (a, a + 1), (a + 1, a + 2), (a, a + 2) }));
        Assert.Equal(triangles, GameSolver.LeastCore(chain).ExactValue);
    }

    [Fact]
    public void An_odd_cycle_past_the_semidefinite_limit_closes_by_packing()
    {
        const int n = SemidefiniteBound.MostVertices + 1;
        LeastCoreResult result = GameSolver.LeastCore(Graph(n, Enumerable.Range(0, n).Select(a => (a, (a + 1) % n))));
        Assert.Equal((new Fraction(n - 1, 2), "oddCycles"), (result.ExactValue, result.Bounds.UpperProof));
    }

    [Fact]
    public void With_all_the_time_a_gap_is_closed_at_which_auto_gives_up()
    {
        PairwiseGame game = Compact.Pairwise(Draw.Rng(1), 90, 220, 1).Item1;
        LeastCoreResult usual = GameSolver.LeastCore(game);
        LeastCoreResult patient = GameSolver.LeastCore(game, new SolveOptions { UseAllTime = true });
        Assert.Equal((StopCause.Method, Status.Optimal), (usual.StoppedBy, patient.Status));
        Assert.InRange(patient.Value, usual.Bounds.Lower, usual.Value);
    }

    private static PairwiseGame Graph(int n, IEnumerable<(int A, int B)> edges) =>
        new(Compact.Names(n), edges.Select(edge => new PairCost($"p{edge.A}", $"p{edge.B}", 1)));

    private static void Anneal(CutBlock block, Budget budget)
    {
        for (int chain = 0; chain < 8; chain++)
            block.OfferCut(CutAnnealing.Run(block, 100, Draw.Rng(chain), budget));
    }

    private static (double Cut, double Upper) After(PairwiseGame game, Action<CutBlock, Budget> step)
    {
        using var budget = new Budget(new SolveControl(), 600);
        var graph = new CutGraph(game);
        foreach (CutBlock block in graph.Blocks)
            step(block, budget);
        Coalition side = graph.BestSide();
        double cut = Exact.Nearest(game.GrandCost) - game.Value(side) - game.Value(side.Complement(game.PlayerCount));
        return (cut, Exact.Nearest(graph.Upper));
    }
}
