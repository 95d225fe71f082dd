namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>Exact division in proportion to weights, which most rules come down to. The weights must not add up to 0.</summary>
internal static class ProRata
{
    public static ExactVector Ones(int count) => new([.. Enumerable.Repeat(BigInteger.One, count)], BigInteger.One);

    public static Fraction Total(this ExactVector numbers) => new(numbers.Numerators.Aggregate(BigInteger.Add), numbers.Denominator);

    public static ExactVector Minus(this ExactVector left, ExactVector right) => new(
        [.. left.Numerators.Zip(right.Numerators, (one, other) => (one * right.Denominator) - (other * left.Denominator))],
        left.Denominator * right.Denominator);

    /// <summary>The whole total in proportion to the weights.</summary>
    public static ExactVector Share(Fraction total, ExactVector weights) =>
        ShareRest(total, new ExactVector(new BigInteger[weights.Count], BigInteger.One), weights);

    /// <summary>Each player's first amount, plus a part of what is left of the total in proportion to the weights.</summary>
    public static ExactVector ShareRest(Fraction total, ExactVector first, ExactVector weights)
    {
        Fraction perWeight = ((total - first.Total()) / weights.Numerators.Aggregate(BigInteger.Add)).Reduce();
        BigInteger common = BigInteger.GreatestCommonDivisor(first.Denominator, perWeight.Denominator);
        BigInteger onFirst = perWeight.Denominator / common;
        BigInteger onWeight = perWeight.Numerator * (first.Denominator / common);
        return new ExactVector(
            [.. first.Numerators.Zip(weights.Numerators, (amount, weight) => (amount * onFirst) + (weight * onWeight))],
            first.Denominator * onFirst);
    }
}
