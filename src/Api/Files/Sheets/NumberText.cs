using System.Buffers;
using System.Globalization;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Numbers as people type them: 1,234.5, 1.234,5, 1 234,5, 1'234.5, 1.2E3, with a currency sign or a typographic minus.</summary>
internal static class NumberText
{
    private const string Currencies = "$€£¥₹₩₽";
    private const int Longest = 400;
    private static readonly SearchValues<char> CurrencySigns = SearchValues.Create(Currencies);

    public static bool IsNumber(ReadOnlySpan<char> text) => Parse(text, '.') is not null || Parse(text, ',') is not null;

    /// <summary>The text's currency sign, or 0.</summary>
    public static char CurrencyOf(ReadOnlySpan<char> text) => text.IndexOfAny(CurrencySigns) is >= 0 and int at ? text[at] : '\0';

    /// <summary>A full-width character, as East Asian keyboards type it, in ASCII; any other as it is.</summary>
    public static char Narrow(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;

    /// <summary>The number under one decimal mark, or null if the text is none.</summary>
    public static double? Parse(ReadOnlySpan<char> text, char decimalMark)
    {
        text = text.Trim();
        if (text.IsEmpty || text.Length > Longest)
            return null;
        if (text.ContainsAnyInRange('！', '～'))
            text = string.Concat(text.ToString().Select(Narrow));
        bool isNegative = text[0] is '-' or '−' or '–';
        text = text[(isNegative || text[0] == '+' ? 1 : 0)..].Trim(Currencies).Trim();
        if (!isNegative && text is ['-', .. var afterCurrency])
        {
            isNegative = true;
            text = afterCurrency;
        }

        int wholeLength = text.IndexOfAny(decimalMark, 'e', 'E') is >= 0 and int end ? end : text.Length;
        ReadOnlySpan<char> whole = text[..wholeLength], rest = text[wholeLength..];
        if (whole.ContainsAnyExceptInRange('0', '9') && !IsGrouped(whole))
            return null;
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        foreach (char digit in whole)
        {
            if (char.IsAsciiDigit(digit))
                plain[length++] = digit;
        }

        rest.CopyTo(plain[length..]);
        if (rest.StartsWith(decimalMark))
            plain[length] = '.';
        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..(length + rest.Length)], Unsigned, CultureInfo.InvariantCulture, out double number) ? (isNegative ? -number : number) : null;
    }

    /// <summary>Thousands under one mark: 12,345,678, or the Indian 1,23,45,678.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char mark = whole[first];
        if (first is < 1 or > 3 || whole[0] == '0' || mark is not (',' or '.' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'))
            return false;
        ReadOnlySpan<char> groups = whole[(first + 1)..];
        int inner = mark == ',' && first < 3 && groups.IndexOf(mark) == 2 ? 2 : 3;
        foreach (Range range in groups.Split(mark))
        {
            if (groups[range].Length != (range.End.Value == groups.Length ? 3 : inner) || groups[range].ContainsAnyExceptInRange('0', '9'))
                return false;
        }

        return true;
    }
}
