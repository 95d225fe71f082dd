using System.Text;
using System.Text.Json;
using LeastCore.Api.Files.Formats.Json;

namespace LeastCore.Api.Files.Formats;

/// <summary>This service's own JSON, saved as a file: a request, a game, or the answer of an import.</summary>
/// <remarks>A request's other fields belong to its task, which reads them from <see cref="FileContent.RequestJson"/>.</remarks>
[IgnoresUnknownFields]
internal sealed record SavedRequest
{
    public required GameSpec Game { get; init; }

    public SolveOptions? Options { get; init; }

    /// <summary>The file holds a game alone, and nothing around it.</summary>
    public bool IsBareGame { get; private init; }

    private enum Form
    {
        Foreign,
        Request,
        Game,
    }

    /// <summary>Null for any other text. The values go straight into the game, since a table may fill most of the memory.</summary>
    public static SavedRequest? TryRead(ReadOnlyMemory<byte> utf8, Limits limits)
    {
        var binder = new JsonBinder(limits);
        try
        {
            return FormOf(utf8.Span) switch
            {
                Form.Request => binder.Bind<SavedRequest>(utf8),
                Form.Game => new SavedRequest { Game = binder.Bind<GameSpec>(utf8), IsBareGame = true },
                _ => null,
            };
        }
        catch (JsonException)
        {
            throw JsonFile.Malformed(utf8.Span);
        }
    }

    /// <summary>An object that has fields of a type of game, as that game; null for any other JSON.</summary>
    public static GameSpec? TryBindAs(JsonElement json, string type, Limits limits)
    {
        if (json.ValueKind != JsonValueKind.Object || !json.EnumerateObject().Any(field => IsFieldOf(type, field.Name)))
            return null;
        return new JsonBinder(limits).Bind<GameSpec>(Encoding.UTF8.GetBytes($$"""{"type":"{{type}}",{{json.GetRawText()[1..]}}"""));
    }

    public static bool IsFieldOf(string? type, string name) =>
        SpecOf(type) is { } spec && ObjectShape.Of(spec).Fields.Any(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Type? SpecOf(string? type) => ObjectShape.Of(typeof(GameSpec)).Kinds
        .FirstOrDefault(kind => kind.Name.Equals(type?.Trim(), StringComparison.OrdinalIgnoreCase))
        .Type;

    /// <summary>A data frame may have a column titled "game", whose keys are row numbers. The reader is a copy.</summary>
    private static bool IsColumn(Utf8JsonReader reader) => reader.Read() && reader.ValueSpan is [>= (byte)'0' and <= (byte)'9', ..];

    private static Form FormOf(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, JsonFile.Lenient);
        try
        {
            reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                bool isGame = ObjectShape.Matches(ref reader, "game");
                bool isType = ObjectShape.Matches(ref reader, "type");
                reader.Read();
                if (isGame && reader.TokenType == JsonTokenType.StartObject && !IsColumn(reader))
                    return Form.Request;
                if (isType && reader.TokenType == JsonTokenType.String && SpecOf(reader.GetString()) is not null)
                    return Form.Game;
                reader.Skip();
            }

            return Form.Foreign;
        }
        catch (Exception notJson) when (notJson is JsonException or InvalidOperationException)
        {
            return Form.Foreign;
        }
    }
}
