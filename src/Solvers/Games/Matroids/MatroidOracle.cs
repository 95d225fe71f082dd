using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Matroids;

/// <summary>Theorem 4.1: players with a negative share always join, and the greedy algorithm picks among the rest by weight less share.</summary>
internal sealed class MatroidOracle(MatroidGame game) : IntegerOracle(game)
{
    /// <summary>Each extra cut is the greedy set with one of its players barred.</summary>
    private const int ExtraCuts = 12;

    public override UpperProof Proof => UpperProof.Direct("matroidGreedy");

    /// <summary>The heaviest independent set under these weights, and its weight. Players whose weight is not positive are skipped.</summary>
    public static (List<int> Set, T Weight, int[] Order) Heaviest<T>(MatroidGame game, T[] weights, CancellationToken cancellation)
        where T : IBinaryInteger<T>
    {
        int[] order = [.. Enumerable.Range(0, weights.Length).Where(player => weights[player] > T.Zero)];
        Array.Sort(Array.ConvertAll(order, player => -weights[player]), order);
        List<int> set = game.Matroid.Greedy(order, cancellation);
        return (set, set.Aggregate(T.Zero, (sum, player) => sum + weights[player]), order);
    }

    protected override Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget)
    {
        budget.Check();
        ScaledIntegers w = game.ScaledWeights;
        BigInteger[] reduced = [.. prices.Select((price, player) => (costFactor * w.At<BigInteger>(player)) + (BigInteger.Min(price, 0) * w.Unit))];
        int[] paidToJoin = [.. Enumerable.Range(0, prices.Length).Where(player => prices[player].Sign > 0)];
        (List<int> best, BigInteger weight, int[] order) = Heaviest(game, reduced, budget.Token);

        int extra = prices.Length <= CuttingPlaneMethod.MostPlayers ? Math.Min(ExtraCuts, best.Count) : 0;
        IEnumerable<List<int>> others = Enumerable.Range(1, extra)
            .Select(k => best[(k * best.Count / extra) - 1])
            .Select(barred => game.Matroid.Greedy(Array.FindAll(order, player => player != barred), budget.Token));
        budget.CountEvaluations(1 + extra);
        return new Maximum(
            [.. others.Prepend(best).Select(set => ProperOrSplit(Coalition.Of(set.Concat(paidToJoin)), prices, costFactor)).Distinct()],
            new Fraction(weight, w.Unit) + paidToJoin.Aggregate(BigInteger.Zero, (sum, player) => sum + prices[player]));
    }
}
