namespace LeastCore.Domain.Numbers;

/// <summary>Binary fractions with as many significant bits as asked for, where the 53 of a double are too few.</summary>
internal static class LongFloats
{
    /// <summary>Covers the rounding of every term of the series, times an exponent and a power of two of up to 2¹² each.</summary>
    private const int GuardBits = 48;

    /// <summary>The number to within 2^-bits of itself.</summary>
    public static Fraction Round(Fraction number, int bits)
    {
        int shift = bits + 2 - BinaryExponent(number);
        return TimesPowerOfTwo(Exact.Floor(TimesPowerOfTwo(number, shift)), -shift);
    }

    /// <summary>A positive number to a positive power, to within 2^-bits of the result: exp(exponent · ln number) in fixed point.</summary>
    public static Fraction Power(Fraction number, Fraction exponent, int bits)
    {
        int point = bits + GuardBits;
        BigInteger logOfTwo = Logarithm(2, point);
        int twos = BinaryExponent(number);
        BigInteger logarithm = Logarithm(TimesPowerOfTwo(number, -twos), point) + (twos * logOfTwo);
        (BigInteger doublings, BigInteger rest) = BigInteger.DivRem(logarithm * exponent.Numerator / exponent.Denominator, logOfTwo);
        return TimesPowerOfTwo(Exponential(rest, point), (int)doublings - point);
    }

    /// <summary>A k for which the size of the number, over 2^k, is from 1/2 to 2.</summary>
    private static int BinaryExponent(Fraction number) =>
        (int)(BigInteger.Abs(number.Numerator).GetBitLength() - number.Denominator.GetBitLength());

    private static Fraction TimesPowerOfTwo(Fraction number, int exponent) => exponent >= 0
        ? new Fraction(number.Numerator << exponent, number.Denominator)
        : new Fraction(number.Numerator, number.Denominator << -exponent);

    /// <summary>ln x = 2 (t + t³/3 + t⁵/5 + …) with t = (x − 1) / (x + 1), for x from 1/2 to 2.</summary>
    private static BigInteger Logarithm(Fraction number, int point)
    {
        BigInteger t = ((number.Numerator - number.Denominator) << point) / (number.Numerator + number.Denominator);
        BigInteger square = (t * t) >> point;
        BigInteger power = BigInteger.Abs(t);
        BigInteger sum = BigInteger.Zero;
        for (int k = 1; !power.IsZero; k += 2)
        {
            sum += power / k;
            power = (power * square) >> point;
        }

        return 2 * t.Sign * sum;
    }

    /// <summary>Taylor's series, for an argument below 1 in size.</summary>
    private static BigInteger Exponential(BigInteger argument, int point)
    {
        BigInteger term = BigInteger.One << point;
        BigInteger sum = BigInteger.Zero;
        for (int k = 1; !term.IsZero; k++)
        {
            sum += term;
            term = ((term * argument) >> point) / k;
        }

        return sum;
    }
}
