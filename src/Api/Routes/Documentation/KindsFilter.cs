using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>
/// Makes an abstract request type a oneOf with a discriminator, and gives each subclass its one-value field.
/// Swashbuckle's own polymorphism gives either no discriminator or a schema that rejects valid bodies.
/// </summary>
internal sealed class KindsFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema concrete || context.MemberInfo is not null)
            return;
        if (context.Type.IsDefined(typeof(PickedByAttribute)))
            ListKinds(concrete, ObjectShape.Of(context.Type), context);
        if (context.Type.GetCustomAttribute<KindAttribute>() is { } kind)
            AddKindField(concrete, context.Type, kind.Name);
        if (context.Type.IsDefined(typeof(IgnoresUnknownFieldsAttribute)))
            concrete.AdditionalPropertiesAllowed = true;
    }

    private static void ListKinds(OpenApiSchema schema, ObjectShape shape, SchemaFilterContext context)
    {
        Dictionary<string, OpenApiSchemaReference> mapping = shape.Kinds.ToDictionary(
            kind => kind.Name,
            kind => (OpenApiSchemaReference)context.SchemaGenerator.GenerateSchema(kind.Type, context.SchemaRepository));
        schema.Properties = null;
        schema.Required = null;
        schema.AdditionalPropertiesAllowed = true;
        schema.OneOf = [.. mapping.Values];
        schema.Discriminator = new OpenApiDiscriminator { PropertyName = shape.PickedBy, Mapping = mapping };
    }

    private static void AddKindField(OpenApiSchema schema, Type type, string name)
    {
        while (!type.IsDefined(typeof(PickedByAttribute)))
            type = type.BaseType!;
        string field = ObjectShape.Of(type).PickedBy!;
        var kind = new OpenApiSchema { Type = JsonSchemaType.String, Enum = [JsonValue.Create(name)], Description = $"Always \"{name}\"." };
        schema.Properties = (schema.Properties ?? new Dictionary<string, IOpenApiSchema>()).Prepend(new(field, kind)).ToDictionary();
        schema.Required ??= new SortedSet<string>();
        schema.Required.Add(field);
    }
}
