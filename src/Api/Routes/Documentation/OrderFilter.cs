using LeastCore.Api.Tasks;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>Puts the solving routes first, in the order of the list of tasks. Swagger UI shows the document's order.</summary>
internal sealed class OrderFilter : IDocumentFilter
{
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        IEnumerable<string> used = swaggerDoc.Tags?.Select(tag => tag.Name!) ?? [];
        swaggerDoc.Tags = RouteTags.InOrder.Union(used).Select(name => new OpenApiTag { Name = name }).ToHashSet();

        string[] solving = [.. TaskList.All.Select(task => task.Path), .. TaskList.Sharing.Select(task => $"{task.Path}/file")];
        var paths = new OpenApiPaths();
        foreach (string path in solving.Union(swaggerDoc.Paths.Keys))
            paths.Add(path, swaggerDoc.Paths[path]);
        swaggerDoc.Paths = paths;
    }
}
