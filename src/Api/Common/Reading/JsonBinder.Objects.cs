using System.Text.Json;

namespace LeastCore.Api.Common.Reading;

// The part of the binder that reads objects with named fields.
internal sealed partial class JsonBinder
{
    private object ReadKind(ref JsonCursor cursor, string pickedBy, (string Name, Type Type)[] kinds)
    {
        cursor.Expect(JsonTokenType.StartObject, "an object");
        return ReadObject(ref cursor, FindKind(cursor, pickedBy, kinds), pickedBy);
    }

    /// <summary>Looks ahead, on a copy of the cursor, for the field that picks the kind.</summary>
    private static Type FindKind(JsonCursor ahead, string pickedBy, (string Name, Type Type)[] kinds)
    {
        string[] names = [.. kinds.Select(kind => kind.Name)];
        while (ahead.Next() != JsonTokenType.EndObject)
        {
            if (ObjectShape.Matches(ref ahead.Reader, pickedBy))
            {
                ahead.Enter(pickedBy);
                ahead.Next();
                Type kind = kinds[ahead.OneOf(names)].Type;
                ahead.Leave();
                return kind;
            }

            ahead.Reader.Skip();
        }

        throw Missing(ref ahead, pickedBy, names);
    }

    private object ReadObject(ref JsonCursor cursor, Type type, string? pickedBy)
    {
        cursor.Expect(JsonTokenType.StartObject, "an object");
        ObjectShape shape = ObjectShape.Of(type);
        object target = Activator.CreateInstance(type, nonPublic: true)!;

        // The field that picked the kind has the place after the type's own fields.
        int kindIndex = shape.Fields.Length;
        Span<bool> isSeen = stackalloc bool[shape.Fields.Length + 1];
        Span<bool> isSet = stackalloc bool[shape.Fields.Length];
        while (cursor.Next() != JsonTokenType.EndObject)
        {
            bool isKindField = pickedBy is not null && ObjectShape.Matches(ref cursor.Reader, pickedBy);
            int index = isKindField ? kindIndex : shape.IndexOfField(ref cursor.Reader);
            if (index < 0)
            {
                SkipUnknownField(ref cursor, shape, pickedBy);
                continue;
            }

            cursor.Enter(isKindField ? pickedBy! : shape.Fields[index].Name);
            if (isSeen[index])
                throw Repeated(ref cursor);
            isSeen[index] = true;
            if (isKindField)
                cursor.Reader.Skip();
            else
                isSet[index] = TryReadField(ref cursor, target, shape.Fields[index]);
            cursor.Leave();
        }

        RequireFields(ref cursor, shape, isSet);
        return target;
    }

    private object ReadSomeFields(
        ref JsonCursor cursor, object target, IReadOnlyList<ObjectShape.Field> wanted, IReadOnlyList<string> passedOver)
    {
        cursor.Expect(JsonTokenType.StartObject, "an object");
        while (cursor.Next() != JsonTokenType.EndObject)
        {
            string name = cursor.Name();
            cursor.Enter(name);
            if (wanted.FirstOrDefault(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
                TryReadField(ref cursor, target, found);
            else if (passedOver.Contains(name, StringComparer.OrdinalIgnoreCase))
                cursor.Reader.Skip();
            else
                throw Unknown(ref cursor, name, passedOver.Union(wanted.Select(field => field.Name)));
            cursor.Leave();
        }

        return target;
    }

    /// <summary>Reads the value after a field's name. False if it is null, which counts as left out.</summary>
    private bool TryReadField(ref JsonCursor cursor, object target, ObjectShape.Field field)
    {
        if (cursor.Next() == JsonTokenType.Null)
            return false;
        field.Property.SetValue(target, ReadValue(ref cursor, field.Type, field));
        return true;
    }

    private static void SkipUnknownField(ref JsonCursor cursor, ObjectShape shape, string? pickedBy)
    {
        string name = cursor.Name();
        cursor.Enter(name);
        if (!shape.IgnoresUnknownFields)
        {
            IEnumerable<string> fields = shape.Fields.Select(field => field.Name);
            throw Unknown(ref cursor, name, pickedBy is null ? fields : fields.Prepend(pickedBy));
        }

        cursor.Reader.Skip();
        cursor.Leave();
    }

    private static void RequireFields(ref JsonCursor cursor, ObjectShape shape, scoped ReadOnlySpan<bool> isSet)
    {
        for (int index = 0; index < shape.Fields.Length; index++)
        {
            ObjectShape.Field field = shape.Fields[index];
            if (field.IsRequired && !isSet[index])
                throw Missing(ref cursor, field.Name, field.Type.IsEnum ? FieldTypes.ChoicesOf(field.Type) : []);
        }
    }

    private static InvalidInputException Unknown(ref JsonCursor cursor, string name, IEnumerable<string> known) =>
        new(cursor.Path, $"Found the unknown field {Require.Quote(name)}; the fields here are {string.Join(", ", known)}.", "unknownField");

    private static InvalidInputException Missing(ref JsonCursor cursor, string name, string[] choices)
    {
        cursor.Enter(name);
        string hint = choices.Length == 0 ? "" : $", and is one of {string.Join(", ", choices)}";
        return new InvalidInputException(cursor.Path, $"The field '{name}' is missing or null; it is required{hint}.");
    }
}
