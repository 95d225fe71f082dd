namespace LeastCore.Solvers.Tests.Games.Samples;

/// <summary>The chosen point, the ranges and the nucleolus of a sample, which are taken over the listed coalitions.</summary>
public class ListedConceptTests
{
    private static readonly SampledGame PairOfThree = new(
        ["a", "b", "c"],
        Sense.Profit,
        [(["a"], 0), (["b"], 0), (["c"], 0), (["a", "b"], 1), (["a", "b", "c"], 1)]);

    /// <summary>The pair and the third player are both held to 0, which leaves the pair 1 to split.</summary>
    [Theory]
    [InlineData(Selection.Egalitarian)]
    [InlineData(Selection.Nucleolus)]
    public void A_point_and_the_ranges_come_with_a_note_and_no_upper_bound(Selection selection)
    {
        LeastCoreResult result = GameSolver.LeastCore(PairOfThree, new SolveOptions { Select = selection, ShareRanges = true });
        Assert.Equal([0.5, 0.5, 0], result.Allocation);
        Assert.Equal([new(0, 1), new(0, 1), new ShareRange(0, 0)], result.ShareRanges);
        Assert.Equal((Status.LowerBoundOnly, null, null), (result.Status, result.Bounds.Upper, result.ExactValue));
        Assert.Equal(2, result.Notes.Count(note => note.Contains("4 listed coalitions", StringComparison.Ordinal)));
    }

    /// <summary>A coalition that is not listed binds no more than one with a prohibitive cost.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_nucleolus_is_that_of_the_table_in_which_the_others_never_bind(int seed)
    {
        Random random = Draw.Rng(seed);
        double[] v = Draw.Arbitrary(random, 6, 0, 9);
        int[] listed = [.. Enumerable.Range(1, 63).Where(mask => BitOperations.IsPow2(mask) || mask == 63 || random.Next(3) == 0)];
        var sample = new SampledGame(Compact.Names(6), Sense.Cost, listed.Select(mask => (NamesIn(mask), v[mask])));
        TableGame padded = Draw.Table([.. v.Select((value, mask) => mask == 0 || listed.Contains(mask) ? value : 1e6)], Sense.Cost);
        NucleolusResult result = GameSolver.Nucleolus(sample);
        Assert.Equal(GameSolver.Nucleolus(padded).Allocation, result.Allocation);
        Assert.Equal(Status.LowerBoundOnly, result.Status);
        Assert.Single(result.Notes);

        static IReadOnlyList<string> NamesIn(int mask) => [.. Brute.Members(mask).Select(player => $"p{player}")];
    }

    [Fact]
    public void Shares_that_the_list_leaves_free_are_refused_with_the_singletons_to_add()
    {
        var game = new SampledGame(["a", "b", "c"], Sense.Profit, [(["c"], 0), (["a", "b"], 1), (["a", "b", "c"], 1)]);
        string message = Assert.Throws<NotApplicableException>(() => GameSolver.Nucleolus(game)).Message;
        Assert.Contains("{a, b}", message, StringComparison.Ordinal);
        var ranges = new SolveOptions { ShareRanges = true };
        Assert.Equal("unbounded", Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game, ranges)).Code);
    }
}
