using System.Globalization;

namespace LeastCore.Domain.Numbers;

/// <summary>Between doubles and fractions. A double that goes in or out means its shortest decimal form: 0.1 is 1/10.</summary>
internal static class Exact
{
    private const double LargestExactInteger = 1L << 53;
    private static readonly BigInteger[] PowersOfTen = [.. Enumerable.Range(0, 64).Select(k => BigInteger.Pow(10, k))];

    public static BigInteger PowerOfTen(int exponent) =>
        exponent < PowersOfTen.Length ? PowersOfTen[exponent] : BigInteger.Pow(10, exponent);

    /// <summary>The shortest decimal form as digits · 10^exponent.</summary>
    public static (long Digits, int Exponent) Split(double number)
    {
        if (Math.Abs(number) < LargestExactInteger && double.IsInteger(number))
            return ((long)number, 0);

        Span<char> text = stackalloc char[32];
        number.TryFormat(text, out int length, "R", CultureInfo.InvariantCulture);
        text = text[..length];
        int mark = text.IndexOf('E');
        int exponent = mark < 0 ? 0 : int.Parse(text[(mark + 1)..], CultureInfo.InvariantCulture);
        long digits = 0;
        bool pastPoint = false;
        foreach (char symbol in mark < 0 ? text : text[..mark])
        {
            pastPoint |= symbol == '.';
            if (!char.IsAsciiDigit(symbol))
                continue;
            digits = (digits * 10) + (symbol - '0');
            exponent -= pastPoint ? 1 : 0;
        }

        return (number < 0 ? -digits : digits, exponent);
    }

    /// <summary>What an input number means.</summary>
    public static Fraction Decimal(double number)
    {
        (long digits, int exponent) = Split(number);
        return exponent >= 0 ? new Fraction(digits * PowerOfTen(exponent)) : new Fraction(digits, PowerOfTen(-exponent));
    }

    /// <summary>The binary value that the double holds, for bounds that were computed in floating point.</summary>
    public static Fraction Binary(double number)
    {
        if (number == 0)
            return Fraction.Zero;
        int exponent = Math.ILogB(number) - 52;
        var digits = new BigInteger(Math.ScaleB(number, -exponent));
        return exponent >= 0 ? new Fraction(digits << exponent) : new Fraction(digits, BigInteger.One << -exponent);
    }

    public static double Nearest(Fraction number) => Nearest(number.Numerator, number.Denominator);

    /// <summary>The double nearest to a quotient with a positive denominator, however long its two parts are.</summary>
    public static double Nearest(BigInteger numerator, BigInteger denominator)
    {
        long top = numerator.GetBitLength();
        long bottom = denominator.GetBitLength();
        if (top <= 53 && bottom <= 53)
            return (double)numerator / (double)denominator;

        // A 62-bit quotient whose last bit records any remainder rounds as the true quotient does.
        int shift = (int)(61 - (top - bottom));
        BigInteger size = BigInteger.Abs(numerator);
        (BigInteger quotient, BigInteger rest) = shift >= 0
            ? BigInteger.DivRem(size << shift, denominator)
            : BigInteger.DivRem(size, denominator << -shift);
        return numerator.Sign * Math.ScaleB((long)quotient | (rest.IsZero ? 0L : 1L), -shift);
    }

    /// <summary>The least double that, as printed, is not below the number.</summary>
    public static double AtLeast(Fraction number)
    {
        double rounded = Nearest(number);
        while (double.IsFinite(rounded) && Decimal(rounded) < number)
            rounded = Math.BitIncrement(rounded);
        return rounded + 0.0;
    }

    /// <summary>The greatest double that, as printed, is not above the number.</summary>
    public static double AtMost(Fraction number) => 0.0 - AtLeast(-number);

    public static BigInteger Floor(Fraction number)
    {
        (BigInteger quotient, BigInteger rest) = BigInteger.DivRem(number.Numerator, number.Denominator);
        return rest.Sign < 0 ? quotient - 1 : quotient;
    }

    public static Fraction Max(Fraction a, Fraction b) => a >= b ? a : b;

    public static Fraction Min(Fraction a, Fraction b) => a <= b ? a : b;

    public static Fraction Sum(this IEnumerable<Fraction> terms) => terms.Aggregate(Fraction.Zero, (sum, term) => sum + term);

    /// <summary>"19/5", or "72" for a whole number.</summary>
    public static string Format(Fraction number)
    {
        Fraction reduced = number.Reduce();
        return reduced.Denominator.IsOne
            ? reduced.Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{reduced.Numerator}/{reduced.Denominator}");
    }
}
