using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Energy;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.LeastCores;
using LeastCore.Solvers.Tasks.Nucleoli;
using LeastCore.Solvers.Tasks.Subsidies;

namespace LeastCore.Solvers.Tests.Games.Energy;

/// <summary>The searches of communities too large for a table, run on small ones.</summary>
public sealed class LargeCommunityTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(10, 50));

    public static TheoryData<int> FewSeeds => Expect.Seeds(Effort.Cases(3, 15));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_least_core_is_that_of_the_full_program(int seed)
    {
        DrawnCommunity drawn = Draw(seed);
        double[] v = drawn.Values();
        Penalty penalty = seed % 3 == 0 ? Penalty.PerCapita : Penalty.Uniform;

        LeastCoreResult result = WithoutTable(drawn, new SolveOptions { Penalty = penalty }, LeastCoreTask.Solve);

        Expect.Optimal(result, v, Sense.Cost, FullProgram.Value(v, Sense.Cost, penalty)!.Value, penalty);
        Assert.Null(result.Bounds.Tolerance);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_search_finds_the_best_coalition_outside_a_span_and_one_cut_short_still_bounds_it(int seed)
    {
        DrawnCommunity drawn = Draw(seed);
        double[] v = drawn.Values();
        int n = drawn.Loads.Length;
        var random = new Random(seed);
        using var budget = new Budget(new SolveControl(), 30);
        var span = new CoalitionSpan(n, budget);
        for (int settled = 0; settled < seed % (n - 1); settled++)
            span.TryAdd(Coalition.FromMask(random.Next(1, v.Length)));
        var query = new Query([.. Brute.Shapley(v).Select(share => share + random.NextDouble() - 0.5)], 0.9 + (0.2 * random.NextDouble()));
        double best = Enumerable.Range(0, v.Length)
            .Where(mask => !span.Contains(Coalition.FromMask(mask)))
            .Max(mask => Brute.Members(mask).Sum(member => query.Prices[member]) - (query.CostFactor * v[mask]));

        OracleAnswer whole = new MemberSearch(drawn.Game.Pooled!, span).Search(query, budget);
        OracleAnswer cutShort = new MemberSearch(drawn.Game.Pooled!, span) { MostWork = 200_000 }.Search(query, budget);

        Expect.Close(best, whole.Found[0].Score);
        Assert.InRange(whole.UpperBound, best - 1e-13, best + 1e-9);
        Assert.True(cutShort.UpperBound >= best - 1e-13);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_solve_stopped_at_once_gives_a_stable_bill(int seed)
    {
        DrawnCommunity drawn = Draw(seed);
        double[] v = drawn.Values();

        LeastCoreResult result = WithoutTable(drawn, new SolveOptions { TimeLimitSeconds = 1e-9 }, LeastCoreTask.Solve);

        Expect.Valid(result, v, Sense.Cost, FullProgram.Value(v, Sense.Cost)!.Value);
        Assert.True(result.Bounds.Upper <= 0);
        Assert.Equal(CoreState.NonEmpty, result.Core);
    }

    [Theory]
    [InlineData(1, 12)]
    [InlineData(3, 4)]
    [InlineData(2, 2500)]
    public void The_nucleolus_is_that_of_the_table(int seed, int periods)
    {
        var drawn = DrawnCommunity.Of(seed, members: 5, periods);

        NucleolusResult result = WithoutTable(drawn, new SolveOptions(), NucleolusTask.Solve);

        Assert.Equal(Status.Optimal, result.Status);
        Expect.Close(GameSolver.Nucleolus(new TableGame(drawn.Values(), CoalitionOrder.Binary, Sense.Cost)).Allocation, result.Allocation);
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void The_chosen_point_and_the_ranges_are_those_of_the_table(int seed)
    {
        var drawn = DrawnCommunity.Of(seed, members: 5, periods: 9);
        var options = new SolveOptions { Select = Selection.Egalitarian, ShareRanges = true };
        LeastCoreResult expected = GameSolver.LeastCore(new TableGame(drawn.Values(), CoalitionOrder.Binary, Sense.Cost), options);

        LeastCoreResult result = WithoutTable(drawn, options, LeastCoreTask.Solve);

        Expect.Close(expected.Allocation, result.Allocation);
        Expect.Close([.. expected.ShareRanges!.Select(range => range.Max)], [.. result.ShareRanges!.Select(range => range.Max)]);
    }

    [Theory]
    [MemberData(nameof(FewSeeds))]
    public void No_subsidy_is_needed(int seed)
    {
        DrawnCommunity drawn = Draw(seed);

        CostOfStabilityResult result = WithoutTable(drawn, new SolveOptions(), CostOfStabilityTask.Solve);

        Assert.Equal(Fraction.Zero, result.ExactSubsidy);
        Assert.True(Brute.Worst(drawn.Values(), Sense.Cost, result.Allocation) <= 1e-12);
    }

    private static DrawnCommunity Draw(int seed) => DrawnCommunity.Of(seed, members: 2 + (seed % 7), periods: 1 + (seed * 7 % 40));

    private static T WithoutTable<T>(DrawnCommunity drawn, SolveOptions options, Func<GameModel, SolveOptions, Budget, T> task)
    {
        using var budget = new Budget(new SolveControl(), options.TimeLimitSeconds);
        return task(new PooledModel(drawn.Game, seed: 0) { MayTabulate = false }, options, budget);
    }
}
