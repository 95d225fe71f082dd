namespace LeastCore.Solvers.Tests.Numbers;

public class SurveyTests
{
    [Theory]
    [InlineData(1, 2, 0)]
    [InlineData(0.5, -0.125, 3)]
    [InlineData(0.000001, 999_999_999, 6)]
    [InlineData(0.000001, -1e9, null)]
    [InlineData(0.1, 1e14, null)]
    [InlineData(1, 1e15, null)]
    [InlineData(1, 0.1234567, null)]
    [InlineData(1, double.NaN, null)]
    [InlineData(1, double.NegativeInfinity, null)]
    public void Two_numbers_set_the_grid_and_the_size_wherever_they_lie(double one, double other, int? decimals)
    {
        int[] places = [0, 5, 2047, 2048, 4100, 4102];
        foreach (int first in places)
        {
            foreach (int second in places.Where(place => place != first))
            {
                double[] numbers = new double[4103];
                numbers[first] = one;
                numbers[second] = other;
                Assert.Equal((decimals, Math.Max(Math.Abs(one), Math.Abs(other))), DecimalGrid.Survey(numbers));
                Assert.Equal(decimals, DecimalGrid.Find(numbers));
            }
        }
    }
}
