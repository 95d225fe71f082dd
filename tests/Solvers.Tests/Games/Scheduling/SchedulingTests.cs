using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Scheduling;

namespace LeastCore.Solvers.Tests.Games.Scheduling;

public class SchedulingTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(30, 60));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Small_games_have_the_value_of_the_full_program(int seed)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(2, 9);
        int most = (seed % 3) switch { 0 => 3, 1 => 60, _ => 9_000_000 };
        double unit = most > 60 ? 1e6 : 1;
        double[] p = Draw.Reals(Draw.Numbers(random, n, 1, most), unit);
        double[] w = Draw.Reals(Draw.Numbers(random, n, 0, most), unit);
        double[] v = Draw.SchedulingValues(p, w);
        double truth = FullProgram.Value(v, Sense.Cost)!.Value;
        foreach (Method method in new[] { Method.Auto, Method.DynamicProgram, Method.CuttingPlane })
        {
            LeastCoreResult result = GameSolver.LeastCore(new SchedulingGame(p, w), new SolveOptions { Method = method });
            Expect.Optimal(result, v, Sense.Cost, truth);
            Expect.Close(truth, Exact.Nearest(result.ExactValue!.Value));
        }

        Expect.Close(Brute.Shapley(v), GameSolver.LeastCore(new SchedulingGame(p, w)).Allocation);
        Expect.Valid(Expect.StoppedAt(seed % 3, new SchedulingGame(p, w)), v, Sense.Cost, truth);
        foreach (double scale in new[] { 1e-12, 1e12, Math.E })
        {
            var scaled = new SchedulingGame([.. p.Select(time => time * scale)], w);
            Expect.Optimal(GameSolver.LeastCore(scaled), [.. v.Select(value => value * scale)], Sense.Cost, truth * scale);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Larger_games_have_the_value_of_the_best_two_machine_schedule(int seed)
    {
        (int[] p, int[] w) = Jobs(seed);
        Fraction truth = BestOnTwoMachines(p, w);
        SchedulingGame game = GameOf(p, w);
        Assert.Equal(truth, GameSolver.LeastCore(game).ExactValue);

        using var budget = new Budget(new SolveControl(), 60);
        var groups = RatioGroups.Of(game.Order);
        double[] windows = BalanceWindows.Of(groups, groups.Imbalance(groups.GreedySplit()), p.Length);
        bool[] split = PaperPrograms.BestSplit(game.Order, new ConcaveHull(windows), budget)!;
        var model = new SchedulingModel(game);
        Assert.Equal(truth, model.OfferSplit(new Run(model, new SolveOptions(), budget), split).Value);

        LeastCoreResult stopped = Expect.StoppedAt(1 + (seed % 2), game);
        Assert.InRange(Exact.Nearest(truth), stopped.Bounds.Lower, stopped.Value);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_approximation_scheme_keeps_its_ratio(int seed)
    {
        (int[] p, int[] w) = Jobs(seed);
        double epsilon = seed % 2 == 0 ? 0.9 : 0.1, truth = Exact.Nearest(BestOnTwoMachines(p, w));
        LeastCoreResult result = GameSolver.LeastCore(GameOf(p, w), new SolveOptions { Method = Method.Fptas, Epsilon = epsilon });
        Assert.InRange(truth, result.Bounds.Lower, result.Value);
        Assert.InRange(result.Value, 0, (1 + epsilon) * result.Bounds.Lower * (1 + 1e-12));
        Assert.Equal(1 + epsilon, result.Guarantee!.Ratio, 12);
    }

    [Fact]
    public void A_game_whose_best_split_leaves_any_narrow_window_is_exact()
    {
        // The long jobs must all go to one machine to balance the short ones, whose ratio is barely lower.
        const int length = 12;
        int[] p = [.. Enumerable.Repeat(length, length - 1), .. Enumerable.Repeat(length - 1, length)];
        int[] w = [.. p.Select(time => (5000 * time) + (time == length ? 1 : 0))];
        Assert.Equal(BestOnTwoMachines(p, w), GameSolver.LeastCore(new SchedulingGame(Draw.Reals(p), Draw.Reals(w))).ExactValue);
    }

    [Fact]
    public void Rows_rebuilt_from_checkpoints_give_the_best_split()
    {
        (int[] p, int[] w) = Jobs(4);
        var model = new SchedulingModel(new SchedulingGame(Draw.Reals(p), Draw.Reals(w)));
        using var budget = new Budget(new SolveControl(), 60);
        var groups = RatioGroups.Of(model.Order);
        WindowedProgram program = WindowedProgram.Prepare(groups, budget)!;
        program.Relax((5 << 20) / groups.Count);
        bool[] split = program.RecoverSplit(p.Length)!;
        Assert.Equal(BestOnTwoMachines(p, w), model.OfferSplit(new Run(model, new SolveOptions(), budget), split).Value);
    }

    [Fact]
    public void Many_long_jobs_of_one_ratio_are_split_evenly()
    {
        // With w = p the value is (P² − D²) / 8, and no difference D is below the parity of the total P.
        int[] p = Draw.Numbers(Draw.Rng(1), 500, 1, 1_000_000);
        long total = p.Sum();
        Assert.Equal(new Fraction((total * total) - (total % 2), 8), GameSolver.LeastCore(GameOf(p, p)).ExactValue);
    }

    [Fact]
    public void Ratios_that_doubles_cannot_tell_apart_are_ordered_exactly()
    {
        const double big = 1e15 - 3;
        Assert.Equal([1, 0], new SchedulingGame([big + 1, big], [big + 2, big + 1]).Order.JobAt);
    }

    [Fact]
    public void A_program_too_large_for_memory_is_refused_with_the_method_to_use()
    {
        double[] p = Draw.Reals(Draw.Numbers(Draw.Rng(1), 500, 1, 1_000_000));
        var options = new SolveOptions { Method = Method.DynamicProgram };
        var refusal = Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(new SchedulingGame(p, p), options));
        Assert.Contains("auto", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_exact_oracle_past_a_table_closes_the_cutting_plane(int seed)
    {
        Random random = Draw.Rng(seed);
        (int[] p, int[] w) = (Draw.Numbers(random, 22, 1, 30), Draw.Numbers(random, 22, 0, 30));
        LeastCoreResult result = GameSolver.LeastCore(GameOf(p, w), new SolveOptions { Method = Method.CuttingPlane });
        Assert.Equal(BestOnTwoMachines(p, w), result.ExactValue);
    }

    private static SchedulingGame GameOf(int[] p, int[] w) => new(Draw.Reals(p), Draw.Reals(w));

    /// <summary>Times with common factors, and ratios that are equal or close, by turns.</summary>
    private static (int[] Times, int[] Weights) Jobs(int seed)
    {
        Random random = Draw.Rng(seed);
        int[] lengths = Draw.Numbers(random, random.Next(15, 60), 1, seed % 4 == 0 ? 200 : 12);
        int[] p = [.. lengths.Select(time => time * (seed % 5 == 0 ? random.Next(6, 8) : 1))];
        return (p, [.. p.Select(WeightFor)]);

        int WeightFor(int time) => (seed % 3) switch
        {
            0 => time * random.Next(1, 4),
            1 => random.Next(0, 40),
            _ => (100 * time) + random.Next(2),
        };
    }

    /// <summary>Half of what a second machine saves (Theorem 3.1), by the textbook program over the first machine's load.</summary>
    private static Fraction BestOnTwoMachines(int[] p, int[] w)
    {
        const long never = long.MaxValue / 2;
        long[] cost = [0, .. Enumerable.Repeat(never, p.Sum())];
        (int load, long alone) = (0, 0);
        foreach (int job in Enumerable.Range(0, p.Length).OrderByDescending(job => (double)w[job] / p[job]))
        {
            load += p[job];
            alone += (long)w[job] * load;
            for (int first = load; first >= 0; first--)
            {
                long onSecond = cost[first] + ((long)w[job] * (load - first));
                long onFirst = first < p[job] ? never : cost[first - p[job]] + ((long)w[job] * first);
                cost[first] = Math.Min(onFirst, onSecond);
            }
        }

        return new Fraction(alone - cost.Min(), 2);
    }
}
