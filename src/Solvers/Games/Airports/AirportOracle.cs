namespace LeastCore.Solvers.Games.Airports;

/// <summary>
/// The exact oracle of an airport game. Each player in turn is taken as the costliest member, which fixes the cost;
/// the cheaper players are then chosen by their prices alone.
/// </summary>
internal sealed class AirportOracle(AirportGame game, CountedCoalitions counted) : IntegerOracle(game)
{
    private const int MostFound = 8;

    public override UpperProof Proof => UpperProof.Direct("formula");

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        var search = new PriceSearch(prices, counted);
        List<(PriceSearch.Choice Choice, BigInteger Score)> candidates = [];
        foreach (int player in budget.Checking(game.CheapestFirst))
        {
            if (search.Best(member: player) is { } choice)
                candidates.Add((choice, (choice.Price * game.Unit) - (costFactor * game.Amounts[player])));
            search.AddToPool(player);
        }

        candidates = [.. candidates.OrderByDescending(candidate => candidate.Score).Take(MostFound)];
        return new Maximum(candidates.ConvertAll(best => search.MembersOf(best.Choice)), new Fraction(candidates[0].Score, game.Unit));
    }
}
