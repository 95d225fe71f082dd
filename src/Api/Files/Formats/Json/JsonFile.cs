using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Formats.Json;

/// <summary>Parses JSON, JSON Lines and Python literals into one kind of document.</summary>
internal static partial class JsonFile
{
    private const int StartBytes = 1024;

    public static JsonReaderOptions Lenient { get; } =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = JsonCursor.MostDepth };

    /// <summary>Null for any other text, such as CSV that starts with {A} or [0].</summary>
    public static (string Format, JsonElement Root)? TryParse(ReadOnlyMemory<byte> utf8, Import import)
    {
        ReadOnlySpan<byte> text = utf8.Span.TrimStart(" \t\r\n"u8);
        if (text is [(byte)'{' or (byte)'[', ..])
        {
            if (TryParseDocument(utf8) is { } document)
                return ("json", document);
            if (TryJoinLines(text) is { } list && TryParseDocument(list) is { } lines)
                return ("jsonLines", lines);
        }

        string start = Encoding.UTF8.GetString(text[..Math.Min(text.Length, StartBytes)]);
        bool startsAsJson = StartsAsJson().IsMatch(start);
        try
        {
            if (PythonLiteral.TryTranslate(utf8.Span, import) is { } json && TryParseDocument(json) is { } literal)
                return ("python", literal);
        }
        catch (InvalidInputException) when (startsAsJson)
        {
            throw Malformed(utf8.Span);
        }

        return startsAsJson ? throw Malformed(utf8.Span) : null;
    }

    public static InvalidInputException Malformed(ReadOnlySpan<byte> utf8) =>
        new("file", JsonText.DescribeSyntaxError(utf8), "malformedJson");

    /// <summary>Blanks the comment lines above a document and a code fence around it, so that errors keep their line numbers.</summary>
    public static ReadOnlyMemory<byte> WithoutWrapping(ReadOnlyMemory<byte> utf8)
    {
        if (!IsWrapping(utf8.Span))
            return utf8;
        byte[] copy = utf8.ToArray();
        foreach (Range line in utf8.Span.Split((byte)'\n'))
        {
            if (IsWrapping(utf8.Span[line]))
                copy.AsSpan(line).Fill((byte)' ');
        }

        return copy;
    }

    private static bool IsWrapping(ReadOnlySpan<byte> line) => line.StartsWith("//"u8) || line.StartsWith("```"u8);

    private static JsonElement? TryParseDocument(ReadOnlyMemory<byte> utf8)
    {
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = Lenient.AllowTrailingCommas,
            CommentHandling = Lenient.CommentHandling,
            MaxDepth = Lenient.MaxDepth,
        };
        try
        {
            JsonElement root = JsonDocument.Parse(utf8, options).RootElement;
            RequireUnicode(utf8.Span);
            return root;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>An escape may spell half of a surrogate pair, which the parser lets pass and no string can be made of.</summary>
    private static void RequireUnicode(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("\\u"u8) < 0)
            return;
        var reader = new Utf8JsonReader(json, Lenient);
        try
        {
            while (reader.Read())
            {
                if (reader.ValueIsEscaped)
                    _ = reader.GetString();
            }
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException("file", "Found a string that is not valid Unicode; save the file as UTF-8.", "malformedJson");
        }
    }

    /// <summary>Several objects or lists, each starting on a line of its own, as one list; null for any other text.</summary>
    private static ReadOnlyMemory<byte>? TryJoinLines(ReadOnlySpan<byte> text)
    {
        var list = new ArrayBufferWriter<byte>();
        byte opening = text[0];
        while (!text.IsEmpty)
        {
            int length = LengthOfValue(text);
            ReadOnlySpan<byte> rest = text[length..].TrimStart(" \t"u8);
            if (length == 0 || text[0] != opening || rest is not ([] or [(byte)'\r' or (byte)'\n', ..]))
                return null;
            list.Write(list.WrittenCount == 0 ? "["u8 : ","u8);
            list.Write(text[..length]);
            text = rest.TrimStart(" \t\r\n"u8);
        }

        list.Write("]"u8);
        return list.WrittenMemory;
    }

    /// <summary>0 if the text does not start with a whole value.</summary>
    private static int LengthOfValue(ReadOnlySpan<byte> text)
    {
        var reader = new Utf8JsonReader(text, Lenient);
        try
        {
            reader.Read();
            reader.Skip();
            return (int)reader.BytesConsumed;
        }
        catch (JsonException)
        {
            return 0;
        }
    }

    [GeneratedRegex("""^(?:\[\s*)?\{\s*"[^"]*"\s*:""")]
    private static partial Regex StartsAsJson();
}
