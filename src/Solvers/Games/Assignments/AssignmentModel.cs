using LeastCore.Domain.Matchings;

namespace LeastCore.Solvers.Games.Assignments;

/// <summary>
/// An assignment game. Its core is the set of dual solutions of the matching problem (Shapley and Shubik, 1971). From three players on,
/// a matched pair and the rest each earn just what they get in the core, so z* is 0 and the least core is the core.
/// </summary>
internal sealed class AssignmentModel(AssignmentGame game) : ClosedFormModel(game, FindWitness(game))
{
    protected override Fraction LeastCoreValue => PlayerCount == 2 ? game.GrandCost / 2 : Fraction.Zero;

    private IEnumerable<Coalition> ProperMatchedPairs => Enumerable.Range(0, game.RowCount)
        .Where(row => PlayerCount > 2 && game.Best.PartnerOf(row) != Matching.Nobody)
        .Select(row => Coalition.Of(row, game.Best.PartnerOf(row)));

    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget) => ProperMatchedPairs;

    public override IMarginals Marginals(bool grand) =>
        new AssignmentMarginals(game.Match(grand ? Coalition.Grand(PlayerCount) : Coalition.Empty), game.Unit);

    protected override IExactOracle OracleAmong(CountedCoalitions counted) => new AssignmentOracle(game, counted);

    /// <summary>Halfway between the rows' best core point and the columns' best, which is Thompson's fair division (1981).</summary>
    protected override ExactVector LeastCorePoint() =>
        new([.. game.Best.LowestPays().Zip(game.Best.Marginals(), (lowest, highest) => -(lowest + highest))], 2 * game.Unit);

    protected override Certificate OptimalCertificate(Rules rules) =>
        Certificate.Split(rules, ProperMatchedPairs.FirstOrDefault() ?? Coalition.Single(0));

    protected override Certificate CertificateUnderAnyPenalty(Rules rules) => OptimalCertificate(rules);

    protected override ExactVector Nucleolus(Budget budget) => AssignmentNucleolus.InCostForm(game, budget);

    protected override IEnumerable<(Fraction Min, Fraction Max)> Ranges() => PlayerCount == 2
        ? Enumerable.Repeat((-LeastCoreValue, -LeastCoreValue), 2)
        : game.Best.LowestPays().Zip(game.Best.Marginals(), (min, max) => (new Fraction(min, game.Unit), new Fraction(max, game.Unit)));

    /// <summary>A coalition's first member is a row if it has any, and either stays out or takes one of its columns.</summary>
    protected override double[] Tabulate(Budget budget)
    {
        int rows = game.RowCount;
        double[][] profits = [.. Enumerable.Range(0, rows).Select(ProfitsOf)];
        double[] values = new double[1 << PlayerCount];
        for (int mask = 1; mask < values.Length; mask++)
        {
            budget.Check(mask);
            int row = BitOperations.TrailingZeroCount(mask);
            int others = mask & (mask - 1);
            double best = values[others];
            for (int columns = row < rows ? mask >> rows : 0; columns != 0; columns &= columns - 1)
            {
                int column = BitOperations.TrailingZeroCount(columns);
                best = Math.Max(best, profits[row][column] + values[others ^ (1 << (rows + column))]);
            }

            values[mask] = best;
        }

        budget.CountEvaluations(values.Length);
        return values;

        double[] ProfitsOf(int row) => [.. Enumerable.Range(0, game.ColumnCount).Select(column => game.Value(game.Pair(row, column)))];
    }

    /// <summary>Any pair with a profit earns more than its two players do alone.</summary>
    private static StructureWitness? FindWitness(AssignmentGame game)
    {
        for (int row = 0; row < game.RowCount; row++)
        {
            for (int column = 0; column < game.ColumnCount; column++)
            {
                if (!game.Profit(row, column).IsZero)
                    return StructureWitness.At(game, Coalition.Empty, row, game.RowCount + column);
            }
        }

        return null;
    }
}
