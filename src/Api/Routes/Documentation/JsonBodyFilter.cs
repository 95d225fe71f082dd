using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>
/// Route metadata for a JSON body that the route reads itself. Unlike Accepts, it does not turn other content types away.
/// </summary>
/// <param name="Type">The request type.</param>
/// <param name="ExamplesFolder">The folder under <c>examples/</c> whose files are its examples; empty for that folder itself.</param>
internal sealed record JsonBody(Type Type, string ExamplesFolder);

internal sealed class JsonBodyFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        if (context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<JsonBody>().FirstOrDefault() is not { } body)
            return;
        var content = new OpenApiMediaType
        {
            Schema = context.SchemaGenerator.GenerateSchema(body.Type, context.SchemaRepository),
            Examples = Examples.In(body.ExamplesFolder)
                .ToDictionary(example => example.Name, IOpenApiExample (example) => Describe(example)),
        };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = content },
        };
    }

    private static OpenApiExample Describe((string Name, string Json) example) =>
        new() { Summary = example.Name.Replace('-', ' '), Value = JsonNode.Parse(example.Json) };
}
