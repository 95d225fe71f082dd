using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using LeastCore.Api.Files.Coalitions;

namespace LeastCore.Api.Files.Formats.Json;

/// <summary>
/// Translates a Python dictionary or list, as typed or as printed, into JSON. Nothing is evaluated.
/// Tuples and sets become lists, and as keys they become coalitions in text.
/// </summary>
internal sealed partial class PythonLiteral(PythonTokens tokens, Utf8JsonWriter json, Import import)
{
    private const int StartBytes = 1 << 12;

    /// <summary>Once a key and its colon have been read the text can be nothing else, so a fault in it is an error.</summary>
    private bool _isDictionary;

    /// <summary>Null for any other text.</summary>
    public static ReadOnlyMemory<byte>? TryTranslate(ReadOnlySpan<byte> utf8, Import import)
    {
        Match start = Start().Match(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, StartBytes)]));
        if (!start.Success)
            return null;
        var tokens = new PythonTokens(Encoding.UTF8.GetString(utf8), start.Length);
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        var literal = new PythonLiteral(tokens, json, import);
        try
        {
            literal.WriteValue(depth: 0);
            tokens.TryTake(';');
            tokens.TakeEnd();
        }
        catch (InvalidInputException) when (!literal._isDictionary)
        {
            return null;
        }

        json.Flush();
        return buffer.WrittenSpan is [(byte)'{' or (byte)'[', ..] ? buffer.WrittenMemory : (ReadOnlyMemory<byte>?)null;
    }

    private void WriteValue(int depth)
    {
        RequireDepth(depth);
        if (tokens.TryTakeCall())
            WriteCall(depth);
        else if (tokens.TryTakeOpening() is not { } closing)
            WriteScalar();
        else if (closing == '}' && StartsWithKey(depth))
            WriteDictionary(depth);
        else
            WriteList(closing, depth);
    }

    /// <summary>A call such as frozenset({1, 2}) or np.float64(0.5) stands for its argument, and without one for the empty set.</summary>
    private void WriteCall(int depth)
    {
        if (tokens.TryTake(')'))
        {
            json.WriteRawValue("[]");
            return;
        }

        WriteValue(depth + 1);
        tokens.TakeEndOfCall();
    }

    private void WriteScalar()
    {
        if (tokens.TryTakeString() is { } text)
            json.WriteStringValue(text);
        else
            json.WriteRawValue(tokens.TakeConstant(), skipInputValidation: true);
    }

    private void WriteList(char closing, int depth)
    {
        json.WriteStartArray();
        for (bool isFirst = true; tokens.HasItem(closing, isFirst); isFirst = false)
            WriteValue(depth + 1);
        json.WriteEndArray();
    }

    private void WriteDictionary(int depth)
    {
        _isDictionary = true;
        json.WriteStartObject();
        for (bool isFirst = true; tokens.HasItem('}', isFirst); isFirst = false)
        {
            json.WritePropertyName(ReadKey(depth + 1));
            tokens.Take(':');
            WriteValue(depth + 1);
        }

        json.WriteEndObject();
    }

    /// <summary>Braces hold a set unless a colon follows their first item.</summary>
    private bool StartsWithKey(int depth)
    {
        int start = tokens.Position;
        if (!tokens.TryTake('}'))
            _ = ReadKey(depth + 1);
        bool isKey = tokens.TryTake(':');
        tokens.Position = start;
        return isKey;
    }

    private string ReadKey(int depth)
    {
        RequireDepth(depth);
        if (tokens.TryTakeCall())
        {
            if (tokens.TryTake(')'))
                return MemberText.Join([]);
            string argument = ReadKey(depth + 1);
            tokens.TakeEndOfCall();
            return argument;
        }

        if (tokens.TryTakeOpening() is not { } closing)
            return tokens.TryTakeString() ?? tokens.TakeConstant();
        List<string> members = [];
        while (tokens.HasItem(closing, isFirst: members.Count == 0))
        {
            members.Add(ReadKey(depth + 1));
            import.Limits.RequireNameLength(members[^1].Length, "file");
        }

        return MemberText.Join(members);
    }

    private void RequireDepth(int depth)
    {
        import.Cancellation.ThrowIfCancellationRequested();
        if (depth >= JsonCursor.MostDepth)
            throw tokens.Unexpected("fewer brackets inside each other");
    }

    /// <summary>Comments, imports and an assignment, up to a bracket or a call.</summary>
    [GeneratedRegex(@"\A(?>\s+|(?:#|import |from \S+ import ).*)*(?>[A-Za-z_]\w*\s*=\s*)?(?=[{\[]|[\w.]*(?:array|[dD]ict)\()")]
    private static partial Regex Start();
}
