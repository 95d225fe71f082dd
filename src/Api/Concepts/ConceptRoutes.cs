namespace LeastCore.Api.Concepts;

internal sealed class ConceptRoutes : IRouteGroup
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapSolve<NucleolusRequest, NucleolusResponse>("/v1/nucleolus", "concepts")
            .WithName("nucleolus")
            .WithSummary("The one allocation that makes the worst dissatisfaction least, then the next worst, and so on")
            .WithDescription("With allocations free this is the prenucleolus; with individuallyRational, the textbook nucleolus.");
        routes.MapSolve<ShapleyRequest, ShapleyResponse>("/v1/shapley", "concepts")
            .WithName("shapley")
            .WithSummary("Each player's mean marginal value")
            .WithDescription("Exact where the game has a formula or a table; otherwise sampled, with standard errors.");
        routes.MapSolve<CostOfStabilityRequest, CostOfStabilityResponse>("/v1/cost-of-stability", "concepts")
            .WithName("costOfStability")
            .WithSummary("The least outside payment that makes the core non-empty");
    }
}
