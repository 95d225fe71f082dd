using System.Collections;
using System.Text.Json;

namespace LeastCore.Api.Common.Reading;

/// <summary>
/// Fills request types from JSON tokens in one pass. System.Text.Json's own binding cannot take a discriminator in another letter case,
/// refuse a list before allocating it, or keep the path of an error inside a converter.
/// </summary>
internal sealed partial class JsonBinder(Limits limits)
{
    private delegate object ReadRoot(ref JsonCursor cursor);

    public T Bind<T>(ReadOnlyMemory<byte> json) => (T)Bind(json, typeof(T));

    public object Bind(ReadOnlyMemory<byte> json, Type type) => ReadDocument(json, (ref cursor) => ReadValue(ref cursor, type));

    /// <summary>Binds an object to the one of several types that a field of it names.</summary>
    public object Bind(ReadOnlyMemory<byte> json, string pickedBy, (string Name, Type Type)[] kinds) =>
        ReadDocument(json, (ref cursor) => ReadKind(ref cursor, pickedBy, kinds));

    /// <summary>Sets those of the wanted fields that a JSON object has. Any other field in it must be one to pass over.</summary>
    public void Fill(object target, IReadOnlyList<ObjectShape.Field> wanted, IReadOnlyList<string> passedOver, ReadOnlyMemory<byte> json) =>
        ReadDocument(json, (ref cursor) => ReadSomeFields(ref cursor, target, wanted, passedOver));

    private object ReadDocument(ReadOnlyMemory<byte> json, ReadRoot read)
    {
        var cursor = new JsonCursor(json, limits);
        try
        {
            cursor.Next();
            object root = read(ref cursor);

            // Fails if anything follows the root.
            cursor.Next();
            return root;
        }
        catch (JsonException)
        {
            throw new InvalidInputException(cursor.Path, JsonText.DescribeSyntaxError(json.Span), "malformedJson");
        }
        catch (InvalidOperationException failure) when (failure.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            const string Message = "Found a string that is not valid Unicode; save the body as UTF-8.";
            throw new InvalidInputException(cursor.Path, Message, "malformedJson");
        }
    }

    /// <summary>The field is given for the value of a field itself, and not for the entries inside that value.</summary>
    private object ReadValue(ref JsonCursor cursor, Type type, ObjectShape.Field? field = null)
    {
        if (type == typeof(double))
            return cursor.Number();
        if (type == typeof(string))
            return ReadString(ref cursor, field);
        if (type == typeof(long))
            return cursor.Whole(long.MinValue, long.MaxValue);
        if (type == typeof(int))
            return (int)cursor.Whole(int.MinValue, int.MaxValue);
        if (type == typeof(bool))
            return cursor.Boolean();
        if (type == typeof(JsonElement))
            return JsonElement.ParseValue(ref cursor.Reader);
        if (type.IsEnum)
            return Enum.GetValues(type).GetValue(cursor.OneOf(FieldTypes.ChoicesOf(type)))!;
        if (FieldTypes.IsShares(type))
            return ReadShares(ref cursor, field);
        if (FieldTypes.ListEntry(type) is { } entryType)
            return ReadList(ref cursor, entryType, field);
        if (FieldTypes.MapValue(type) is { } valueType)
            return ReadMap(ref cursor, type, valueType);

        ObjectShape shape = ObjectShape.Of(type);
        return shape.PickedBy is null ? ReadObject(ref cursor, type, pickedBy: null) : ReadKind(ref cursor, shape.PickedBy, shape.Kinds);
    }

    private string ReadString(ref JsonCursor cursor, ObjectShape.Field? field)
    {
        if (field is not ({ IsModelText: true } or { IsLongText: true }))
            return cursor.Name();
        if (field.IsModelText)
            limits.RequireModelBytes(cursor.Reader.ValueSpan.Length, cursor.Path);
        return cursor.Text();
    }

    private Shares ReadShares(ref JsonCursor cursor, ObjectShape.Field? field)
    {
        if (cursor.Token == JsonTokenType.StartObject)
            return new Shares((Dictionary<string, double>)ReadMap(ref cursor, typeof(Dictionary<string, double>), typeof(double)));
        cursor.Expect(JsonTokenType.StartArray, "a list, or a map by name");
        return new Shares((double[])ReadList(ref cursor, typeof(double), field));
    }

    private Array ReadList(ref JsonCursor cursor, Type entryType, ObjectShape.Field? field)
    {
        if (field is { IsNumberOrList: true })
        {
            if (cursor.Token == JsonTokenType.Number)
                return new[] { cursor.Number() };
            cursor.Expect(JsonTokenType.StartArray, "a number or a list");
        }

        cursor.Expect(JsonTokenType.StartArray, "a list");
        ListLimit limit = LimitOf(field);
        if (entryType == typeof(double) && TryReadPlainNumbers(ref cursor, limit) is { } numbers)
            return numbers;

        var entries = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(entryType))!;
        while (cursor.Next() != JsonTokenType.EndArray)
        {
            if (entries.Count == limit.Count)
                throw new TooLargeException(cursor.Path, limit.What, limit.Count + 1, limit.Count, atLeast: true);
            cursor.Enter(entries.Count);
            entries.Add(ReadValue(ref cursor, entryType));
            cursor.Leave();
        }

        var array = Array.CreateInstance(entryType, entries.Count);
        entries.CopyTo(array, 0);
        return array;
    }

    /// <summary>Null, with the cursor unmoved, if the list holds anything but plain numbers.</summary>
    private static double[]? TryReadPlainNumbers(ref JsonCursor cursor, ListLimit limit)
    {
        if (NumberList.Measure(cursor.Rest) is not { } list)
            return null;
        if (list.Count > limit.Count)
            throw new TooLargeException(cursor.Path, limit.What, list.Count, limit.Count);
        if (list.Parse() is not { } numbers)
            return null;
        cursor.Jump(list.Length);
        cursor.Next();
        return numbers;
    }

    private ListLimit LimitOf(ObjectShape.Field? field) => field switch
    {
        { IsPerPlayer: true } => new(limits.Players, "players"),
        { IsPerCoalition: true } =>
            new(1L << limits.TablePlayers, $"coalitions, which is more than a table of {limits.TablePlayers} players has"),
        _ => new(Array.MaxLength, "entries"),
    };

    private IDictionary ReadMap(ref JsonCursor cursor, Type mapType, Type valueType)
    {
        cursor.Expect(JsonTokenType.StartObject, "an object");
        var map = (IDictionary)Activator.CreateInstance(mapType)!;
        while (cursor.Next() != JsonTokenType.EndObject)
        {
            string key = cursor.Name();
            cursor.Enter(key);
            if (map.Contains(key))
                throw Repeated(ref cursor);
            cursor.Next();
            map.Add(key, ReadValue(ref cursor, valueType));
            cursor.Leave();
        }

        return map;
    }

    private static InvalidInputException Repeated(ref JsonCursor cursor) => new(cursor.Path, "Found this field twice; give it once.");

    /// <summary>The most entries that a list may have, and what they are called in a refusal.</summary>
    private readonly record struct ListLimit(long Count, string What);
}
