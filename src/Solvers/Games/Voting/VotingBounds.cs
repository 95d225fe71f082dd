using LeastCore.Solvers.Mixtures;

namespace LeastCore.Solvers.Games.Voting;

/// <summary>Bounds for a voting game that need no oracle, and so hold at any size.</summary>
internal static class VotingBounds
{
    private const int LargestRing = 600;
    private const int LargestQuickRing = 16;
    private const int QuickMembers = 200_000;

    /// <summary>
    /// Veto players, if there are any, can take all. Otherwise shares in proportion to votes give every winning coalition the quota's part.
    /// </summary>
    public static void OfferQuickly(Run run, VotingGame game)
    {
        int n = game.PlayerCount;
        int vetoes = game.Weights.Count(weight => weight > game.Spare);
        if (vetoes > 0)
        {
            var shares = new ExactVector([.. game.Weights.Select(weight => weight > game.Spare ? BigInteger.MinusOne : 0)], vetoes);
            OfferUpper(run, shares, vetoes == n ? new Fraction(-1, n) : Fraction.Zero, "vetoPlayers");
        }
        else
        {
            var shares = new ExactVector([.. game.Weights.Select(weight => new BigInteger(-weight))], game.Total);
            OfferUpper(run, shares, new Fraction(game.Spare, game.Total), "quota");
        }

        Coalition weakest = Coalition.Single(Array.IndexOf(game.Weights, game.Weights.Min()));
        run.OfferLower(vetoes == n ? Certificate.Singletons(run.Rules) : Certificate.Split(run.Rules, weakest));
        if (vetoes == 0)
            OfferCircularRuns(run, game, Math.Min(LargestQuickRing, QuickMembers / n), run.Budget.Unstoppable);
    }

    /// <summary>
    /// If the players fall into q parts around a circle so that every run of p parts wins, then z* ≥ 1 − p/q. Offers the best shape found.
    /// </summary>
    public static void OfferCircularRuns(Run run, VotingGame game, int mostParts, Budget budget)
    {
        int largest = Math.Clamp(Math.Min(game.PlayerCount, mostParts), 2, LargestRing);
        IEnumerable<MixtureShape> shapes = Enumerable.Range(2, largest - 1)
            .SelectMany(size => Enumerable.Range(LeastCover(game, size), 2).Select(cover => new MixtureShape(cover, size)))
            .Where(shape => shape.Cover < shape.Size)
            .OrderBy(shape => shape.Share);
        int[] heaviestFirst = game.HeaviestFirst();
        foreach (MixtureShape shape in budget.Checking(shapes))
        {
            (int[] partOf, long[] votes) = Deal(game, heaviestFirst, shape.Size);
            if (LightestRun(votes, shape.Cover) < game.Quota)
                continue;
            MixtureShape.Offer(run, shape.Runs(game.PlayerCount, player => partOf[player]));
            return;
        }
    }

    /// <summary>How often so many coalitions must hold each player for their mean votes to reach the quota.</summary>
    public static int LeastCover(VotingGame game, int coalitions) =>
        (int)((((Int128)game.Quota * coalitions) + game.Total - 1) / game.Total);

    private static void OfferUpper(Run run, ExactVector shares, Fraction upper, string proof) =>
        run.OfferUpper(Candidate.Of(shares, upper, UpperProof.Direct(proof)));

    private static long LightestRun(long[] votes, int length)
    {
        long run = votes[..length].Sum();
        long lightest = run;
        for (int first = 0; first < votes.Length; first++)
        {
            run += votes[(first + length) % votes.Length] - votes[first];
            lightest = Math.Min(lightest, run);
        }

        return lightest;
    }

    /// <summary>Gives each player in turn to the part with the fewest votes.</summary>
    private static (int[] PartOf, long[] Votes) Deal(VotingGame game, int[] players, int parts)
    {
        int[] partOf = new int[players.Length];
        long[] votes = new long[parts];
        var lightest = new PriorityQueue<int, long>(Enumerable.Range(0, parts).Select(part => (part, 0L)));
        foreach (int player in players)
        {
            int part = lightest.Peek();
            partOf[player] = part;
            votes[part] += game.Weights[player];
            lightest.DequeueEnqueue(part, votes[part]);
        }

        return (partOf, votes);
    }
}
