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

    [Fact]
    public void The_errors_of_many_values_add_up_within_the_subsidys_tolerance()
    {
        // Eight players earn 1 each alone and 6 together, so they lack 2.
        var game = new RoughGame(8, size => size == 8 ? 6 - RoughGame.Error : size + RoughGame.Error);
        Bounds bounds = Solve(game, new SolveOptions(), CostOfStabilityTask.Solve).Bounds;
        Assert.InRange(2, bounds.Lower - (1.001 * bounds.Tolerance!.Value), bounds.Upper!.Value + bounds.Tolerance.Value);
    }

    [Fact]
    public void The_errors_of_values_give_no_subsidy_to_a_game_that_has_a_core_by_theorem()
    {
        // Eight players earn 1 each, alone or together, so they lack nothing.
        using var budget = new Budget(new SolveControl(), 60);
        var game = new RoughGame(8, size => size == 8 ? 8 - RoughGame.Error : size + RoughGame.Error);
        var model = new SolverModel(game, gap: 0) { IsKnownToHaveCore = true };
        Assert.Equal(0, CostOfStabilityTask.Solve(model, new SolveOptions(), budget).Bounds.Lower);
    }

    [Fact]
    public void A_solvers_bound_that_the_coalitions_refute_is_dropped_from_the_subsidy()
    {
        // Any two of three earn 1, as all three do, so they lack a half. The quick bound claims that they lack a tenth of that.
        using var budget = new Budget(new SolveControl(), 60);
        var model = new SolverModel(new RoughGame(3, size => size > 1 ? 1 : 0), gap: 0) { ClaimedPenalty = new Fraction(1, 60) };
        CostOfStabilityResult result = CostOfStabilityTask.Solve(model, new SolveOptions(), budget);
        Expect.Close([0.5, 0.5, 0.5], result.Allocation);
    }

    private static T Solve<T>(double[] v, Sense sense, SolveOptions options, Func<GameModel, SolveOptions, Budget, T> task, double gap = 0)
        => Solve(Draw.Table(v, sense), options, task, gap);

    private static T Solve<T>(Game game, SolveOptions options, Func<GameModel, SolveOptions, Budget, T> task, double gap = 0)
    {
        using var budget = new Budget(new SolveControl(), 60);
        return task(new SolverModel(game, gap), options, budget);
    }

    /// <summary>A profit game whose values go by the coalition's size, and may each be off by an error.</summary>
    private sealed class RoughGame(int count, Func<int, double> valueOfSize) : Game(PlayerList.For(null, count, "players"), Sense.Profit)
    {
        public const double Error = 1e-4;

        internal override Precision Precision => new(PlayerCount, 1e-14, null, HasShortInputs: false) { SolverTolerance = Error };

        internal override ValueCost ValueCost => ValueCost.Formula;

        public override double Value(Coalition coalition) => coalition.Count == 0 ? 0 : valueOfSize(coalition.Count);

        internal override Fraction ExactValue(Coalition coalition) => Exact.Binary(Value(coalition));
    }

    private sealed class SolverModel(Game game, double gap) : GameModel(game, StructureReport.Unknown)
    {
        /// <summary>What the solver says, rightly or not, of the equal split.</summary>
        public Fraction? ClaimedPenalty { get; init; }

        public bool IsKnownToHaveCore { get; init; }

        public override bool HasCoreByConstruction => IsKnownToHaveCore;

        public override bool CanTabulate => false;

        public override IOracle ExactOracle(Budget budget) => new SolverOracle(Game, new CoalitionSpan(PlayerCount, budget), gap);

        public override IOracle OracleOutside(CoalitionSpan span, Rules rules, Budget budget) => new SolverOracle(Game, span, gap);

        public override (double Least, Coalition At) LeastValue(Budget budget) => (1, Coalition.Single(0));

        public override void OfferQuickBounds(Run run)
        {
            Solvers.Engine.Methods.QuickBounds.FromSingletons(run);
            if (ClaimedPenalty is not { } penalty)
                return;
            ExactVector equalSplit = ExactVector.Of([.. Enumerable.Repeat(Game.GrandCost / PlayerCount, PlayerCount)]);
            run.OfferUpper(Candidate.Of(equalSplit, penalty, UpperProof.NumericalSolver));
        }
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
