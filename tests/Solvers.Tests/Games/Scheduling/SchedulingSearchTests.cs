using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Scheduling;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.LeastCores;

namespace LeastCore.Solvers.Tests.Games.Scheduling;

/// <summary>The searches for games too large for a table, run on small ones and compared with the table.</summary>
public class SchedulingSearchTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(18, 90));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_two_sided_oracle_finds_the_best_coalition_and_true_scores(int seed)
    {
        (SchedulingGame game, double[] v) = Jobs(seed);
        Random random = Draw.Rng(seed);
        double[] x = [.. Brute.Shapley(v).Select(share => share + ((random.NextDouble() - 0.5) * v[^1] / 20))];
        x[0] += v[^1] - x.Sum();
        using var budget = new Budget(new SolveControl(), 60);
        OracleAnswer answer = new TwoSidedOracle(game).Search(new Query(x), budget);

        double worst = Brute.Worst(v, Sense.Cost, x);
        Expect.Close(worst, answer.Found[0].Score);
        Assert.InRange(answer.UpperBound, worst - (1e-14 * v[^1]), worst + (1e-12 * v[^1]));
        foreach (Scored found in answer.Found)
            Expect.Close(Brute.Dissatisfaction(v, Sense.Cost, x, found.Coalition.Mask), found.Score);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Branch_and_bound_closes_the_gap_that_the_quick_bounds_leave(int seed)
    {
        (SchedulingGame game, double[] v) = Jobs(seed);
        using var budget = new Budget(new SolveControl(), 60);
        var model = new SchedulingModel(game);
        var run = new Run(model, new SolveOptions(), budget);
        new BalancedSplit(run, model).Bisect();

        double truth = FullProgram.Value(v, Sense.Cost)!.Value;
        Assert.True(run.IsOptimal);
        Assert.InRange(truth, run.Bounds!.Lower - (1e-9 * v[^1]), run.Bounds.Upper!.Value + (1e-9 * v[^1]));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Ranges_and_the_chosen_point_are_those_of_the_table(int seed)
    {
        (SchedulingGame game, double[] v) = Jobs(seed);
        var options = new SolveOptions { ShareRanges = true, Select = Selection.Egalitarian };
        LeastCoreResult expected = GameSolver.LeastCore(Draw.Table(v, Sense.Cost), options);
        var model = new Large(game);
        LeastCoreResult actual = GameSolver.Solve(game, options, null, (_, _, budget) => LeastCoreTask.Solve(model, options, budget));
        Expect.Close(expected.Allocation, actual.Allocation);
        Expect.Close([.. expected.ShareRanges!.Select(range => range.Min)], [.. actual.ShareRanges!.Select(range => range.Min)]);
        Expect.Close([.. expected.ShareRanges!.Select(range => range.Max)], [.. actual.ShareRanges!.Select(range => range.Max)]);
    }

    /// <summary>Every half of the jobs is tight, which pins each share at the mean completion time.</summary>
    [Fact]
    public void An_even_number_of_equal_jobs_leaves_no_share_any_room()
    {
        double[] ones = [.. Enumerable.Repeat(1.0, 40)];
        LeastCoreResult result = GameSolver.LeastCore(new SchedulingGame(ones, ones), new SolveOptions { ShareRanges = true });
        Assert.Equal(Enumerable.Repeat(new ShareRange(20.5, 20.5), 40), result.ShareRanges);
    }

    /// <summary>Jobs with many ties, with two decimals, or with digits that 64 bits do not hold, by turns.</summary>
    private static (SchedulingGame Game, double[] Values) Jobs(int seed)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(3, 10);
        (int most, double unit) = (seed % 3) switch { 0 => (3, 1), 1 => (2000, 100), _ => (60, 7) };
        double[] p = Draw.Reals(Draw.Numbers(random, n, 1, most), unit);
        double[] w = Draw.Reals(Draw.Numbers(random, n, 0, most), unit);
        return (new SchedulingGame(p, w), Draw.SchedulingValues(p, w));
    }

    /// <summary>A small game with the oracle of a large one.</summary>
    private sealed class Large(SchedulingGame game) : GameModel(game, StructureReport.ByConstruction)
    {
        public override bool ShapleyIsPrenucleolus => true;

        public override double[] ShapleyByFormula(Budget budget) => new SchedulingModel(game).Shapley;

        public override IOracle ExactOracle(Budget budget) => new TwoSidedOracle(game);
    }
}
