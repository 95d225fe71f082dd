namespace LeastCore.Solvers.Tests.Tasks.Comparisons;

public class SharingRuleTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(16, 80));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_rule_and_verdict_meets_its_definition(int seed)
    {
        (double[] values, Sense sense) = Draw.Mixed(seed, leastValue: seed % 4 == 0 ? -20 : 1);
        MeetsDefinitions(Draw.Table(values, sense), values);
    }

    /// <summary>Arbitrary games seldom have a core. These cost a little more than some allocation charges, and so have one.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void They_do_so_in_games_with_a_core(int seed)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(2, 7);
        int[] shares = Draw.Numbers(random, n, 10, 40);
        int sign = Draw.SenseOf(seed) == Sense.Cost ? 1 : -1;
        double[] values = Brute.Tabulate(n, members => (members.Sum(one => shares[one]) + (sign * Room(members))) / 10.0);

        ComparisonResult comparison = MeetsDefinitions(Draw.Table(values, Draw.SenseOf(seed)), values);

        Assert.NotNull(comparison.Results.Single(result => result.Name == "tau").Allocation);

        int Room(int[] members) => members.Length == n ? 0 : random.Next(9);
    }

    public static TheoryData<string, int> CompactGames =>
        Compact.Cases(Effort.Cases(2, 10), "congestion", "facility", "pairwise", "voting");

    [Theory]
    [MemberData(nameof(CompactGames))]
    public void They_do_so_through_each_types_own_search(string type, int seed)
    {
        (Game game, double[] values) = Compact.Of(type, seed);
        MeetsDefinitions(game, values);
    }

    [Theory]
    [InlineData(Penalty.PerCapita, Allocations.Free)]
    [InlineData(Penalty.Proportional, Allocations.Free)]
    [InlineData(Penalty.Uniform, Allocations.NonNegative)]
    public void Verdicts_and_equal_profit_follow_the_penalty_and_the_restriction(Penalty penalty, Allocations allocations)
    {
        for (int seed = 1; seed <= Effort.Cases(5, 25); seed++)
        {
            (double[] values, Sense sense) = Draw.Mixed(seed, leastValue: 1);
            MeetsDefinitions(Draw.Table(values, sense), values, new SolveOptions { Penalty = penalty, Allocations = allocations });
        }
    }

    /// <summary>The Tennessee Valley Authority's three purposes, as the manual of the R package CoopGame gives them.</summary>
    [Theory]
    [InlineData(SharingRule.AlternateCostAvoided, 117475.54, 99157.29, 195951.16)]
    [InlineData(SharingRule.Tau, 117475.54, 99157.29, 195951.16)]
    [InlineData(SharingRule.Shapley, 117829, 100756.5, 193998.5)]
    [InlineData(SharingRule.Nucleolus, 116234, 93540, 202810)]
    public void The_dams_costs_are_shared_as_published(SharingRule rule, double navigation, double floodControl, double power)
    {
        TableGame dam = Draw.Table([0, 163520, 140826, 301607, 250096, 378821, 367370, 412584], Sense.Cost);
        Assert.Equal([navigation, floodControl, power], Apply(rule, dam).Allocation!.Select(share => Math.Round(share, 2)));
    }

    /// <summary>The example of Stach (2011) and Gambarelli (2011), as CoopGame gives it.</summary>
    [Fact]
    public void Tau_and_Banzhaf_are_as_published()
    {
        TableGame game = Draw.Table([0, 0, 0, 1, 0, 2, 1, 3], Sense.Profit);
        Assert.Equal([1.2, 0.6, 1.2], Apply(SharingRule.Tau, game).Allocation);
        Assert.Equal([1.25, 0.75, 1.25], Apply(SharingRule.Banzhaf, game).Raw);
    }

    /// <summary>Thirds cannot be typed, so this game misses being additive by rounding alone.</summary>
    [Fact]
    public void Rounding_in_the_input_does_not_decide_whether_a_rule_is_defined()
    {
        double[] own = [1 / 3.0, 2 / 3.0, 1 / 7.0, 5 / 9.0];
        TableGame game = Draw.Table(Brute.Tabulate(4, members => members.Sum(player => own[player])), Sense.Cost);
        Assert.Contains("Undefined", Apply(SharingRule.AlternateCostAvoided, game).Reason, StringComparison.Ordinal);
        Expect.Close(own, Apply(SharingRule.Tau, game).Allocation!);
    }

    /// <summary>With five vetoes, the others add nothing last, and the veto players share the prize.</summary>
    [Fact]
    public void Tau_is_found_by_search_in_a_game_too_large_for_a_table()
    {
        var council = new VotingGame([.. Enumerable.Repeat(100.0, 5), .. Enumerable.Repeat(1.0, 35)], quota: 510);
        Assert.Equal([.. Enumerable.Repeat(0.2, 5), .. new double[35]], Apply(SharingRule.Tau, council).Allocation!);
    }

    private static SharingResult Apply(SharingRule rule, Game game) => GameSolver.Compare(game, new() { Rules = [rule] }).Results.Single();

    private static ComparisonResult MeetsDefinitions(Game game, double[] values, SolveOptions? options = null)
    {
        options ??= new SolveOptions();
        ComparisonResult comparison = GameSolver.Compare(game, options: options);
        Dictionary<string, SharingResult> results = comparison.Results.ToDictionary(result => result.Name);
        var truth = new RuleDefinitions(values, game.Sense);
        Same(Brute.Shapley(values), results["shapley"]);
        Same(truth.Equal(), results["equal"]);
        Same(truth.Proportional(), results["proportional"]);
        Same(truth.EqualSurplus(), results["equalSurplus"]);
        Same(truth.AlternateCostAvoided(), results["alternateCostAvoided"]);
        Same(truth.Tau(), results["tau"]);
        Same(truth.Banzhaf(), results["banzhaf"]);

        double least = FullProgram.Value(values, game.Sense, options.Penalty, options.Allocations)!.Value;
        double? spread = truth.LeastSpread(options.Penalty, options.Allocations);
        Assert.Equal(spread is null, results["equalProfit"].Allocation is null);
        if (spread is not null)
        {
            Assert.Equal(spread.Value, truth.SpreadOf(results["equalProfit"].Allocation!), 1e-6);
            Assert.True(least > 0 ? results["equalProfit"].InLeastCore : results["equalProfit"].InCore);
        }

        foreach (SharingResult result in comparison.Results.Where(result => result.Allocation is not null))
            HasTrueVerdicts(result, values, game.Sense, least, options);
        Assert.Equal(("nucleolus", true), (comparison.Recommended.Name, comparison.Recommended.InLeastCore));
        return comparison;
    }

    private static void HasTrueVerdicts(SharingResult result, double[] values, Sense sense, double least, SolveOptions options)
    {
        double room = 1e-9 * Math.Max(1, values.Max(Math.Abs));
        IReadOnlyList<double> x = result.Allocation!;
        double worst = Brute.Worst(values, sense, x, options.Penalty);
        int mask = result.WorstCoalition!.Members.Mask;
        Assert.Equal(worst, result.UpperBound!.Value, room);
        Assert.Equal(worst * Brute.PenaltyFactor(values, options.Penalty, mask), result.WorstCoalition.Dissatisfaction, room);
        Assert.Equal(Brute.Dissatisfaction(values, sense, x, mask), result.WorstCoalition.Dissatisfaction, room);
        Assert.Equal(worst <= room, result.InCore);
        bool isAllowed = options.Allocations == Allocations.Free || x.Min() >= -room;
        Assert.Equal(isAllowed && worst <= least + room, result.InLeastCore);
    }

    private static void Same(double[]? expected, SharingResult result)
    {
        Assert.True(expected is null == result.Allocation is null, $"{result.Name}: {result.Reason ?? "should be undefined"}");
        if (expected is null)
        {
            Assert.StartsWith("Undefined", result.Reason, StringComparison.Ordinal);
            return;
        }

        double room = 1e-9 * Math.Max(1, expected.Max(Math.Abs));
        Assert.Equal(expected, result.Allocation!, (one, other) => Math.Abs(one - other) <= room);
    }
}
