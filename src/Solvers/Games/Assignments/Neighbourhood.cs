using LeastCore.Domain.Matchings;

namespace LeastCore.Solvers.Games.Assignments;

/// <summary>
/// Finds the best coalition outside a span when the best of all lies inside. The best matchings of two coalitions differ by alternating
/// paths, each of which lets one or two players in or out. Of the paths from the best of all to the best outside, none gains
/// and one changes the label. That one alone is enough, so the answer differs from the best of all by at most two players.
/// </summary>
internal sealed class Neighbourhood(AssignmentGame game, CountedCoalitions counted)
{
    private Coalition? _centre;

    /// <summary>For each first player, its moves that count. They hold at any prices, until the centre changes.</summary>
    private Move[][] _moves = [];

    /// <summary>For each player, the best neighbour that counts among those whose first change is that player.</summary>
    public IEnumerable<PricedCoalition> BestAround(PricedCoalition centre, BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        bool[] isMember = centre.Members.ToFlags(game.PlayerCount);
        if (!centre.Members.Equals(_centre))
        {
            Matching matching = game.Match(centre.Members);
            _moves = [.. budget.Checking(Enumerable.Range(0, game.PlayerCount)).Select(first => MovesOf(first, matching, isMember))];
            _centre = centre.Members;
        }

        BigInteger[] priceChanges = [.. prices.Select((price, player) => isMember[player] ? -price : price)];
        foreach (Move[] moves in budget.Checking(_moves).Where(moves => moves.Length > 0))
        {
            Move best = moves.MaxBy(Gain)!;
            bool[] moved = [.. isMember];
            foreach (int player in best.Toggled)
                moved[player] = !moved[player];
            yield return new PricedCoalition(Coalition.FromFlags(moved), centre.Score + Gain(best));
        }

        BigInteger Gain(Move move) => move.Toggled.Aggregate(costFactor * move.ValueChange, (sum, player) => sum + priceChanges[player]);
    }

    private Move[] MovesOf(int first, Matching centre, bool[] isMember)
    {
        Matching afterFirst = centre.With(Coalition.Single(first));
        BigInteger[] marginals = afterFirst.Marginals();
        BigInteger change = afterFirst.Total - centre.Total;
        BigInteger label = Signed(first, counted.LabelOf(first));
        List<Move> moves = counted.Counts(label) ? [new Move([first], change)] : [];
        for (int second = first + 1; second < game.PlayerCount; second++)
        {
            if (counted.Counts(label + Signed(second, counted.LabelOf(second))))
                moves.Add(new Move([first, second], change + Signed(second, marginals[second])));
        }

        return [.. moves];

        BigInteger Signed(int player, BigInteger amount) => isMember[player] ? -amount : amount;
    }

    private sealed record Move(int[] Toggled, BigInteger ValueChange);
}
