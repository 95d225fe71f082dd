namespace LeastCore.Solvers.Tests.Games.Congestion;

public class CongestionPrecisionTests
{
    private static readonly SolveOptions Proportional = new() { Penalty = Penalty.Proportional };

    /// <summary>Two players under a proportional penalty each pay 1 + z times their own cost.</summary>
    [Fact]
    public void A_high_power_under_a_proportional_penalty_has_its_exact_value()
    {
        Fraction truth = new Fraction(BigInteger.Pow(11, 17), 1 + BigInteger.Pow(10, 17)) - 1;
        Assert.Equal(truth, GameSolver.LeastCore(SharedPower(1, 10, 17), Proportional).ExactValue);
    }

    [Theory]
    [InlineData(1, 10, 17.5)]
    [InlineData(1, 10, 100)]
    [InlineData(1e-9, 1e-2, 2.5)]
    public void An_irrational_or_huge_cost_beside_a_tiny_one_is_solved_too(double light, double heavy, double exponent)
    {
        double truth = (Math.Pow(1 + (light / heavy), exponent) / (1 + Math.Pow(light / heavy, exponent))) - 1;
        LeastCoreResult result = GameSolver.LeastCore(SharedPower(light, heavy, exponent), Proportional);
        Assert.Equal(Status.Optimal, result.Status);
        Expect.Close(truth, result.Value, size: 0);
    }

    [Fact]
    public void Loads_are_added_as_written_near_a_queues_capacity()
    {
        var queue = new Resource(new Dictionary<string, double> { ["a"] = 0.1, ["b"] = 0.2 }, CostCurve.Queue(1, 0.30000000001));
        Assert.Equal(3e10, new CongestionGame(["a", "b"], [queue]).Value(Coalition.Of(0, 1)));
    }

    [Theory]
    [InlineData(2, 1, 2)]
    [InlineData(1e-9, 7, 4)]
    [InlineData(123456.789, 35, 2)]
    [InlineData(0.999, 999, 1)]
    public void A_long_power_raised_to_its_denominator_gives_the_whole_power_back(double number, int numerator, int denominator)
    {
        const int bits = 200;
        Fraction power = LongFloats.Power(ExactProgram.Of(number), new Fraction(numerator, denominator), bits);
        Fraction ratio = Fraction.Pow(power, denominator) / Fraction.Pow(ExactProgram.Of(number), numerator);
        Assert.True((ratio - 1).Abs() < new Fraction(denominator, BigInteger.One << bits));
    }

    private static CongestionGame SharedPower(double one, double other, double exponent) =>
        new(["a", "b"], [new Resource(new Dictionary<string, double> { ["a"] = one, ["b"] = other }, CostCurve.Power(1, exponent))]);
}
