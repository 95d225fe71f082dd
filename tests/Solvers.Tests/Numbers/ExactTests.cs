using System.Globalization;

namespace LeastCore.Solvers.Tests.Numbers;

public class ExactTests
{
    [Theory]
    [InlineData(0.1, "1/10")]
    [InlineData(-2.5e-7, "-1/4000000")]
    [InlineData(1e22, "10000000000000000000000")]
    [InlineData(1686619.4399999995, "3373238879999999/2000000000")]
    [InlineData(-0.0, "0")]
    public void A_number_means_its_shortest_decimal_form(double number, string fraction) =>
        Assert.Equal(fraction, Exact.Format(Exact.Decimal(number)));

    [Fact]
    public void Bounds_are_rounded_outwards()
    {
        Assert.Equal((0.3333333333333333, 0.33333333333333337), (Exact.AtMost(new Fraction(1, 3)), Exact.AtLeast(new Fraction(1, 3))));
        Assert.Equal((3.8, 3.8), (Exact.AtMost(new Fraction(19, 5)), Exact.AtLeast(new Fraction(19, 5))));
    }

    [Fact]
    public void Long_fractions_round_as_the_parser_rounds_their_digits()
    {
        Random random = Draw.Rng(1);
        for (int i = 0; i < 2000; i++)
        {
            BigInteger digits = (BigInteger)random.NextInt64() * (random.NextInt64() - (long.MaxValue / 2));
            int places = random.Next(0, 300);
            double parsed = double.Parse($"{digits}e-{places}", CultureInfo.InvariantCulture);
            Assert.Equal(parsed, Exact.Nearest(digits, BigInteger.Pow(10, places)));
        }
    }

    [Theory]
    [InlineData(new[] { 1.0, 2, 3, 4, 5 }, 0)]
    [InlineData(new[] { 1.0, 2, 3, 4, 0.07 }, 2)]
    [InlineData(new[] { 0.000001, 2, 3, 4, 5 }, 6)]
    [InlineData(new[] { 0.0000001, 2, 3, 4, 5 }, null)]
    [InlineData(new[] { 0.1 + 0.2, 2, 3, 4, 5 }, null)]
    public void The_grid_is_the_fewest_decimals_that_hold_every_number(double[] numbers, int? decimals) =>
        Assert.Equal(decimals, DecimalGrid.Find(numbers));
}
