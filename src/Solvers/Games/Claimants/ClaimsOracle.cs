namespace LeastCore.Solvers.Games.Claimants;

/// <summary>
/// The exact oracle of a claims game. A value is the larger of two sums over the members: 0, and their claims less the shortfall.
/// So the best coalition is the best for one of the two.
/// </summary>
internal sealed class ClaimsOracle(ClaimsGame game, CountedCoalitions counted) : IntegerOracle(game)
{
    public override UpperProof Proof => UpperProof.Direct("formula");

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        BigInteger[] scaled = Array.ConvertAll(prices, price => price * game.Unit);
        BigInteger[] withClaims = [.. scaled.Zip(game.Amounts, (price, claim) => price + (costFactor * claim))];
        (Coalition Members, BigInteger Score)[] pieces = [Best(scaled, 0, budget), Best(withClaims, -costFactor * game.Shortfall, budget)];

        // A negative factor makes a score the smaller of the two. It comes only with a proportional penalty, where all values are positive.
        bool isSecondBest = costFactor.Sign < 0 ? pieces[1].Score <= pieces[0].Score : pieces[1].Score > pieces[0].Score;
        if (isSecondBest)
            Array.Reverse(pieces);
        return new Maximum([.. pieces.Select(piece => piece.Members).Distinct()], new Fraction(pieces[0].Score, game.Unit));
    }

    private (Coalition Members, BigInteger Score) Best(BigInteger[] prices, BigInteger constant, Budget budget)
    {
        var search = new PriceSearch(prices, counted);
        foreach (int player in budget.Checking(Enumerable.Range(0, prices.Length)))
            search.AddToPool(player);
        PriceSearch.Choice best = search.Best()!;
        return (search.MembersOf(best), best.Price + constant);
    }
}
