namespace LeastCore.Solvers.Tests.Tasks;

public class OwenValueTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(12, 60));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_is_the_mean_over_the_orders_that_keep_each_group_together(int seed)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(3, 7);
        double[] values = Draw.Arbitrary(random, n, -20, 50);
        int[] groupOf = Draw.Numbers(random, n, 0, 2);
        TableGame game = Draw.Table(values, Draw.SenseOf(seed));

        ShapleyResult result = GameSolver.Shapley(game, Grouped(game, player => groupOf[player]));

        int[][] orders = [.. Orders([.. Enumerable.Range(0, n)]).Where(KeepsGroupsTogether)];
        Expect.Close([.. Enumerable.Range(0, n).Select(player => orders.Average(order => Marginal(order, player)))], result.Allocation);
        Assert.Null(result.StandardErrors);

        bool KeepsGroupsTogether(int[] order) =>
            order.Zip(order.Skip(1)).Count(pair => groupOf[pair.First] != groupOf[pair.Second]) == groupOf.Distinct().Count() - 1;

        double Marginal(int[] order, int player)
        {
            int before = order.TakeWhile(other => other != player).Sum(other => 1 << other);
            return values[before | (1 << player)] - values[before];
        }
    }

    /// <summary>The runway example in the manual of the R package GameTheoryAllocation.</summary>
    [Fact]
    public void Two_small_planes_that_join_as_one_pay_as_published()
    {
        TableGame runway = Draw.Table([0, 1, 1, 1, 2, 2, 2, 2], Sense.Cost);
        Assert.Equal([0.25, 0.25, 1.5], GameSolver.Shapley(runway, Grouped(runway, player => player / 2)).Allocation);
    }

    /// <summary>Any two of three parties have a majority and no one has, so each gets a third, which its members split equally.</summary>
    [Theory]
    [InlineData(12, 10, 6, "enumeration")]
    [InlineData(40, 35, 10, "sampling")]
    public void Beyond_a_table_it_is_exact_for_small_groups_and_else_sampled(int first, int second, int third, string method)
    {
        int[] sizes = [first, second, third];
        int[] partyOf = [.. sizes.SelectMany((size, party) => Enumerable.Repeat(party, size))];
        var house = new VotingGame([.. partyOf.Select(_ => 1.0)], quota: (partyOf.Length / 2) + 1);

        ShapleyResult result = GameSolver.Shapley(house, Grouped(house, player => partyOf[player]));

        Assert.Equal(method, result.Method);
        foreach ((int player, double share) in result.Allocation.Index())
            Assert.Equal(1.0 / 3 / sizes[partyOf[player]], share, (5 * result.StandardErrors?[player]) ?? 1e-15);
    }

    [Theory]
    [InlineData("1 2;3 4 6", "options.groups[1][2]", "'6'")]
    [InlineData("1 2;3 4 5 2", "options.groups[1][3]", "'2' twice")]
    [InlineData("1 2;4", "options.groups", "{3, 5}")]
    [InlineData("1 2 3 4 5;", "options.groups[1]", "empty")]
    public void Groups_that_do_not_part_the_players_are_refused_by_name(string groups, string path, string words)
    {
        string[][] lists = [.. groups.Split(';').Select(group => group.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        var refusal = Assert.Throws<InvalidInputException>(() => GameSolver.Shapley(Draw.PaperExample, new() { Groups = lists }));
        Assert.Equal(path, refusal.Path);
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }

    private static SolveOptions Grouped(Game game, Func<int, int> groupOf) => new()
    {
        Groups = [.. game.Players.Index().GroupBy(player => groupOf(player.Index), player => player.Item).Select(group => group.ToArray())],
    };

    private static IEnumerable<int[]> Orders(int[] players) => players.Length == 0
        ? [[]]
        : players.SelectMany(first => Orders([.. players.Where(other => other != first)]).Select(int[] (rest) => [first, .. rest]));
}
