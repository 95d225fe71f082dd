namespace LeastCore.Solvers.Tests.Games.Tables;

public class TableLeastCoreTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(30, 60));

    [Fact]
    public void The_paper_example_has_the_values_that_the_paper_gives()
    {
        LeastCoreResult result = GameSolver.LeastCore(Draw.PaperExample);
        Assert.Equal((new Fraction(19, 5), 3.8), (result.ExactValue, result.Value));
        Assert.Equal((CoreState.Empty, true), (result.Core, result.Structure.Holds));
        var inBasePolytope = new SolveOptions { Allocations = Allocations.BasePolytope };
        Assert.Equal(new Fraction(31, 8), GameSolver.LeastCore(Draw.PaperExample, inBasePolytope).ExactValue);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_value_is_that_of_the_full_program_at_any_scale(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        double truth = FullProgram.Value(v, sense)!.Value;
        foreach (double scale in new[] { 1, 1e-12, 1e12, Math.PI })
        {
            double[] scaled = [.. v.Select(value => value * scale)];
            LeastCoreResult result = GameSolver.LeastCore(Draw.Table(scaled, sense));
            Expect.Optimal(result, scaled, sense, truth * scale);
            Expect.Close(truth, Exact.Nearest(result.ExactValue!.Value) / scale);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_stop_at_any_moment_leaves_valid_bounds(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        for (int report = 0; report < 4; report++)
            Expect.Valid(Expect.StoppedAt(report, Draw.Table(v, sense)), v, sense, FullProgram.Value(v, sense)!.Value);
    }

    [Fact]
    public void A_time_limit_gives_bounds_and_no_guarantee()
    {
        LeastCoreResult result = GameSolver.LeastCore(Draw.PaperExample, new SolveOptions { TimeLimitSeconds = 1e-9 });
        Expect.Valid(result, Draw.PaperExample.ByMask, Sense.Cost, 3.8);
        Assert.Equal((Status.Bounded, StopCause.TimeLimit, null), (result.Status, result.StoppedBy, result.Guarantee));
    }

    [Fact]
    public void A_relative_gap_ends_the_solve_early()
    {
        double[] v = Draw.Structured(Draw.Rng(1), 10, Sense.Cost);
        LeastCoreResult result = GameSolver.LeastCore(Draw.Table(v, Sense.Cost), new SolveOptions { RelativeGap = 0.5 });
        Expect.Valid(result, v, Sense.Cost, FullProgram.Value(v, Sense.Cost)!.Value);
        Assert.Equal(StopCause.Gap, result.StoppedBy);
        Assert.InRange(result.Bounds.Lower, result.Value / 2, result.Value);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(14, 1)]
    [InlineData(17, 1000)]
    public void A_modular_game_has_value_zero_and_charges_own_costs(int n, double unit)
    {
        int[] own = Draw.Numbers(Draw.Rng(n), n, -999, 999);
        double[] v = Brute.Tabulate(n, members => members.Sum(i => own[i]) / unit);
        LeastCoreResult result = GameSolver.LeastCore(Draw.Table(v, Sense.Cost));
        Assert.Equal((Fraction.Zero, CoreState.NonEmpty), (result.ExactValue, result.Core));
        Assert.Equal(Draw.Reals(own, unit), result.Allocation);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Differences_far_below_the_solver_tolerance_still_decide_the_exact_value(int seed)
    {
        // One huge stand-alone value, which never binds at either size, drowns all the others once they are scaled.
        Random random = Draw.Rng(seed);
        double[] v = Draw.Arbitrary(random, random.Next(4, 8), 0, 9);
        v[1] = 1000;
        double truth = FullProgram.Value(v, Sense.Cost)!.Value;
        v[1] = 9e14;
        Expect.Close(truth, Exact.Nearest(GameSolver.LeastCore(Draw.Table(v, Sense.Cost)).ExactValue!.Value));
    }

    [Fact]
    public void The_answer_is_the_same_on_any_number_of_threads()
    {
        Random random = Draw.Rng(3);
        TableGame game = Draw.Table([0, .. Draw.Reals(Draw.Numbers(random, (1 << 18) - 1, 0, 1000))], Sense.Profit);
        SolveControl[] controls = [new() { Threads = 1 }, new() { Threads = 4 }];
        LeastCoreResult[] results = [.. controls.Select(control => GameSolver.LeastCore(game, control: control))];
        Assert.Equal(results[0].Allocation, results[1].Allocation);
        Assert.Equal(results[0].Certificate.Coalitions, results[1].Certificate.Coalitions);
        Assert.Equal(results[0].Structure, results[1].Structure);
    }
}
