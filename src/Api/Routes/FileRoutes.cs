using System.ComponentModel;
using LeastCore.Api.Files;
using LeastCore.Api.Routes.Documentation;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Routes;

/// <summary>The routes about files that solve nothing.</summary>
internal sealed class FileRoutes : IRouteGroup
{
    private const string PlayersMeaning = "The names, separated by commas, or one to a field. Put a name that has a comma in quotes.";

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder files = routes.MapGroup("").WithTags(RouteTags.Files);
        files.MapPost("/v1/games/import", ImportAsync)
            .WithName("importGame")
            .WithSummary("Read a file, and see the game that it holds")
            .WithDescription("Takes CSV, TSV, xlsx, JSON, .npy, SWF and edge lists. The game can be posted to any other route as it is.")
            .WithMetadata(new FileBody([]))
            .Produces<ImportResponse>()
            .ProducesProblems(400, 413, 503);
        files.MapGet("/v1/games/template", GetTemplate)
            .WithName("tableTemplate")
            .WithSummary("A blank table that lists every coalition of the given players")
            .WithDescription("Fill in the values in a spreadsheet, and import it with type=table and a sense.")
            .Produces<string>(200, Csv.MediaType)
            .ProducesProblems(400, 413);
    }

    // It takes the query of /v1/least-core/file as it is, options included, so that a caller can try it here first.
    private static Task<IResult> ImportAsync(HttpContext context, TaskReader reader, GameFactory games, SolveRunner runner) =>
        runner.RunAsync(context, () => ReceiveAsync(context, reader), IResult (read, _) =>
        {
            ImportedFile file = read().File!;

            // Building the game refuses what any other route would refuse.
            games.Build(file.Game);
            return TypedResults.Json(new ImportResponse(file.Game, file.Notes) { Reading = file.Reading }, ImportResponse.JsonOptions);
        });

    private static Task<Func<SolveRequest>> ReceiveAsync(HttpContext context, TaskReader reader) =>
        Upload.ReceiveAsync(context.Request, file => reader.ReceiveAsync(LeastCoreRequest.Entry, file, context.RequestAborted));

    private static Task GetTemplate(HttpContext context, Limits limits, [Description(PlayersMeaning)] string[]? players)
    {
        IEnumerable<object?[]> rows = Template.RowsFor(Template.NamesIn(players), limits);
        context.Response.ContentType = $"{Csv.MediaType}; charset=utf-8";
        context.Response.Headers.ContentDisposition = "attachment; filename=\"coalitions.csv\"";
        return Csv.WriteAsync(rows, context.Response.Body, context.RequestAborted);
    }
}
