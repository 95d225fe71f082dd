using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Matroids;

/// <summary>
/// Theorem 4.1: players with a negative share always join, and the greedy algorithm picks among the rest by weight less share.
/// Where that coalition is not proper, or lies in the span to be skipped, the best that counts is one of its <see cref="Neighbours"/>.
/// </summary>
internal sealed class MatroidOracle(MatroidGame game, CoalitionSpan? span = null) : IntegerOracle(game)
{
    /// <summary>Without a span, each extra cut is the greedy set with one of its players barred.</summary>
    private const int BarredCuts = 12;

    private const int MostNeighbours = 100;

    private readonly BigInteger[]? _labels = span?.ExactLabels();

    public static UpperProof GreedyProof { get; } = UpperProof.Direct("matroidGreedy");

    public override UpperProof Proof => GreedyProof;

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        budget.Check();
        var best = new BestCoalition(game, prices, costFactor, budget);
        if (_labels is not null)
            return Among(best, _labels, new ExactVector(_labels, 1).NumeratorSum(best.Members), budget);
        if (best.Members.IsProper(game.PlayerCount))
            return new Maximum([best.Members, .. WithOneBarred(best, budget)], best.Score);

        // Next to the empty or the grand coalition, any change of size gives a proper one.
        return Among(best, [.. prices.Select(_ => BigInteger.One)], BigInteger.Zero, budget);
    }

    /// <summary>The best coalitions whose label is not 0, given the label of the best of all and what each player adds.</summary>
    private Maximum Among(BestCoalition best, BigInteger[] labels, BigInteger bestLabel, Budget budget)
    {
        List<Move> moves = new Neighbours(game.Matroid, best, labels, bestLabel, budget).Labelled();

        // Each coalition costs a greedy run to score, which only a cutting plane repays.
        int most = game.PlayerCount <= CuttingPlaneMethod.MostPlayers ? MostNeighbours : 1;
        IEnumerable<Coalition> found = moves.OrderBy(move => move.Loss).Select(best.After).Distinct().Take(most);
        return new Maximum([.. found], best.Score - new Fraction(moves.Min(move => move.Loss), game.ScaledWeights.Unit));
    }

    private IEnumerable<Coalition> WithOneBarred(BestCoalition best, Budget budget)
    {
        int used = best.Used.Count;
        int count = game.PlayerCount <= CuttingPlaneMethod.MostPlayers ? Math.Min(BarredCuts, used) : 0;
        budget.CountEvaluations(count);
        return Enumerable.Range(1, count)
            .Select(k => best.Without(best.Used[(k * used / count) - 1], budget))
            .Where(coalition => coalition.IsProper(game.PlayerCount) && !coalition.Equals(best.Members))
            .Distinct();
    }
}
