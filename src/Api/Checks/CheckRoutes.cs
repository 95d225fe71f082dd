namespace LeastCore.Api.Checks;

internal sealed class CheckRoutes : IRouteGroup
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapSolve<DissatisfactionRequest, DissatisfactionResponse>("/v1/max-dissatisfaction", "max-dissatisfaction")
            .WithName("maxDissatisfaction")
            .WithSummary("The coalition that gains most by leaving a given allocation");
        routes.MapSolve<VerifyRequest, Verification>("/v1/verify", "verify")
            .WithName("verify")
            .WithSummary("Check a least core result, from this service or any other")
            .WithDescription("Give the options penalty and allocations under which the result was found.");
        routes.MapSolve<AnalysisRequest, AnalysisResponse>("/v1/games/analysis", "concepts")
            .WithName("analyseGame")
            .WithSummary("Whether the values are supermodular, submodular, monotone, superadditive or subadditive");
    }
}
