using LeastCore.Domain.Matroids;
using LeastCore.Solvers.Games.Matroids;
using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Games.Matroids;

public class LargeWeightTests
{
    /// <summary>The shares pass v(N) by less than the tolerance, so nobody is dissatisfied, and the third player is the nearest.</summary>
    [Fact]
    public void The_worst_coalition_is_named_where_the_empty_one_would_score_more()
    {
        MatroidGame game = Uniform(rank: 3, 1e9, 1e9, 1e9);
        DissatisfactionResult result = GameSolver.MaxDissatisfaction(game, [1e9 + 1, 1e9 + 1, 1e9 + 0.5]);
        Assert.Equal(new DissatisfiedCoalition(Coalition.Of(2), -0.5), result.Coalition);
    }

    /// <summary>Everybody is underpaid, the second player least, so the others are the worst proper coalition.</summary>
    [Fact]
    public void The_worst_coalition_is_named_where_the_grand_one_would_score_more()
    {
        MatroidGame game = Uniform(rank: 3, 1e9, 1e9, 1e9);
        var query = new Query([1 - 1e9, 0.25 - 1e9, 0.5 - 1e9]);
        OracleAnswer answer = Compact.With(game, (_, budget) => new MatroidOracle(game).Search(query, budget));
        Assert.Equal(new Scored(Coalition.Of(0, 2), 1.5), answer.Found[0]);
        Assert.Equal(1.5, answer.UpperBound, 1e-12);
    }

    /// <summary>The two split the lighter weight, which is far below the heavier one's last digit.</summary>
    [Fact]
    public void A_share_is_the_double_nearest_to_the_exact_one() =>
        Assert.Equal([6.8e16, 0.00047], GameSolver.LeastCore(Uniform(rank: 1, 6.8e16, 0.00094)).Allocation);

    private static MatroidGame Uniform(int rank, params double[] weights) =>
        new(PlayerList.For(null, weights.Length, ""), weights, LaminarMatroid.Uniform(weights.Length, rank));
}
