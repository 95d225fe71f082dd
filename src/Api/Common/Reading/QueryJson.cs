using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeastCore.Api.Common.Reading;

/// <summary>
/// Turns query fields into the JSON that they spell, so that they follow the rules of a JSON request. A list is <c>a,b</c>,
/// a list of lists is <c>a,b;c</c>, and a map is <c>name:1,2;other:3,4</c>. Each may be written as JSON instead.
/// </summary>
internal static class QueryJson
{
    /// <summary>A JSON object with those of the fields that have a text. Several texts for one list or map are joined.</summary>
    public static byte[] ObjectOf(IEnumerable<ObjectShape.Field> fields, Func<string, IEnumerable<string>> textsOf)
    {
        var json = new JsonObject();
        foreach (ObjectShape.Field field in fields)
        {
            string[] texts = [.. textsOf(field.Name).Where(text => text.Length > 0)];
            if (texts.Length == 0)
                continue;
            char? separator = SeparatorOf(field.Type);
            Require.That(texts.Length == 1 || separator is not null, field.Name, "Found this field twice; give it once.");
            json[field.Name] = ValueOf(string.Join(separator ?? ',', texts), field.Type, field.Name);
        }

        return JsonSerializer.SerializeToUtf8Bytes(json);
    }

    /// <summary>How to write a map or a list of lists, in words; null for any other type.</summary>
    public static string? NestedFormOf(Type type)
    {
        if (FieldTypes.MapValue(type) is not null)
            return "Write it as name:1,2;other:3,4 or as JSON.";
        return SeparatorOf(type) == ';' ? "Write it as a,b;c or as JSON." : null;
    }

    /// <summary>What stands between a type's entries; null for a single value.</summary>
    private static char? SeparatorOf(Type type)
    {
        if (FieldTypes.MapValue(type) is not null)
            return ';';
        if (EntryOf(type) is not { } entry)
            return null;
        return SeparatorOf(entry) is null ? ',' : ';';
    }

    private static Type? EntryOf(Type type) => FieldTypes.IsShares(type) ? typeof(double) : FieldTypes.ListEntry(type);

    private static JsonNode ValueOf(string text, Type type, string field)
    {
        if (SeparatorOf(type) is not { } separator)
            return Scalar(text, type);
        if (TryParseJson(text) is { } json)
            return json;

        string[] parts = text.Trim('[', ']').Split(separator, StringSplitOptions.TrimEntries);
        if (FieldTypes.MapValue(type) is { } valueType)
            return MapOf(parts, valueType, field);
        return new JsonArray([.. parts.Select(part => ValueOf(part, EntryOf(type)!, field))]);
    }

    private static JsonObject MapOf(string[] entries, Type valueType, string field)
    {
        var map = new JsonObject();
        foreach (string entry in entries)
        {
            string[] parts = entry.Split(':', 2, StringSplitOptions.TrimEntries);
            Require.That(parts.Length == 2, field, $"Found {Require.Quote(entry)}; expected a name and a colon first, as in area:30,70.");
            bool isNew = map.TryAdd(parts[0], ValueOf(parts[1], valueType, field));
            Require.That(isNew, field, $"Found {Require.Quote(parts[0])} twice; give it once.");
        }

        return map;
    }

    private static JsonNode? TryParseJson(string text)
    {
        if (text.TrimStart() is not ['[' or '{', ..])
            return null;
        try
        {
            var strict = new JsonDocumentOptions { MaxDepth = JsonCursor.MostDepth, AllowDuplicateProperties = false };
            return JsonNode.Parse(text, documentOptions: strict);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>A text that is not of the type stays a string, which the binder then refuses in its usual words.</summary>
    private static JsonValue Scalar(string text, Type type)
    {
        if (type == typeof(string))
            return JsonValue.Create(text);
        if (bool.TryParse(text, out bool flag))
            return JsonValue.Create(flag);
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole))
            return JsonValue.Create(whole);
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
            return JsonValue.Create(number);
        return JsonValue.Create(text);
    }
}
