namespace LeastCore.Solvers.Tests.Engine;

public class GuaranteeTests
{
    [Theory]
    [InlineData(Oracle.Exact, 1)]
    [InlineData(Oracle.DerandomizedDoubleGreedy, 2)]
    [InlineData(Oracle.DoubleGreedy, 3)]
    [InlineData(Oracle.RandomizedDoubleGreedy, 3)]
    public void An_oracle_is_within_its_ratio_and_its_bound_is_true(Oracle oracle, double ratio)
    {
        for (int seed = 0; seed < 400; seed++)
        {
            (Game game, double[] v) = Structured(seed);
            double[] x = seed % 4 == 0 ? Brute.Shapley(v) : Draw.Allocation(Draw.Rng(seed), v);
            DissatisfactionResult result = GameSolver.MaxDissatisfaction(game, x, new SolveOptions { Oracle = oracle, Seed = seed });

            double most = Brute.Worst(v, game.Sense, x);
            double found = Brute.Dissatisfaction(v, game.Sense, x, result.Coalition.Members.Mask);
            double slack = 1e-9 * (1 + Math.Abs(v[^1]));
            Expect.Close(found, result.Coalition.Dissatisfaction);
            Assert.InRange(result.UpperBound!.Value, most - (slack / 1000), (ratio * found) + slack);
        }
    }

    [Fact]
    public void The_randomized_estimate_is_an_upper_bound_on_average()
    {
        for (int game = 0; game < 10; game++)
        {
            (Game drawn, double[] v) = Structured(game);
            double[] x = Brute.Shapley(v);
            var randomized = new SolveOptions { Oracle = Oracle.RandomizedDoubleGreedy };
            double mean = Enumerable.Range(0, 50)
                .Average(seed => GameSolver.MaxDissatisfaction(drawn, x, randomized with { Seed = seed }).Estimate!.Value);
            Assert.True(mean >= Brute.Worst(v, drawn.Sense, x) - 1e-9);
        }
    }

    [Theory]
    [InlineData(Method.FixedAllocation, Oracle.Exact, 2)]
    [InlineData(Method.FixedAllocation, Oracle.DerandomizedDoubleGreedy, 4)]
    [InlineData(Method.FixedAllocation, Oracle.DoubleGreedy, 6)]
    [InlineData(Method.CuttingPlane, Oracle.DerandomizedDoubleGreedy, 2)]
    [InlineData(Method.CuttingPlane, Oracle.DoubleGreedy, 3)]
    [InlineData(Method.Ellipsoid, Oracle.Exact, 1)]
    [InlineData(Method.Ellipsoid, Oracle.DerandomizedDoubleGreedy, 2)]
    [InlineData(Method.Ellipsoid, Oracle.DoubleGreedy, 3)]
    public void A_method_is_within_the_ratio_of_its_theorem(Method method, Oracle oracle, double ratio)
    {
        for (int seed = 0; seed < (method == Method.Ellipsoid ? Effort.Cases(6, 12) : Effort.Cases(30, 60)); seed++)
        {
            (Game game, double[] v) = Structured(seed, method == Method.Ellipsoid ? 5 : 8);
            var options = new SolveOptions { Method = method, Oracle = oracle };
            double truth = FullProgram.Value(v, game.Sense)!.Value;
            LeastCoreResult result = GameSolver.LeastCore(game, options);

            Expect.Valid(result, v, game.Sense, truth);
            Assert.Equal((method.WireName(), oracle.WireName(), new Guarantee(ratio)), (result.Method, result.Oracle, result.Guarantee));
            Assert.True(result.Value <= (ratio * (1 + 1e-6) * result.Bounds.Lower) + 1e-9, $"{result.Bounds}");
            Expect.Valid(Expect.StoppedAt(seed % 3, game, options), v, game.Sense, truth);
        }
    }

    [Fact]
    public void A_method_for_another_type_is_refused_with_those_that_apply()
    {
        var options = new SolveOptions { Method = Method.Fptas };
        var refusal = Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(Draw.PaperExample, options));
        Assert.EndsWith("auto, cuttingPlane, fixedAllocation, ellipsoid.", refusal.Message, StringComparison.Ordinal);
    }

    private static (Game Game, double[] Values) Structured(int seed, int mostPlayers = 8)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(2, mostPlayers + 1);
        if (seed % 5 == 3)
            return Draw.MatroidGame(random, Draw.MatroidKinds[seed % 7], n);
        (double[] p, double[] w) = (Draw.Reals(Draw.Numbers(random, n, 1, 90), 10), Draw.Reals(Draw.Numbers(random, n, 0, 9)));
        if (seed % 5 == 4)
            return (new SchedulingGame(p, w), Draw.SchedulingValues(p, w));
        double[] v = Draw.Structured(random, n, Draw.SenseOf(seed));
        return (Draw.Table(v, Draw.SenseOf(seed)), v);
    }
}
