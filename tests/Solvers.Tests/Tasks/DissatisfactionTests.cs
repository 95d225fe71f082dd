using LeastCore.Domain.Matroids;

namespace LeastCore.Solvers.Tests.Tasks;

public class DissatisfactionTests
{
    [Theory]
    [InlineData(1, 0b100, -0.5)]
    [InlineData(-1, 0b011, 2)]
    public void The_exact_oracle_names_the_worst_proper_coalition_when_the_shares_are_slightly_off(int direction, int mask, double amount)
    {
        // Everyone is worth 1e9 to any coalition, so the empty or the grand one is more dissatisfied than any other.
        double[] shares = [1e9 + direction, 1e9 + direction, 1e9 + (direction / 2.0)];
        DissatisfactionResult result = GameSolver.MaxDissatisfaction(Uniform([1e9, 1e9, 1e9], rank: 3), shares);
        Assert.Equal(new DissatisfiedCoalition(Coalition.FromMask(mask), amount), result.Coalition);
        Assert.Equal((amount, new Guarantee(1)), (result.UpperBound, result.Guarantee));
    }

    [Fact]
    public void A_search_that_had_no_time_names_the_singletons_and_promises_nothing()
    {
        // Players 1 and 2 earn 6 together and get 2.
        var options = new SolveOptions { Oracle = Oracle.Exact, TimeLimitSeconds = 1e-9 };
        DissatisfactionResult result = GameSolver.MaxDissatisfaction(Uniform([3, 3, 3, 3], rank: 2), [1, 1, 2, 2], options);
        Assert.Equal(("singletons", null, StopCause.TimeLimit), (result.Oracle, result.Guarantee, result.StoppedBy));
        Assert.InRange(4, result.Coalition.Dissatisfaction, result.UpperBound!.Value);
    }

    [Fact]
    public void Large_shares_that_cancel_are_not_taken_for_efficient()
    {
        TableGame game = Draw.Table([1e18, 0, 0, 0, 1e18, 0, 100], Sense.Cost);
        var refusal = Assert.Throws<NotApplicableException>(() => GameSolver.MaxDissatisfaction(game, [1e18, -1e18, 0]));
        Assert.Equal("notEfficient", refusal.Code);
    }

    private static MatroidGame Uniform(double[] weights, int rank) =>
        new(PlayerList.For(null, weights.Length, ""), weights, LaminarMatroid.Uniform(weights.Length, rank));
}
