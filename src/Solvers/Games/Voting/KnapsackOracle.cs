namespace LeastCore.Solvers.Games.Voting;

/// <summary>
/// The exact oracle of a voting game. The best coalition is either the best by prices alone, or the best winning one;
/// and the players that a winning coalition leaves out are a knapsack whose capacity is the spare votes.
/// </summary>
internal sealed class KnapsackOracle(VotingGame game) : IntegerOracle(game)
{
    /// <summary>Each state kept for tracing back takes 4 bytes, and about 20 ns.</summary>
    public const long MostStates = 20_000_000;

    private const int MostFound = 12;

    public override UpperProof Proof => UpperProof.Direct("knapsack");

    /// <summary>A bound on the states of one search.</summary>
    public static double States(VotingGame game) =>
        2 * Enumerable.Range(1, (game.PlayerCount + 1) / 2).Sum(decided => Math.Min(Math.Min(game.Quota, game.Spare) + 1, Math.ScaleB(1, decided)));

    /// <summary>Proper winning coalitions with high sums of prices, the highest of all first; none if only N wins.</summary>
    public IEnumerable<Coalition> BestWinning<T>(T[] prices, Budget budget)
        where T : INumber<T>
    {
        int[] sparable = [.. Enumerable.Range(0, prices.Length).Where(player => game.Weights[player] <= game.Spare)];
        return sparable.Length == 0 ? [] : CheapestPackings([.. sparable.Where(player => prices[player] < T.Zero)], prices, budget).Select(isLeftOut =>
            isLeftOut.Contains(true) ? Coalition.FromFlags(isLeftOut, wanted: false) : Coalition.Single(sparable.MinBy(player => prices[player])).Complement(prices.Length));
    }

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        bool fits = prices.Max(price => price.GetBitLength()) + BitOperations.Log2((uint)prices.Length) < 125;
        IEnumerable<Coalition> winning = fits ? BestWinning(Array.ConvertAll(prices, Int128.CreateChecked), budget) : BestWinning(prices, budget);
        Coalition[] found = [.. winning.Append(BestByPrices(prices)).Distinct().OrderByDescending(Score)];
        return new Maximum(found, Score(found[0]));

        BigInteger Score(Coalition coalition) => new ExactVector(prices, 1).NumeratorSum(coalition) + (costFactor * (int)game.Value(coalition));
    }

    /// <summary>The players with a positive price, but at least the dearest and never the cheapest.</summary>
    private static Coalition BestByPrices(BigInteger[] prices)
    {
        int[] rising = [.. Enumerable.Range(0, prices.Length).OrderBy(player => prices[player])];
        return Coalition.Of(rising[1..].Where(player => prices[player].Sign > 0).Append(rising[^1]));
    }

    /// <summary>Lists the packings of each half of the items and joins the best pair (Horowitz and Sahni, 1974), so few players are easy whatever their votes.</summary>
    private IEnumerable<bool[]> CheapestPackings<T>(int[] items, T[] prices, Budget budget)
        where T : INumber<T>
    {
        long total = items.Sum(item => game.Weights[item]), capacity = Math.Min(game.Spare, total);
        Packings<T> first = Half(items[..(items.Length / 2)]), second = Half(items[(items.Length / 2)..]);
        List<(int First, int Second, T Price)> pairs = [];
        for (int i = 0, j = second.States.Count - 1; i < first.States.Count; i++)
        {
            while (j > 0 && first.States[i].Weight + second.States[j].Weight > capacity)
                j--;
            pairs.Add((i, j, first.States[i].Price + second.States[j].Price));
        }

        foreach ((int i, int j, _) in pairs.OrderBy(pair => pair.Price).Take(MostFound))
        {
            bool[] isPacked = new bool[prices.Length];
            first.MarkItems(i, isPacked);
            second.MarkItems(j, isPacked);
            yield return isPacked;
        }

        Packings<T> Half(int[] half) => new(half, game.Weights, prices, capacity, total, budget);
    }
}
