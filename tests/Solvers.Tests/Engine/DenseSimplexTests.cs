using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.CuttingPlanes.Simplex;

namespace LeastCore.Solvers.Tests.Engine;

/// <summary>The fast parts of a master program against their plain twins.</summary>
public class DenseSimplexTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(20, 200));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_agrees_with_GLOP_as_columns_come_and_go_and_the_objective_changes(int seed)
    {
        Random random = Draw.Rng(seed);
        int n = random.Next(2, 40);
        int mostCost = seed % 2 == 0 ? 2 : 1000;
        using var budget = new Budget(new SolveControl(), 60);
        using var dense = new DenseSimplex(n + 1, budget);

        // The shares add up to 1, z is at most 2, and every singleton has its row, so each objective is bounded.
        List<Column> columns =
        [
            new(1, Coalition.Grand(n), 1, 0, IsFree: true),
            new(2, Coalition.Empty, 1, 1, IsFree: false),
            .. Enumerable.Range(0, n).Select(player => Stability(Coalition.Single(player))),
        ];
        int permanent = columns.Count;
        columns.ForEach(dense.Add);
        int objective = n;
        for (int round = 0; round < 8; round++)
        {
            bool[] isRemoved = [.. columns.Select((_, k) => k >= permanent && random.Next(4) == 0)];
            Assert.True(dense.TryRemove(isRemoved));
            Column[] added = [.. Enumerable.Range(0, n).Select(_ => Stability(RandomCoalition(random, n)))];
            Array.ForEach(added, dense.Add);
            columns = [.. columns.Where((_, k) => !isRemoved[k]), .. added];
            dense.SetRightHandSide(objective, 0);
            objective = round % 3 == 2 ? random.Next(n) : n;
            dense.SetRightHandSide(objective, -1);

            using var glop = new GlopDual(n + 1, warmStart: false, budget);
            columns.ForEach(glop.Add);
            glop.SetRightHandSide(objective, -1);
            DualSolution found = dense.Solve()!;
            Expect.Close(glop.Solve()!.Duals[objective], found.Duals[objective]);
            Assert.All(found.ReducedCosts, room => Assert.True(room > -1e-9));
        }

        Column Stability(Coalition members) => new(random.Next(mostCost + 1) / (double)mostCost, members, 1, -1, IsFree: false);
    }

    [Fact]
    public void It_gives_no_answer_to_an_unbounded_master()
    {
        using var budget = new Budget(new SolveControl(), 60);
        using var dense = new DenseSimplex(3, budget);
        dense.Add(new Column(1, Coalition.Grand(2), 1, 0, IsFree: true));
        dense.Add(new Column(0, Coalition.Single(0), 1, -1, IsFree: false));
        dense.SetRightHandSide(2, -1);
        Assert.Null(dense.Solve());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Packed_coalitions_sum_as_their_members_do(int seed)
    {
        Random random = Draw.Rng(seed);
        int n = 1 + seed;
        double[] terms = Draw.Reals(Draw.Numbers(random, n, -99, 99));
        Coalition[] coalitions = [.. Enumerable.Range(0, 9).Select(_ => RandomCoalition(random, n))];
        var packed = new PackedCoalitions(n);
        Array.ForEach(coalitions, packed.Add);
        double[] sums = new double[coalitions.Length];
        packed.Sum(terms, sums);
        Assert.Equal(coalitions.Select(coalition => coalition.Members.ToArray().Sum(player => terms[player])), sums);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40_000)]
    [InlineData(int.MaxValue - 1)]
    [InlineData(long.MaxValue)]
    public void An_integer_inverse_is_right_on_both_sides_of_32_bits(long largest)
    {
        const int size = 6;
        Random random = Draw.Rng(1);
        using var budget = new Budget(new SolveControl(), 60);
        var inverse = new IntegerInverse(size);
        BigInteger[][] rows = [.. inverse.Columns.Select(column => column.ToArray())];
        for (int step = 0; step < 30; step++)
        {
            // The later rows are small again, and take the columns back to 64 bits.
            long bound = step < 15 ? largest : 1;
            BigInteger[] row = [.. Enumerable.Range(0, size).Select(_ => (BigInteger)random.NextInt64(-bound, bound))];
            BigInteger[] products = [.. inverse.Columns.Select(column => Dot(row, column))];
            if (products[step % size].IsZero)
                continue;
            inverse.Replace(step % size, products, budget);
            rows[step % size] = row;
            foreach ((int k, IntegerColumn column) in inverse.Columns.Index())
                Assert.Equal(rows.Select((_, i) => i == k ? inverse.Determinant : 0), rows.Select(other => Dot(other, column)));
        }

        static BigInteger Dot(BigInteger[] row, IntegerColumn column) =>
            row.Select((entry, i) => entry * column[i]).Aggregate(BigInteger.Add);
    }

    private static Coalition RandomCoalition(Random random, int n) =>
        Coalition.Of(Enumerable.Range(0, n).OrderBy(_ => random.Next()).Take(random.Next(1, n)));
}
