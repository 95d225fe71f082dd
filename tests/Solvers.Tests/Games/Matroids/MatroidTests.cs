using LeastCore.Domain.Matroids;
using LeastCore.Solvers.Control;

namespace LeastCore.Solvers.Tests.Games.Matroids;

public class MatroidTests
{
    public static TheoryData<string> Kinds => [.. Draw.MatroidKinds];

    public static TheoryData<string> KindsWithLedgers => [.. Draw.MatroidKinds.Except(["linear"])];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Independence_follows_the_definition_and_the_axioms(string kind)
    {
        const int n = 7;
        for (int seed = 0; seed < 15; seed++)
        {
            (Matroid matroid, Func<int[], bool> definition) = Draw.Matroid(Draw.Rng(seed), kind, n);
            int[][] sets = [.. Enumerable.Range(0, 1 << n).Select(mask => Brute.Members(mask).ToArray())];
            HashSet<int> independent = [.. Enumerable.Range(0, 1 << n).Where(s => matroid.Greedy(sets[s]).Count == sets[s].Length)];

            Assert.Equal(Enumerable.Range(0, 1 << n).Where(mask => definition(sets[mask])), independent.Order());
            Assert.All(Enumerable.Range(0, n), player => Assert.Equal(!definition([player]), matroid.IsLoop(player)));
            Assert.True(independent.All(set => sets[set].All(player => independent.Contains(set ^ (1 << player)))));
            Assert.True(independent.All(small => independent.Where(large => sets[large].Length > sets[small].Length)
                .All(large => sets[large & ~small].Any(player => independent.Contains(small | (1 << player))))));
        }
    }

    [Theory]
    [MemberData(nameof(KindsWithLedgers))]
    public void A_ledger_gives_exactly_the_room_that_the_rank_inequalities_leave(string kind)
    {
        const int n = 9;
        for (int seed = 0; seed < Effort.Cases(40, 100); seed++)
        {
            Random random = Draw.Rng(seed);
            Matroid matroid = Draw.Matroid(random, kind, n).Matroid;
            int unit = random.Next(1, 12);
            long[] room = [.. Enumerable.Range(0, 1 << n).Select(mask => (long)unit * matroid.Greedy([.. Brute.Members(mask)]).Count)];
            Ledger ledger = matroid.Open(unit);
            foreach (int player in Enumerable.Range(0, n).OrderBy(_ => random.Next()))
            {
                int[] holding = [.. Enumerable.Range(0, 1 << n).Where(mask => ((mask >> player) & 1) == 1)];
                long amount = random.Next(1, unit + 1), fits = Math.Min(amount, holding.Min(mask => room[mask]));
                Assert.Equal(fits, ledger.Take(player, amount));
                Array.ForEach(holding, mask => room[mask] -= fits);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Small_games_have_the_value_of_the_full_program(string kind)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Random random = Draw.Rng(seed);
            (MatroidGame game, double[] v) = Draw.MatroidGame(random, kind, random.Next(2, 9), seed % 3 == 0 ? 7 : 1);
            double truth = FullProgram.Value(v, Sense.Profit)!.Value;
            foreach (Method method in new[] { Method.Auto, Method.CuttingPlane })
            {
                LeastCoreResult result = GameSolver.LeastCore(game, new SolveOptions { Method = method });
                Expect.Optimal(result, v, Sense.Profit, truth);
                Assert.NotNull(result.ExactValue);
                Assert.NotEmpty(result.Certificate.Coalitions);
            }

            Expect.Valid(Expect.StoppedAt(seed % 3, game), v, Sense.Profit, truth);
            double[] x = Draw.Allocation(random, v);
            Expect.Close(Brute.Worst(v, Sense.Profit, x), GameSolver.MaxDissatisfaction(game, x).Coalition.Dissatisfaction);
            using var budget = new Budget(new SolveControl(), 60);
            Expect.Close(v, GameModels.For(game, new SolveOptions(), budget).Table(budget).Values);
        }
    }

    [Theory]
    [MemberData(nameof(KindsWithLedgers))]
    public void Large_games_close_with_a_compact_certificate_and_any_stop_encloses_that_value(string kind)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            MatroidGame game = Large(seed, kind);
            LeastCoreResult result = GameSolver.LeastCore(game), stopped = Expect.StoppedAt(seed % 4, game);

            // The checker has accepted both certificates, and the oracle of Theorem 4.1 gave both upper bounds.
            Assert.Equal(("parametric", Status.Optimal), (result.Method, result.Status));
            Assert.True(result.Certificate.Fractional is not null || result.ExactValue == Fraction.Zero);
            Assert.InRange(Exact.Nearest(result.ExactValue!.Value), stopped.Bounds.Lower, stopped.Value);
        }
    }

    [Theory]
    [MemberData(nameof(KindsWithLedgers))]
    public void A_compact_certificate_outside_the_polytope_is_refuted(string kind)
    {
        MatroidGame game = Enumerable.Range(0, 50).Select(seed => Large(seed, kind)).First(drawn => GameSolver.LeastCore(drawn).Value > 0);
        FractionalCertificate honest = GameSolver.LeastCore(game).Certificate.Fractional!;

        // The shares are the best that fit, so raising one of positive weight cannot fit.
        long[] raised = [.. honest.Shares];
        raised[Enumerable.Range(0, raised.Length).First(player => raised[player] < honest.Cover && game.Weights[player] > 0)]++;
        string? fault = game.Check(honest with { Shares = raised }, default).Fault;
        Assert.Contains("outside the matroid polytope", fault, StringComparison.Ordinal);
    }

    [Fact]
    public void Vectors_that_are_dependent_only_modulo_the_quick_prime_are_independent() =>
        Assert.Equal([0, 1, 3], new LinearMatroid(4, [[1, 1, 0], [1, 1.0 + int.MaxValue, 0], [0, 1, 0], [0, 0, 1]]).Greedy([0, 1, 2, 3]));

    private static MatroidGame Large(int seed, string kind)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(61, 400);
        double[] weights = (seed % 3) switch
        {
            0 => [.. Enumerable.Range(0, n).Select(_ => random.NextDouble())],
            1 => Draw.Reals(Draw.Numbers(random, n, 0, 5)),
            _ => Draw.Reals(Draw.Numbers(random, n, 0, 100_000_000)),
        };
        return new MatroidGame(PlayerList.For(null, n, ""), weights, Draw.Matroid(random, kind, n).Matroid);
    }
}
