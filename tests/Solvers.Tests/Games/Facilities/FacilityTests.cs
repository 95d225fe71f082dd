using LeastCore.Solvers.Control;
using LeastCore.Solvers.Games.Facilities;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.LeastCores;

namespace LeastCore.Solvers.Tests.Games.Facilities;

public class FacilityTests
{
    [Fact]
    public void A_search_that_is_cut_short_or_given_a_target_still_bounds_every_coalition()
    {
        using var budget = new Budget(new SolveControl(), 600);
        for (int seed = 0; seed < Effort.Cases(60, 300); seed++)
        {
            (Game game, double[] v) = Compact.Of("facility", seed);
            Random random = Draw.Rng(seed);
            int n = game.PlayerCount;
            double[] prices = [.. Enumerable.Range(0, n).Select(player => -v[1 << player] * random.NextDouble() / 2)];
            double best = Enumerable.Range(1, v.Length - 2).Max(mask => Brute.Members(mask).Sum(player => prices[player]) + v[mask]);
            var oracle = new FacilityOracle((FacilityGame)game);

            Assert.True(oracle.Search(new Query(prices), double.NegativeInfinity, mostNodes: 1 + (seed % 3), budget).UpperBound >= best);
            Assert.InRange(oracle.Search(new Query(prices), best + 1, long.MaxValue, budget).UpperBound, best, best + 1 + 1e-9);
            Assert.Equal(best, oracle.Search(new Query(prices), best - 1, long.MaxValue, budget).Found[0].Score, 1e-9);
        }
    }

    [Fact]
    public void With_all_the_time_the_bounds_meet_at_the_full_programs_value_and_enclose_it_on_the_way()
    {
        for (int seed = 0; seed < Effort.Cases(12, 60); seed++)
        {
            (FacilityGame game, Func<int[], double> value) = Compact.Facility(Draw.Rng(seed), n: 9, unit: 10);
            double[] v = Brute.Tabulate(9, value);
            double truth = FullProgram.Value(v, Sense.Profit)!.Value;
            List<Bounds> reports = [];
            LeastCoreResult result = GameSolver.Solve(
                game,
                new SolveOptions { UseAllTime = true, TimeLimitSeconds = 600 },
                new SolveControl { Progress = reports.Add },
                (_, options, budget) => LeastCoreTask.Solve(new FacilityModel(game) { MayTabulate = false }, options, budget));

            Expect.Optimal(result, v, Sense.Profit, truth);
            Assert.NotNull(result.ExactValue);
            Assert.All(reports, bounds => Assert.InRange(truth, bounds.Lower - 1e-9, (bounds.Upper ?? truth) + 1e-9));
        }
    }

    [Fact]
    public void The_Banzhaf_value_is_the_mean_marginal_profit()
    {
        for (int seed = 0; seed < Effort.Cases(20, 100); seed++)
        {
            (Game game, double[] v) = Compact.Of("facility", seed);
            double[] found = Compact.With(game, (model, budget) => model.BanzhafByFormula(budget))!;
            Expect.Close([.. Enumerable.Range(0, game.PlayerCount).Select(player => -MeanMarginal(v, player))], found);
        }

        static double MeanMarginal(double[] v, int player) =>
            Enumerable.Range(0, v.Length).Average(mask => v[mask | (1 << player)] - v[mask & ~(1 << player)]);
    }
}
