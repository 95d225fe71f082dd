using Microsoft.OpenApi;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>The OpenAPI document and Swagger UI, in every environment. Descriptions come from the XML comments of the types.</summary>
internal static class OpenApiSetup
{
    public static void AddDocumentation(this IServiceCollection services)
    {
        services.AddEndpointsApiExplorer();

        // Swashbuckle reads enum names from MVC's options even for minimal routes.
        services.Configure<Microsoft.AspNetCore.Mvc.JsonOptions>(json => WireJson.Configure(json.JsonSerializerOptions));
        services.AddSwaggerGen(swagger =>
        {
            swagger.SwaggerDoc("v1", new OpenApiInfo
            {
                Title = "LeastCore",
                Version = "v1",
                Description = "Shares a cost or a profit among players so that no group wants to leave, "
                    + "and finds the least penalty on leaving that makes this possible. Every bound is proven.",
            });
            swagger.SupportNonNullableReferenceTypes();
            swagger.UseAllOfToExtendReferenceSchemas();
            swagger.IncludeXmlComments(typeof(OpenApiSetup).Assembly);
            swagger.IncludeXmlComments(typeof(Game).Assembly);
            swagger.IncludeXmlComments(typeof(SolveControl).Assembly);
            swagger.MapType<Shares>(SharesSchema);
            swagger.SchemaFilter<UnwrapFilter>();
            swagger.SchemaFilter<KindsFilter>();
            swagger.SchemaFilter<NumberOrListFilter>();
            swagger.SchemaFilter<ProblemSchemaFilter>();
            swagger.OperationFilter<JsonBodyFilter>();
            swagger.OperationFilter<FileBodyFilter>();
            swagger.DocumentFilter<AnswerSchemasFilter>();
            swagger.DocumentFilter<OrderFilter>();
        });
    }

    public static void UseDocumentation(this WebApplication app)
    {
        app.UseSwagger();
        app.UseSwaggerUI(page =>
        {
            page.DocumentTitle = "LeastCore";
            page.SwaggerEndpoint("v1/swagger.json", "LeastCore v1");
            page.EnableTryItOutByDefault();
        });
    }

    private static OpenApiSchema SharesSchema()
    {
        var number = new OpenApiSchema { Type = JsonSchemaType.Number, Format = "double" };
        var list = new OpenApiSchema { Type = JsonSchemaType.Array, Items = number };
        var map = new OpenApiSchema { Type = JsonSchemaType.Object, AdditionalProperties = number };
        return new OpenApiSchema { OneOf = [list, map], Description = "A number a player: a list in their order, or a map by name." };
    }
}
