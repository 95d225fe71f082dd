using LeastCore.Solvers.Control;
using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Search;

public sealed class IntegerStructureCheckTests : IDisposable
{
    private readonly Budget _budget = new(new SolveControl(), 600);

    public void Dispose() => _budget.Dispose();

    [Theory]
    [InlineData(7, 7, 5)]
    [InlineData(12, 7, 5)]
    [InlineData(13, 4, 2)]
    [InlineData(13, 3, 3)]
    [InlineData(15, 7, 5)]
    public void One_broken_square_is_found_for_every_pair_of_players(int n, int baseBits, int groupBits)
    {
        Random random = Draw.Rng(n);
        for (int k = 1; k < n; k++)
        {
            for (int j = 0; j < k; j++)
            {
                int pair = (1 << j) | (1 << k);
                double[] values = WithFreePair(n, pair);
                Assert.True(new IntegerStructureCheck(TableOf(values), 1, baseBits, groupBits).Holds(_budget));

                // The cost of any other pair outweighs this dent, so it breaks one square.
                values[random.Next(1 << n) | pair]--;
                Assert.False(new IntegerStructureCheck(TableOf(values), 1, baseBits, groupBits).Holds(_budget));
            }
        }
    }

    [Fact]
    public void It_agrees_with_the_check_in_doubles_on_decimals_of_either_sense()
    {
        HashSet<bool> verdicts = [];
        for (int seed = 0; seed < Effort.Cases(60, 2000); seed++)
        {
            Random random = Draw.Rng(seed);
            Sense sense = Draw.SenseOf(seed);
            double[] whole = Draw.Structured(random, 7 + (seed % 3), sense);
            whole[random.Next(1, whole.Length)] += random.Next(-1, 2) * random.Next(30);
            double unit = Math.Pow(10, seed % 5);
            Table table = TableOf([.. whole.Select(value => (value - 1000) / unit)]);
            int sign = sense == Sense.Cost ? 1 : -1;

            bool holds = new IntegerStructureCheck(table, sign).Holds(_budget);

            Assert.Equal(StructureCheck.RunInDoubles(table, sign, _budget).Holds, holds);
            verdicts.Add(holds);
        }

        Assert.Equal(2, verdicts.Count);
    }

    /// <summary>The first two players break the inequality by twice the size, which from 2^30 on would wrap around.</summary>
    [Theory]
    [InlineData((1 << 29) - 2)]
    [InlineData((1 << 30) + 1)]
    [InlineData(int.MaxValue)]
    public void Large_values_do_not_wrap_around(int size)
    {
        Table table = TableOf([.. Enumerable.Range(0, 1 << 8).Select(mask => mask % 4 is 0 or 3 ? 0.0 : size)]);
        Assert.False(StructureCheck.Run(table, 1, _budget).Holds);
        Assert.True(StructureCheck.Run(table, -1, _budget).Holds);
    }

    /// <summary>Every pair of members costs 4, but for one pair, which is free.</summary>
    private static double[] WithFreePair(int n, int pair)
    {
        double[] values = new double[1 << n];
        for (int mask = 0; mask < values.Length; mask++)
            values[mask] = (2 * int.PopCount(mask) * (int.PopCount(mask) - 1)) - ((mask & pair) == pair ? 4 : 0);
        return values;
    }

    private static Table TableOf(double[] values) =>
        new(new TableGame(values, CoalitionOrder.Binary, Sense.Cost, subtractEmptyValue: true), values);
}
