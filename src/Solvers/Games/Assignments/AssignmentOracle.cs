using LeastCore.Domain.Matchings;

namespace LeastCore.Solvers.Games.Assignments;

/// <summary>
/// The exact oracle of an assignment game. Players with positive prices are always worth having, and the others only with a partner.
/// So the best coalition comes from one matching, in which each pair's profit bears the negative prices of its two players.
/// The cost factor is never negative here: players alone earn 0, which rules out a proportional penalty.
/// </summary>
internal sealed class AssignmentOracle(AssignmentGame game, CountedCoalitions counted) : IntegerOracle(game)
{
    private readonly Neighbourhood _neighbourhood = new(game, counted);

    public override UpperProof Proof => UpperProof.Direct("matching");

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        BigInteger[] scaled = Array.ConvertAll(prices, price => price * game.Unit);
        Matching matching = MatchAtPrices(scaled, costFactor, budget);
        PricedCoalition best = Chosen(matching, scaled, leftOut: null);
        if (counted.AreAllProper && best.Members.Count == game.PlayerCount)
            best = WithoutCheapestToLose(matching, scaled);

        // If the empty coalition is best, no part of any coalition scores above 0, so a single part is the best proper one.
        IEnumerable<PricedCoalition> candidates = Parts(scaled, costFactor, budget).Where(part => counted.Counts(part.Members));
        if (counted.Counts(best.Members))
            candidates = candidates.Prepend(best);
        else if (!counted.AreAllProper)
            candidates = candidates.Concat(_neighbourhood.BestAround(best, scaled, costFactor, budget));

        PricedCoalition[] found = [.. candidates.OrderByDescending(one => one.Score).DistinctBy(one => one.Members)];
        return new Maximum([.. found.Take(game.PlayerCount).Select(one => one.Members)], new Fraction(found[0].Score, game.Unit));
    }

    private Matching MatchAtPrices(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        BigInteger[] burdens = Array.ConvertAll(prices, price => BigInteger.Min(price, 0));
        long bits = (costFactor * game.Best.Total).GetBitLength();
        return Matching.OfNobody(game.RowCount, game.ColumnCount, bits, Gain).With(Coalition.Grand(game.PlayerCount), budget.Token);

        BigInteger Gain(int row, int column) =>
            BigInteger.Max(0, (costFactor * game.Profit(row, column)) + burdens[row] + burdens[game.RowCount + column]);
    }

    private PricedCoalition Chosen(Matching matching, BigInteger[] prices, int? leftOut)
    {
        int[] members = [.. Enumerable.Range(0, game.PlayerCount).Where(IsChosen)];
        BigInteger score = members.Aggregate(matching.Total, (sum, player) => sum + BigInteger.Max(prices[player], 0));
        return new PricedCoalition(Coalition.Of(members), score);

        bool IsChosen(int player) => player != leftOut && (prices[player].Sign > 0 || matching.PartnerOf(player) != Matching.Nobody);
    }

    private PricedCoalition WithoutCheapestToLose(Matching matching, BigInteger[] prices)
    {
        BigInteger[] marginals = matching.Marginals();
        int leftOut = Enumerable.Range(0, game.PlayerCount).MinBy(player => marginals[player] + BigInteger.Max(prices[player], 0));
        return Chosen(matching.With(Coalition.Single(leftOut)), prices, leftOut);
    }

    /// <summary>Each player alone, and each row with its best column. These make the sharpest cuts.</summary>
    private IEnumerable<PricedCoalition> Parts(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        for (int player = 0; player < game.PlayerCount; player++)
            yield return new PricedCoalition(Coalition.Single(player), prices[player]);
        foreach (int row in budget.Checking(Enumerable.Range(0, game.RowCount)))
        {
            int best = Enumerable.Range(0, game.ColumnCount).MaxBy(Brought);
            yield return new PricedCoalition(game.Pair(row, best), prices[row] + Brought(best));

            BigInteger Brought(int column) => prices[game.RowCount + column] + (costFactor * game.Profit(row, column));
        }
    }
}

/// <summary>A coalition with its score, counted in the last decimal of the profits.</summary>
internal sealed record PricedCoalition(Coalition Members, BigInteger Score);
