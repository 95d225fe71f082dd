using LeastCore.Domain.Matchings;

namespace LeastCore.Solvers.Games.Assignments;

/// <summary>
/// The nucleolus of an assignment game, which single players and mixed pairs settle (Solymosi and Raghavan, 1994).
/// In the core each matched pair splits its own profit, so one number a pair is free: the row's pay. Players without a partner get 0,
/// and count as one more pair with the profit 0. What a row and a column get beyond their joint profit is then a constant plus the
/// difference of two such numbers, and the nucleolus is the <see cref="MinimumBalancing"/> of those constants.
/// </summary>
internal static class AssignmentNucleolus
{
    private const int Unmatched = 0;

    public static ExactVector InCostForm(AssignmentGame game, Budget budget)
    {
        int[] pairOf = new int[game.PlayerCount];
        List<BigInteger> profits = [BigInteger.Zero];
        foreach (int row in Enumerable.Range(0, game.RowCount).Where(row => game.Best.PartnerOf(row) != Matching.Nobody))
        {
            int partner = game.Best.PartnerOf(row);
            pairOf[row] = profits.Count;
            pairOf[partner] = profits.Count;
            profits.Add(game.Profit(row, partner - game.RowCount));
        }

        ExactVector potentials = new MinimumBalancing(LeastSlacks(game, pairOf, profits, budget), budget).Potentials();
        return new ExactVector([.. pairOf.Select((pair, player) => -Pay(player, pair))], potentials.Denominator * game.Unit);

        BigInteger Pay(int player, int pair)
        {
            BigInteger ofRow = potentials.Numerators[pair] - potentials.Numerators[Unmatched];
            return player < game.RowCount ? ofRow : (profits[pair] * potentials.Denominator) - ofRow;
        }
    }

    /// <summary>
    /// For the row of one pair and the column of another, what they get beyond their joint profit if all rows are paid 0.
    /// A player alone is like one who earns 0 with an unmatched player, so no entry is above the second pair's profit.
    /// </summary>
    private static BigInteger[][] LeastSlacks(AssignmentGame game, int[] pairOf, List<BigInteger> profits, Budget budget)
    {
        BigInteger[][] slacks = [.. profits.Select(_ => profits.ToArray())];
        foreach (int row in budget.Checking(Enumerable.Range(0, game.RowCount)))
        {
            BigInteger[] ofRow = slacks[pairOf[row]];
            for (int column = 0; column < game.ColumnCount; column++)
            {
                int pair = pairOf[game.RowCount + column];
                ofRow[pair] = BigInteger.Min(ofRow[pair], profits[pair] - game.Profit(row, column));
            }
        }

        return slacks;
    }
}
