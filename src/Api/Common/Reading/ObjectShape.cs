using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LeastCore.Api.Common.Reading;

/// <summary>A request type's fields, or an abstract one's subclasses, as found by reflection once.</summary>
internal sealed class ObjectShape
{
    private static readonly ConcurrentDictionary<Type, ObjectShape> Known = new();

    private ObjectShape(Type type)
    {
        PickedBy = type.GetCustomAttribute<PickedByAttribute>()?.Field;
        Kinds = PickedBy is null ? [] : [.. KindsOf(type)];
        IgnoresUnknownFields = type.IsDefined(typeof(IgnoresUnknownFieldsAttribute));
        Fields = [.. type.GetProperties().Where(IsField).Select(property => new Field(property))];
    }

    /// <summary>The field that picks the subclass; null for a type that has none.</summary>
    public string? PickedBy { get; }

    public (string Name, Type Type)[] Kinds { get; }

    public Field[] Fields { get; }

    public bool IgnoresUnknownFields { get; }

    public static ObjectShape Of(Type type) => Known.GetOrAdd(type, static type => new ObjectShape(type));

    /// <summary>Whether the property name or string at the reader is this ASCII name, in any letter case.</summary>
    public static bool Matches(ref Utf8JsonReader reader, string name) => reader.ValueIsEscaped
        ? name.Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase)
        : Ascii.EqualsIgnoreCase(reader.ValueSpan, name);

    /// <summary>The index of the field that the reader's property name stands for, or −1.</summary>
    public int IndexOfField(ref Utf8JsonReader reader)
    {
        for (int i = 0; i < Fields.Length; i++)
        {
            if (Matches(ref reader, Fields[i].Name))
                return i;
        }

        return -1;
    }

    private static IEnumerable<(string Name, Type Type)> KindsOf(Type type)
    {
        foreach (Type subclass in Discovery.ClassesOf(type))
        {
            if (subclass.GetCustomAttribute<KindAttribute>() is { } kind)
                yield return (kind.Name, subclass);
        }
    }

    private static bool IsField(PropertyInfo property)
    {
        bool isIgnored = property.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition == JsonIgnoreCondition.Always;
        return property.SetMethod?.IsPublic == true && !isIgnored;
    }

    internal sealed class Field(PropertyInfo info)
    {
        public PropertyInfo Property => info;

        public string Name { get; } = JsonNamingPolicy.CamelCase.ConvertName(info.Name);

        public Type Type { get; } = Nullable.GetUnderlyingType(info.PropertyType) ?? info.PropertyType;

        public bool IsRequired { get; } = info.IsDefined(typeof(RequiredMemberAttribute));

        public bool IsPerPlayer { get; } = info.IsDefined(typeof(PerPlayerAttribute));

        public bool IsPerCoalition { get; } = info.IsDefined(typeof(PerCoalitionAttribute));

        public bool IsModelText { get; } = info.IsDefined(typeof(ModelTextAttribute));

        public bool IsLongText { get; } = info.IsDefined(typeof(LongTextAttribute));

        public bool IsNumberOrList { get; } = info.IsDefined(typeof(NumberOrListAttribute));
    }
}
