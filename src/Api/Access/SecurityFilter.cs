using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Access;

/// <summary>Describes the two ways to send a key, which gives Swagger UI its Authorize button, and the refusals of every guarded route.</summary>
internal sealed class SecurityFilter(ApiKeys keys) : IDocumentFilter
{
    private const string Needed = "Needed if the operator has set any key.";

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        var schemes = new Dictionary<string, IOpenApiSecurityScheme>
        {
            ["apiKey"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.ApiKey, In = ParameterLocation.Header, Name = ApiKeys.Header, Description = Needed },
            ["bearer"] = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer", Description = Needed },
        };
        (swaggerDoc.Components ??= new()).SecuritySchemes = schemes;
        swaggerDoc.Security = [.. schemes.Keys.Select(name => new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(name, swaggerDoc)] = [] })];

        // An empty requirement says that a call without a key will do.
        if (!keys.AreRequired)
            swaggerDoc.Security.Add([]);

        var problem = new Dictionary<string, OpenApiMediaType> { [Problem.MediaType] = new() { Schema = context.SchemaGenerator.GenerateSchema(typeof(Problem), context.SchemaRepository) } };
        foreach (OpenApiOperation operation in swaggerDoc.Paths.Where(path => AccessSetup.IsGuarded(path.Key)).SelectMany(path => path.Value.Operations!.Values))
        {
            operation.Responses!.TryAdd("401", new OpenApiResponse { Description = "No valid key", Content = problem });
            operation.Responses.TryAdd("429", new OpenApiResponse { Description = "Too many requests; see Retry-After", Content = problem });
        }
    }
}
