using System.Text;
using System.Text.Json;

namespace LeastCore.Api.Common.Reading;

/// <summary>A body's bytes before they are JSON: their encoding and their syntax.</summary>
internal static class JsonText
{
    /// <summary>
    /// UTF-8 without a byte-order mark. JSON starts with an ASCII character, so its zero bytes show UTF-16 and UTF-32 even without one.
    /// </summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> body)
    {
        (Encoding? encoding, int mark) = body.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false, true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, false, true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, false, true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, false, true), 2),
            [_, 0, 0, 0, ..] => (new UTF32Encoding(false, false, true), 0),
            [0, 0, 0, _, ..] => (new UTF32Encoding(true, false, true), 0),
            [_, 0, ..] => (new UnicodeEncoding(false, false, true), 0),
            [0, _, ..] => (new UnicodeEncoding(true, false, true), 0),
            _ => ((Encoding?)null, 0),
        };
        if (encoding is null)
            return body[mark..];
        try
        {
            return Encoding.Convert(encoding, Encoding.UTF8, body[mark..].ToArray());
        }
        catch (DecoderFallbackException)
        {
            string message = $"The body starts as {encoding.WebName} but does not go on so; save it as UTF-8.";
            throw new InvalidInputException("$", message, "malformedJson");
        }
    }

    /// <summary>Reads a document that failed once more, plainly, for the place and the reason.</summary>
    public static string DescribeSyntaxError(ReadOnlySpan<byte> json)
    {
        if (json.Trim(" \t\r\n"u8).IsEmpty)
            return "The body is empty; expected a JSON object.";
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = JsonCursor.MostDepth });
        try
        {
            while (reader.Read())
                continue;
            return "The body is not valid JSON.";
        }
        catch (JsonException syntax)
        {
            string reason = syntax.Message.Split([" LineNumber:", " Change the reader options."], StringSplitOptions.None)[0];
            return $"The body is not valid JSON at line {syntax.LineNumber + 1}, byte {syntax.BytePositionInLine + 1}. {reason}";
        }
    }
}
