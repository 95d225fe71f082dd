namespace LeastCore.Solvers.Tests.Engine;

public class RulesTests
{
    public static TheoryData<Penalty, Allocations> Combinations
    {
        get
        {
            TheoryData<Penalty, Allocations> all = [];
            foreach (Penalty penalty in Enum.GetValues<Penalty>())
                Array.ForEach(Enum.GetValues<Allocations>(), allocations => all.Add(penalty, allocations));
            return all;
        }
    }

    [Theory]
    [MemberData(nameof(Combinations))]
    public void Every_combination_has_the_value_of_the_full_program_or_is_refused(Penalty penalty, Allocations allocations)
    {
        var options = new SolveOptions { Penalty = penalty, Allocations = allocations };
        for (int seed = 0; seed < 60; seed++)
        {
            (Game game, double[] v) = Drawn(seed, penalty == Penalty.Proportional ? 1 : -20);
            bool hasNoPenalty = penalty == Penalty.Proportional && v[1..^1].Min() <= 0;
            if (hasNoPenalty || FullProgram.Value(v, game.Sense, penalty, allocations) is not { } truth)
            {
                var refusal = Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game, options));
                Assert.Equal(hasNoPenalty ? "penaltyNotPositive" : "noFeasibleAllocation", refusal.Code);
                continue;
            }

            LeastCoreResult result = GameSolver.LeastCore(game, options);
            Expect.Optimal(result, v, game.Sense, truth, penalty);
            Expect.Close(truth, Exact.Nearest(result.ExactValue!.Value));
            Assert.Equal(FullProgram.Value(v, game.Sense) > 1e-9 ? CoreState.Empty : CoreState.NonEmpty, result.Core);
            KeepsRestriction(result, v, game.Sense, allocations);

            LeastCoreResult stopped = Expect.StoppedAt(seed % 3, game, options);
            Expect.Valid(stopped, v, game.Sense, truth, penalty);
            if (stopped.Bounds.Upper is not null)
                KeepsRestriction(stopped, v, game.Sense, allocations);
        }
    }

    [Fact]
    public void A_large_structured_game_has_the_closed_forms()
    {
        // With n equal unit jobs, v(N) = n (n + 1) / 2 and each alone costs 1.
        const int n = 5000;
        double[] ones = [.. Enumerable.Repeat(1.0, n)];
        var game = new SchedulingGame(ones, ones);
        foreach (Penalty penalty in new[] { Penalty.PerCapita, Penalty.Proportional })
            Assert.Equal(new Fraction(n - 1, 2), GameSolver.LeastCore(game, new SolveOptions { Penalty = penalty }).ExactValue);
    }

    private static void KeepsRestriction(LeastCoreResult result, double[] v, Sense sense, Allocations allocations)
    {
        Assert.True(allocations switch
        {
            Allocations.NonNegative => result.Allocation.Min() >= 0,
            Allocations.IndividuallyRational => Enumerable.Range(0, result.Allocation.Count).All(i => Dissatisfaction(1 << i) <= 1e-9),
            Allocations.BasePolytope => Enumerable.Range(1, v.Length - 1).All(mask => Dissatisfaction(mask) >= -1e-9),
            _ => result.Certificate.Restrictions.Count == 0,
        });

        double Dissatisfaction(int mask) => Brute.Dissatisfaction(v, sense, result.Allocation, mask);
    }

    private static (Game Game, double[] Values) Drawn(int seed, int leastValue)
    {
        Random random = Draw.Rng(seed);
        if (seed % 10 == 0)
            return Draw.MatroidGame(random, Draw.MatroidKinds[seed % 7], random.Next(2, 7));
        (double[] p, double[] w) = (Draw.Reals(Draw.Numbers(random, 5, 1, 9)), Draw.Reals(Draw.Numbers(random, 5, 0, 9)));
        (double[] v, Sense sense) = Draw.Mixed(seed, leastValue);
        return seed % 10 == 5 ? (new SchedulingGame(p, w), Draw.SchedulingValues(p, w)) : (Draw.Table(v, sense), v);
    }
}
