using LeastCore.Domain.Matroids;

namespace LeastCore.Solvers.Tests.Numbers;

/// <summary>Inputs with 17 digits, irrational values and extreme ratios.</summary>
public class AwkwardNumbersTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(20);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Long_times_of_very_different_sizes_are_solved(int seed)
    {
        Random random = Draw.Rng(seed);
        double[] p = [.. Enumerable.Range(0, 6).Select(_ => Math.Pow(10, (seed * random.NextDouble() / 2) - 2))];
        double[] w = Draw.Reals(Draw.Numbers(random, 6, 1, 10));
        double[] v = Draw.SchedulingValues(p, w);

        // Theorem 3.1.
        double truth = Enumerable.Range(1, v.Length - 2).Max(mask => v[^1] - v[mask] - v[v.Length - 1 - mask]) / 2;
        Expect.Optimal(GameSolver.LeastCore(new SchedulingGame(p, w)), v, Sense.Cost, truth);
    }

    [Fact]
    public void A_point_is_chosen_among_many_players_with_long_weights()
    {
        const int n = 65;
        var game = new MatroidGame(PlayerList.For(null, n, ""), [.. Enumerable.Repeat(1.0 / 3, n)], LaminarMatroid.Uniform(n, 1));
        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Select = Selection.Egalitarian, Oracle = Oracle.Exact });
        Expect.Close([.. Enumerable.Repeat(1.0 / 3 / n, n)], result.Allocation);
    }

    [Theory]
    [InlineData(Allocations.IndividuallyRational, 7)]
    [InlineData(Allocations.BasePolytope, 3)]
    public void Players_who_share_nothing_can_pay_their_own_irrational_costs(Allocations restriction, double load)
    {
        var game = new CongestionGame(["a", "b"], [Own("a", 2), Own("b", load)]);
        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Allocations = restriction });
        Expect.Close([Math.Pow(2, 1.5), Math.Pow(load, 1.5)], result.Allocation);

        static Resource Own(string player, double load) => new(new Dictionary<string, double> { [player] = load }, CostCurve.Power(1, 1.5));
    }

    [Fact]
    public void A_proportional_penalty_that_would_overflow_is_refused()
    {
        TableGame game = Draw.Table([0, 1e-160, 1e-160, 1e160], Sense.Cost);
        var options = new SolveOptions { Penalty = Penalty.Proportional };
        Assert.Equal("options.penalty", Assert.Throws<InvalidInputException>(() => GameSolver.LeastCore(game, options)).Path);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Double_greedy_bounds_hold_when_a_proportional_penalty_on_profits_passes_1(int seed)
    {
        // Cuts of a graph are submodular, and the grand coalition is worth next to nothing or less.
        Random random = Draw.Rng(seed);
        int[] cost = Draw.Numbers(random, 25, 1, 9);
        int EdgeCost(int i, int j) => cost[(5 * Math.Min(i, j)) + Math.Max(i, j)];
        double[] v = Brute.Tabulate(5, members => members.Sum(i => Enumerable.Range(0, 5).Except(members).Sum(j => EdgeCost(i, j))));
        v[^1] = -seed;
        var options = new SolveOptions { Penalty = Penalty.Proportional, Oracle = Oracle.DoubleGreedy };
        LeastCoreResult result = GameSolver.LeastCore(Draw.Table(v, Sense.Profit), options);
        Expect.Valid(result, v, Sense.Profit, FullProgram.Value(v, Sense.Profit, Penalty.Proportional)!.Value, Penalty.Proportional);
    }

    [Fact]
    public void Rounding_past_a_stand_alone_cost_is_noted()
    {
        var options = new SolveOptions { Allocations = Allocations.IndividuallyRational, RoundTo = 1 };
        LeastCoreResult result = GameSolver.LeastCore(Draw.Table([0, 1.6, 1.6, 3.2], Sense.Cost), options);
        Assert.Contains("individuallyRational", Assert.Single(result.Notes), StringComparison.Ordinal);
    }
}
