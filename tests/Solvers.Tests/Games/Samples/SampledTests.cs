namespace LeastCore.Solvers.Tests.Games.Samples;

public class SampledTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(72);

    /// <summary>A coalition that is not listed binds no more than one with a prohibitive cost.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_lower_bound_is_the_value_of_the_program_over_the_listed_coalitions(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        Random random = Draw.Rng(seed);
        bool[] isListed = [.. v.Select((_, mask) => mask == v.Length - 1 || (mask > 0 && random.Next(5) <= seed % 4))];

        // One that lists them all is a table.
        isListed[1] &= isListed.Count(listed => listed) < v.Length - 1;
        var options = new SolveOptions { Penalty = seed % 5 == 0 ? Penalty.PerCapita : Penalty.Uniform };
        var game = new SampledGame(
            Compact.Names(BitOperations.Log2((uint)v.Length)),
            sense,
            Enumerable.Range(1, v.Length - 1)
                .Where(mask => isListed[mask])
                .Select(mask => ((IReadOnlyList<string>)[.. Brute.Members(mask).Select(i => $"p{i}")], v[mask])));
        double[] padded = [.. v.Select((value, mask) => mask == 0 || isListed[mask] ? value : game.Sign * 1e6)];
        double truth = FullProgram.Value(padded, sense, options.Penalty)!.Value;
        if (truth < -1e4)
        {
            Assert.Equal("unbounded", Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game, options)).Code);
            return;
        }

        LeastCoreResult result = GameSolver.LeastCore(game, options), stopped = Expect.StoppedAt(0, game, options);
        Expect.Close(truth, result.Value);
        double[] listedOnly = [.. padded.Select((value, mask) => isListed[mask] ? value : game.Sign * 1e15)];
        Expect.Close(truth, Brute.Worst(listedOnly, sense, result.Allocation, options.Penalty));
        Assert.InRange(stopped.Value, double.MinValue, truth + 1e-7);
        foreach (LeastCoreResult answer in new[] { result, stopped })
            Assert.Equal((Status.LowerBoundOnly, null, null), (answer.Status, answer.Bounds.Upper, answer.ExactValue));
    }

    [Fact]
    public void A_restriction_bounds_a_sample_that_is_unbounded_without_it()
    {
        var game = new SampledGame(["a", "b", "c"], Sense.Profit, [(["a", "b"], 8), (["a", "b", "c"], 5)]);
        Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game));
        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Allocations = Allocations.NonNegative });
        Assert.Equal((3, CoreState.Unknown), (result.Value, result.Core));
    }

    /// <summary>
    /// Any three neighbours around a circle earn all that there is. No two such runs are complements, and by symmetry each player gets 1/n.
    /// </summary>
    [Theory]
    [InlineData(7)]
    [InlineData(50)]
    public void A_restricted_sample_without_a_plain_cover_still_shows_its_core_to_be_empty(int n)
    {
        string[] names = Compact.Names(n);
        IEnumerable<IReadOnlyList<string>> runs =
            Enumerable.Range(0, n).Select(first => new[] { names[first], names[(first + 1) % n], names[(first + 2) % n] });
        var game = new SampledGame(names, Sense.Profit, runs.Append(names).Select(members => (members, 1.0)));
        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Allocations = Allocations.NonNegative });
        Expect.Close(1 - (3.0 / n), result.Value);
        Assert.Equal(CoreState.Empty, result.Core);
    }

    [Fact]
    public void A_large_sample_that_only_its_restriction_bounds_leaves_the_core_unknown()
    {
        string[] names = Compact.Names(60);
        var game = new SampledGame(names, Sense.Profit, [(names[..2], 8), (names, 5)]);
        LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Allocations = Allocations.NonNegative });
        Assert.Equal((3, CoreState.Unknown), (result.Value, result.Core));
    }
}
