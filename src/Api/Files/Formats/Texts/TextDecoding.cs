using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>Finds a text's encoding. Unicode marks itself; a code page is taken only if it gives words of its own script.</summary>
internal static partial class TextDecoding
{
    private const int SampleBytes = 1 << 16;
    private const int Korean = 949;
    private const int Chinese = 936;
    private const int TellingSyllables = 16;

    /// <summary>Code pages in the order tried, each with what its text does not contain.</summary>
    private static readonly (int CodePage, Regex Unlikely)[] CodePages =
        [(1252, NotWestern()), (1251, NotCyrillic()), (932, NotJapanese()), (Korean, NotKorean()), (Chinese, NotChinese())];

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Makes the Windows code pages known, which old workbooks need too.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes, Import import)
    {
        if (bytes.Span is [0x1F, 0x8B, ..])
            throw Import.Unreadable("The file is compressed with gzip; unpack it first.");
        ReadOnlyMemory<byte> utf8 = import.Query["encoding"] is { } name ? Convert(bytes.Span, Named(name)) : FromUnicode(bytes, import);
        if (utf8.Span.StartsWith("%PDF-"u8) || utf8.Span[..Math.Min(utf8.Length, SampleBytes)].ContainsAnyInRange((byte)0, (byte)8))
            throw Import.Unreadable("The file is not text, a workbook or a .npy array. Save it as CSV, xlsx, JSON or .npy.");
        if (!Utf8.IsValid(utf8.Span))
            utf8 = Convert(utf8.Span, Guess(utf8.Span, import));
        return utf8.Span.StartsWith(Encoding.UTF8.Preamble) ? utf8[Encoding.UTF8.Preamble.Length..] : utf8;
    }

    private static ReadOnlyMemory<byte> FromUnicode(ReadOnlyMemory<byte> bytes, Import import)
    {
        ReadOnlySpan<byte> utf8 = JsonText.ToUtf8(bytes).Span;
        if (utf8.Overlaps(bytes.Span))
            return bytes;
        if (!utf8.IsEmpty)
            import.Note("Read the text as UTF-16 or UTF-32, as its first bytes show.");
        return utf8.ToArray();
    }

    private static Encoding Guess(ReadOnlySpan<byte> bytes, Import import)
    {
        int first = bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF);
        ReadOnlySpan<byte> sample = bytes.Slice(first, Math.Min(bytes.Length - first, SampleBytes));
        if (first + sample.Length < bytes.Length && sample.LastIndexOf((byte)'\n') is > 0 and int lineEnd)
            sample = sample[..lineEnd];
        foreach ((int codePage, Regex unlikely) in CodePages)
        {
            var encoding = Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, new DecoderReplacementFallback("\uFFFD"));
            string text = encoding.GetString(sample);
            if (!unlikely.IsMatch(text))
            {
                if (codePage == Korean)
                    RequireNotChinese(sample, text);
                import.Note($"The text is not UTF-8; read it as {encoding.WebName}. If names look wrong, set encoding.");
                return Named(encoding.WebName);
            }
        }

        int line = bytes[..first].Count((byte)'\n') + 1;
        throw Import.Unsettled(
            "encoding",
            $"The text is not UTF-8 throughout, and its letters, from line {line} on, fit no usual code page. "
            + "Save it as UTF-8, or set encoding, such as encoding=windows-1250.");
    }

    /// <summary>Most common Chinese characters have the bytes of a Korean syllable, so a few syllables prove nothing.</summary>
    private static void RequireNotChinese(ReadOnlySpan<byte> sample, string korean)
    {
        string chinese = Encoding.GetEncoding(Chinese).GetString(sample);
        if (korean.Where(letter => !char.IsAscii(letter)).Distinct().Count() >= TellingSyllables || NotChinese().IsMatch(chinese))
            return;
        throw Import.Unsettled(
            "encoding",
            $"The text is not UTF-8, and can read {Start(korean)} or {Start(chinese)}. "
            + "Set encoding=euc-kr for the first, or encoding=gbk for the second.",
            ["euc-kr", "gbk"]);

        static string Start(string text) => Require.Quote(string.Concat(text.TakeWhile(letter => !char.IsAscii(letter))));
    }

    private static Encoding Named(string name)
    {
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out int codePage)
                ? Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException(
                "encoding", $"Found {Require.Quote(name)}; expected the name of an encoding, such as utf-8, windows-1250 or shift_jis.");
        }
    }

    private static byte[] Convert(ReadOnlySpan<byte> bytes, Encoding encoding)
    {
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(bytes));
        }
        catch (DecoderFallbackException wrong)
        {
            throw Import.Unsettled(
                "encoding",
                $"The text is not {encoding.WebName} at byte {wrong.Index + 1}. Save it as UTF-8, or set encoding to the one it has.");
        }
    }

    // The last case is UTF-8 read as Windows-1252, which means that the file mixes the two.
    [GeneratedRegex(@"[^\0-\x7FÀ-ÿŠšŽžŒœŸ€£¥§°²³µ·ºª«»¡¿´–—‘’“”„…•™©®±½\xA0]|[À-ÿ]{4}|[^\0-\x7F]{5}|[ÂÃ][\x80-\xBF]")]
    private static partial Regex NotWestern();

    [GeneratedRegex(@"[^\0-\x7FА-яЁёЄєІіЇїҐґ№«»–—\xA0]|[а-я][А-Я]|[А-я][A-Za-z]|[A-Za-z][А-я]")]
    private static partial Regex NotCyrillic();

    [GeneratedRegex(@"[^\0-\x7F\uAC00-\uD7A3]|[A-Za-z][\uAC00-\uD7A3]")]
    private static partial Regex NotKorean();

    [GeneratedRegex(@"[^\0-\x7F\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E]|[a-z][\u4E00-\u9FFF]|[\u4E00-\u9FFF][a-z]")]
    private static partial Regex NotJapanese();

    [GeneratedRegex(@"[^\0-\x7F\u3000-\u303F\u4E00-\u9FFF\uFF01-\uFF5E]|[a-z][\u4E00-\u9FFF]|[\u4E00-\u9FFF][a-z]")]
    private static partial Regex NotChinese();
}
