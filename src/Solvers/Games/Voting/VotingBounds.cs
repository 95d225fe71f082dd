using LeastCore.Solvers.Mixtures;

namespace LeastCore.Solvers.Games.Voting;

/// <summary>Bounds for a voting game that need no oracle, and so hold at any size.</summary>
internal static class VotingBounds
{
    private const int LargestRing = 600;
    private const int QuickMembers = 200_000;

    /// <summary>Shares in proportion to votes give every winning coalition the quota's part; veto players, if there are any, can take all.</summary>
    public static void OfferQuickly(Run run, VotingGame game)
    {
        int n = game.PlayerCount, weakest = Array.IndexOf(game.Weights, game.Weights.Min());
        int vetoes = game.Weights.Count(weight => weight > game.Spare);
        ExactVector shares = vetoes > 0
            ? new([.. game.Weights.Select(weight => weight > game.Spare ? BigInteger.MinusOne : 0)], vetoes)
            : new([.. game.Weights.Select(weight => new BigInteger(-weight))], game.Total);
        Fraction upper = vetoes == n ? new Fraction(-1, n) : vetoes > 0 ? Fraction.Zero : new Fraction(game.Spare, game.Total);
        run.OfferUpper(new Candidate(shares.ToDoubles(), upper, UpperProof.Direct(vetoes > 0 ? "vetoPlayers" : "quota")) { ExactShares = shares });
        run.OfferLower(vetoes == n ? Certificate.Singletons(run.Rules) : Certificate.Split(run.Rules, Coalition.Single(weakest)));
        if (vetoes == 0)
            OfferRing(run, game, Math.Min(16, QuickMembers / n), run.Budget.Unstoppable);
    }

    /// <summary>If the players fall into q parts around a ring so that every run of p parts wins, then z* ≥ 1 − p/q. Offers the best such ring found.</summary>
    public static void OfferRing(Run run, VotingGame game, int mostParts, Budget budget)
    {
        int n = game.PlayerCount;
        int[] falling = [.. Enumerable.Range(0, n).OrderByDescending(player => game.Weights[player])];
        IEnumerable<Ring> shapes = Enumerable.Range(2, Math.Clamp(Math.Min(n, mostParts), 2, LargestRing) - 1)
            .SelectMany(size => Enumerable.Range((int)((((Int128)game.Quota * size) + game.Total - 1) / game.Total), 2).Select(cover => new Ring(cover, size)))
            .Where(ring => ring.Cover < ring.Size)
            .OrderBy(ring => ring.Share);
        foreach (Ring ring in shapes)
        {
            budget.Check();
            (int[] partOf, long[] votes) = Deal(game, falling, ring.Size);
            if (LightestRun(votes, ring.Cover) < game.Quota)
                continue;
            Ring.Offer(run, ring.Runs(n, player => partOf[player]));
            return;
        }
    }

    private static long LightestRun(long[] votes, int length)
    {
        long run = votes[..length].Sum(), lightest = run;
        for (int first = 0; first < votes.Length; first++)
            lightest = Math.Min(lightest, run += votes[(first + length) % votes.Length] - votes[first]);
        return lightest;
    }

    /// <summary>Gives each player in turn to the part with the fewest votes.</summary>
    private static (int[] PartOf, long[] Votes) Deal(VotingGame game, int[] players, int parts)
    {
        (int[] partOf, long[] votes) = (new int[players.Length], new long[parts]);
        var lightest = new PriorityQueue<int, long>(Enumerable.Range(0, parts).Select(part => (part, 0L)));
        foreach (int player in players)
        {
            int part = partOf[player] = lightest.Peek();
            lightest.DequeueEnqueue(part, votes[part] += game.Weights[player]);
        }

        return (partOf, votes);
    }
}
