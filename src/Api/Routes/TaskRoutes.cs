using LeastCore.Api.Routes.Documentation;
using LeastCore.Api.Tasks;

namespace LeastCore.Api.Routes;

/// <summary>Each task's direct route, and for one that gives shares, its /file route.</summary>
internal sealed class TaskRoutes : IRouteGroup
{
    public void Map(IEndpointRouteBuilder routes)
    {
        foreach (SolveTask task in TaskList.All)
        {
            RouteHandlerBuilder route = routes
                .MapPost(task.Path, (HttpContext context, DirectCalls calls) => calls.AnswerJsonAsync(context, task))
                .WithName(task.Name)
                .WithTags(RouteTags.Solve)
                .WithSummary(task.Summary)
                .WithMetadata(new JsonBody(task.RequestType, task.ExamplesFolder))
                .ProducesAnswer(task)
                .ProducesProblems(400, 413, 422, 502, 503);
            if (task.Description is not null)
                route.WithDescription(task.Description);
        }

        foreach (SolveTask task in TaskList.Sharing)
        {
            routes.MapPost($"{task.Path}/file", (HttpContext context, DirectCalls calls) => calls.AnswerFileAsync(context, task))
                .WithName($"{task.Name}OfFile")
                .WithTags(RouteTags.Files)
                .WithSummary(task.FileSummary ?? task.Summary)
                .WithDescription("The options of a solve go in the query. The result's notes say how the file was read.")
                .WithMetadata(new FileBody([task]))
                .ProducesAnswer(task)
                .ProducesProblems(400, 413, 422, 503);
        }
    }
}
