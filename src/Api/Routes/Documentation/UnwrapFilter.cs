using System.Text.RegularExpressions;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>Joins the lines of each description, so that the document does not depend on where a comment is wrapped.</summary>
internal sealed partial class UnwrapFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is OpenApiSchema { Description: { } description } concrete)
            concrete.Description = Unwrap(description);
    }

    public static string Unwrap(string comment) => LineBreak().Replace(comment.Trim(), " ");

    [GeneratedRegex(@"\s*\n\s*")]
    private static partial Regex LineBreak();
}
