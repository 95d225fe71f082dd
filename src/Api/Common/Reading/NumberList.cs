using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace LeastCore.Api.Common.Reading;

/// <summary>
/// The fast way through a long JSON list of plain numbers. It gives up on anything else, and the general reader then says what is
/// wrong.
/// </summary>
internal static class NumberList
{
    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>
    /// For the bytes after an opening bracket: their length up to the next closing one, and the entries that they would hold.
    /// </summary>
    public static (int Length, int Count)? Measure(ReadOnlySpan<byte> json) =>
        json.IndexOf((byte)']') is > 0 and int length ? (length, json[..length].Count((byte)',') + 1) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[]? Parse(ReadOnlySpan<byte> text, int count)
    {
        // Every number takes a digit and a comma, so text that is mostly commas takes no memory.
        if ((2L * count) - 1 > text.Length)
            return null;
        double[] numbers = GC.AllocateUninitializedArray<double>(count);
        int at = 0;
        for (int i = 0; i < numbers.Length; i++)
        {
            at = SkipSpace(text, at);
            if (!TryRead(text, ref at, out numbers[i]))
                return null;
            at = SkipSpace(text, at);
            if (i == numbers.Length - 1 ? at != text.Length : text[at++] != ',')
                return null;
        }

        return numbers;
    }

    /// <summary>
    /// Up to 15 digits and a power of ten are both exact doubles, so their quotient is correctly rounded (Clinger, 1990).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryRead(ReadOnlySpan<byte> text, ref int at, out double number)
    {
        number = 0;
        int start = at;
        bool negative = at < text.Length && text[at] == '-';
        at += negative ? 1 : 0;
        long digits = 0;
        int whole = ReadDigits(text, ref at, ref digits), decimals = 0;
        if (whole == 0 || (whole > 1 && text[at - whole] == '0'))
            return false;
        if (at < text.Length && text[at] == '.')
        {
            at++;
            if ((decimals = ReadDigits(text, ref at, ref digits)) == 0)
                return false;
        }

        if (whole + decimals <= 15 && (at == text.Length || (text[at] | 0x20) != 'e'))
        {
            number = decimals == 0 ? digits : digits / PowersOfTen[decimals];
            number = negative ? -number : number;
            return true;
        }

        bool parsed = Utf8Parser.TryParse(text[start..], out number, out int length);
        at = start + length;
        return parsed && double.IsFinite(number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadDigits(ReadOnlySpan<byte> text, ref int at, ref long digits)
    {
        unchecked
        {
            int start = at;
            for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9; at++)
                digits = (digits * 10) + (text[at] - '0');
            return at - start;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipSpace(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && text[at] is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
            at++;
        return at;
    }
}
