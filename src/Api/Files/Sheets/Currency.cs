using System.Buffers;
using System.Collections.Frozen;

namespace LeastCore.Api.Files.Sheets;

/// <summary>The currency before or after an amount, as spreadsheets write it: €5, 5 EUR, CHF 5, 5 kr. or R$ 5.</summary>
internal static class Currency
{
    private const string Signs = "$€£¥₹₩₽₺₪₴";
    private const string Spaces = " \u00A0\u202F\u2009";
    private const string Padding = Signs + Spaces;

    private const string Codes =
        "EUR USD GBP CHF JPY CNY SEK NOK DKK ISK PLN CZK HUF RON BGN CAD AUD NZD INR BRL MXN ZAR TRY KRW SGD HKD ILS AED";

    private const string Abbreviations = "kr kr. Kr Kr. zł Kč Ft lei Fr. Rs Rs. R$ A$ C$ S$ US$ CA$ AU$ NZ$ HK$ MX$ 円 元";

    private static readonly SearchValues<char> SignValues = SearchValues.Create(Signs);
    private static readonly SearchValues<char> AroundName = SearchValues.Create($"0123456789-−–+(){Spaces}");

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Names =
        $"{Codes} {Abbreviations}".Split(' ').ToFrozenSet().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether the whole text is a currency's sign, code or abbreviation.</summary>
    public static bool Is(ReadOnlySpan<char> text) => Names.Contains(text) || (text is [char sign] && SignValues.Contains(sign));

    /// <summary>The text without a currency or spaces at either end.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        text = text.Trim(Spaces);
        text = text[NameAtStart(text).Length..];
        return text[..^NameAtEnd(text).Length].Trim(Padding);
    }

    /// <summary>An amount's currency; empty if it has none.</summary>
    public static ReadOnlySpan<char> Of(ReadOnlySpan<char> amount)
    {
        ReadOnlySpan<char> inner = amount.Trim($"-−–+(){Spaces}");
        if (NameAtStart(inner) is { IsEmpty: false } before)
            return before;
        if (NameAtEnd(inner) is { IsEmpty: false } after)
            return after;
        int sign = inner.IndexOfAny(SignValues);
        return sign < 0 ? [] : inner.Slice(sign, 1);
    }

    /// <summary>Letters that touch the digits are more likely a name, as CAD1 is.</summary>
    private static ReadOnlySpan<char> NameAtStart(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny(AroundName);
        bool isApart = end > 0 && !(char.IsLetter(text[end - 1]) && !Spaces.Contains(text[end]));
        return isApart && Names.Contains(text[..end]) ? text[..end] : [];
    }

    private static ReadOnlySpan<char> NameAtEnd(ReadOnlySpan<char> text)
    {
        int start = text.LastIndexOfAny(AroundName) + 1;
        return start > 0 && start < text.Length && Names.Contains(text[start..]) ? text[start..] : [];
    }
}
