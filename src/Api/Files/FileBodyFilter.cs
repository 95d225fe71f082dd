using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Files;

/// <summary>Route metadata for a file that the route reads itself, with its fields in the query.</summary>
/// <param name="HasOptions">Whether the options of a solve stand among them.</param>
internal sealed record FileBody(bool HasOptions);

internal sealed class FileBodyFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        if (context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<FileBody>().FirstOrDefault() is not { } body)
            return;
        operation.Parameters =
        [
            .. operation.Parameters ?? [],
            .. QueryFields.Descriptions.Select(field => InQuery(field.Key, field.Value, new OpenApiSchema { Type = JsonSchemaType.String })),
            .. body.HasOptions ? OptionsIn(context) : [],
        ];
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary", Description = "The file. Its format is told from its bytes." };
        var form = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = new Dictionary<string, IOpenApiSchema> { ["file"] = file }, Required = new SortedSet<string> { "file" } };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["multipart/form-data"] = new() { Schema = form },
                ["application/octet-stream"] = new() { Schema = file },
                [Csv.MediaType] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String }, Example = JsonValue.Create("coalition,value\nA,4\nB,5\nA+B,12\n") },
            },
        };
    }

    private static IEnumerable<OpenApiParameter> OptionsIn(OperationFilterContext context)
    {
        context.SchemaGenerator.GenerateSchema(typeof(SolveOptions), context.SchemaRepository);
        return context.SchemaRepository.Schemas[nameof(SolveOptions)].Properties!.Select(option => InQuery(option.Key, option.Value.Description, option.Value));
    }

    private static OpenApiParameter InQuery(string name, string? description, IOpenApiSchema schema) =>
        new() { Name = name, In = ParameterLocation.Query, Description = description, Schema = schema };
}
