using System.Reflection;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>Says of a list of numbers that also takes a lone number that it does.</summary>
internal sealed class NumberOrListFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema concrete || context.MemberInfo?.IsDefined(typeof(NumberOrListAttribute)) != true)
            return;
        var number = new OpenApiSchema { Type = JsonSchemaType.Number, Format = "double" };
        concrete.Type = null;
        concrete.Items = null;
        concrete.OneOf = [number, new OpenApiSchema { Type = JsonSchemaType.Array, Items = number }];
    }
}
