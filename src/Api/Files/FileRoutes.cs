using System.ComponentModel;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Files;

internal sealed class FileRoutes : IRouteGroup
{
    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder files = routes.MapGroup("").WithTags("Files");
        files.MapPost("/v1/games/import", ImportAsync).WithName("importGame").WithMetadata(new FileBody(HasOptions: false))
            .Produces<ImportResponse>().ProducesProblems(400, 413, 503)
            .WithSummary("Read a file, and see the game that it holds")
            .WithDescription("Takes CSV, TSV, xlsx, JSON, .npy, SWF and edge lists. The game can be posted to any other route as it is.");
        files.MapPost("/v1/least-core/file", SolveAsync).WithName("leastCoreOfFile").WithMetadata(new FileBody(HasOptions: true))
            .Produces<LeastCoreResponse>(200, "application/json", Csv.MediaType).ProducesProblems(400, 413, 422, 503)
            .WithSummary("The least core of the game in a file")
            .WithDescription("The options of a solve go in the query. The result's notes say how the file was read.");
        files.MapGet("/v1/games/template", GetTemplate).WithName("tableTemplate").Produces<string>(200, Csv.MediaType).ProducesProblems(400, 413)
            .WithSummary("A blank table that lists every coalition of the given players")
            .WithDescription("Fill in the values in a spreadsheet, and import it with type=table and a sense.");
    }

    private static async Task<IResult> ImportAsync(HttpContext context, GameFactory games, SolveRunner runner) => TypedResults.Json(
        await RunAsync(context, games, runner, (file, _, _) => new ImportResponse(file.Game, file.Notes)),
        ImportResponse.JsonOptions);

    private static async Task<IResult> SolveAsync(HttpContext context, GameFactory games, SolveRunner runner) => new AnswerResult(
        await RunAsync(context, games, runner, (file, game, control) =>
        {
            SolveOptions options = runner.DirectOptions(file.Options);
            SolveRunner.ReserveFor(context, game);
            var answer = (LeastCoreResponse)new LeastCoreRequest { Game = file.Game, Options = options }.Answer(game, control);
            return answer with { Notes = [.. file.Notes, .. answer.Notes ?? []] };
        }));

    private static Task<T> RunAsync<T>(HttpContext context, GameFactory games, SolveRunner runner, Func<ImportedFile, Game, SolveControl, T> work) => runner.RunAsync(
        context,
        () => Upload.ReceiveAsync(context.Request, new FileImporter(games.Limits)),
        (finishReading, control) =>
        {
            ImportedFile file = finishReading();
            return work(file, games.Build(file.Game), control);
        });

    private static Csv GetTemplate(
        Limits limits,
        [Description("The names, separated by commas, or one to a field. Put a name that has a comma in quotes.")] string[]? players) =>
        Template.For(players is [string list] ? [.. Coalitions.MemberText.Split(list, ",")] : players ?? [], limits);
}
