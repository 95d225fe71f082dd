using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using LeastCore.Api.Files;

namespace LeastCore.Api.Routes;

/// <summary>How a file was read.</summary>
/// <param name="Game">The game, as any other route takes it.</param>
/// <param name="Notes">Each guess that was made.</param>
internal sealed record ImportResponse(GameSpec Game, IReadOnlyList<string> Notes)
{
    /// <summary>The same as data: what each column is for, and what was left out.</summary>
    public FileReading? Reading { get; init; }

    /// <summary>Writes request types as they are read: with the field that picks their kind, and without nulls.</summary>
    public static JsonSerializerOptions JsonOptions { get; } = new(WireJson.Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(AddKinds),
    };

    private static void AddKinds(JsonTypeInfo type)
    {
        foreach (JsonPropertyInfo property in type.Properties.Where(property => property.Name == "players"))
            property.Order = -1;
        if (type.Type.GetCustomAttribute<PickedByAttribute>() is not { } pickedBy)
            return;
        type.PolymorphismOptions = new JsonPolymorphismOptions { TypeDiscriminatorPropertyName = pickedBy.Field };
        foreach ((string name, Type kind) in ObjectShape.Of(type.Type).Kinds)
            type.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(kind, name));
    }
}
