using LeastCore.Solvers.Control;
using LeastCore.Solvers.Games.Energy;

namespace LeastCore.Solvers.Tests.Games.Energy;

public sealed class EnergyGameTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(15, 75));

    [Fact]
    public void Neighbours_split_what_they_save_by_trading_with_each_other()
    {
        // Alone they pay 0.9 and earn 0.2; together they buy one unit for 0.3, and so save 0.4.
        var game = new EnergyGame([[3], [-2]], buyPrice: [0.3], sellPrice: [0.1]);

        LeastCoreResult result = GameSolver.LeastCore(game);

        Assert.Equal(new Fraction(-1, 5), result.ExactValue);
        Expect.Close([0.7, -0.4], result.Allocation);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Values_are_those_of_the_definition_on_every_length_of_horizon(int seed)
    {
        var drawn = DrawnCommunity.Of(seed, members: 2 + (seed % 5), periods: seed == 1 ? 600 : seed);
        EnergyGame game = drawn.Game;
        using var budget = new Budget(new SolveControl(), 30);

        double[] table = GameModels.For(game, new SolveOptions(), budget).Table(budget).Values;

        foreach ((int mask, double entry) in table.Index())
        {
            Fraction bill = drawn.ExactBill([.. Brute.Members(mask)]);
            Assert.True(bill == game.ExactValue(Coalition.FromMask(mask)));
            Assert.Equal(Exact.Nearest(bill), game.Value(Coalition.FromMask(mask)), game.Precision.RoundingError);
            Assert.Equal(Exact.Nearest(bill), entry, game.Precision.RoundingError);
        }
    }

    [Fact]
    public void A_load_that_cancels_only_in_decimals_is_billed_exactly()
    {
        var game = new EnergyGame([[0.1], [0.2], [-0.30000000000000004], [5]], buyPrice: [3], sellPrice: [1]);

        Assert.True(new Fraction(-4, BigInteger.Pow(10, 17)) == game.ExactValue(Coalition.Of(0, 1, 2)));
    }

    [Theory]
    [InlineData(new[] { 1.0 }, new[] { 0.3 }, new[] { 0.1 }, "game.netLoads[2]", "1 readings for '3'")]
    [InlineData(new[] { 1, double.NaN }, new[] { 0.3 }, new[] { 0.1 }, "game.netLoads[2][1]", "NaN")]
    [InlineData(new[] { 1.0, 2 }, new[] { 0.3, 0.3, 0.3 }, new[] { 0.1 }, "game.buyPrice", "3 prices for 2 periods")]
    [InlineData(new[] { 1.0, 2 }, new[] { 0.3 }, new[] { 0.1, 0.4 }, "game.sellPrice[1]", "0.4")]
    [InlineData(new[] { 1.0, 2 }, new[] { 0.3, 0.05 }, new[] { 0.1 }, "game.buyPrice[1]", "0.05")]
    [InlineData(new[] { 1.0, 2 }, new[] { 0.3 }, new[] { 0.4 }, "game.sellPrice", "0.4")]
    public void A_bad_entry_is_named(double[] lastLoads, double[] buy, double[] sell, string path, string found)
    {
        InvalidInputException refusal = Assert.Throws<InvalidInputException>(() => new EnergyGame([[1, 2], [3, 4], lastLoads], buy, sell));

        Assert.Equal(path, refusal.Path);
        Assert.Contains(found, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("3", 1, 1, 1, "game.batteries.3")]
    [InlineData("1", -1, 1, 1, "game.batteries.1.capacity")]
    [InlineData("1", 1, -1, 1, "game.batteries.1.power")]
    [InlineData("1", 1, 1, 90, "game.batteries.1.efficiency")]
    [InlineData("1", 1, 1, 0, "game.batteries.1.efficiency")]
    public void A_bad_battery_is_named(string owner, double capacity, double power, double efficiency, string path)
    {
        Dictionary<string, Battery> batteries = new() { [owner] = new Battery(capacity, power, efficiency) };

        Assert.Equal(path, Assert.Throws<InvalidInputException>(() => new EnergyGame([[1], [2]], [0.3], [0.1], null, batteries)).Path);
    }
}
