namespace LeastCore.Api.LeastCores;

internal sealed class LeastCoreRoutes : IRouteGroup
{
    public void Map(IEndpointRouteBuilder routes) => routes
        .MapSolve<LeastCoreRequest, LeastCoreResponse>("/v1/least-core", "")
        .WithName("leastCore")
        .WithSummary("The least penalty on leaving that keeps every coalition in")
        .WithDescription("Gives shares, and proven bounds on the least core value. Reaching a limit is a 200 with the best result so far.");
}

/// <summary>A game whose least core is wanted.</summary>
internal sealed record LeastCoreRequest : SolveRequest
{
    public override object Answer(Game game, SolveControl control) => LeastCoreResponse.Of(game, GameSolver.LeastCore(game, Options, control));
}
