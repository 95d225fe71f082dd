using LeastCore.Domain.Matroids;
using LeastCore.Solvers.Control;
using LeastCore.Solvers.Games.Facilities;
using LeastCore.Solvers.Games.Matroids;
using LeastCore.Solvers.Games.Voting;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.Nucleoli;

namespace LeastCore.Solvers.Tests.Games;

/// <summary>The oracles that skip a span, against every coalition and against the nucleolus of the table.</summary>
public class SpanOracleTests
{
    public static TheoryData<string> Types => ["voting", "facility", .. Draw.MatroidKinds];

    [Theory]
    [MemberData(nameof(Types))]
    public void The_best_coalition_outside_a_span_is_found_at_prices_of_any_sign(string type)
    {
        using var budget = new Budget(new SolveControl(), 600);
        for (int seed = 0; seed < Effort.Cases(25, 125); seed++)
        {
            Random random = Draw.Rng(seed);
            (Game game, double[] v) = Small(type, random);
            var span = new CoalitionSpan(game.PlayerCount, budget);
            while (!span.IsEverything)
            {
                int[] prices = Prices(random, v);
                int[] outside = [.. Enumerable.Range(1, v.Length - 2).Where(mask => !span.Contains(Coalition.FromMask(mask)))];
                int[] ranked = [.. outside.OrderByDescending(Score)];
                bool namesSpan = !span.HoldsNoProperCoalition || seed % 2 == 0;
                IExactOracle oracle = OracleOf(game, namesSpan ? span : null);

                OracleAnswer answer = oracle.Search(new Query(Draw.Reals(prices)), budget);
                long best = Score(ranked[0]);
                Assert.Equal(best, answer.Found[0].Score);
                Assert.InRange(answer.UpperBound, best, best + 1e-6);
                Assert.All(answer.Found, found => Assert.Contains(found.Coalition.Mask, outside));

                // The scale decides which type of integer does the work.
                BigInteger scale = BigInteger.Pow(3, 45 * (seed % 3));
                var query = new ExactQuery([.. prices.Select(price => price * scale)], scale, best * scale);
                Assert.Empty(oracle.Exceeding(query, budget));
                IReadOnlyList<Coalition> exceeding = oracle.Exceeding(query with { Threshold = query.Threshold - 1 }, budget);
                Assert.NotEmpty(exceeding);
                Assert.All(exceeding, coalition => Assert.True(Score(coalition.Mask) == best && outside.Contains(coalition.Mask)));

                // Settling coalitions near the top makes the next search go past them.
                span.TryAdd(Coalition.FromMask(ranked[random.Next(Math.Min(2, ranked.Length))]));

                long Score(int mask) => Brute.Members(mask).Sum(player => prices[player]) + (long)v[mask];
            }
        }
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void The_nucleolus_without_a_table_is_that_of_the_table(string type)
    {
        for (int seed = 0; seed < Effort.Cases(8, 40); seed++)
        {
            (Game game, double[] v) = Small(type, Draw.Rng(seed));
            var options = new SolveOptions
            {
                Penalty = seed % 4 == 3 ? Penalty.PerCapita : Penalty.Uniform,
                Allocations = seed % 4 == 2 ? Allocations.NonNegative : Allocations.Free,
            };
            NucleolusResult expected = GameSolver.Nucleolus(Draw.Table(v, Sense.Profit), options);
            NucleolusResult found = GameSolver.Solve(game, options, null, (model, given, budget) =>
                NucleolusTask.Solve(game is FacilityGame sites ? new FacilityModel(sites) { MayTabulate = false } : model, given, budget));
            Assert.Equal(expected.ExactAllocation!, found.ExactAllocation!);
        }
    }

    /// <summary>Players without votes get nothing, change nobody's share, and make the game too large for the knapsack.</summary>
    [Fact]
    public void Too_many_votes_for_the_knapsack_give_the_nucleolus_to_within_a_tolerance()
    {
        double[] votes = [1_400_003, 900_001, 700_019, 500_009, 300_007];
        double[] v = Brute.Tabulate(5, members => members.Sum(player => votes[player]) >= 2_000_000 ? 1 : 0);
        NucleolusResult found = GameSolver.Nucleolus(new VotingGame([.. votes, .. new double[45]], 2_000_000));
        Assert.Equal(Status.Optimal, found.Status);
        Assert.Null(found.ExactAllocation);
        Expect.Close([.. GameSolver.Nucleolus(Draw.Table(v, Sense.Profit)).Allocation, .. new double[45]], found.Allocation);
    }

    /// <summary>The first level is the least core, which the parametric search finds by another road.</summary>
    [Fact]
    public void A_large_matroid_starts_at_its_least_core_value_and_pays_like_players_alike()
    {
        const int n = 64;
        double[] weights = [.. Enumerable.Range(0, n).Select(player => 1.0 + (player % 8))];
        var game = new MatroidGame(PlayerList.For(null, n, ""), weights, LaminarMatroid.Uniform(n, 20));
        NucleolusResult result = GameSolver.Nucleolus(game);
        Assert.Equal(GameSolver.LeastCore(game).ExactValue, result.Levels[0].Value);
        Assert.Equal(result.ExactAllocation!.Take(n - 8), result.ExactAllocation!.Skip(8));
    }

    /// <summary>With 70 players the exact labels of an almost empty span are too long for a machine word.</summary>
    [Fact]
    public void Long_labels_skip_the_span_too()
    {
        using var budget = new Budget(new SolveControl(), 600);
        var game = new VotingGame([.. Enumerable.Repeat(1.0, 70)], 36);
        var span = new CoalitionSpan(70, budget);
        span.TryAdd(Coalition.Of(Enumerable.Range(0, 36)));
        var oracle = new KnapsackOracle(game, span);

        // Player i costs i + 1, so the cheapest majority is settled, and the next trades its dearest member for the next player.
        Coalition next = Coalition.Of([.. Enumerable.Range(0, 35), 36]);
        BigInteger[] prices = [.. Enumerable.Range(1, 70).Select(price => new BigInteger(-price))];
        Assert.Equal(next, oracle.Search(new Query([.. prices.Select(price => (double)price)], 1000), budget).Found[0].Coalition);
        Assert.Equal([next], oracle.Exceeding(new ExactQuery(prices, 1000, 1000 - 668), budget));
        Assert.Empty(oracle.Exceeding(new ExactQuery(prices, 1000, 1000 - 667), budget));
    }

    private static IExactOracle OracleOf(Game game, CoalitionSpan? span) => game switch
    {
        VotingGame voting => new KnapsackOracle(voting, span),
        FacilityGame facility => new FacilityOracle(facility, span),
        _ => new MatroidOracle((MatroidGame)game, span),
    };

    /// <summary>Whole values, often with ties and null players.</summary>
    private static (Game Game, double[] Values) Small(string type, Random random)
    {
        int n = random.Next(2, 8);
        if (Draw.MatroidKinds.Contains(type))
            return Draw.MatroidGame(random, type, n);
        (Game Game, Func<int[], double> Value) drawn = type == "voting"
            ? Compact.Voting(random, n, mostVotes: random.Next(2) == 0 ? 5 : 1000)
            : Compact.Facility(random, n, unit: 1);
        return (drawn.Game, Brute.Tabulate(n, drawn.Value));
    }

    /// <summary>All positive, all far below 0, or of the size of the players' own values: N, nobody or some are best.</summary>
    private static int[] Prices(Random random, double[] v)
    {
        int n = BitOperations.Log2((uint)v.Length);
        int size = 1 + (int)Enumerable.Range(0, n).Max(player => v[1 << player]);
        return random.Next(6) switch
        {
            0 => Draw.Numbers(random, n, 0, size),
            1 => Draw.Numbers(random, n, -3 * size, -size),
            2 => Draw.Numbers(random, n, -size, size),
            _ => Draw.Numbers(random, n, -size, 1),
        };
    }
}
