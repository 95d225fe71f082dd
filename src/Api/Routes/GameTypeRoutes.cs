using LeastCore.Api.Files;
using Microsoft.AspNetCore.Http.HttpResults;

namespace LeastCore.Api.Routes;

/// <summary>What the service can read, for a page or a program that lets its user choose.</summary>
internal sealed class GameTypeRoutes : IRouteGroup
{
    private const string Path = "/v1/games/types";

    private static IEnumerable<GameType> MostCommonFirst => GameTypes.All.OrderBy(type => type.Rank ?? int.MaxValue);

    public void Map(IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder types = routes.MapGroup("").WithTags(RouteTags.Files);
        types.MapGet(Path, () => TypedResults.Ok(new GameTypesResponse([.. MostCommonFirst.Select(Describe)], QueryFields.General)))
            .WithName("listGameTypes")
            .WithSummary("The types of game that can be read from a file, with their query fields")
            .WithDescription("To learn which of them a file looks like, import it without a type: the 400 lists them in looksLike.");
        types.MapGet($"{Path}/{{type}}/sample", GetSample)
            .WithName("sampleFile")
            .WithSummary("A small file of a type, to try or to fill in")
            .Produces<string>(200, "application/octet-stream")
            .ProducesProblems(404);
    }

    private static GameTypeBody Describe(GameType type)
    {
        Dictionary<string, string> query = type.Sample.Query.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(field => field.Split('=', 2))
            .ToDictionary(field => field[0], field => field[1]);
        var sample = new SampleBody(type.Sample.FileName, $"{Path}/{type.Name}/sample", query);
        QueryField[] fields = [.. type.Fields.DistinctBy(field => field.Name)];
        return new GameTypeBody(type.Name, type.Title, type.Description, type.Sense, fields, sample);
    }

    private static FileStreamHttpResult GetSample(string type)
    {
        if (GameTypes.Find(type) is not { Sample.FileName: var name })
        {
            string message = $"Found {Require.Quote(type)}; the types are {string.Join(", ", GameTypes.Names)}.";
            throw new ProblemException(Problem.At(StatusCodes.Status404NotFound, "notFound", "type", message));
        }

        Stream file = typeof(GameTypeRoutes).Assembly.GetManifestResourceStream($"samples/{name}")!;
        return TypedResults.File(file, name.EndsWith(".csv", StringComparison.Ordinal) ? "text/csv; charset=utf-8" : "text/plain", name);
    }
}

/// <summary>The types of game that can be read from a file.</summary>
/// <param name="Types">The types.</param>
/// <param name="Fields">The query fields that apply to every type.</param>
internal sealed record GameTypesResponse(IReadOnlyList<GameTypeBody> Types, IReadOnlyList<QueryField> Fields);

/// <summary>A type of game.</summary>
/// <param name="Type">The value of the field type.</param>
/// <param name="Title">An everyday answer to "What are you sharing?".</param>
/// <param name="Description">What its file holds.</param>
/// <param name="Sense">Null if each game states its own.</param>
/// <param name="Fields">Its own query fields.</param>
/// <param name="Sample">A small file of the type.</param>
internal sealed record GameTypeBody(
    string Type, string Title, string Description, Sense? Sense, IReadOnlyList<QueryField> Fields, SampleBody Sample);

/// <summary>A sample file.</summary>
/// <param name="FileName">Its name.</param>
/// <param name="Url">Where to get it.</param>
/// <param name="Query">The fields that it needs beside the type.</param>
internal sealed record SampleBody(string FileName, string Url, IReadOnlyDictionary<string, string> Query);
