using Google.OrTools.LinearSolver;
using LeastCore.Domain.Matroids;

namespace LeastCore.Solvers.Tests.Tasks;

public class ShapleyAndSubsidyTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(30);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_Shapley_value_of_a_table_is_its_definition(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        IReadOnlyList<double> shares = GameSolver.Shapley(Draw.Table(v, sense)).Allocation;
        Assert.All(Brute.Shapley(v).Zip(shares), pair => Expect.Close(pair.First, pair.Second));
    }

    [Fact]
    public void A_sampled_Shapley_value_is_seeded_and_within_its_standard_errors()
    {
        // When only the best player counts, each step between neighbouring weights is shared by all who reach it
        // (Littlechild and Owen, 1973).
        const int n = 30;
        var game = new MatroidGame(PlayerList.For(null, n, ""), Draw.Reals(Enumerable.Range(1, n)), LaminarMatroid.Uniform(n, 1));
        var options = new SolveOptions { Samples = 1500, Seed = 5 };
        ShapleyResult result = GameSolver.Shapley(game, options);

        double[] truth = [.. Enumerable.Range(0, n).Select(i => Enumerable.Range(0, i + 1).Sum(k => 1.0 / (n - k)))];
        double[] errors = [.. truth.Select((share, i) => (result.Allocation[i] - share) / result.StandardErrors![i])];
        Assert.InRange(errors.Average(error => error * error), 0.3, 2.5);
        Assert.Equal(result.Allocation, GameSolver.Shapley(game, options).Allocation);
        Assert.NotEqual(result.Allocation, GameSolver.Shapley(game, options with { Seed = 6 }).Allocation);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_subsidy_is_that_of_the_full_program_and_a_stop_encloses_it(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        Game game = Draw.Table(v, sense);
        if (seed % 5 == 0)
            (game, v) = Draw.MatroidGame(Draw.Rng(seed), Draw.MatroidKinds[seed % 7], 6);
        int sign = game.Sense == Sense.Cost ? 1 : -1;
        double truth = (sign * v[^1]) - MostThatCanBeCharged(v, sign);

        CostOfStabilityResult finished = GameSolver.CostOfStability(game);
        CostOfStabilityResult stopped = GameSolver.CostOfStability(game, new SolveOptions { TimeLimitSeconds = 1e-9 });

        Expect.Close(truth, Exact.Nearest(finished.ExactSubsidy!.Value));
        foreach (CostOfStabilityResult result in new[] { finished, stopped })
        {
            Assert.InRange(truth, result.Bounds.Lower - 1e-9, result.Subsidy + 1e-9);
            Assert.True(Brute.Worst(v, game.Sense, result.Allocation) <= 1e-9);
            Expect.Close(result.Subsidy, sign * (v[^1] - result.Allocation.Sum()));
        }
    }

    private static double MostThatCanBeCharged(double[] v, int sign)
    {
        using var solver = Solver.CreateSolver("GLOP");
        Variable[] x = solver.MakeNumVarArray(BitOperations.Log2((uint)v.Length), double.NegativeInfinity, double.PositiveInfinity);
        for (int mask = 1; mask < v.Length; mask++)
            solver.Add(Brute.Members(mask).Select(player => x[player]).ToArray().Sum() <= sign * v[mask]);
        solver.Maximize(x.Sum());
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
