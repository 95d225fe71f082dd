using LeastCore.Domain.Matroids;

namespace LeastCore.Solvers.Tests.Tasks;

public class ShapleyValueTests
{
    [Fact]
    public void Cents_survive_beside_large_values() =>
        Assert.Equal([0.02, 0.03], GameSolver.Shapley(Draw.Table([1000000000000.01, 1000000000000.02, 0.05], Sense.Cost)).Allocation);

    /// <summary>Each player but the last costs a cent, except that the first two cost 1e18 and −1e18 when alone.</summary>
    [Fact]
    public void A_small_share_of_a_larger_table_is_exact_although_doubles_would_lose_it()
    {
        const int n = 12;
        double[] values = Brute.Tabulate(n, members => members.Count(player => player < n - 1) / 100.0);
        values[0b1] = 1e18;
        values[0b1 | (1 << (n - 1))] = 1e18;
        values[0b10] = -1e18;
        values[0b10 | (1 << (n - 1))] = -1e18;

        IReadOnlyList<double> shares = GameSolver.Shapley(Draw.Table(values, Sense.Cost)).Allocation;

        // The two large values cancel for the others, but for the cent that each replaced, in 1 of 11 · 10 orders.
        Assert.Equal(0.01 + (0.02 / 110), shares[2], 1e-15);
        Assert.Equal(0, shares[n - 1]);
    }

    [Fact]
    public void A_player_without_load_pays_nothing_near_a_queues_capacity()
    {
        var queue = new Resource(new Dictionary<string, double> { ["a"] = 1e6 }, CostCurve.Queue(1, 1000000.00001));
        Assert.Equal([1e11, 0], GameSolver.Shapley(new CongestionGame(["a", "b"], [queue])).Allocation);
    }

    [Fact]
    public void A_share_that_no_sample_met_has_a_standard_error()
    {
        var game = new FunctionGame(Compact.Names(30), Sense.Profit, set => set.Count == 15 && set.Members[^1] == 14 ? 1 : 0);
        ShapleyResult result = GameSolver.Shapley(game, new SolveOptions { Samples = 50 });

        // Each of the first 15 completes the one paying coalition in 14! · 15! of the 30! orders.
        double truth = 1 / (15 * 155_117_520.0);
        Assert.Equal(0, result.Allocation[0]);
        Assert.InRange(result.StandardErrors![0], truth / 4, 1);
    }

    [Fact]
    public void A_sampled_share_that_is_proven_to_be_exact_has_no_standard_error()
    {
        double[] weights = [.. Enumerable.Range(0, 30).Select(player => player / 10.0)];
        var game = new MatroidGame(PlayerList.For(null, 30, ""), weights, LaminarMatroid.Uniform(30, 3));
        ShapleyResult result = GameSolver.Shapley(game, new SolveOptions { Samples = 20 });
        Assert.Equal((0, 0), (result.Allocation[0], result.StandardErrors![0]));
        Assert.All(result.StandardErrors.Skip(1), error => Assert.True(error > 0));
    }

    [Fact]
    public void Rounded_shares_add_up_and_come_with_their_own_bound()
    {
        TableGame game = Draw.Table([10, 10, 10, 10, 10, 10, 10], Sense.Cost);
        RoundedAllocation rounded = GameSolver.Shapley(game, new SolveOptions { RoundTo = 0.01 }).Rounded!;
        Assert.Equal([3.33, 3.33, 3.34], rounded.Allocation.Order());
        Assert.Equal(-3.33, rounded.Value);
    }

    [Fact]
    public void A_sampled_game_that_lists_every_coalition_is_a_table()
    {
        // Players 1 and 2 earn 1 together, and player 3 adds nothing.
        string[] names = Compact.Names(3);
        IReadOnlyList<string> Members(int mask) => [.. Brute.Members(mask).Select(player => names[player])];
        var game = new SampledGame(names, Sense.Profit, Enumerable.Range(1, 7).Select(mask => (Members(mask), mask % 4 == 3 ? 1.0 : 0)));

        Assert.Equal([0.5, 0.5, 0], GameSolver.Shapley(game).Allocation);
        Assert.Equal(Fraction.Zero, GameSolver.LeastCore(game).ExactValue);
    }
}
