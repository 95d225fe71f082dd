using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Search;
using LeastCore.Solvers.Tasks.LeastCores;
using LeastCore.Solvers.Tasks.Nucleoli;
using LeastCore.Solvers.Tasks.Subsidies;

namespace LeastCore.Solvers.Tests.Engine;

/// <summary>Every task on a game that only a floating-point solver can search.</summary>
public class NumericalOracleTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(12, 90));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_least_core_is_optimal_within_a_stated_tolerance_and_has_no_exact_value(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed, leastValue: 1);
        var penalty = (Penalty)(seed / 3 % 3);
        LeastCoreResult result = Solve(v, sense, new SolveOptions { Penalty = penalty }, LeastCoreTask.Solve);
        Expect.Optimal(result, v, sense, FullProgram.Value(v, sense, penalty)!.Value, penalty);
        Assert.Null(result.ExactValue);
        Assert.Equal("numericalSolver", result.Bounds.UpperProof);
        Assert.InRange(result.Bounds.Tolerance!.Value, double.Epsilon, 1e-6 * result.Allocation.Sum(Math.Abs));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_other_tasks_agree_with_the_table(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed, leastValue: 1);
        TableGame table = Draw.Table(v, sense);
        NucleolusResult nucleolus = Solve(v, sense, new SolveOptions(), NucleolusTask.Solve);
        Expect.Close(GameSolver.Nucleolus(table).Allocation, nucleolus.Allocation);
        Assert.Equal((Status.Optimal, null), (nucleolus.Status, nucleolus.ExactAllocation));
        Assert.NotNull(nucleolus.Tolerance);

        var explored = new SolveOptions { Select = Selection.Egalitarian, ShareRanges = true };
        LeastCoreResult expected = GameSolver.LeastCore(table, explored);
        LeastCoreResult found = Solve(v, sense, explored, LeastCoreTask.Solve);
        Expect.Close(expected.Allocation, found.Allocation);
        Expect.Close(Ends(expected), Ends(found));

        CostOfStabilityResult subsidy = Solve(v, sense, new SolveOptions(), CostOfStabilityTask.Solve);
        Expect.Close(GameSolver.CostOfStability(table).Subsidy, subsidy.Subsidy, v.Max());
        Assert.Equal((Status.Optimal, null), (subsidy.Status, subsidy.ExactSubsidy));

        static double[] Ends(LeastCoreResult result) => [.. result.ShareRanges!.SelectMany(range => new[] { range.Min, range.Max })];
    }

    [Fact]
    public void A_solver_that_cannot_close_its_gap_proves_no_optimum_and_no_level()
    {
        double[] v = [0, 1, 2, 6, 5, 7, 8, 12];
        LeastCoreResult result = Solve(v, Sense.Profit, new SolveOptions(), LeastCoreTask.Solve, gap: 0.01);
        Assert.Equal((Status.Bounded, StopCause.Method), (result.Status, result.StoppedBy));
        NucleolusResult nucleolus = Solve(v, Sense.Profit, new SolveOptions(), NucleolusTask.Solve, gap: 0.01);
        Assert.Equal((Status.Bounded, StopCause.Method), (nucleolus.Status, nucleolus.StoppedBy));
        Assert.Empty(nucleolus.Levels);
    }

    private static T Solve<T>(double[] v, Sense sense, SolveOptions options, Func<GameModel, SolveOptions, Budget, T> task, double gap = 0)
    {
        using var budget = new Budget(new SolveControl(), 60);
        return task(new SolverModel(Draw.Table(v, sense), gap), options, budget);
    }

    private sealed class SolverModel(TableGame game, double gap) : GameModel(game, StructureReport.Unknown)
    {
        public override bool CanTabulate => false;

        public override IOracle ExactOracle(Budget budget) => new SolverOracle(Game, new CoalitionSpan(PlayerCount, budget), gap);

        public override IOracle OracleOutside(CoalitionSpan span, Rules rules, Budget budget) => new SolverOracle(Game, span, gap);

        public override (double Least, Coalition At) LeastValue(Budget budget) => (1, Coalition.Single(0));

        public override void OfferQuickBounds(Run run) => Solvers.Engine.Methods.QuickBounds.FromSingletons(run);
    }

    /// <summary>Gives one coalition a search, and a bound that is off by a gap.</summary>
    private sealed class SolverOracle(Game game, CoalitionSpan span, double gap) : IOracle
    {
        public string Name => "exact";

        public UpperProof Proof => UpperProof.NumericalSolver;

        public Guarantee Guarantee => new(1);

        public OracleAnswer Search(Query query, Budget budget)
        {
            Scored best = Enumerable.Range(1, (1 << game.PlayerCount) - 1).Select(Coalition.FromMask)
                .Where(coalition => !span.Contains(coalition))
                .Select(coalition => query.Score(game, coalition))
                .MaxBy(scored => scored.Score);
            return new OracleAnswer([best], best.Score + gap);
        }
    }
}
