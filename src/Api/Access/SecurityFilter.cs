using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Access;

/// <summary>
/// Describes the two ways to send a key, which gives Swagger UI its Authorize button, and the refusals of every guarded route.
/// </summary>
internal sealed class SecurityFilter(ApiKeys keys) : IDocumentFilter
{
    private const string Needed = "Needed if the operator has set any key.";

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        DescribeKeys(swaggerDoc);
        IOpenApiSchema schema = context.SchemaGenerator.GenerateSchema(typeof(Problem), context.SchemaRepository);
        var problem = new Dictionary<string, OpenApiMediaType> { [Problem.MediaType] = new() { Schema = schema } };
        IEnumerable<OpenApiOperation> guarded = swaggerDoc.Paths
            .Where(path => AccessSetup.IsGuarded(path.Key))
            .SelectMany(path => path.Value.Operations!.Values);
        foreach (OpenApiResponses responses in guarded.Select(operation => operation.Responses!))
        {
            responses.TryAdd("401", new OpenApiResponse { Description = "No valid key", Content = problem });
            responses.TryAdd("429", new OpenApiResponse { Description = "Too many requests; see Retry-After", Content = problem });
        }
    }

    private void DescribeKeys(OpenApiDocument document)
    {
        var inHeader = new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.ApiKey,
            In = ParameterLocation.Header,
            Name = ApiKeys.Header,
            Description = Needed,
        };
        var asBearer = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = Needed };
        document.Components ??= new();
        document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            ["apiKey"] = inHeader,
            ["bearer"] = asBearer,
        };
        document.Security = [];
        foreach (string name in document.Components.SecuritySchemes.Keys)
            document.Security.Add(new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(name, document)] = [] });

        // An empty requirement says that a call without a key will do.
        if (!keys.AreRequired)
            document.Security.Add([]);
    }
}
