using System.Buffers;
using System.Globalization;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Numbers as people type them: 1,234.5, 1.234,5, 1 234,5, 1'234.5, 1.2E3, (400), 12%, $5, and with any minus sign.</summary>
internal static class NumberText
{
    private const string Minuses = "-−–";
    private const int Longest = 400;
    private const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
    private static readonly SearchValues<char> DigitsAndPoint = SearchValues.Create("0123456789.");

    public static bool IsNumber(ReadOnlySpan<char> text) => ParseEitherWay(text) is not null;

    /// <summary>For a look at a number before the file's decimal mark is known. A point is tried first.</summary>
    public static double? ParseEitherWay(ReadOnlySpan<char> text) => Parse(text, '.') ?? Parse(text, ',');

    /// <summary>Whether the text starts as the 050 of 12 050 does, and so is a piece of a number and none of its own.</summary>
    public static bool HasLeadingZero(ReadOnlySpan<char> text) => text is ['0', >= '0' and <= '9', ..];

    /// <summary>The dash that accountants write for 0. It is no number by itself, since it also stands for "none" among names.</summary>
    public static bool IsDash(ReadOnlySpan<char> text) => Currency.Trim(text) is ['-' or '−' or '–' or '—'];

    public static bool IsPercentage(ReadOnlySpan<char> text) => text.ContainsAny('%', '％');

    /// <summary>Drops the noise of binary arithmetic, so that 0.1 + 0.2 is 0.3.</summary>
    public static double Tidy(double number) => double.IsInteger(number)
        ? number
        : double.Parse(number.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A full-width character, as East Asian keyboards type it, in ASCII; any other as it is.</summary>
    public static char Narrow(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;

    /// <summary>The number that a text of digits alone spells, or null.</summary>
    public static long? Whole(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : null;

    /// <summary>The number under one decimal mark, or null if the text is none. A percentage is its fraction.</summary>
    public static double? Parse(ReadOnlySpan<char> text, char decimalMark)
    {
        text = text.Trim();
        if (text.IsEmpty || text.Length > Longest)
            return null;
        if (decimalMark == '.' && !text.ContainsAnyExcept(DigitsAndPoint))
            return ParsePlain(text);
        if (text.ContainsAnyInRange('！', '～'))
            text = string.Concat(text.ToString().Select(Narrow));
        text = Currency.Trim(text);
        bool hasDashForCents = text is [.., >= '0' and <= '9', _, '-' or '–'] && text[^2] == decimalMark;
        if (hasDashForCents)
            text = text[..^2];
        bool isPercentage = TakePercentSign(ref text);
        bool isNegative = TakeSign(ref text);
        isPercentage = isPercentage || TakePercentSign(ref text);
        double? size = ParseUnsigned(text, decimalMark, isPercentage);
        return isNegative ? -size : size;
    }

    private static bool TakePercentSign(ref ReadOnlySpan<char> text)
    {
        if (!text.EndsWith('%'))
            return false;
        text = text[..^1].TrimEnd();
        return true;
    }

    /// <summary>Takes the sign off, and a currency inside it. A number is negative after a minus, before one, or in brackets.</summary>
    private static bool TakeSign(ref ReadOnlySpan<char> text)
    {
        bool isNegative = true;
        if (text is ['(', .. var inside, ')'])
            text = inside;
        else if (text is [char first, ..] && Minuses.Contains(first))
            text = text[1..];
        else if (text is [.., >= '0' and <= '9', '-'])
            text = text[..^1];
        else
            isNegative = false;
        if (!isNegative && text.StartsWith('+'))
            text = text[1..];
        text = Currency.Trim(text);
        return isNegative;
    }

    private static double? ParseUnsigned(ReadOnlySpan<char> text, char decimalMark, bool isPercentage)
    {
        // Dividing by 100 would round twice, so the exponent moves the point.
        ReadOnlySpan<char> exponent = isPercentage ? "e-2" : "";
        int wholeLength = text.IndexOfAny(decimalMark, 'e', 'E') is >= 0 and int end ? end : text.Length;
        ReadOnlySpan<char> whole = text[..wholeLength];
        ReadOnlySpan<char> rest = text[wholeLength..];
        if (whole.ContainsAnyExceptInRange('0', '9') && !IsGrouped(whole))
            return null;
        Span<char> plain = stackalloc char[text.Length + exponent.Length];
        int length = 0;
        foreach (char digit in whole)
        {
            if (char.IsAsciiDigit(digit))
                plain[length++] = digit;
        }

        rest.CopyTo(plain[length..]);
        if (rest.StartsWith(decimalMark))
            plain[length] = '.';
        length += rest.Length;
        exponent.CopyTo(plain[length..]);
        return ParsePlain(plain[..(length + exponent.Length)]);
    }

    private static double? ParsePlain(ReadOnlySpan<char> text) =>
        double.TryParse(text, Unsigned, CultureInfo.InvariantCulture, out double number) ? number : null;

    /// <summary>Thousands under one mark: 12,345,678, or the Indian 1,23,45,678.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char mark = whole[first];
        if (first is < 1 or > 3 || whole[0] == '0' || mark is not (',' or '.' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'))
            return false;
        ReadOnlySpan<char> groups = whole[(first + 1)..];
        int innerLength = mark == ',' && first < 3 && groups.IndexOf(mark) == 2 ? 2 : 3;
        foreach (Range range in groups.Split(mark))
        {
            int expected = range.End.Value == groups.Length ? 3 : innerLength;
            if (groups[range].Length != expected || groups[range].ContainsAnyExceptInRange('0', '9'))
                return false;
        }

        return true;
    }
}
