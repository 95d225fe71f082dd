using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LeastCore.Api.Reading;

/// <summary>A request type's fields, or an abstract one's subclasses, as found by reflection once.</summary>
internal sealed class ObjectShape
{
    private static readonly ConcurrentDictionary<Type, ObjectShape> Known = new();

    private ObjectShape(Type type)
    {
        PickedBy = type.GetCustomAttribute<PickedByAttribute>()?.Field;
        Kinds = PickedBy is null
            ? []
            : [.. Discovery.ClassesOf(type).Where(kind => kind.IsDefined(typeof(KindAttribute))).Select(kind => (kind.GetCustomAttribute<KindAttribute>()!.Name, kind))];
        IgnoresUnknownFields = type.IsDefined(typeof(IgnoresUnknownFieldsAttribute));
        Fields =
        [
            .. type.GetProperties()
                .Where(property => property.SetMethod?.IsPublic == true && property.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition != JsonIgnoreCondition.Always)
                .Select(property => new Field(property)),
        ];
    }

    public string? PickedBy { get; }

    public (string Name, Type Type)[] Kinds { get; }

    public Field[] Fields { get; }

    public bool IgnoresUnknownFields { get; }

    public static ObjectShape Of(Type type) => Known.GetOrAdd(type, static type => new ObjectShape(type));

    /// <summary>Whether the property name or string at the reader is this ASCII name, in any letter case.</summary>
    public static bool Matches(ref Utf8JsonReader reader, string name) =>
        reader.ValueIsEscaped ? name.Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase) : Ascii.EqualsIgnoreCase(reader.ValueSpan, name);

    public int IndexOfField(ref Utf8JsonReader reader)
    {
        for (int i = 0; i < Fields.Length; i++)
        {
            if (Matches(ref reader, Fields[i].Name))
                return i;
        }

        return -1;
    }

    internal sealed class Field(PropertyInfo info)
    {
        public PropertyInfo Property => info;

        public string Name { get; } = JsonNamingPolicy.CamelCase.ConvertName(info.Name);

        public Type Type { get; } = Nullable.GetUnderlyingType(info.PropertyType) ?? info.PropertyType;

        public bool IsRequired { get; } = info.IsDefined(typeof(RequiredMemberAttribute));

        public bool IsPerPlayer { get; } = info.IsDefined(typeof(PerPlayerAttribute));

        public bool IsPerCoalition { get; } = info.IsDefined(typeof(PerCoalitionAttribute));
    }
}
