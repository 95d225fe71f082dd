namespace LeastCore.Solvers.Voting;

/// <summary>
/// The exact oracle of a voting game. The best coalition is either the best by prices alone, or the best winning one;
/// and the players that a winning coalition leaves out are a knapsack whose capacity is the spare votes.
/// </summary>
internal sealed class KnapsackOracle(VotingGame game) : IntegerOracle(game)
{
    /// <summary>Each state kept for tracing back takes 4 bytes, and about 20 ns.</summary>
    public const long MostStates = 20_000_000;

    public override string Proof => "knapsack";

    /// <summary>A bound on the states of one search.</summary>
    public static double States(VotingGame game) =>
        Enumerable.Range(1, game.PlayerCount).Sum(decided => Math.Min(Math.Min(game.Quota, game.Spare) + 1, Math.ScaleB(1, decided)));

    /// <summary>The proper winning coalition with the highest sum of prices; null if only N wins.</summary>
    public Coalition? BestWinning<T>(T[] prices, Budget budget)
        where T : INumber<T>
    {
        int[] sparable = [.. Enumerable.Range(0, prices.Length).Where(player => game.Weights[player] <= game.Spare)];
        if (sparable.Length == 0)
            return null;
        bool[] isLeftOut = Pack([.. sparable.Where(player => prices[player] < T.Zero)], prices, budget);
        if (!isLeftOut.Contains(true))
            isLeftOut[sparable.MinBy(player => prices[player])] = true;
        return Coalition.FromFlags(isLeftOut, wanted: false);
    }

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        bool fits = prices.Max(price => price.GetBitLength()) + BitOperations.Log2((uint)prices.Length) < 125;
        Coalition?[] candidates = [fits ? BestWinning(Array.ConvertAll(prices, Int128.CreateChecked), budget) : BestWinning(prices, budget), BestByPrices(prices)];
        Coalition[] found = [.. candidates.OfType<Coalition>().Distinct().OrderByDescending(Score)];
        return new Maximum(found, Score(found[0]));

        BigInteger Score(Coalition coalition) => new ExactVector(prices, 1).NumeratorSum(coalition) + (costFactor * (int)game.Value(coalition));
    }

    /// <summary>The players with a positive price, but at least the dearest and never the cheapest.</summary>
    private static Coalition BestByPrices(BigInteger[] prices)
    {
        int[] rising = [.. Enumerable.Range(0, prices.Length).OrderBy(player => prices[player])];
        return Coalition.Of(rising[1..].Where(player => prices[player].Sign > 0).Append(rising[^1]));
    }

    /// <summary>
    /// Nemhauser and Ullmann's lists: after each item, the packings that no lighter one beats. Packings with room for all
    /// the items to come count as equally light, so a list is no longer than the quota or the spare votes, plus one.
    /// </summary>
    private bool[] Pack<T>(int[] items, T[] prices, Budget budget)
        where T : INumber<T>
    {
        List<(long Votes, T Price)> states = [(0, T.Zero)], next = [];
        List<int> origins = [];
        int[][] trace = new int[items.Length][];
        long toCome = items.Sum(item => game.Weights[item]);
        for (int step = 0; step < items.Length; step++)
        {
            budget.Check();
            (long weight, T price) = (game.Weights[items[step]], prices[items[step]]);
            long roomy = game.Spare - (toCome -= weight);
            for (int kept = 0, grown = 0; ;)
            {
                bool canGrow = grown < states.Count && states[grown].Votes + weight <= game.Spare;
                if (!canGrow && kept == states.Count)
                    break;
                if (canGrow && (kept == states.Count || states[grown].Votes + weight < states[kept].Votes))
                    Consider(Math.Max(roomy, states[grown].Votes + weight), states[grown].Price + price, ~grown++);
                else
                    Consider(Math.Max(roomy, states[kept].Votes), states[kept].Price, kept++);
            }

            (states, next, trace[step]) = (next, states, [.. origins]);
            budget.CountEvaluations(states.Count);
            next.Clear();
            origins.Clear();
        }

        bool[] isPacked = new bool[prices.Length];
        for (int step = items.Length - 1, state = states.Count - 1; step >= 0; step--)
        {
            int origin = trace[step][state];
            (isPacked[items[step]], state) = origin < 0 ? (true, ~origin) : (false, origin);
        }

        return isPacked;

        // An origin is the index of a state in the list before, complemented if the item was added to it.
        void Consider(long votes, T price, int origin)
        {
            if (next.Count > 0 && price >= next[^1].Price)
                return;
            if (next.Count > 0 && votes == next[^1].Votes)
            {
                (next[^1], origins[^1]) = ((votes, price), origin);
                return;
            }

            next.Add((votes, price));
            origins.Add(origin);
        }
    }
}
