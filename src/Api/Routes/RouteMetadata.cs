using LeastCore.Api.Tasks;

namespace LeastCore.Api.Routes;

/// <summary>The sections of Swagger UI.</summary>
internal static class RouteTags
{
    public const string Solve = "Solve";
    public const string Files = "Files";
    public const string Jobs = "Jobs";

    public static IReadOnlyList<string> InOrder { get; } = [Solve, Files, Jobs];
}

/// <summary>What the OpenAPI document says that a route answers.</summary>
internal static class RouteMetadata
{
    public static RouteHandlerBuilder ProducesAnswer(this RouteHandlerBuilder route, SolveTask task)
    {
        string[] mediaTypes = [.. task.Forms.Select(form => form.MediaType)];
        return route.Produces(StatusCodes.Status200OK, task.AnswerType, mediaTypes[0], mediaTypes[1..]);
    }

    public static RouteHandlerBuilder ProducesProblems(this RouteHandlerBuilder route, params int[] statuses) =>
        statuses.Aggregate(route, (builder, status) => builder.Produces<Problem>(status, Problem.MediaType));
}
