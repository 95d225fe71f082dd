using LeastCore.Solvers.Control;
using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Search;

/// <summary>From 16 players the table oracle may scan only its likeliest blocks.</summary>
public class FirstCutSearchTests
{
    private const int Players = 16;

    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(2, 4));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_bound_covers_the_blocks_that_were_left_out(int seed)
    {
        Random random = Draw.Rng(seed);
        double[] v = Draw.Arbitrary(random, Players, 0, 9999);
        using var budget = new Budget(new SolveControl(), 600);
        var oracle = new TableOracle(new Table(Draw.Table(v, Sense.Cost), v));
        int missed = 0;
        for (int round = 0; round < 10; round++)
        {
            // The high players' prices stay, so the guess stays too, while the others move the best coalition about.
            double[] x = [.. Draw.Reals(Draw.Numbers(random, Players - 6, -3000, 3000)), .. new double[6]];
            double worst = Brute.Worst(v, Sense.Cost, x);
            OracleAnswer answer = oracle.Search(new Query(x, Threshold: round == 9 ? worst : 0) { StopAtFirstCut = true }, budget);
            Assert.True(answer.UpperBound >= worst);
            Assert.Equal(Brute.Dissatisfaction(v, Sense.Cost, x, answer.Found[0].Coalition.Mask), answer.Found[0].Score);
            Assert.True(round < 9 || answer.Found[0].Score == worst);
            missed += answer.Found[0].Score < worst ? 1 : 0;
        }

        Assert.NotEqual(0, missed);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_scheduling_table_has_half_its_best_split_as_value_whenever_it_is_stopped(int seed)
    {
        Random random = Draw.Rng(seed);
        double[] times = Draw.Reals(Draw.Numbers(random, Players, 1, 50));
        double[] v = Draw.SchedulingValues(times, Draw.Reals(Draw.Numbers(random, Players, 1, 50)));

        // Theorem 3.1.
        double truth = Enumerable.Range(1, v.Length - 2).Max(mask => v[^1] - v[mask] - v[v.Length - 1 - mask]) / 2;
        Assert.Equal(Exact.Decimal(truth), GameSolver.LeastCore(Draw.Table(v, Sense.Cost)).ExactValue);
        Expect.Valid(Expect.StoppedAt(3 * seed, Draw.Table(v, Sense.Cost)), v, Sense.Cost, truth);
    }
}
