namespace LeastCore.Domain.Numbers;

/// <summary>Fractions over one positive denominator, so that sums and comparisons need no gcd.</summary>
internal sealed record ExactVector(BigInteger[] Numerators, BigInteger Denominator)
{
    public int Count => Numerators.Length;

    public Fraction this[int index] => new(Numerators[index], Denominator);

    public static ExactVector Of(IReadOnlyList<Fraction> numbers)
    {
        BigInteger common = BigInteger.One;
        foreach (Fraction number in numbers)
        {
            if (!(common % number.Denominator).IsZero)
                common *= number.Denominator / BigInteger.GreatestCommonDivisor(common, number.Denominator);
        }

        return new ExactVector([.. numbers.Select(number => number.Numerator * (common / number.Denominator))], common);
    }

    /// <summary>What input numbers mean.</summary>
    public static ExactVector OfDecimals(ReadOnlySpan<double> numbers)
    {
        var scaled = new ScaledIntegers(numbers);
        return new ExactVector(scaled.As<BigInteger>(), scaled.Unit);
    }

    public BigInteger NumeratorSum(Coalition coalition)
    {
        BigInteger sum = BigInteger.Zero;
        foreach (int player in coalition.Members)
            sum += Numerators[player];
        return sum;
    }

    public Fraction Sum(Coalition coalition) => new(NumeratorSum(coalition), Denominator);

    public ExactVector Take(int count) => new(Numerators[..count], Denominator);

    public double[] ToDoubles() => Array.ConvertAll(Numerators, numerator => Exact.Nearest(numerator, Denominator));
}
