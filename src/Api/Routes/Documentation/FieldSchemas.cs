using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Routes.Documentation;

internal static class FieldSchemas
{
    /// <summary>A field's schema, with its description, as the type that declares the field has it.</summary>
    public static IOpenApiSchema Of(ObjectShape.Field field, ISchemaGenerator generator, SchemaRepository schemas)
    {
        Type owner = field.Property.DeclaringType!;
        generator.GenerateSchema(owner, schemas);
        return schemas.Schemas[owner.Name].Properties![field.Name];
    }
}
