namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>An exact oracle written once, in whole numbers. Floating-point queries are rounded up onto a fine grid.</summary>
internal abstract class IntegerOracle(Game game) : IExactOracle
{
    private const int GridBits = 56;

    public string Name => Oracle.Exact.WireName();

    public abstract UpperProof Proof { get; }

    public Guarantee? Guarantee => new(1);

    public OracleAnswer Search(Query query, Budget budget)
    {
        double costPerPlayer = Math.Abs(query.CostFactor) * game.Precision.Magnitude / game.PlayerCount;
        double size = Math.Max(Floats.LargestSize(query.Prices), costPerPlayer);
        int shift = size == 0 ? 0 : Math.Max(0, GridBits - Math.ILogB(size));
        Fraction factor = Exact.Binary(query.CostFactor);
        BigInteger unit = factor.Denominator << shift;
        BigInteger[] prices = Array.ConvertAll(query.Prices, price => RoundUp(price, shift) * factor.Denominator);
        Maximum maximum = Maximise(prices, factor.Numerator << shift, budget);

        Scored[] found = [.. maximum.Found.Select(set => query.Score(game, set))];
        double bound = Math.BitIncrement(Exact.Nearest(maximum.Score.Numerator, maximum.Score.Denominator * unit));
        return new OracleAnswer(found, maximum.Score.IsZero ? 0 : bound);
    }

    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
    {
        Maximum maximum = Maximise(query.Prices, query.CostFactor, budget);
        if (maximum.Score <= query.Threshold)
            return [];
        Coalition[] exceeding = [.. maximum.Found.Where(set => query.IsExceededBy(set, game.ExactCost(set)))];
        if (exceeding.Length == 0)
            throw new InvalidOperationException("Only the empty or the grand coalition passes the threshold.");
        return exceeding;
    }

    /// <summary>
    /// Maximises prices(S) − costFactor · c(S). An oracle for structured games may count ∅ and N in the maximum,
    /// as no threshold put to it is below their scores.
    /// </summary>
    protected abstract Maximum Maximise(BigInteger[] prices, BigInteger costFactor, Budget budget);

    /// <param name="Found">Proper coalitions; the first attains the maximum unless only ∅ or N does.</param>
    /// <param name="Score">The maximum.</param>
    protected sealed record Maximum(IReadOnlyList<Coalition> Found, Fraction Score);

    /// <summary>
    /// The set if it is proper; else the better of a split, one side of which is as good under an efficient allocation (4.1).
    /// </summary>
    protected Coalition ProperOrSplit(Coalition set, BigInteger[] prices, BigInteger costFactor)
    {
        if (set.IsProper(game.PlayerCount))
            return set;
        Coalition[] sides = [Coalition.Single(0), Coalition.Single(0).Complement(game.PlayerCount)];
        return sides.MaxBy(side => new ExactVector(prices, 1).Sum(side) - (costFactor * game.ExactCost(side)))!;
    }

    private static BigInteger RoundUp(double price, int shift) => new(Math.Ceiling(Math.ScaleB(price, shift)));
}
