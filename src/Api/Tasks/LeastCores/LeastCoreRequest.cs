namespace LeastCore.Api.Tasks.LeastCores;

/// <summary>A game whose least core is wanted.</summary>
internal sealed record LeastCoreRequest : SolveRequest
{
    internal static SolveTask Entry { get; } = new("leastCore", "/v1/least-core", typeof(LeastCoreRequest), typeof(LeastCoreResponse))
    {
        Summary = "The least penalty on leaving that keeps every coalition in",
        Description = "Gives shares, and proven bounds on the least core value. Reaching a limit is a 200 with the best result so far.",
        FileSummary = "The least core of the game in a file",
        ExamplesFolder = "",
    };

    public override object Answer(Game game, SolveControl control)
    {
        LeastCoreResult result = GameSolver.LeastCore(game, Options, control);
        return LeastCoreResponse.Of(game, result) with { Notes = NotesWith(result.Notes) };
    }
}
