using LeastCore.Api.Documentation;

namespace LeastCore.Api.Solving;

internal static class SolveRoutes
{
    /// <summary>Maps a route on which a request goes one way: read, validate, build the game, solve, write.</summary>
    public static RouteHandlerBuilder MapSolve<TRequest, TResponse>(this IEndpointRouteBuilder routes, string path, string examplesFolder)
        where TRequest : SolveRequest => routes
        .MapPost(path, AnswerAsync<TRequest>)
        .WithTags("Solve")
        .WithMetadata(new JsonBody(typeof(TRequest), examplesFolder))
        .Produces<TResponse>()
        .ProducesProblems(400, 413, 422, 502, 503);

    public static RouteHandlerBuilder ProducesProblems(this RouteHandlerBuilder route, params int[] statuses) =>
        statuses.Aggregate(route, (builder, status) => builder.Produces<Problem>(status, Problem.MediaType));

    private static async Task<IResult> AnswerAsync<TRequest>(HttpContext context, RequestReader reader, GameFactory games, SolveRunner runner)
        where TRequest : SolveRequest => new AnswerResult(await runner.RunAsync(
            context,
            () => reader.ReadBodyAsync(context.Request),
            (body, control) =>
            {
                SolveRequest request = reader.Parse<TRequest>(body.Span);
                request = request with { Options = runner.DirectOptions(request.Options) };
                Game game = games.Build(request.Game);
                SolveRunner.ReserveFor(context, game);
                return request.Answer(game, control);
            }));
}
