using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Voting;
using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Games.Voting;

public class VotingTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(60);

    public static TheoryData<int> FewSeeds => Expect.Seeds(Effort.Cases(1, 4));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_knapsack_finds_the_best_proper_coalition_at_prices_of_any_sign(int seed)
    {
        (Game game, double[] v) = Compact.Of("voting", seed);
        Random random = Draw.Rng(seed);
        foreach ((int least, int most) in new[] { (-9, -1), (-9, 3), (-1, 1), (0, 0), (1, 9) })
        {
            double[] prices = Draw.Reals(Draw.Numbers(random, game.PlayerCount, least, most), 16);
            OracleAnswer answer = Compact.With(game, (_, budget) => new KnapsackOracle((VotingGame)game).Search(new Query(prices), budget));
            double best = Enumerable.Range(1, v.Length - 2).Max(mask => Brute.Members(mask).Sum(player => prices[player]) + v[mask]);
            Assert.Equal(best, answer.Found[0].Score);
            Assert.InRange(answer.UpperBound, best, best + 1e-12);
            Assert.All(answer.Found, found => Assert.True(found.Coalition.IsProper(game.PlayerCount)));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_structure_is_that_of_the_table(int seed)
    {
        (Game game, double[] v) = Compact.Of("voting", seed);
        StructureReport report = GameSolver.LeastCore(game).Structure;
        Assert.Equal(GameSolver.LeastCore(Draw.Table(v, Sense.Profit)).Structure.Holds, report.Holds);
        Assert.True(report.Holds == true || report.Witness is { ValueOfS: 0, ValueWithJ: 0, ValueWithK: 0, ValueWithBoth: 1 });
    }

    /// <summary>Players without votes leave a value of 0 or more as it is, and make the game too large for the knapsack.</summary>
    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void Huge_weights_are_bounded_by_the_integer_program(int seed)
    {
        double[] weights = Draw.Reals(Draw.Numbers(Draw.Rng(seed), 6, 100_000_000, 300_000_000));
        double quota = Math.Floor(0.55 * weights.Sum());
        double[] v = Brute.Tabulate(6, members => members.Sum(i => weights[i]) >= quota ? 1 : 0);
        double truth = FullProgram.Value(v, Sense.Profit)!.Value;
        var game = new VotingGame([.. weights, .. new double[44]], quota);
        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Method = Method.CuttingPlane, TimeLimitSeconds = 600 });
        Assert.Equal((Status.Optimal, "integerProgram"), (result.Status, result.Bounds.UpperProof));
        Expect.Close(truth, result.Value);

        Bounds auto = GameSolver.LeastCore(game, new SolveOptions { TimeLimitSeconds = 600 }).Bounds;
        Assert.InRange(truth, auto.Lower - 1e-9, auto.Upper!.Value + 1e-9);
    }

    /// <summary>By symmetry equal shares are optimal, and a bare majority then gains what the rest hold.</summary>
    [Theory]
    [InlineData(435, 218)]
    [InlineData(3000, 2000)]
    public void An_assembly_of_equals_closes_without_an_oracle(int members, int quota)
    {
        var game = new VotingGame([.. Enumerable.Repeat(1.0, members)], quota);
        Assert.Equal(new Fraction(members - quota, members), GameSolver.LeastCore(game).ExactValue);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_levelled_mixture_wins_throughout_and_stays_below_the_full_programs_value(int seed)
    {
        (Game game, double[] v) = Compact.Of("voting", seed);
        (Coalition[] mixture, Bounds bounds) = Compact.With(game, (model, budget) =>
        {
            var run = new Run(model, new SolveOptions(), budget);
            run.OfferLower(Certificate.Singletons(run.Rules));
            return (WinningMixture.Offer(run, (VotingGame)game), run.Bounds!);
        });
        Assert.All(mixture, coalition => Assert.Equal(1, v[coalition.Mask]));
        Assert.InRange(bounds.Lower, -1, FullProgram.Value(v, Sense.Profit)!.Value + 1e-9);
    }

    /// <summary>
    /// The giant joins 401 of 800 bare majorities, and the others can be spread as evenly; so shares in proportion to votes are optimal.
    /// </summary>
    [Fact]
    public void An_assembly_with_a_giant_closes_without_an_oracle()
    {
        LeastCoreResult result = GameSolver.LeastCore(new VotingGame([200, .. Enumerable.Repeat(1.0, 600)], 401));
        Assert.Equal((new Fraction(399, 800), "quotaBounds"), (result.ExactValue, result.Method));
    }

    /// <summary>A player with a third of the votes of the many is pivotal wherever 51 to 100 of the 150 come before it.</summary>
    [Fact]
    public void Pivots_are_counted_past_128_players()
    {
        ShapleyResult result = GameSolver.Shapley(new VotingGame([50, .. Enumerable.Repeat(1.0, 150)], 101));
        Assert.Equal("formula", result.Method);
        Expect.Close([50.0 / 151, .. Enumerable.Repeat(101.0 / 151 / 150, 150)], result.Allocation);
    }
}
