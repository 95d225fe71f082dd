using LeastCore.Api.Tasks.Answers;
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
                CollectNames(body.Schema, named, inRequests);
            DescribeTextForms(operation);
        }

        foreach ((string name, IOpenApiSchema entry) in named)
        {
            if (entry is not OpenApiSchema { Properties: { Count: > 0 } fields } schema)
                continue;
            foreach (OpenApiSchema field in fields.Values.OfType<OpenApiSchema>())
                AllowNull(field, named);
            if (inRequests.Contains(name))
                continue;

            // A later release may add a field to an answer, and always sends those that cannot be null.
            schema.AdditionalPropertiesAllowed = true;
            schema.Required = new SortedSet<string>(fields.Keys.Where(field => IsNeverNull(fields[field])), StringComparer.Ordinal);
        }
    }

    /// <summary>Adds the name of every schema that this one reaches.</summary>
    private static void CollectNames(IOpenApiSchema? schema, Dictionary<string, IOpenApiSchema> named, HashSet<string> names)
    {
        if (schema is OpenApiSchemaReference { Reference.Id: { } id })
            schema = names.Add(id) ? named[id] : null;
        if (schema is null)
            return;

        IOpenApiSchema?[] parts =
            [schema.Items, schema.AdditionalProperties, .. schema.AllOf ?? [], .. schema.OneOf ?? [], .. schema.Properties?.Values ?? []];
        foreach (IOpenApiSchema? part in parts)
            CollectNames(part, named, names);
    }

    /// <summary>A route states one type for all forms of its answer, but a page is only text.</summary>
    private static void DescribeTextForms(OpenApiOperation operation)
    {
        foreach (IOpenApiResponse response in operation.Responses?.Values.AsEnumerable() ?? [])
        {
            if (response.Content?.TryGetValue(AnswerForm.Page.MediaType, out OpenApiMediaType? page) == true)
                page.Schema = new OpenApiSchema { Type = JsonSchemaType.String };
        }
    }

    private static bool IsNeverNull(IOpenApiSchema field) =>
        field.Type is { } type ? !type.HasFlag(JsonSchemaType.Null) : field.AllOf?.Count > 0;

    /// <summary>In OpenAPI 3.0 a reference to an object can be null only if it has a type, and the object's schema allows null.</summary>
    private static void AllowNull(OpenApiSchema field, Dictionary<string, IOpenApiSchema> named)
    {
        if (field is not { Type: JsonSchemaType.Null, AllOf: [OpenApiSchemaReference { Reference.Id: { } id }] })
            return;
        if (named[id] is not OpenApiSchema target)
            return;

        bool isEnum = target.Enum?.Count > 0;
        if (!isEnum)
            target.Type |= JsonSchemaType.Null;
        field.Type = isEnum ? JsonSchemaType.String | JsonSchemaType.Null : target.Type;
    }
}
