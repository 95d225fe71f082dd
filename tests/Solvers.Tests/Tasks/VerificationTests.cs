namespace LeastCore.Solvers.Tests.Tasks;

public class VerificationTests
{
    /// <summary>Each of two players costs 1 alone, and both cost 3: the value is 1/2.</summary>
    private static readonly TableGame Pair = Costs(1, 1, 3);

    private static readonly Claims Nothing = new(null, null, null, null, null, null);

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e13)]
    public void A_large_share_may_not_pass_its_own_limit_to_lower_the_value(double large)
    {
        // Player 3 pays at most its own cost, which leaves 2 for the other two, who cost nothing together.
        TableGame game = Costs(1, 1, 0, large, large + 9, large + 9, large + 2);
        var options = new SolveOptions { Allocations = Allocations.IndividuallyRational };
        Claims claims = Nothing with { Upper = 1, Allocation = [0.5, 0.5, large + 1], Certificate = Evenly(game, 0b100, 0b011) };

        Finding finding = GameSolver.Verify(game, claims, options).UpperBound;

        Assert.Equal(Verdict.Refuted, finding.Verdict);
        Assert.Contains("individuallyRational for {3} by 1", finding.Reason, StringComparison.Ordinal);
        Assert.True(GameSolver.Verify(game, claims with { Upper = 2, Allocation = [1, 1, large] }, options).Valid);
    }

    [Theory]
    [InlineData(1e12)]
    [InlineData(2e15)]
    public void A_value_of_a_half_is_not_0_however_large_the_costs(double unit)
    {
        // Players 2 and 3 save 1 together, and player 1 saves nothing with anyone.
        TableGame game = Costs(unit, unit, 2 * unit, unit, 2 * unit, (2 * unit) - 1, 3 * unit);
        Claims zero = Nothing with { Upper = 0, Allocation = [unit, unit, unit], Certificate = Evenly(game, 0b001, 0b010, 0b100) };

        Assert.Equal(Verdict.Refuted, GameSolver.Verify(game, zero).UpperBound.Verdict);
        Assert.Equal(Verdict.Refuted, GameSolver.Verify(game, zero with { ExactValue = 0 }).UpperBound.Verdict);
        Assert.Equal(Verdict.Refuted, GameSolver.Verify(game, zero with { Upper = 1, Core = CoreState.NonEmpty }).UpperBound.Verdict);
        Assert.Equal(Verdict.Refuted, GameSolver.Verify(game, zero with { Upper = 1, Lower = 0.75 }).LowerBound.Verdict);
    }

    [Fact]
    public void Large_shares_that_cancel_must_still_add_up()
    {
        TableGame game = Costs(1e18, 0, 0, 0, 1e18, 0, 100);
        Verification report = GameSolver.Verify(game, Nothing with { Upper = 0, Allocation = [1e18, -1e18, 0] });
        Assert.Equal(Finding.Refuted("The shares add up to 0, not v(N) = 100."), report.Efficiency);
        Assert.NotEqual(Verdict.Proven, report.UpperBound.Verdict);
    }

    [Theory]
    [InlineData(1, 1.2e-16, Verdict.Proven)]
    [InlineData(1, 1e-9, Verdict.Refuted)]
    [InlineData(1e18, 100, Verdict.Refuted)]
    internal void Shares_may_miss_a_total_of_0_by_their_rounding_but_not_by_a_real_amount(double share, double miss, Verdict expected)
    {
        TableGame game = Costs(share, 0, 0, 0, share, 0, 0);
        Assert.Equal(expected, GameSolver.Verify(game, Nothing with { Allocation = [share, -share, miss] }).Efficiency.Verdict);
    }

    [Theory]
    [InlineData(Status.Bounded, CoreState.Empty, Verdict.Proven, Verdict.Proven)]
    [InlineData(Status.Optimal, CoreState.Empty, Verdict.Refuted, Verdict.Proven)]
    [InlineData(Status.Bounded, CoreState.NonEmpty, Verdict.Proven, Verdict.Refuted)]
    internal void The_status_and_the_core_are_claims_too(Status status, CoreState core, Verdict lower, Verdict upper)
    {
        Claims loose = Nothing with { Lower = -1, Upper = 100, Allocation = [1, 2], Certificate = Evenly(Pair, 0b01, 0b10) };
        Verification report = GameSolver.Verify(Pair, loose with { Status = status, Core = core });
        Assert.Equal((lower, upper), (report.LowerBound.Verdict, report.UpperBound.Verdict));
    }

    [Fact]
    public void A_restriction_that_raises_the_value_above_0_does_not_empty_the_core()
    {
        // The core is the one point (-1, 2); with no share below 0 the value is 1.
        TableGame game = Costs(-1, 2, 1);
        var options = new SolveOptions { Allocations = Allocations.NonNegative };
        Claims claims = Nothing with { Lower = 1, Certificate = GameSolver.LeastCore(game, options).Certificate };

        Assert.True(GameSolver.Verify(game, claims with { Core = CoreState.NonEmpty }, options).Valid);
        Assert.Equal(Verdict.Refuted, GameSolver.Verify(game, claims with { Core = CoreState.Empty }, options).LowerBound.Verdict);
    }

    [Fact]
    public void The_last_digits_of_another_solver_are_forgiven()
    {
        Claims claims = Nothing with { Upper = 0.4999999999999, Allocation = [1.5000000000001, 1.5], Status = Status.Optimal };
        Assert.True(GameSolver.Verify(Pair, claims with { Certificate = Evenly(Pair, 0b01, 0b10) }).Valid);
    }

    [Fact]
    public void A_stated_tolerance_counts_for_nothing_in_a_game_that_is_searched_exactly()
    {
        Claims claims = Nothing with { Upper = 0.499999, Allocation = [1.5, 1.5], Tolerance = 1e-5 };
        Assert.Equal(Verdict.Refuted, GameSolver.Verify(Pair, claims).UpperBound.Verdict);
    }

    private static TableGame Costs(params double[] values) => Draw.Table(values, Sense.Cost);

    private static Certificate Evenly(Game game, params int[] masks) =>
        Certificate.Evenly(new Rules(game), [.. masks.Select(Coalition.FromMask)]);
}
