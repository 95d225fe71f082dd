namespace LeastCore.Solvers.Tests.Games.Voting;

public class DecimalVoteTests
{
    [Fact]
    public void Half_votes_count() =>
        Expect.Close([2.0 / 3, 1.0 / 6, 1.0 / 6], GameSolver.Shapley(new VotingGame([3, 1.5, 1.5], 4)).Allocation);

    /// <summary>In doubles 0.1 + 0.7 falls short of 0.8, and 0.1 + 0.2 reaches 0.30000000000000004.</summary>
    [Theory]
    [InlineData(0.1, 0.7, 0.8, 1)]
    [InlineData(0.1, 0.2, 0.30000000000000004, 0)]
    [InlineData(1000000000.000001, 0.000001, 1000000000.000002, 1)]
    [InlineData(1000000000.000001, 0.000001, 1000000000.000003, 0)]
    [InlineData(2, 3, 5.000001, 0)]
    public void Votes_are_added_as_the_decimals_that_were_written(double first, double second, double quota, double value) =>
        Assert.Equal(value, new VotingGame([first, second, 1], quota).Value(Coalition.Of(0, 1)));

    [Fact]
    public void A_quota_of_all_the_votes_is_reached() => Assert.Equal(1, new VotingGame([0.1, 0.7], 0.8).Value(Coalition.Of(0, 1)));

    [Theory]
    [InlineData(0.1234567, 1, 1, "game.weights[0]")]
    [InlineData(-0.5, 1, 1, "game.weights[0]")]
    [InlineData(1, double.NaN, 1, "game.weights[1]")]
    [InlineData(1e15, 0.000001, 1e15, "game.weights")]
    [InlineData(0.1, 0.2, 0.30000000000000004, "game.quota")]
    [InlineData(0.1, 0.2, double.PositiveInfinity, "game.quota")]
    public void Votes_that_cannot_be_counted_exactly_are_refused(double first, double second, double quota, string path) =>
        Assert.Equal(path, Assert.Throws<InvalidInputException>(() => new VotingGame([first, second], quota)).Path);
}
