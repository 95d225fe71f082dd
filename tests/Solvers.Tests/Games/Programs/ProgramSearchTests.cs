using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine.Programs;
using LeastCore.Solvers.Games.Programs;
using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Games.Programs;

/// <summary>Program games against brute force. Nine players are the fewest that are not tabulated.</summary>
public sealed class ProgramSearchTests
{
    private const int Untabulated = 9;

    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(3, 15));

    public static TheoryData<int> NucleolusSeeds => Effort.IsThorough ? Expect.Seeds(24) : [1, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_oracle_finds_the_best_coalition_outside_a_span(int seed)
    {
        const int n = 5;
        var modelled = Modelled.Any(seed, n);
        ProgramGame game = modelled.Game;
        Random random = Draw.Rng(seed);
        using var budget = new Budget(new SolveControl(), seconds: 600);
        var span = new CoalitionSpan(n, budget);
        while (!span.IsEverything)
        {
            double[] prices = [.. Draw.Numbers(random, n, 0, 30).Select(price => game.Sign * price / 3.0)];
            double factor = random.Next(1, 5) / 2.0;
            double best = Enumerable.Range(1, (1 << n) - 2)
                .Where(mask => !span.Contains(Coalition.FromMask(mask)))
                .Max(mask => Brute.Members(mask).Sum(i => prices[i]) - (factor * game.Sign * modelled.Values[mask]));

            OracleAnswer answer = new SwitchedOracle(game.Switched(), game, span).Search(new Query(prices, factor), budget);

            Expect.Close(best, answer.Found[0].Score);
            Expect.Close(best, answer.UpperBound);
            Assert.True(span.TryAdd(answer.Found[0].Coalition));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_least_core_is_that_of_the_full_program(int seed)
    {
        var modelled = Modelled.Any(seed, Untabulated);
        Penalty[] penalties = [Penalty.Uniform, Penalty.Proportional, Penalty.PerCapita];
        Penalty penalty = penalties[modelled.Sense == Sense.Cost ? seed / 3 % 3 : 2 * (seed % 2)];

        LeastCoreResult result = GameSolver.LeastCore(modelled.Game, new SolveOptions { Penalty = penalty, TimeLimitSeconds = 600 });

        double truth = FullProgram.Value(modelled.Values, modelled.Sense, penalty)!.Value;
        double tolerance = result.Bounds.Tolerance!.Value;
        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal("numericalSolver", result.Bounds.UpperProof);
        Assert.Null(result.ExactValue);
        Assert.InRange(tolerance, double.Epsilon, 1e-6 * result.Allocation.Sum(Math.Abs));
        Assert.Equal(truth, result.Bounds.Lower, tolerance);
        Assert.Equal(truth, result.Bounds.Upper!.Value, tolerance);
        Assert.Equal(truth, Brute.Worst(modelled.Values, modelled.Sense, result.Allocation, penalty), tolerance);
    }

    [Theory]
    [MemberData(nameof(NucleolusSeeds))]
    public void The_nucleolus_is_that_of_the_table(int seed)
    {
        var modelled = Modelled.Any(seed, Untabulated);

        NucleolusResult result = GameSolver.Nucleolus(modelled.Game, new SolveOptions { TimeLimitSeconds = 600 });

        Assert.Equal(Status.Optimal, result.Status);
        Assert.Null(result.ExactAllocation);
        Expect.Close(GameSolver.Nucleolus(modelled.Table).Allocation, result.Allocation);
    }

    [Fact]
    public void The_Shapley_value_of_a_small_model_is_exact()
    {
        var modelled = Modelled.Pipeline(seed: 1, n: 6);

        ShapleyResult result = GameSolver.Shapley(modelled.Game);

        Assert.Null(result.StandardErrors);
        Expect.Close(Brute.Shapley(modelled.Values), result.Allocation);
    }

    [Fact]
    public void A_stopped_solve_still_bounds_the_value_from_both_sides()
    {
        var modelled = Modelled.Trucks(seed: 2, Untabulated);

        LeastCoreResult result = Expect.StoppedAt(report: 1, modelled.Game);

        Assert.Equal(StopCause.Cancelled, result.StoppedBy);
        double truth = FullProgram.Value(modelled.Values, Sense.Cost)!.Value;
        Assert.InRange(truth, result.Bounds.Lower - 1e-6, result.Bounds.Upper!.Value + 1e-6);
        Assert.True(Brute.Worst(modelled.Values, Sense.Cost, result.Allocation) <= result.Bounds.Upper + 1e-6);
    }

    /// <summary>Given these rows as they are, SCIP proves optima that are too high from 1e9 on.</summary>
    [Theory]
    [InlineData(1e7)]
    [InlineData(1e9)]
    [InlineData(1e12)]
    public void Big_coefficients_change_no_value(double bigM)
    {
        foreach (int seed in Enumerable.Range(1, Effort.Cases(2, 10)))
        {
            var modelled = Modelled.Depots(seed, Untabulated, bigM);
            ProgramGame game = modelled.Game;
            foreach (int mask in Draw.Numbers(Draw.Rng(seed), 4, 1, modelled.Values.Length - 1))
                Expect.Close(modelled.Values[mask], game.Value(Coalition.FromMask(mask)));
        }
    }
}
