using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Congestion;
using LeastCore.Solvers.Games.Facilities;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.LeastCores;

namespace LeastCore.Solvers.Tests.Mixtures;

/// <summary>The path of large congestion and facility games, run on games small enough for the full program.</summary>
public class RelaxationTests
{
    public static TheoryData<string, int> Games => Compact.Cases(30, "congestion", "facility");

    public static TheoryData<int> Seeds => Expect.Seeds(20);

    [Theory]
    [MemberData(nameof(Games))]
    public void Without_a_table_the_bounds_hold_and_the_lower_one_reaches_the_value(string type, int seed)
    {
        (Game game, double[] v) = Compact.Of(type, seed);
        double truth = FullProgram.Value(v, game.Sense)!.Value;
        List<Bounds> reported = [];
        LeastCoreResult result = GameSolver.Solve(
            game,
            null,
            new SolveControl { Progress = reported.Add },
            (_, options, budget) => LeastCoreTask.Solve(Untabulated(game), options, budget));

        Expect.Valid(result, v, game.Sense, truth);
        Expect.Close(truth, result.Bounds.Lower, v.Max(Math.Abs));
        Assert.NotEqual("enumeration", result.Bounds.UpperProof);
        Assert.All(reported, bounds => Assert.True(bounds.Lower <= truth + 1e-7 && !(bounds.Upper < truth - 1e-7)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_integer_program_finds_the_best_proper_coalition_at_any_prices(int seed)
    {
        (Game game, double[] v) = Compact.Of("facility", seed);
        double[] prices = Draw.Reals(Draw.Numbers(Draw.Rng(seed), game.PlayerCount, -60, seed % 2 == 0 ? 30 : -20), 3);
        var query = new Query(prices, 0.75);
        OracleAnswer answer = Compact.With(game, (_, budget) => Untabulated(game).ExactOracle(budget)!.Search(query, budget));

        double best = Enumerable.Range(1, v.Length - 2).Max(mask => Brute.Members(mask).Sum(player => prices[player]) + (0.75 * v[mask]));
        Expect.Close(best, answer.Found[0].Score);
        Assert.InRange(answer.UpperBound, best - 1e-13, best + 1e-9);
    }

    /// <summary>
    /// Half of six equal players reach the relaxation's bound on a square and on a kink at half the load, so only its allowance
    /// for rounding keeps it true. A queue that is nearly full magnifies rounding most.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_relaxation_holds_in_exact_arithmetic_where_it_is_tight(int seed)
    {
        string[] names = Compact.Names(6);
        double load = Draw.Rng(seed).NextDouble() * Math.Pow(10, seed - 10);
        CostCurve[] curves =
        [
            CostCurve.Power(0.7, 2),
            CostCurve.PiecewiseLinear([3 * load], [1e6 / 7, (1e6 / 7) + 0.3]),
            CostCurve.Queue(0.3, 6 * load * (1 + 1e-9)),
        ];
        Assert.All(curves, curve =>
        {
            var game = new CongestionGame(names, [new Resource(names.ToDictionary(name => name, _ => load), curve)]);
            Candidate relaxed = Compact.With(game, (model, budget) =>
            {
                var run = new Run(model, new SolveOptions(), budget);
                model.OfferQuickBounds(run);
                return run.Best!;
            });
            Fraction ShareOf(int player) => relaxed.ExactShares?[player] ?? Exact.Binary(relaxed.Shares[player]);
            Fraction Dissatisfaction(int mask) => Brute.Members(mask).Select(ShareOf).Sum() - game.ExactCost(Coalition.FromMask(mask));
            Assert.All(Enumerable.Range(1, 62), mask => Assert.True(Dissatisfaction(mask) <= relaxed.Upper));
        });
    }

    /// <summary>With n equal players on a cost L², a coalition of k overpays k(n − k), which is n²/4 at most.</summary>
    [Fact]
    public void Equal_players_on_a_square_cost_close_at_any_size()
    {
        string[] names = Compact.Names(5000);
        var shared = new Resource(names.ToDictionary(name => name, _ => 1.0), CostCurve.Power(1, 2));
        LeastCoreResult result = GameSolver.LeastCore(new CongestionGame(names, [shared]));
        Assert.Equal(Status.Optimal, result.Status);
        Expect.Close(5000.0 * 5000 / 4, result.Value);
    }

    [Fact]
    public void A_large_game_without_congestion_has_a_core()
    {
        string[] names = Compact.Names(500);
        Dictionary<string, double> loads = names.Index().ToDictionary(name => name.Item, name => name.Index / 10.0);
        var flat = new Resource(loads, CostCurve.PiecewiseLinear([1e6], [0.3, 9]));
        LeastCoreResult result = GameSolver.LeastCore(new CongestionGame(names, [flat]));
        Assert.Equal((CoreState.NonEmpty, Fraction.Zero), (result.Core, result.ExactValue));
    }

    private static GameModel Untabulated(Game game) => game is CongestionGame congestion
        ? new CongestionModel(congestion) { MayTabulate = false }
        : new FacilityModel((FacilityGame)game) { MayTabulate = false };
}
