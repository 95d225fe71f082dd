using LeastCore.Solvers.Engine.Oracles;
using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Engine;

public class BranchAndBoundTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(12, 60));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_search_that_finishes_finds_the_maximum(int seed)
    {
        (Game game, double[] x, double truth) = DrawCase(seed);
        (OracleAnswer answer, StopCause? stop) = Search(game, x);
        Assert.Null(stop);
        Expect.Close(truth, answer.Found[0].Score);
        Assert.InRange(answer.UpperBound, truth, truth + 1e-5);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_bound_holds_and_only_falls_as_more_splits_are_allowed(int seed)
    {
        (Game game, double[] x, double truth) = DrawCase(seed);
        double previous = double.PositiveInfinity;
        foreach (int splits in new[] { 0, 1, 2, 5, 20 })
        {
            double bound = Search(game, x, splits).Answer.UpperBound;
            Assert.InRange(bound, truth, previous + 1e-6);
            previous = bound;
        }
    }

    [Fact]
    public void A_search_that_runs_out_of_evaluations_in_mid_split_keeps_a_true_bound()
    {
        // Every pair costs 1, so under equal shares the 924 coalitions of six are the worst, at 6 · 5.5 − 15.
        var game = new FunctionGame(Compact.Names(12), Sense.Cost, set => set.Count * (set.Count - 1) / 2, assumeStructured: true);
        double[] x = [.. Enumerable.Repeat(5.5, 12)];
        foreach (int evaluations in new[] { 100, 333, 1000 })
        {
            (OracleAnswer answer, StopCause? stop) = Search(game, x, options: new SolveOptions { MaxEvaluations = evaluations });
            Assert.Equal(StopCause.EvaluationLimit, stop);
            Assert.InRange(answer.UpperBound, 18, 54);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Using_all_the_time_closes_a_game_that_is_known_only_by_its_values(int seed)
    {
        Sense sense = Draw.SenseOf(seed);
        double[] values = Draw.Structured(Draw.Rng(seed), 12, sense);
        var game = new FunctionGame(Compact.Names(12), sense, members => values[members.Mask], assumeStructured: true);

        // One evaluation short of a table.
        var options = new SolveOptions { MaxEvaluations = values.Length - 2 };
        LeastCoreResult patient = GameSolver.LeastCore(game, options with { UseAllTime = true });

        Assert.Equal(Status.Bounded, GameSolver.LeastCore(game, options).Status);
        Expect.Optimal(patient, values, sense, FullProgram.Value(values, sense)!.Value);
        Assert.Equal("branchAndBound", patient.Bounds.UpperProof);
    }

    private static (Game Game, double[] Shares, double Truth) DrawCase(int seed)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(2, 11);
        Sense sense = Draw.SenseOf(seed);
        double[] values = Draw.Structured(random, n, sense);
        double[] x = seed % 3 == 0 ? Draw.Allocation(random, values) : Brute.Shapley(values);
        var game = new FunctionGame(Compact.Names(n), sense, members => values[members.Mask], assumeStructured: true);
        return (game, x, Brute.Worst(values, sense, x));
    }

    private static (OracleAnswer Answer, StopCause? Stop) Search(
        Game game, double[] x, long splits = long.MaxValue, SolveOptions? options = null) =>
        GameSolver.Solve(game, options, new SolveControl(), (model, _, budget) =>
        {
            var oracle = new BranchAndBoundOracle(model) { MostSplits = splits };
            OracleAnswer answer = oracle.Search(new Query(Floats.Times(game.Sign, x)), budget);
            return (answer, oracle.StoppedBy);
        });
}
