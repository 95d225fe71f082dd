namespace LeastCore.Solvers.Games.Voting;

/// <summary>
/// Finds winning coalitions with high sums of prices. The players that one leaves out fill a knapsack whose capacity is the spare votes.
/// The packings of each half of the players are listed and then joined (Horowitz and Sahni, 1974), so few players are easy
/// whatever their votes.
/// </summary>
internal static class WinningSearch
{
    /// <summary>Each state kept for tracing back takes 4 bytes, and about 20 ns.</summary>
    public const long MostStates = 20_000_000;

    /// <summary>An exact label takes about a byte a player, in each packing of the lists at hand.</summary>
    private const long MostLabelledPackings = 1 << 20;

    /// <summary>A bound on the states of one search without labels.</summary>
    public static double States(VotingGame game)
    {
        double weights = Math.Min(game.Quota, game.Spare) + 1;
        return 2 * Enumerable.Range(1, (game.PlayerCount + 1) / 2).Sum(decided => Math.Min(weights, Math.ScaleB(1, decided)));
    }

    public static bool HasRoomForLabels(VotingGame game) =>
        Math.Min(2 * Math.Min(game.Quota, game.Spare), Math.ScaleB(1, (game.PlayerCount + 1) / 2)) <= MostLabelledPackings;

    /// <summary>Proper winning coalitions, the best of all first; none if only N wins.</summary>
    public static IEnumerable<Coalition> Proper<TPrice>(VotingGame game, TPrice[] prices, int most, Budget budget)
        where TPrice : INumber<TPrice>
    {
        int[] sparable = Sparable(game);
        if (sparable.Length == 0)
            return [];

        // Where the best is to leave out nobody, the next best is to leave out the cheapest.
        int n = game.PlayerCount;
        int[] worthLeavingOut = Array.FindAll(sparable, player => prices[player] < TPrice.Zero);
        Coalition allButCheapest = Coalition.Single(sparable.MinBy(player => prices[player])).Complement(n);
        return Best(game, worthLeavingOut, prices, new ulong[n], _ => true, most, budget)
            .Select(winning => winning.IsProper(n) ? winning : allButCheapest);
    }

    /// <summary>Winning coalitions whose labels do not add up to 0, the best of all first. The labels of N must add up to 0.</summary>
    public static IEnumerable<Coalition> Labelled<TPrice, TLabel>(
        VotingGame game, TPrice[] prices, TLabel[] labels, int most, Budget budget)
        where TPrice : INumber<TPrice>
        where TLabel : IBinaryInteger<TLabel> =>
        Best(game, Sparable(game), prices, labels, label => !TLabel.IsZero(label), most, budget);

    private static int[] Sparable(VotingGame game) =>
        [.. Enumerable.Range(0, game.PlayerCount).Where(player => game.Weights[player] <= game.Spare)];

    /// <summary>At most one label is unwanted.</summary>
    private static IEnumerable<Coalition> Best<TPrice, TLabel>(
        VotingGame game, int[] items, TPrice[] prices, TLabel[] labels, Func<TLabel, bool> isWanted, int most, Budget budget)
        where TPrice : INumber<TPrice>
        where TLabel : IBinaryInteger<TLabel>
    {
        long total = items.Sum(item => game.Weights[item]);
        long capacity = Math.Min(game.Spare, total);
        Packings<TPrice, TLabel>[] halves = [new(capacity, total, budget), new(capacity, total, budget)];
        foreach ((int place, int item) in items.Index())
            halves[place % 2].AddItem(item, game.Weights[item], prices[item], labels[item]);

        List<(int First, int Second, TPrice Price)> pairs = Join(halves[0].List, halves[1].List, capacity, isWanted);
        foreach ((int first, int second, _) in pairs.OrderBy(pair => pair.Price).Take(most))
        {
            bool[] isLeftOut = new bool[game.PlayerCount];
            halves[0].MarkItems(first, isLeftOut);
            halves[1].MarkItems(second, isLeftOut);
            yield return Coalition.FromFlags(isLeftOut, wanted: false);
        }
    }

    /// <summary>Pairs each packing of the first list with the cheapest of the second that fits and gives a wanted label.</summary>
    private static List<(int First, int Second, TPrice Price)> Join<TPrice, TLabel>(
        ReadOnlySpan<Packing<TPrice, TLabel>> firsts,
        ReadOnlySpan<Packing<TPrice, TLabel>> seconds,
        long capacity,
        Func<TLabel, bool> isWanted)
        where TPrice : INumber<TPrice>
        where TLabel : IBinaryInteger<TLabel>
    {
        List<(int First, int Second, TPrice Price)> pairs = [];
        var fitting = default(Leaders<TPrice, TLabel>);
        for (int first = firsts.Length - 1, next = 0; first >= 0; first--)
        {
            long room = capacity - firsts[first].Weight;
            for (; next < seconds.Length && seconds[next].Weight <= room; next++)
                fitting.Offer(seconds[next] with { Origin = next });
            if (isWanted(unchecked(firsts[first].Label + fitting.Best.Label)))
                pairs.Add((first, fitting.Best.Origin, firsts[first].Price + fitting.Best.Price));
            else if (fitting.HasRunnerUp)
                pairs.Add((first, fitting.RunnerUp.Origin, firsts[first].Price + fitting.RunnerUp.Price));
        }

        return pairs;
    }
}
