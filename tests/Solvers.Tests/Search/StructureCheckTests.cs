using LeastCore.Solvers.Control;
using LeastCore.Solvers.Search;

namespace LeastCore.Solvers.Tests.Search;

public class StructureCheckTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(12)]
    public void One_broken_square_is_found_wherever_it_lies(int rowBits)
    {
        const int n = 8;
        Random random = Draw.Rng(rowBits);
        for (int k = 1; k < n; k++)
        {
            for (int j = 0; j < k; j++)
            {
                // Every pair costs 2, which outweighs a dent of 1 in one value, but for j and k, whose pair is free.
                double[] v = Brute.Tabulate(n, set => (set.Length * (set.Length - 1)) - (set.Contains(j) && set.Contains(k) ? 2 : 0));
                Assert.True(Check(v, rowBits).Holds);
                v[random.Next(1 << n) | (1 << j) | (1 << k)]--;

                StructureWitness witness = Check(v, rowBits).Witness!;

                int s = witness.S.Mask;
                Assert.Equal((j, k), (witness.J, witness.K));
                Assert.Equal(
                    (v[s], v[s + (1 << j)], v[s + (1 << k)], v[s + (1 << j) + (1 << k)]),
                    (witness.ValueOfS, witness.ValueWithJ, witness.ValueWithK, witness.ValueWithBoth));
                Assert.True(witness.ValueWithJ - witness.ValueOfS > witness.ValueWithBoth - witness.ValueWithK);
            }
        }
    }

    [Fact]
    public void Rounding_noise_is_tolerated_and_recorded()
    {
        StructureReport report = Check([0, 1686619.44, 5, 1686624.4399999995], 12);
        Assert.True(report.Holds);
        Assert.InRange(report.Defect, 4e-10, 1e-8);
    }

    [Fact]
    public void A_whole_unit_is_not_noise_beside_large_values() => Assert.False(Check([0, 2e14, 2e14, 4e14 - 1], 12).Holds);

    [Fact]
    public void A_table_without_structure_is_solved_unless_structure_is_required()
    {
        TableGame game = Draw.Table([0, 2, 2, 3], Sense.Cost);
        Assert.NotNull(GameSolver.LeastCore(game).Structure.Witness);
        SolveOptions[] needingStructure =
            [new() { RequireStructure = true }, new() { Oracle = Oracle.DoubleGreedy }, new() { Method = Method.FixedAllocation }];
        foreach (SolveOptions options in needingStructure)
            Assert.NotNull(Assert.Throws<NotApplicableException>(() => GameSolver.LeastCore(game, options)).Witness);
    }

    private static StructureReport Check(double[] values, int rowBits)
    {
        using var budget = new Budget(new SolveControl(), 60);
        return StructureCheck.RunInDoubles(new Table(Draw.Table(values, Sense.Cost), values), 1, budget, rowBits);
    }
}
