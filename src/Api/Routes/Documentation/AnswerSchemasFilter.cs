using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>Makes the schemas of answers true of real answers, today's and later ones.</summary>
internal sealed class AnswerSchemasFilter : IDocumentFilter
{
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        Dictionary<string, IOpenApiSchema> named = context.SchemaRepository.Schemas;
        HashSet<string> inRequests = [];
        foreach (OpenApiOperation operation in swaggerDoc.Paths.Values.SelectMany(path => path.Operations?.Values.AsEnumerable() ?? []))
        {
            foreach (OpenApiMediaType body in operation.RequestBody?.Content?.Values ?? [])
                Collect(body.Schema);
        }

        foreach ((string name, OpenApiSchema schema) in named.Where(entry => entry.Value.Properties?.Count > 0).Select(entry => (entry.Key, (OpenApiSchema)entry.Value)))
        {
            foreach (OpenApiSchema field in schema.Properties!.Values.OfType<OpenApiSchema>())
                AllowNull(field, named);
            if (inRequests.Contains(name))
                continue;

            // A later release may add a field to an answer, and always sends those that cannot be null.
            schema.AdditionalPropertiesAllowed = true;
            schema.Required = new SortedSet<string>(schema.Properties!.Where(field => IsNeverNull(field.Value)).Select(field => field.Key), StringComparer.Ordinal);
        }

        void Collect(IOpenApiSchema? schema)
        {
            if (schema is OpenApiSchemaReference { Reference.Id: { } id })
                schema = inRequests.Add(id) ? named[id] : null;
            if (schema is not null)
                new List<IOpenApiSchema?>([schema.Items, schema.AdditionalProperties, .. schema.AllOf ?? [], .. schema.OneOf ?? [], .. schema.Properties?.Values ?? []]).ForEach(Collect);
        }
    }

    private static bool IsNeverNull(IOpenApiSchema field) => field.Type is { } type ? !type.HasFlag(JsonSchemaType.Null) : field.AllOf?.Count > 0;

    /// <summary>In OpenAPI 3.0 a field that refers to an object can be null only if it has a type, and the object's schema allows null too.</summary>
    private static void AllowNull(OpenApiSchema field, Dictionary<string, IOpenApiSchema> named)
    {
        if (field is { Type: JsonSchemaType.Null, AllOf: [OpenApiSchemaReference { Reference.Id: { } id }] } && named[id] is OpenApiSchema target)
            field.Type = target.Enum?.Count > 0 ? JsonSchemaType.String | JsonSchemaType.Null : target.Type |= JsonSchemaType.Null;
    }
}
