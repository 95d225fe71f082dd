namespace LeastCore.Solvers.Tests.Games.Tables;

public class TableGameTests
{
    [Theory]
    [InlineData(CoalitionOrder.Binary)]
    [InlineData(CoalitionOrder.Lexicographic)]
    [InlineData(CoalitionOrder.SizeThenBinary)]
    public void Each_order_lists_coalitions_as_sorting_them_would(CoalitionOrder order)
    {
        for (int n = 2; n <= 9; n++)
        {
            IEnumerable<int> sorted = Enumerable.Range(1, (1 << n) - 1)
                .OrderBy(mask => order == CoalitionOrder.Binary ? 0 : Brute.Members(mask).Count())
                .ThenBy(mask => order == CoalitionOrder.Lexicographic ? string.Concat(Brute.Members(mask)) : "", StringComparer.Ordinal);
            Assert.Equal(sorted, CoalitionOrders.Masks(n, order));
        }
    }

    [Fact]
    public void The_empty_value_is_subtracted_without_rounding()
    {
        var game = new TableGame([0.1, 0.3, 0.4, 1.3], CoalitionOrder.Binary, Sense.Cost, subtractEmptyValue: true);

        // With two players the value is half of v(N) − v(1) − v(2) = 1.2 − 0.2 − 0.3.
        Assert.Equal(new Fraction(7, 20), GameSolver.LeastCore(game).ExactValue);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1e300)]
    public void A_value_that_cannot_be_added_is_refused_at_its_place(double value)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => new TableGame([1, value, 2], CoalitionOrder.Lexicographic, Sense.Cost));
        Assert.Equal("game.values[1]", refusal.Path);
    }
}
