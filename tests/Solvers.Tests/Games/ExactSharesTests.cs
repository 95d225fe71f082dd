namespace LeastCore.Solvers.Tests.Games;

/// <summary>Games made of pairwise terms, whose inputs must be added exactly before anything is rounded.</summary>
public class ExactSharesTests
{
    public static TheoryData<string, int> Games => Compact.Cases(10, "pairwise", "scheduling");

    /// <summary>In doubles 0.1 + 0.2 is above 0.3, so the first player's Shapley share seems to be 0 when it is below.</summary>
    [Theory]
    [InlineData(0.1, 2.2, -1.1500000000000001)]
    [InlineData(0.1, 0.2, -0.15000000000000002)]
    public void A_share_that_is_negative_by_less_than_a_rounding_breaks_nonNegative(double first, double second, double own)
    {
        PairCost[] pairs = [new("1", "2", first), new("1", "2", second)];
        var game = new PairwiseGame(["1", "2"], pairs, new Dictionary<string, double> { ["1"] = own });
        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Allocations = Allocations.NonNegative });

        // The first player pays at least 0, and so at least this much more than its own cost.
        Assert.Equal(-Exact.Decimal(own), result.ExactValue);
    }

    [Fact]
    public void Cents_survive_beside_large_costs_that_cancel()
    {
        PairCost[] pairs = [new("a", "b", 2e12), new("a", "b", 0.06)];
        var game = new PairwiseGame(["a", "b"], pairs, new Dictionary<string, double> { ["a"] = -1e12, ["b"] = -999_999_999_999.99 });
        Assert.Equal([0.03, 0.04], GameSolver.Shapley(game).Allocation);
    }

    [Theory]
    [MemberData(nameof(Games))]
    public void Shapley_and_Banzhaf_values_are_the_exact_ones_rounded_once(string type, int seed)
    {
        Game game = type == "pairwise" ? Compact.Of(type, seed).Game : Jobs(seed);
        int n = game.PlayerCount;
        Fraction[] v = [.. Enumerable.Range(0, 1 << n).Select(mask => game.ExactValue(Coalition.FromMask(mask)))];
        Assert.Equal(MeanMarginals(size => new Fraction(1, n * Choose(n - 1, size))), GameSolver.Shapley(game).Allocation);
        double[]? banzhaf = Compact.With(game, (model, budget) => model.BanzhafByFormula(budget));
        Assert.Equal(MeanMarginals(_ => new Fraction(1, 1 << (n - 1))), banzhaf);

        double[] MeanMarginals(Func<int, Fraction> weightOfSize) => [.. Enumerable.Range(0, n).Select(player => Exact.Nearest(
            Enumerable.Range(0, 1 << n)
                .Where(mask => ((mask >> player) & 1) == 0)
                .Select(mask => weightOfSize(Brute.Members(mask).Count()) * (v[mask | (1 << player)] - v[mask]))
                .Sum()))];

        static int Choose(int from, int count) => count == 0 ? 1 : Choose(from - 1, count - 1) * from / count;
    }

    private static SchedulingGame Jobs(int seed)
    {
        Random random = Draw.Rng(seed);
        double unit = (seed % 3) switch { 0 => 7, 1 => 100, _ => 1e-4 };
        return new SchedulingGame(Draw.Reals(Draw.Numbers(random, 6, 1, 99_999), unit), Draw.Reals(Draw.Numbers(random, 6, 0, 9999), unit));
    }
}
