namespace LeastCore.Solvers.Tests.Tasks;

public class LeastCoreFaceTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(48);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_chosen_point_is_nearest_and_the_ranges_are_those_of_the_full_program(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed, leastValue: 1);
        (Penalty penalty, Allocations allocations) = ((Penalty)(seed / 6 % 3), seed % 4 == 0 ? Allocations.NonNegative : Allocations.Free);
        CheckFace(Draw.Table(v, sense), v, penalty, allocations, Draw.Allocation(Draw.Rng(seed), v));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void So_are_those_of_a_scheduling_game(int seed)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(2, 7);
        (double[] p, double[] w) = (Draw.Reals(Draw.Numbers(random, n, 1, 9)), Draw.Reals(Draw.Numbers(random, n, 0, 9)));
        double[] v = Draw.SchedulingValues(p, w);
        CheckFace(new SchedulingGame(p, w), v, Penalty.Uniform, Allocations.Free, Draw.Allocation(random, v));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Interchangeable_players_get_equal_shares(int seed)
    {
        double[,] byCounts = new double[4, 4];
        Random random = Draw.Rng(seed);
        for (int k = 0; k < 16; k++)
            byCounts[k / 4, k % 4] = random.Next(9);
        double[] v = Brute.Tabulate(6, members => byCounts[members.Count(i => i % 2 == 0), members.Count(i => i % 2 == 1)]);
        var options = new SolveOptions { Select = Selection.Egalitarian };
        IReadOnlyList<double> x = GameSolver.LeastCore(Draw.Table(v, Draw.SenseOf(seed)), options).Allocation;
        Assert.Equal([x[0], x[1], x[0], x[1], x[0], x[1]], x);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Rounded_shares_add_up_exactly_and_have_their_own_true_bound(int seed)
    {
        (double[] whole, Sense sense) = Draw.Mixed(seed);
        double[] v = [.. whole.Select(value => value * 1001 / 8000)];
        decimal unit = new[] { 0.01m, 0.05m, 1m }[seed / 3 % 3];
        LeastCoreResult result = GameSolver.LeastCore(Draw.Table(v, sense), new SolveOptions { RoundTo = (double)unit });

        decimal[] shares = [.. result.Rounded!.Allocation.Select(share => (decimal)share)];
        Assert.Equal(Math.Round((decimal)v[^1] / unit, MidpointRounding.AwayFromZero) * unit, shares.Sum());
        foreach ((decimal rounded, double share) in shares.Zip(result.Allocation))
            Assert.True(rounded % unit == 0 && Math.Abs(rounded - (decimal)share) <= unit);
        Expect.Close(Brute.Worst(v, sense, result.Rounded.Allocation), result.Rounded.Value!.Value);
    }

    [Fact]
    public void An_approximate_oracle_cannot_choose_a_point() => Assert.Equal(
        "needsExactOracle",
        Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(
            Draw.PaperExample, new SolveOptions { Select = Selection.Egalitarian, Oracle = Oracle.DoubleGreedy })).Code);

    private static void CheckFace(Game game, double[] v, Penalty penalty, Allocations allocations, double[] reference)
    {
        Sense sense = game.Sense;
        double z = FullProgram.Value(v, sense, penalty, allocations)!.Value;

        var options = new SolveOptions { Penalty = penalty, Allocations = allocations, ShareRanges = true };
        LeastCoreResult result = GameSolver.LeastCore(game, options with { Select = Selection.Nearest, Reference = reference });

        Expect.Optimal(result, v, sense, z, penalty);

        // x is the projection of r exactly when no point of the set has a smaller product with x − r.
        double[] away = [.. result.Allocation.Zip(reference, (share, wanted) => share - wanted)];
        Assert.Equal(Least(away), away.Zip(result.Allocation, (a, b) => a * b).Sum(), 1e-4 * (1 + away.Max(Math.Abs)));
        foreach ((int player, ShareRange range) in result.ShareRanges!.Index())
        {
            Assert.Equal(Least([.. away.Select((_, i) => i == player ? 1.0 : 0)]), range.Min, 1e-4);
            Assert.Equal(-Least([.. away.Select((_, i) => i == player ? -1.0 : 0)]), range.Max, 1e-4);
        }

        double Least(double[] direction) => FullProgram.Minimum(v, sense, penalty, allocations, (solver, x, level) =>
        {
            level.SetUb(z + 1e-10);
            foreach ((int player, double coefficient) in direction.Index())
                solver.Objective().SetCoefficient(x[player], coefficient);
        })!.Value;
    }
}
