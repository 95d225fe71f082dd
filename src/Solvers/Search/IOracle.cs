namespace LeastCore.Solvers.Search;

/// <summary>
/// Solves the x-maximum dissatisfaction problem (Section 2.1), widened to any prices and any factor on costs,
/// so that one search also serves penalties, restrictions and the other solution concepts.
/// </summary>
internal interface IOracle
{
    /// <summary>The name in results.</summary>
    string Name { get; }

    /// <summary>Why its upper bounds hold, for `upperProof`.</summary>
    UpperProof Proof { get; }

    /// <summary>The ρ of its answers for an efficient allocation, if it promises one.</summary>
    Guarantee? Guarantee { get; }

    OracleAnswer Search(Query query, Budget budget);
}

/// <summary>An oracle that can also decide in exact arithmetic.</summary>
internal interface IExactOracle : IOracle
{
    /// <summary>Some proper coalitions that score above the threshold, the highest first. None is a proof that there are none.</summary>
    IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget);
}

/// <summary>
/// Asks for proper coalitions with a high score, Prices(S) − CostFactor · c(S). Those that do not pass the threshold are of no use,
/// but for the best. With a factor of 0 or less, only a table's oracle need find the best; any bound still holds.
/// </summary>
internal sealed record Query(double[] Prices, double CostFactor = 1, double Threshold = double.NegativeInfinity)
{
    /// <summary>
    /// Any coalitions above the threshold will do, with a bound that may be loose. If there is none, the best is still owed.
    /// </summary>
    public bool StopAtFirstCut { get; init; }

    public Scored Score(Game game, Coalition coalition) =>
        new(coalition, Floats.Sum(Prices, coalition) - (CostFactor * game.Cost(coalition)));
}

/// <summary>The same question in whole numbers, against the game's exact values.</summary>
internal sealed record ExactQuery(BigInteger[] Prices, BigInteger CostFactor, BigInteger Threshold)
{
    public bool IsExceededBy(Coalition coalition, Fraction cost) =>
        (new ExactVector(Prices, 1).NumeratorSum(coalition) - Threshold) * cost.Denominator > CostFactor * cost.Numerator;

    /// <summary>The same question in floating point. Any common divisor would do; the factor keeps the numbers in range.</summary>
    public Query Rounded()
    {
        BigInteger divisor = BigInteger.Max(BigInteger.Abs(CostFactor), BigInteger.One);
        double[] prices = new ExactVector(Prices, divisor).ToDoubles();
        return new Query(prices, Exact.Nearest(CostFactor, divisor), Exact.Nearest(Threshold, divisor));
    }
}

/// <param name="Found">At least one proper coalition, the highest score first.</param>
/// <param name="UpperBound">No proper coalition's true score is higher, rounding errors included; infinite if nothing is proven.</param>
/// <param name="Estimate">A bound that holds only on average.</param>
internal sealed record OracleAnswer(IReadOnlyList<Scored> Found, double UpperBound, double? Estimate = null);

internal readonly record struct Scored(Coalition Coalition, double Score);
