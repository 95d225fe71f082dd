using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.LeastCores;

namespace LeastCore.Solvers.Tests.Tasks;

/// <summary>The point that a least core answer gives, and what the answer says of it.</summary>
public class ExplorationTests
{
    /// <summary>Its nucleolus, (2.75, 3.75, 5.5), is held to Kohlberg's criterion in <see cref="NucleolusTests"/>.</summary>
    private static readonly TableGame ThreeFirms = Draw.Table([0, 1, 2, 6, 5, 7, 8, 12], Sense.Profit);

    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(12, 60));

    [Fact]
    public void The_nucleolus_can_be_selected_beside_the_ranges_and_the_certificate()
    {
        LeastCoreResult result = GameSolver.LeastCore(ThreeFirms, new SolveOptions { Select = Selection.Nucleolus, ShareRanges = true });
        Assert.Equal([2.75, 3.75, 5.5], result.Allocation);
        Assert.Equal(new Fraction(-1, 2), result.ExactValue);
        Assert.Equal(new ShareRange(5.5, 5.5), result.ShareRanges![2]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_selected_nucleolus_is_optimal_under_every_penalty(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed, leastValue: 1);
        var options = new SolveOptions { Penalty = (Penalty)(seed / 3 % 3), Select = Selection.Nucleolus };
        LeastCoreResult result = GameSolver.LeastCore(Draw.Table(v, sense), options);
        Expect.Optimal(result, v, sense, FullProgram.Value(v, sense, options.Penalty)!.Value, options.Penalty);
        Assert.Equal(GameSolver.Nucleolus(Draw.Table(v, sense), options).Allocation, result.Allocation);
    }

    [Fact]
    public void The_nucleolus_and_the_subsidy_come_in_cents_that_add_up()
    {
        var cents = new SolveOptions { RoundTo = 0.01 };
        TableGame shared = Draw.Table([0, 10, 10, 10, 10, 10, 10, 10], Sense.Cost);
        Assert.Equal([3.33, 3.33, 3.34], GameSolver.Nucleolus(shared, cents).Rounded!.Allocation.Order());

        // Any two of three win 1, so each needs a half.
        TableGame majority = Draw.Table([0, 0, 0, 1, 0, 1, 1, 1], Sense.Profit);
        Assert.Equal([0.5, 0.5, 0.5], GameSolver.CostOfStability(majority, cents).Rounded!.Allocation);
    }

    [Fact]
    public void Ranges_report_each_player_and_a_stop_before_their_end_is_noted()
    {
        List<StepProgress> steps = [];
        var options = new SolveOptions { ShareRanges = true };
        GameSolver.LeastCore(ThreeFirms, options, new SolveControl { Steps = steps.Add });
        Assert.Equal(Enumerable.Range(0, 4).Select(done => new StepProgress("shareRanges", done, 3)), steps);

        using var stop = new CancellationTokenSource();
        var control = new SolveControl { Cancellation = stop.Token, Steps = _ => stop.Cancel() };
        LeastCoreResult stopped = GameSolver.LeastCore(ThreeFirms, options, control);
        Assert.Equal((StopCause.Cancelled, null), (stopped.StoppedBy, stopped.ShareRanges));
        Assert.Contains(stopped.Notes, note => note.Contains("before the share ranges", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1e18)]
    [InlineData(3e16)]
    public void Shares_add_up_even_where_the_least_core_reaches_far(double huge)
    {
        LeastCoreResult result = GameSolver.LeastCore(Draw.Table([0, huge, huge, 10, 10, huge, huge, 100], Sense.Cost));
        Assert.Equal(40, result.ExactValue);
        Assert.Equal(100, ExactProgram.Total(ExactProgram.Of(result.Allocation)));
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.FixedAllocation)]
    public void A_base_polytope_that_is_empty_by_a_rounding_error_is_refused(Method method)
    {
        TableGame game = Draw.Table([0, 0.1, 0.2, 0.29999999999999993], Sense.Cost);
        var options = new SolveOptions { Allocations = Allocations.BasePolytope, Method = method };
        Assert.Equal("noFeasibleAllocation", Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game, options)).Code);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_table_that_is_stopped_at_once_has_an_upper_bound_inside_the_base_polytope(int seed)
    {
        Sense sense = Draw.SenseOf(seed);
        double[] v = Draw.Structured(Draw.Rng(seed), 2 + (seed % 5), sense);
        LeastCoreResult result = Expect.StoppedAt(0, Draw.Table(v, sense), new SolveOptions { Allocations = Allocations.BasePolytope });
        Assert.NotNull(result.Bounds.Upper);
        Expect.Valid(result, v, sense, FullProgram.Value(v, sense, allocations: Allocations.BasePolytope)!.Value);
        Assert.True(Enumerable.Range(1, v.Length - 1).Min(mask => Brute.Dissatisfaction(v, sense, result.Allocation, mask)) > -1e-9);
    }

    [Fact]
    public void A_table_has_an_upper_bound_where_the_named_oracle_gives_none()
    {
        var options = new SolveOptions { Penalty = Penalty.Proportional, Oracle = Oracle.DoubleGreedy };
        Assert.InRange(GameSolver.LeastCore(Draw.Table([0, 1, 1, 0], Sense.Profit), options).Bounds.Upper!.Value, 1, 1 + 1e-9);
    }

    /// <summary>Two of three votes win. The least core is the equal split, which is the Shapley value too.</summary>
    [Fact]
    public void A_Shapley_value_that_was_counted_in_time_can_still_be_selected_when_too_little_is_left_to_count_again()
    {
        TableGame majority = Draw.Table([0, 0, 0, 3, 0, 3, 3, 3], Sense.Profit);
        var options = new SolveOptions { Select = Selection.NearestShapley };
        LeastCoreResult result = GameSolver.Solve(
            majority, options, null, (_, _, budget) => LeastCoreTask.Solve(new CountsOnlyOnce(majority), options, budget));
        Assert.Equal([1, 1, 1], result.Allocation);
    }

    private sealed class CountsOnlyOnce(TableGame game) : GameModel(game, StructureReport.Unknown)
    {
        private bool _hasCounted;

        public override bool CanTabulate => false;

        public override IOracle ExactOracle(Budget budget) => new TableOracle(Table(budget));

        public override double[]? ShapleyByFormula(Budget budget)
        {
            double[]? shares = _hasCounted ? null : [-1, -1, -1];
            _hasCounted = true;
            return shares;
        }
    }
}
