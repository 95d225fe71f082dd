using System.Text.Json;
using System.Text.RegularExpressions;
using LeastCore.Api.Files.Coalitions;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats;

/// <summary>Reads JSON files: this service's own games and requests, other packages' tables, and lists of records.</summary>
internal static partial class JsonFile
{
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = JsonCursor.MostDepth };

    /// <summary>Null for text that is not JSON, such as CSV that starts with {A} or [0].</summary>
    public static (GameSpec Game, SolveOptions? Options)? Read(ReadOnlyMemory<byte> utf8, Import import)
    {
        utf8 = WithoutWrapping(utf8);
        ReadOnlySpan<byte> json = utf8.Span.TrimStart(" \t\r\n"u8);
        if (json is not [(byte)'{' or (byte)'[', ..])
            return null;
        try
        {
            var binder = new JsonBinder(import.Limits);
            switch (OwnField(json))
            {
                case "game":
                    SavedRequest request = binder.Bind<SavedRequest>(json);
                    return (request.Game, request.Options);
                case "type":
                    return (binder.Bind<GameSpec>(json), null);
            }

            using JsonDocument document = JsonDocument.Parse(utf8, new() { AllowTrailingCommas = true, CommentHandling = Lenient.CommentHandling, MaxDepth = Lenient.MaxDepth });
            return (Read(document.RootElement, import), null);
        }
        catch (JsonException)
        {
            return StartsAsJson().IsMatch(System.Text.Encoding.UTF8.GetString(json[..Math.Min(json.Length, 1024)]))
                ? throw new InvalidInputException("file", JsonText.DescribeSyntaxError(utf8.Span), "malformedJson")
                : null;
        }
        catch (InvalidOperationException undecodable) when (undecodable.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new InvalidInputException("file", "Found a string that is not valid Unicode; save the file as UTF-8.", "malformedJson");
        }
    }

    /// <summary>A list of objects as a sheet, with their fields as its header.</summary>
    public static Grid ToGrid(JsonElement records, Import import)
    {
        var columns = new OrderedDictionary<string, int>();
        foreach ((int i, JsonElement record) in records.EnumerateArray().Index())
        {
            Require.That(record.ValueKind == JsonValueKind.Object, $"[{i}]", "Expected an object with a field for each column, as in the other entries.");
            foreach (JsonProperty field in record.EnumerateObject())
                columns.TryAdd(field.Name, columns.Count);
        }

        var grid = new Grid(separator: null, import) { IsJson = true };
        grid.AddRow(0, columns.Keys);
        foreach ((int i, JsonElement record) in records.EnumerateArray().Index())
        {
            foreach (string column in columns.Keys)
                grid.Add(record.TryGetProperty(column, out JsonElement cell) ? TextOf(cell) : "", cell.ValueKind == JsonValueKind.Number);
            grid.EndRow(i + 1);
        }

        return grid;
    }

    /// <summary>Blanks the comment lines above a document and a code fence around it, so that errors keep their line numbers.</summary>
    private static ReadOnlyMemory<byte> WithoutWrapping(ReadOnlyMemory<byte> utf8)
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

        static bool IsWrapping(ReadOnlySpan<byte> line) => line.StartsWith("//"u8) || line.StartsWith("```"u8);
    }

    private static GameSpec Read(JsonElement root, Import import)
    {
        if (import.Type is "table" or "sampled")
            return JsonTable.Read(root, import);
        return root.ValueKind == JsonValueKind.Array
            ? GameShapes.Read(ToGrid(root, import), import)
            : new JsonBinder(import.Limits).Bind<GameSpec>(System.Text.Encoding.UTF8.GetBytes($$"""{"type":"{{import.Type}}",{{root.GetRawText()[1..]}}"""));
    }

    private static string TextOf(JsonElement cell) => cell.ValueKind == JsonValueKind.Array
        ? MemberText.Join(cell.EnumerateArray().Select(member => member.ToString()))
        : cell.ToString();

    /// <summary>"game" for a request and "type" for a game of this service; null for any other document.</summary>
    private static string? OwnField(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, Lenient);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            (bool isGame, bool isType) = (ObjectShape.Matches(ref reader, "game"), ObjectShape.Matches(ref reader, "type"));
            reader.Read();
            if (isGame && reader.TokenType == JsonTokenType.StartObject)
                return "game";
            if (isType && reader.TokenType == JsonTokenType.String && ObjectShape.Of(typeof(GameSpec)).Kinds.Select(kind => kind.Name).Contains(reader.GetString(), StringComparer.OrdinalIgnoreCase))
                return "type";
            reader.Skip();
        }

        return null;
    }

    [GeneratedRegex("""^(?:\[\s*)?\{\s*"[^"]*"\s*:""")]
    private static partial Regex StartsAsJson();

    /// <summary>A request for a least core, or the answer of an import.</summary>
    private sealed record SavedRequest
    {
        public required GameSpec Game { get; init; }

        public SolveOptions? Options { get; init; }

        public string[]? Notes { get; init; }
    }
}
