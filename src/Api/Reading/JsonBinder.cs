using System.Collections;
using System.Text.Json;

namespace LeastCore.Api.Reading;

/// <summary>
/// Fills request types from JSON tokens in one pass. System.Text.Json's own binding cannot take a discriminator in another letter case,
/// refuse a list before allocating it, or keep the path of an error inside a converter.
/// </summary>
internal sealed class JsonBinder(Limits limits)
{
    public T Bind<T>(ReadOnlySpan<byte> json)
    {
        var cursor = new JsonCursor(json);
        try
        {
            cursor.Next();
            var bound = (T)Value(ref cursor, typeof(T), null);
            cursor.Next();
            return bound;
        }
        catch (JsonException)
        {
            throw new InvalidInputException(cursor.Path, JsonText.DescribeSyntaxError(json), "malformedJson");
        }
        catch (InvalidOperationException undecodable) when (undecodable.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new InvalidInputException(cursor.Path, "Found a string that is not valid Unicode; save the body as UTF-8.", "malformedJson");
        }
    }

    private object Value(ref JsonCursor cursor, Type type, ObjectShape.Field? field)
    {
        if (type == typeof(double))
            return cursor.Number();
        if (type == typeof(string))
            return cursor.Text();
        if (type == typeof(long))
            return cursor.Whole(long.MinValue, long.MaxValue);
        if (type == typeof(int))
            return (int)cursor.Whole(int.MinValue, int.MaxValue);
        if (type == typeof(bool))
            return cursor.Token is JsonTokenType.True or JsonTokenType.False ? cursor.Reader.GetBoolean() : throw cursor.Mismatch("true or false");
        if (type == typeof(JsonElement))
            return JsonElement.ParseValue(ref cursor.Reader);
        if (type.IsEnum)
            return Enum.GetValues(type).GetValue(cursor.OneOf(ChoicesOf(type)))!;
        if (type.IsArray || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>)))
            return List(ref cursor, type.GetElementType() ?? type.GenericTypeArguments[0], field);
        cursor.Expect(JsonTokenType.StartObject, "an object");
        return type.IsAssignableTo(typeof(IDictionary)) ? Map(ref cursor, type) : Object(ref cursor, type);
    }

    private Array List(ref JsonCursor cursor, Type element, ObjectShape.Field? field)
    {
        cursor.Expect(JsonTokenType.StartArray, "a list");
        (long limit, string what) = field?.IsPerPlayer == true ? (limits.Players, "players")
            : field?.IsPerCoalition == true ? (1L << limits.TablePlayers, $"coalitions, which is more than a table of {limits.TablePlayers} players has")
            : (Array.MaxLength, "entries");
        if (element == typeof(double) && NumberList.Measure(cursor.Rest) is var (length, count))
        {
            if (count > limit)
                throw new TooLargeException(cursor.Path, what, count, limit);
            if (NumberList.Parse(cursor.Rest[..length], count) is { } numbers)
            {
                cursor.Jump(length);
                cursor.Next();
                return numbers;
            }
        }

        var items = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(element))!;
        while (cursor.Next() != JsonTokenType.EndArray)
        {
            if (items.Count == limit)
                throw new TooLargeException(cursor.Path, what, limit + 1, limit, atLeast: true);
            cursor.Enter(items.Count);
            items.Add(Value(ref cursor, element, null));
            cursor.Leave();
        }

        var array = Array.CreateInstance(element, items.Count);
        items.CopyTo(array, 0);
        return array;
    }

    private IDictionary Map(ref JsonCursor cursor, Type type)
    {
        var map = (IDictionary)Activator.CreateInstance(type)!;
        Type element = type.GenericTypeArguments[1];
        while (cursor.Next() != JsonTokenType.EndObject)
        {
            string key = cursor.Text();
            cursor.Enter(key);
            if (map.Contains(key))
                throw Repeated(ref cursor);
            cursor.Next();
            map.Add(key, Value(ref cursor, element, null));
            cursor.Leave();
        }

        return map;
    }

    private object Object(ref JsonCursor cursor, Type type)
    {
        ObjectShape shape = ObjectShape.Of(type);
        string? pickedBy = shape.PickedBy;
        if (pickedBy is not null)
            shape = ObjectShape.Of(type = Pick(cursor, shape));
        object bound = Activator.CreateInstance(type, nonPublic: true)!;
        (long seen, long given, bool seenKind) = (0, 0, false);
        while (cursor.Next() != JsonTokenType.EndObject)
        {
            int index = shape.IndexOfField(ref cursor.Reader);
            bool isKind = index < 0 && pickedBy is not null && ObjectShape.Matches(ref cursor.Reader, pickedBy);
            cursor.Enter(index < 0 ? cursor.Text() : shape.Fields[index].Name);
            if (isKind ? seenKind : index >= 0 && (seen & (1L << index)) != 0)
                throw Repeated(ref cursor);
            if (index < 0 && !isKind && !shape.IgnoresUnknownFields)
                throw Unknown(ref cursor, shape, pickedBy);
            (seen, seenKind) = (index < 0 ? seen : seen | (1L << index), seenKind || isKind);

            // An optional field that is null counts as left out.
            if (cursor.Next() == JsonTokenType.Null || index < 0)
            {
                cursor.Reader.Skip();
            }
            else
            {
                shape.Fields[index].Property.SetValue(bound, Value(ref cursor, shape.Fields[index].Type, shape.Fields[index]));
                given |= 1L << index;
            }

            cursor.Leave();
        }

        for (int index = 0; index < shape.Fields.Length; index++)
        {
            if (shape.Fields[index] is { IsRequired: true } field && (given & (1L << index)) == 0)
                throw Missing(ref cursor, field.Name, field.Type.IsEnum ? ChoicesOf(field.Type) : []);
        }

        return bound;
    }

    /// <summary>Looks ahead, on a copy of the cursor, for the field that picks the subclass.</summary>
    private static Type Pick(JsonCursor ahead, ObjectShape shape)
    {
        string[] names = [.. shape.Kinds.Select(kind => kind.Name)];
        while (ahead.Next() != JsonTokenType.EndObject)
        {
            if (!ObjectShape.Matches(ref ahead.Reader, shape.PickedBy!))
            {
                ahead.Reader.Skip();
                continue;
            }

            ahead.Enter(shape.PickedBy!);
            ahead.Next();
            Type picked = shape.Kinds[ahead.OneOf(names)].Type;
            ahead.Leave();
            return picked;
        }

        throw Missing(ref ahead, shape.PickedBy!, names);
    }

    private static string[] ChoicesOf(Type type) => [.. Enum.GetValues(type).Cast<Enum>().Select(choice => choice.WireName())];

    private static InvalidInputException Repeated(ref JsonCursor cursor) => new(cursor.Path, "Found this field twice; give it once.");

    private static InvalidInputException Unknown(ref JsonCursor cursor, ObjectShape shape, string? pickedBy) => new(
        cursor.Path,
        $"Found the unknown field {Require.Quote(cursor.Text())}; the fields here are {string.Join(", ", shape.Fields.Select(field => field.Name).Prepend(pickedBy).OfType<string>())}.",
        "unknownField");

    private static InvalidInputException Missing(ref JsonCursor cursor, string name, string[] choices)
    {
        cursor.Enter(name);
        return new InvalidInputException(cursor.Path, $"The field '{name}' is missing or null; it is required{(choices.Length == 0 ? "" : $", and is one of {string.Join(", ", choices)}")}.");
    }
}
