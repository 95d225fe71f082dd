using LeastCore.Solvers.Control;
using LeastCore.Solvers.Games.Voting.PowerIndices;
using LeastCore.Solvers.Search.Counting;

namespace LeastCore.Solvers.Tests.Games.Voting;

public sealed class PowerIndexTests : IDisposable
{
    private readonly Budget _budget = new(new SolveControl(), 600);

    public void Dispose() => _budget.Dispose();

    [Fact]
    public void Every_count_gives_the_indices_of_the_definition()
    {
        for (int seed = 0; seed < Effort.Cases(120, 600); seed++)
        {
            Random random = Draw.Rng(seed);
            int n = random.Next(2, 10);
            (VotingGame game, Func<int[], double> value) = Compact.Voting(random, n, mostVotes: seed % 2 == 0 ? 5 : 300);
            double[] v = Brute.Tabulate(n, value);
            long[] swings = [.. Enumerable.Range(0, n).Select(player => Swings(v, player))];
            double[] banzhaf = [.. swings.Select(count => Math.ScaleB(count, 1 - n))];

            Assert.Equal(swings, Totals(game, SwingsByVotes.Count(game, _budget)));
            Assert.Equal(swings, Totals(game, SwingsByHalves.Count(game, _budget)));
            Assert.Equal(banzhaf, PowerIndex.Banzhaf(game, _budget));
            AssertPrecise(banzhaf, DecidingChances.Integrate(game, GaussRule.Midpoint, _budget));
            AssertPrecise(Brute.Shapley(v), PowerIndex.ShapleyShubik(game, _budget));
            AssertPrecise(Brute.Shapley(v), DecidingChances.Integrate(game, GaussRule.ExactToDegree(n - 1), _budget));
        }
    }

    /// <summary>
    /// A giant with 50,000 votes decides where 51 to 100 of the 150 players with 1,000 come before it.
    /// The three with one vote never make up the 500 that any coalition lacks.
    /// </summary>
    [Fact]
    public void A_large_body_is_counted_and_its_null_players_get_nothing()
    {
        var game = new VotingGame([50_000, .. Enumerable.Repeat(1000.0, 150), 1, 1, 1], 100_500);
        ShapleyResult result = GameSolver.Shapley(game);
        Assert.Equal("formula", result.Method);
        AssertPrecise([50.0 / 151, .. Enumerable.Repeat(101.0 / 151 / 150, 150), 0, 0, 0], result.Allocation);
    }

    /// <summary>Under a quota of all but one, a player decides just where one of the 199 others is missing.</summary>
    [Fact]
    public void A_tiny_Banzhaf_index_keeps_its_digits() => AssertPrecise(
        [.. Enumerable.Repeat(Math.ScaleB(199, -199), 200)],
        PowerIndex.Banzhaf(new VotingGame([.. Enumerable.Repeat(1.0, 200)], 199), _budget));

    /// <summary>Sums the orders in which a large and b middling voters come before the small one, and leave it to decide.</summary>
    [Fact]
    public void A_small_voter_among_huge_votes_gets_its_share()
    {
        const long large = 1_000_003, middling = 700_001, small = 50_000, quota = 11_400_033;
        double expected = (
            from a in Enumerable.Range(0, 13)
            from b in Enumerable.Range(0, 13)
            let votes = (a * large) + (b * middling)
            where votes < quota && votes + small >= quota
            select Choose(12, a) * Choose(12, b) / (25 * Choose(24, a + b))).Sum();
        var game = new VotingGame([.. Enumerable.Repeat<double>(large, 12), .. Enumerable.Repeat<double>(middling, 12), small], quota);
        Assert.True(expected > 0);
        AssertPrecise([expected], [GameSolver.Shapley(game).Allocation[^1]]);

        static double Choose(int n, int k) => k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;
    }

    [Fact]
    public void A_count_stops_when_cancelled_and_is_not_begun_past_its_memory()
    {
        using var cancelled = new Budget(new SolveControl { Cancellation = new CancellationToken(canceled: true) }, 600);
        double[] votes = [.. Enumerable.Range(1, 200).Select(member => (double)member)];
        Assert.ThrowsAny<OperationCanceledException>(() => PowerIndex.ShapleyShubik(new VotingGame(votes, 10_000), cancelled));
        Assert.Null(PowerIndex.ShapleyShubik(new VotingGame([.. votes.Select(vote => 1e9 + vote)], 1e11), _budget));
    }

    private static long Swings(double[] v, int player) => Enumerable.Range(0, v.Length).Count(mask => v[mask | (1 << player)] > v[mask]);

    private static long[] Totals(VotingGame game, Dictionary<long, BigInteger[]> swings) =>
        Array.ConvertAll(game.Weights, weight => swings[weight].Sum(count => (long)count));

    /// <summary>Eleven digits of each entry agree, so a 0 must be exact.</summary>
    private static void AssertPrecise(double[] expected, IReadOnlyList<double>? actual)
    {
        Assert.Equal(expected.Length, actual?.Count);
        Assert.All(expected.Zip(actual!), pair => Assert.Equal(pair.First, pair.Second, 1e-11 * pair.First));
    }
}
