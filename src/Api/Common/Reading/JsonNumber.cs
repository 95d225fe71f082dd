using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace LeastCore.Api.Common.Reading;

/// <summary>Reads one JSON number, to the same bits as <see cref="double.Parse(string)"/>.</summary>
internal static class JsonNumber
{
    /// <summary>Any number of this many digits fits in 64 bits.</summary>
    private const int MostDigits = 19;

    /// <summary>Up to this, a double holds every whole number.</summary>
    private const ulong ExactWholeLimit = 1UL << 53;

    private static ReadOnlySpan<ulong> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
        1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
        100_000_000_000_000_000, 1_000_000_000_000_000_000, 10_000_000_000_000_000_000,
    ];

    /// <summary>
    /// False unless text[start..end] is one finite number, with or without white space around it. A comma or the text's end must follow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryRead(ReadOnlySpan<byte> text, int start, int end, out double number)
    {
        // No index passes the length of the text, and a significand that has overflowed is not used.
        unchecked
        {
            number = 0;
            start = SkipSpace(text, start, end);
            bool isNegative = start < end && text[start] == '-';
            int firstDigit = isNegative ? start + 1 : start;
            ulong significand = 0;
            int wholeDigits = AppendDigits(text, firstDigit, ref significand);
            if (wholeDigits == 0 || (wholeDigits > 1 && text[firstDigit] == '0'))
                return false;

            int at = firstDigit + wholeDigits;
            int room = text[firstDigit] == '0' ? MostDigits : MostDigits - wholeDigits;
            int decimals = 0;
            if (at < end && text[at] == '.')
            {
                decimals = AppendDigits(text, at + 1, ref significand);
                if (decimals == 0)
                    return false;
                at += 1 + decimals;
            }

            if (decimals > room || SkipSpace(text, at, end) != end)
                return TryReadPlainly(text[start..end], out number);
            double size = Divide(significand, PowersOfTen[decimals]);
            number = isNegative ? -size : size;
            return true;
        }
    }

    /// <summary>For a number with an exponent or very many digits. What comes before any exponent is known to be JSON.</summary>
    private static bool TryReadPlainly(ReadOnlySpan<byte> text, out double number) =>
        Utf8Parser.TryParse(text, out number, out int length) && SkipSpace(text, length, text.Length) == text.Length
        && double.IsFinite(number);

    /// <summary>The double nearest to the quotient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Divide(ulong significand, ulong powerOfTen)
    {
        // Both are then exact doubles, so their quotient is rounded only once (Clinger, 1990).
        if (significand <= ExactWholeLimit)
            return (double)significand / powerOfTen;
        return DivideLong(significand, powerOfTen);
    }

    /// <summary>A quotient of 63 or 64 bits whose last bit records any remainder rounds as the true quotient does.</summary>
    private static double DivideLong(ulong significand, ulong powerOfTen)
    {
        int shift = 63 - (BitOperations.Log2(significand) - BitOperations.Log2(powerOfTen));
        (UInt128 quotient, UInt128 remainder) = UInt128.DivRem((UInt128)significand << shift, powerOfTen);
        ulong sticky = (ulong)quotient | (remainder == 0 ? 0UL : 1UL);
        return Math.ScaleB(sticky, -shift);
    }

    /// <summary>Appends the digits that start at an index to the significand, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendDigits(ReadOnlySpan<byte> text, int start, ref ulong significand)
    {
        unchecked
        {
            int count = 0;
            for (var digits = DigitWord.At(text, start); digits.Count > 0; digits = DigitWord.At(text, start + count))
            {
                significand = (significand * PowersOfTen[digits.Count]) + digits.Value;
                count += digits.Count;
                if (digits.Count < DigitWord.Bytes)
                    break;
            }

            return count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipSpace(ReadOnlySpan<byte> text, int at, int end)
    {
        while (at < end && text[at] is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
            at++;
        return at;
    }
}
